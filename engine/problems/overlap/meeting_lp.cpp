#include "engine/problems/overlap/meeting_lp.h"

#include "engine/core/error.h"
#include "engine/lp/linear_program.h"
#include "engine/problems/overlap/demand_flow.h"
#include "engine/problems/overlap/large_meeting_lp.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>

namespace moatwork {
namespace {

enum Line : std::uint16_t { Start = 1, Repeat, Separate, AddCuts, Solve, Route };

constexpr std::array<std::string_view, 6> kLines{
    "start with no constraints, so y = z = 0", "until every demand can send one unit through z into y:",
    "  find the minimum cut of each demand",   "  if it is below 1, require it to be at least 1",
    "  minimise the cost of y and z again",    "route each unit; keep only the y and z that it uses",
};

constexpr double kNudge = 1e-7;
constexpr double kViolated = 1 - 1e-6; // looser than the solver's tolerance, so a row is never added twice
constexpr Index kSlackSolves = 3;
constexpr double kMostWork = 2.5e8;       // about a second
constexpr double kMostPlacesByCuts = 2e7; // as does one round of cuts over so many

double typicalLength(const RootedTree& tree) {
    std::vector<double> lengths;
    for (const NodeId v : tree.preorder()) {
        if (tree.length(v) > 0) {
            lengths.push_back(tree.length(v));
        }
    }
    std::sort(lengths.begin(), lengths.end());
    return lengths.empty() ? 1 : lengths[lengths.size() / 2];
}

class CutLoop {
public:
    CutLoop(const RootedTree& tree, const MeetingProblem& problem, ViewId view, Context& context)
        : tree_(tree), problem_(problem), view_(view), recorder_(context.recorder), job_(context.job),
          lp_(typicalLength(tree)), flow_(tree), yColumns_(problem.hosts.size()), zColumns_(problem.growers.size()),
          y_(problem.hosts.size()), z_(tree.size(), 0), demandsOf_(problem.growers.size()),
          masses_(recorder_, Meaning::Mass, "y: share of a node", {view}),
          shares_(recorder_, Meaning::Share, "z: share of an edge", {view}) {
        for (Index h = 0; h < countOf(problem.hosts); ++h) {
            y_[h].assign(problem.hosts[h].span.size(), 0);
        }
        for (Index d = 0; d < countOf(problem.demands); ++d) {
            demandsOf_[problem.demands[d].grower].push_back(d);
        }
    }

    MeetingOptimum run(Gauge& value) {
        MeetingOptimum optimum;
        value.set(0);
        recorder_.step(Start,
                       "The LP chooses fractions: z for the edges of each tree, y for the nodes where it can be met.");
        lp_.limitWork(kMostWork);
        try {
            if (problem_.placeCount() > kMostPlacesByCuts) {
                throw LinearProgram::Exhausted();
            }
            cutUntilSolved(optimum, value);
        } catch (const LinearProgram::Exhausted&) {
            optimum = approximateMeetingLp(tree_, problem_, job_);
            value.set(optimum.provedBound);
            show(optimum);
            recorder_.step(Route,
                           "More cuts would take too long, so the demands bargain over shares of the costs. That finds "
                           "a point of cost {}, and proves that none costs less than {}.",
                           optimum.value, optimum.provedBound);
        }
        return optimum;
    }

private:
    using Columns = std::map<Index, ColumnId>; // a variable exists only once a cut has needed it

    void cutUntilSolved(MeetingOptimum& optimum, Gauge& value) {
        while (addViolatedCuts()) {
            const double before = lp_.objective();
            solve();
            ++optimum.rounds;
            value.set(lp_.objective());
            showValues(kNone, kNone);
            recorder_.step(Solve, "Round {}: the cheapest y and z that respect the {} so far cost {}.", optimum.rounds,
                           Count{lp_.rowCount(), "cut"}, lp_.objective());
            if (lp_.objective() > before * (1 + 1e-9)) { // without progress, dropped rows could come back for ever
                lp_.dropSlackRows(kSlackSolves);
            }
        }

        std::vector<Portions> x(problem_.demands.size());
        forEachDemand([&](Index d) { x[d] = flow_.route(); });
        optimum.point = leastPoint(tree_, problem_, std::move(x));
        optimum.value = lp_.objective();
        optimum.provedBound = std::max(0.0, lp_.provedBound());
        showOptimum(optimum);
    }

