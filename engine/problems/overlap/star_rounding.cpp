// Stars on both sides, with any demands. A round costs the LP's value in expectation, and since all stars share each
// hub's threshold, it meets a demand with probability at least 1 − 1/e. So 2 + ln(demands) rounds are expected at most.

#include "engine/problems/overlap/star_rounding.h"

#include "engine/catalog/algorithm.h"
#include "engine/problems/overlap/conditions.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>

namespace moatwork {
namespace {

enum Line : std::uint16_t { SolveLp = 1, Repeat, Draw, Take, Meet };

constexpr std::array<std::string_view, 5> kLines{
    "solve the LP: y for each leg, so that the stars of a demand share one unit",
    "until every demand is met:",
    "  draw a threshold θ in (0, 1] for each hub",
    "  a star takes each hub where its y ≥ θ",
    "  a demand is met where both its stars hold a hub",
};

bool meets(const Overlap& problem, const OverlapSolution& solution, const Demand& demand) {
    const auto held = [&](Index t) {
        NodeList nodes = solution.networks[t].hubs;
        nodes.push_back(problem.terminal(t).node);
        return nodes;
    };
    const NodeList a = held(demand.publisher);
    const NodeList b = held(problem.numberOfSubscriber(demand.subscriber));
    return std::find_first_of(a.begin(), a.end(), b.begin(), b.end()) != a.end();
}

void showLp(const Overlap& problem, const StarOptimum& lp, Recorder& recorder) {
    Layer legs(recorder, Meaning::Link, "Leg in the LP");
    Layer shares(recorder, Meaning::Mass, "y: share of a hub");
    std::size_t fractions = 0;
    for (Index t = 0; t < countOf(lp.y); ++t) {
        for (const LegShare& leg : lp.y[t]) {
            if (leg.length > 0) {
                legs.link(problem.terminal(t).node, leg.hub, t);
                shares.add(leg.hub, t, leg.amount);
                fractions += leg.amount < 1 - 1e-6 ? 1 : 0;
            }
        }
    }
    if (!lp.isProved()) {
        return recorder.step(
            SolveLp, "The LP is too large to solve exactly. This point of it costs {}, and none costs less than {}.",
            lp.value, lp.provedBound);
    }
    recorder.step(SolveLp,
                  fractions == 0 ? "The LP costs {}, and takes each leg in full or not at all."
                                 : "The LP costs {}, and takes {} only in part.",
                  lp.value, Count{fractions, "leg"});
}

Outcome run(const Task& task) {
    const auto& problem = task.problem<Overlap>();
    Recorder& recorder = task.context.recorder;
    recorder.phase("LP");
    const StarOptimum lp = solveStarLp(task.graph, problem, task.context.job);
    Gauge value(recorder, "LP", Plot::Bound);
    value.set(lp.provedBound);
    value.keep();
    showLp(problem, lp, recorder);
    const double rounds = 2 + std::log(std::max(countOf(problem.allDemands()), 1U));
    return {roundStars(task.graph, problem, lp.y, task.context).solution,
            LowerBound{lp.provedBound, "the LP relaxation"},
            lp.isProved() ? expectedFactor(rounds, "That is 2 + ln(demands)")
            : lp.value <= 2 * lp.provedBound
                ? expectedFactor(rounds * lp.value / lp.provedBound,
                                 "That is 2 + ln(demands), times the gap that is left in the LP")
                : unsolvedLp()};
}

} // namespace

PricedOverlap roundStars(const Graph& graph, const Overlap& problem, const FractionalStars& y, Context& context) {
    Recorder& recorder = context.recorder;
    OverlapBuilder builder(graph, problem, recorder);
    std::map<NodeId, std::vector<std::pair<Index, LegShare>>> legsAt;
    for (Index t = 0; t < countOf(y); ++t) {
        for (const LegShare& leg : y[t]) {
            if (leg.hub != problem.terminal(t).node) {
                legsAt[leg.hub].emplace_back(t, leg);
            }
        }
    }
    std::vector<Demand> unmet = problem.allDemands();
    const auto dropMet = [&] {
        return std::erase_if(unmet,
                             [&](const Demand& demand) { return meets(problem, builder.built().solution, demand); });
    };
    dropMet();
    Gauge waiting(recorder, "Demands unmet");
    for (Index round = 1; !unmet.empty(); ++round) {
        recorder.phase(fmt::format("Round {}", round));
        Layer thresholds(recorder, Meaning::NodeValue, "Threshold θ");
        waiting.set(countOf(unmet));
        recorder.step(Repeat, "Round {} starts, with {} still to meet.", round, Count{unmet.size(), "demand"});
        for (const auto& [hub, legs] : legsAt) {
            context.job.check();
            const double threshold = 1 - context.random.uniform();
            Table shares(recorder, "y at this hub");
            Layer offered(recorder, Meaning::Link, "Leg in the LP");
            std::size_t taken = 0;
            for (const auto& [t, leg] : legs) {
                offered.link(problem.terminal(t).node, hub, t);
                shares.set(t, Phrase("{}", OwnerRef{t}), Phrase("{}", Fraction{leg.amount}));
                taken += leg.amount >= threshold && builder.addHub(t, hub, leg.length) ? 1 : 0;
            }
            const std::size_t met = taken > 0 ? dropMet() : 0;
            thresholds.add(hub, kNone, std::ceil(100 * threshold) / 100);
            waiting.set(countOf(unmet));
            recorder.step(Take,
                          taken == 0 ? "The hub {} draws θ = {}, and no further star has that much y there."
                                     : "The hub {} draws θ = {}. It gains {} with y ≥ θ, which meets {}.",
                          NodeRef{hub}, std::ceil(100 * threshold) / 100, Count{taken, "star"},
                          Count{met, "more demand"});
        }
    }
    return builder.built();
}

Algorithm starRounding() {
    return {.problem = Overlap::kId,
            .id = "star-rounding",
            .name = "Shared thresholds",
            .source = "Chakinala and others, as cited by Iglesias, Rajaraman, Ravi and Sundaram",
            .pseudocode = {"Star rounding", kLines},
            .objection =
                [](const Instance& instance) { return mixObjection(std::get<Overlap>(instance.problem), Mix::Stars); },
            .run = run};
}

} // namespace moatwork