    template <class Action>
    void forEachDemand(Action action) {
        for (Index g = 0; g < countOf(problem_.growers); ++g) {
            for (const auto& [edge, column] : zColumns_[g]) {
                z_[edge] = lp_.value(column);
            }
            for (const Index d : demandsOf_[g]) {
                job_.check();
                const Index h = problem_.demands[d].host;
                flow_.load(problem_.hosts[h].span, problem_.growers[g].node, y_[h], z_);
                action(d);
            }
            for (const auto& [edge, column] : zColumns_[g]) {
                z_[edge] = 0;
            }
        }
    }

    bool addViolatedCuts() {
        std::size_t unmet = 0;
        Index worstDemand = kNone;
        DemandFlow::Cut worst;
        forEachDemand([&](Index d) {
            if (flow_.value() >= kViolated) {
                return;
            }
            ++unmet;
            DemandFlow::Cut shortest = flow_.minimumCut(kNudge, kNudge);
            if (shortest.capacity >= kViolated) {
                shortest = flow_.minimumCut(0, 0);
            }
            addRow(d, shortest);
            if (const auto widest = flow_.minimumCut(0, kNudge); widest.capacity < kViolated && widest != shortest) {
                addRow(d, widest);
            }
            if (worstDemand == kNone || shortest.capacity < worst.capacity) {
                worstDemand = d;
                worst = std::move(shortest);
            }
        });
        if (unmet > 0 && recorder_.on()) {
            showCut(worstDemand, worst, unmet);
        }
        return unmet > 0;
    }

    void addRow(Index d, const DemandFlow::Cut& cut) {
        const auto [grower, host] = problem_.demands[d];
        const auto column = [&](Columns& columns, Index key, double cost) {
            const auto known = columns.find(key);
            return known != columns.end() ? known->second : columns[key] = lp_.addColumn(cost);
        };
        std::vector<Term> terms;
        for (const Index place : cut.places) {
            if (const double cost = problem_.hosts[host].cost[place]; std::isfinite(cost)) {
                terms.push_back({column(yColumns_[host], place, cost)});
            }
        }
        for (const NodeId edge : cut.edges) {
            terms.push_back({column(zColumns_[grower], edge, tree_.length(edge))});
        }
        lp_.addRow(std::move(terms), 1);
    }

    void solve() {
        job_.report("Solving the LP by cuts");
        if (!lp_.solve(job_)) {
            throw Error(Failure::Internal, "the LP of a feasible instance has no solution");
        }
        for (Index h = 0; h < countOf(problem_.hosts); ++h) {
            for (const auto& [place, column] : yColumns_[h]) {
                y_[h][place] = lp_.value(column);
            }
        }
    }

    /// Of one grower and one host, or with kNone of all.
    void showValues(Index onlyGrower, Index onlyHost) {
        constexpr double kVisible = 1e-6;
        masses_.clear();
        shares_.clear();
        for (Index h = 0; recorder_.on() && h < countOf(problem_.hosts); ++h) {
            for (const auto& [place, column] : yColumns_[h]) {
                if ((onlyHost == kNone || h == onlyHost) && lp_.value(column) > kVisible) {
                    masses_.add(problem_.hosts[h].span[place], problem_.hosts[h].owner, lp_.value(column));
                }
            }
        }
        for (Index g = 0; recorder_.on() && g < countOf(problem_.growers); ++g) {
            for (const auto& [edge, column] : zColumns_[g]) {
                if ((onlyGrower == kNone || g == onlyGrower) && lp_.value(column) > kVisible) {
                    shares_.add(edge, problem_.growers[g].owner, lp_.value(column));
                }
            }
        }
    }

    void showCut(Index d, const DemandFlow::Cut& cut, std::size_t unmet) {
        const Index grower = problem_.demands[d].grower;
        const Index host = problem_.demands[d].host;
        const Index owner = problem_.growers[grower].owner;
        Layer side(recorder_, Meaning::Region, "Inside the cut", {view_});
        Layer crossing(recorder_, Meaning::Cut, "Edge of the cut", {view_});
        for (const Index place : cut.places) {
            side.add(problem_.hosts[host].span[place], owner);
        }
        crossing.addAll(cut.edges);
        showValues(grower, host);
        const auto tell = [&](auto source) {
            recorder_.step(
                AddCuts, "Unmet so far: {}. For one, this cut lets a flow of {} pass from {} to {}. It must rise to 1.",
                Count{unmet, "demand"}, Fraction{cut.capacity}, source, OwnerRef{problem_.hosts[host].owner});
        };
        owner == kNone ? tell(NodeRef{problem_.growers[grower].node, view_}) : tell(OwnerRef{owner});
    }

    /// Returns how many values are fractions.
    std::size_t show(const MeetingOptimum& optimum) {
        masses_.clear();
        shares_.clear();
        std::size_t fractions = 0;
        const auto show = [&](Layer& layer, const Portions& portions, Index owner) {
            for (const auto& [node, amount] : portions) {
                layer.add(node, owner, amount);
                fractions += amount < kViolated ? 1 : 0;
            }
        };
        for (Index h = 0; h < countOf(problem_.hosts); ++h) {
            show(masses_, optimum.point.y[h], problem_.hosts[h].owner);
        }
        for (Index g = 0; g < countOf(problem_.growers); ++g) {
            show(shares_, optimum.point.z[g], problem_.growers[g].owner);
        }
        return fractions;
    }

    void showOptimum(const MeetingOptimum& optimum) {
        if (const std::size_t fractions = show(optimum); fractions == 0) {
            recorder_.step(
                Route,
                "Every demand can send its unit, so the LP is solved. It costs {}, and all its values are 0 or 1.",
                optimum.value);
        } else {
            recorder_.step(Route, "Every demand can send its unit, so the LP is solved. It costs {}, with {} to round.",
                           optimum.value, Count{fractions, "fraction"});
        }
    }

    const RootedTree& tree_;
    const MeetingProblem& problem_;
    ViewId view_;
    Recorder& recorder_;
    Job& job_;
    LinearProgram lp_;
    DemandFlow flow_;
    std::vector<Columns> yColumns_;
    std::vector<Columns> zColumns_;
    std::vector<std::vector<double>> y_;
    std::vector<double> z_; // of the grower at hand
    std::vector<std::vector<Index>> demandsOf_;
    Layer masses_;
    Layer shares_;
};

} // namespace

MeetingOptimum solveMeetingLp(const RootedTree& tree, const MeetingProblem& problem, ViewId view, Gauge& value,
                              Context& context) {
    const Subroutine subroutine(context.recorder, {"LP by cuts", kLines});
    return CutLoop(tree, problem, view, context).run(value);
}

Guarantee embeddedRounding(const MeetingOptimum& lp, double factor) {
    return lp.isNear() ? embeddedGuarantee(fmt::format("the paper's factor {}{} holds", factor,
                                                       lp.isProved() ? "" : ", times the gap that is left in the LP,"))
                       : unsolvedLp();
}

MeetingOptimum meetingLpPhase(const RootedTree& tree, const MeetingProblem& problem, ViewId view, bool exact,
                              std::uint16_t line, Context& context) {
    context.recorder.phase("LP");
    Gauge value(context.recorder, exact ? "LP" : "LP on the tree", exact ? Plot::Bound : Plot::Other);
    value.keep();
    context.recorder.step(line, "On the tree, a linear program finds the cheapest way to meet the {} in fractions.",
                          Count{problem.demands.size(), "demand"});
    return solveMeetingLp(tree, problem, view, value, context);
}

} // namespace moatwork
