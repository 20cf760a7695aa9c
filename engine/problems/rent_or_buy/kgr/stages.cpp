// Kumar, Gupta and Roughgarden, "A Constant-Factor Approximation Algorithm for the Multicommodity Rent-or-Buy Problem",
// section 3.3. The paper fixes no constants, so no factor is claimed. docs/algorithms.md lists each departure from it.

#include "engine/problems/rent_or_buy/kgr/stages.h"

#include "engine/catalog/algorithm.h"
#include "engine/core/error.h"
#include "engine/graph/shortest_paths.h"
#include "engine/problems/rent_or_buy/kgr/building.h"
#include "engine/problems/rent_or_buy/kgr/display.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>

namespace moatwork::kgr {
namespace {

enum Line : std::uint16_t {
    Stage = 1,
    Phase1,
    Event1,
    Event2,
    Event3,
    Phase2,
    Zero,
    CreateNodes,
    ContractTree,
    Contract,
    Prune,
    Regrow,
    Output
};

constexpr std::array<std::string_view, 13> kLines{
    "each stage, with a unit U that is C times the last:",
    "  phase 1: raise α of all unfrozen demands",
    "    1: freeze one near or tight with a facility",
    "    2: open a point that M demands are tight with",
    "    3: freeze one whose α reaches U",
    "  phase 2: raise each facility's M primaries by U",
    "  phase 3: overpaid edges get length 0 in G′",
    "    CreateNodes where G′ is far shorter than G_B",
    "    ContractTree: join and contract 11U-balls",
    "    Contract: join budgets within 9CU",
    "    Prune Demands: route pairs within 5CU",
    "    Regrow: raise the few inside a budget to U",
    "buy the edges on which the paths carry M",
};

// Times the unit, and times C.
constexpr double kContractWithin = 9;
constexpr double kPruneWithin = 5;

/// So that demands that are apart are at least 20C² apart.
double scaleFor(const Graph& graph, const RentOrBuy& problem, double c, Job& job) {
    NodeList nodes;
    for (const Pair& pair : problem.pairs) {
        append(nodes, NodeList{pair.source, pair.sink});
    }
    ShortestPaths paths(graph, job);
    paths.searchFrom(sortedUnique(std::move(nodes)));
    double least = kInfinity;
    for (const Edge& edge : graph.edges()) {
        const double distance = paths.distance(edge.u) + edge.cost + paths.distance(edge.v);
        if (paths.nearestSource(edge.u) != paths.nearestSource(edge.v) && distance > 0) {
            least = std::min(least, distance);
        }
    }
    constexpr double kLargestScale = 1e200; // which keeps every scaled length finite
    const double scale = least == kInfinity ? 1 : std::min(20 * c * c / least, kLargestScale);
    return scale < 1 ? std::pow(c, std::ceil(std::log(scale) / std::log(c)))
                     : std::ceil(scale); // 1, less the idle stages
}

class Stages {
public:
    Stages(const Network& network, const Graph& graph, const RentOrBuy& problem, Constants constants, Context& context)
        : problem_(problem), constants_(constants), recorder_(context.recorder), job_(context.job),
          graph_(graph, scaleFor(graph, problem, constants.c, job_), job_),
          demands_(graph_, problem.pairs, problem.buyFactor), display_(network, graph_, demands_, recorder_),
          unitGauge_(recorder_, "Unit U"), duals_(recorder_, "Duals, before scaling", Plot::Other),
          spent_(recorder_, "Bought and rented", Plot::Cost) {
        answer_.paths.resize(problem.pairs.size());
        duals_.set(0);
        spent_.set(0);
        duals_.keep();
        spent_.keep();
    }

    Answer run() {
        routePairsWithin(0);
        display_.showGraphs();
        std::vector<FrozenFacility> facilities;
        for (Index stage = 0; !demands_.alive().empty(); ++stage) {
            job_.report("Growing duals, stage by stage");
            unit_ *= constants_.c;
            graph_.startStage(stage);
            recorder_.phase(fmt::format("Stage {}", stage));
            facilities = formClusters(std::move(facilities));
            raisePrimaries(facilities);
            zeroOverpaidRuns();
            Building building(graph_, pointsOf(facilities), unit_, constants_.gamma);
            createNodes(building);
            contractTree(building);
            contract(building);
            pruneDemands();
            facilities = regrow(building.budgetedNodes());
        }
        certify();
        return std::move(answer_);
    }

private:
    double real(double length) const { return length / graph_.scale(); }

    static std::vector<PointId> pointsOf(const std::vector<FrozenFacility>& facilities) {
        std::vector<PointId> points;
        points.reserve(facilities.size());
        for (const FrozenFacility& facility : facilities) {
            points.push_back(facility.point);
        }
        return points;
    }

    void showDuals() {
        duals_.set(demands_.dualSum());
        display_.showDemands(nullptr);
    }

    void recordPurchase(double length) {
        answer_.builtLength += real(length);
        spent_.add(problem_.buyFactor * real(length));
        display_.showGraphs();
    }

    std::vector<FrozenFacility> formClusters(std::vector<FrozenFacility> inherited) {
        display_.showFacilities(pointsOf(inherited), 0);
        const std::size_t kept = inherited.size();
        Clustering clustering(graph_, demands_, std::move(inherited), unit_, job_);
        const double before = demands_.dualSum();
        unitGauge_.set(real(unit_));
        display_.showDemands(&clustering);
        recorder_.step(Stage, "Stage {} has the unit U = {}. It starts with {} alive, all unfrozen, and {}.",
                       graph_.stage(), real(unit_), Count{demands_.alive().size(), "demand"},
                       Count{kept, "frozen facility"});
        while (clustering.anyUnfrozen()) {
            const Clustering::Event event = clustering.next();
            if (recorder_.on()) {
                duals_.set(before + real(clustering.raised()));
                display_.showDemands(&clustering);
                tell(event, clustering);
            }
        }
        return clustering.finish();
    }

    void tell(const Clustering::Event& event, const Clustering& clustering) {
        std::size_t frozen = 0;
        for (const Index c : event.frozen) {
            frozen += clustering.cohorts()[c].members.size();
        }
        const NodeRef first{clustering.cohorts()[event.frozen.front()].node};
        switch (event.kind) {
        case Clustering::Event::Kind::NearFacility:
            return recorder_.step(Event1,
                                  "Event 1 freezes {}, first at {}: within 8U of a frozen facility, or tight with one.",
                                  Count{frozen, "demand"}, first);
        case Clustering::Event::Kind::Cluster:
            display_.addFacility(event.spot);
            return recorder_.step(Event2,
                                  "Event 2: after a raise of {}, demands of amount {} are tight with {}. It becomes a "
                                  "facility, and freezes {}.",
                                  real(clustering.time()), event.amount, display_.nameOf(event.spot),
                                  Count{frozen, "demand"}, first);
        case Clustering::Event::Kind::Limit:
            return recorder_.step(Event3, "Event 3 freezes {}, first at {}: α has reached U = {}.",
                                  Count{frozen, "demand"}, first, real(unit_));
        }
    }

    void raisePrimaries(const std::vector<FrozenFacility>& facilities) {
        std::vector<Index> primaries;
        for (const FrozenFacility& facility : facilities) {
            append(primaries, facility.primaries);
        }
        primaries = sortedUnique(std::move(primaries));
        for (const Cohort& cohort : demands_.cohortsOf(primaries)) {
            demands_.raise(cohort, unit_);
        }
        showDuals();
        display_.showFacilities(pointsOf(facilities), real(unit_));
        if (!facilities.empty()) {
            recorder_.step(Phase2, "Phase 2 raises {} by U = {}. That gives a budget of U to {}.",
                           Count{primaries.size(), "primary demand"}, real(unit_),
                           Count{facilities.size(), "facility"});
        }
    }

    void zeroOverpaidRuns() {
        double zeroed = 0;
        for (RunId r = 0; r < graph_.runCount(); ++r) {
            if (demands_.exceedsM(graph_.run(r).load) && graph_.length(r, Metric::Auxiliary) > 0) {
                zeroed += graph_.run(r).length;
                graph_.zero(r);
            }
        }
        if (zeroed > 0) {
            display_.showGraphs();
            recorder_.step(Zero,
                           "More than M has grown across a length of {}. That is overpaid, and gets length 0 in G′.",
                           real(zeroed));
        }
    }

    void createNodes(Building& building) {
        if (!building.centres().empty()) {
            display_.showBalls(building.covered().runs());
            recorder_.step(ContractTree, "Each facility gets a ball of radius 11U = {}.", real(11 * unit_));
        }
        while (const auto found = building.createNodes()) {
            display_.showBalls(building.covered().runs());
            display_.showFacilities(building.centres(), real(unit_));
            recorder_.step(CreateNodes,
                           "CreateNodes: from {} to {} is {} in G′, but {} in G_B. That adds {} on the way.",
                           display_.nameOf(found->from), display_.nameOf(found->to), real(found->auxiliaryDistance),
                           real(found->boughtDistance), Count{found->created, "ball"});
        }
    }

    void contractTree(Building& building) {
        if (building.centres().empty()) {
            return;
        }
        const double bought = building.contractTree();
        recordPurchase(bought);
        display_.showBalls({});
        display_.showFacilities(building.budgetedNodes(), real(unit_));
        recorder_.step(
            ContractTree,
            bought > 0 ? "ContractTree makes {} of G′ from {}. To join the balls that overlap, it buys a length of {}."
                       : "ContractTree makes {} of G′ from {}, and has nothing to buy.",
            Count{building.budgetedNodes().size(), "node"}, Count{building.centres().size(), "ball"}, real(bought));
    }

    void contract(Building& building) {
        while (const auto purchase = building.contractClosestPair(kContractWithin * constants_.c * unit_)) {
            recordPurchase(purchase->length);
            display_.showFacilities(building.budgetedNodes(), real(unit_));
            recorder_.step(
                Contract,
                "Contract: the budgets at {} and {} are {} apart in G′, within 9CU. Joining them buys a length of {}.",
                display_.nameOf(purchase->from), display_.nameOf(purchase->to), real(purchase->distance),
                real(purchase->length));
        }
    }

    /// Returns the pairs that die, each with what it rents.
    std::vector<std::pair<Index, double>> routePairsWithin(double radius) {
        std::map<NodeId, std::vector<Index>> pairsFrom;
        for (const Index j : demands_.alive()) {
            if (j % 2 == 0) {
                pairsFrom[demands_.all()[j].node].push_back(j / 2);
            }
        }
        std::vector<std::pair<Index, double>> routed;
        for (auto& [source, pairs] : pairsFrom) {
            const Search near = graph_.searchFrom(Metric::Auxiliary, source, radius);
            std::erase_if(pairs, [&](Index k) { return near.distance[problem_.pairs[k].sink] == kInfinity; });
            const Search paths = pairs.empty() ? Search() : graph_.searchFrom(Metric::Bought, source);
            for (const Index k : pairs) {
                for (const RunId r : graph_.pathFrom(paths, problem_.pairs[k].sink)) {
                    answer_.paths[k].push_back(graph_.run(r).edge);
                }
                answer_.paths[k] = sortedUnique(std::move(answer_.paths[k]));
                demands_.kill(k);
                routed.emplace_back(k, problem_.pairs[k].amount * real(paths.distance[problem_.pairs[k].sink]));
            }
        }
        return routed;
    }

    void pruneDemands() {
        const double radius = kPruneWithin * constants_.c * unit_;
        const std::vector<std::pair<Index, double>> routed = routePairsWithin(radius);
        if (routed.empty()) {
            recorder_.briefStep(Prune, "Prune Demands: no pair is within 5CU = {} in G′ yet.", real(radius));
        }
        for (const auto& [k, rent] : routed) {
            spent_.add(rent);
            display_.showRoute(k, answer_.paths[k]);
            if (k == routed.back().first || routed.size() < 50) {
                display_.showDemands(nullptr);
            }
            recorder_.briefStep(Prune,
                                "Prune Demands: {} is within 5CU = {} in G′. It takes its shortest path in G_B, rents "
                                "for {}, and is dead.",
                                OwnerRef{k}, real(radius), rent);
        }
        demands_.closeTightSets();
    }

    std::vector<FrozenFacility> regrow(const std::vector<PointId>& budgeted) {
        std::vector<FrozenFacility> facilities;
        std::vector<Cohort> confined = demands_.cohortsOf(demands_.alive());
        std::erase_if(confined, [&](const Cohort& cohort) {
            const std::vector<RunId> runs = cohort.dual->tight.runs();
            return std::any_of(runs.begin(), runs.end(),
                               [&](RunId r) { return graph_.length(r, Metric::Auxiliary) > 0; });
        });
        for (const PointId node : budgeted) {
            std::vector<Index> inside;
            double amount = 0;
            for (const Cohort& cohort : confined) {
                if (cohort.dual->tight.hasPoint(node)) {
                    append(inside, cohort.members);
                    amount += cohort.amount;
                }
            }
            if (demands_.reachesM(amount)) {
                facilities.push_back({node, demands_.firstUpToM(sortedUnique(std::move(inside)))});
                recorder_.briefStep(
                    Regrow, "Regrow: an amount of {} is still inside the node at {}, so it stays a frozen facility.",
                    amount, display_.nameOf(node));
                continue;
            }
            std::erase_if(inside, [&](Index j) { return demands_.all()[j].dual->alpha >= unit_; });
            for (const Cohort& cohort : demands_.cohortsOf(inside)) {
                demands_.raise(cohort, unit_ - cohort.dual->alpha);
            }
            if (!inside.empty()) {
                showDuals();
                recorder_.step(Regrow,
                               "Regrow: less than M is left inside the node at {}, so α of {} there rises to U = {}.",
                               display_.nameOf(node), Count{inside.size(), "demand"}, real(unit_));
            }
        }
        return facilities;
    }

    void certify() {
        const double theta = demands_.overrun(job_);
        for (const Demand& demand : demands_.all()) {
            ScaledDual& scaled = answer_.duals.emplace_back(ScaledDual{real(demand.dual->alpha) / theta, {}});
            for (const auto& [v, since] : demand.dual->tightSince) {
                scaled.tightSince[v] = real(since) / theta;
            }
        }
        answer_.lowerBound = demands_.dualSum() / theta / 2;
        recorder_.phase("Paths");
        recorder_.step(Output,
                       "All pairs are dead. The duals sum to {}. Divided by {} they are feasible, and half of that is "
                       "a lower bound.",
                       demands_.dualSum(), theta);
    }

    const RentOrBuy& problem_;
    Constants constants_;
    Recorder& recorder_;
    Job& job_;
    Subdivision graph_;
    Demands demands_;
    Display display_;
    Gauge unitGauge_;
    Gauge duals_;
    Gauge spent_;
    double unit_ = 1;
    Answer answer_;
};

Outcome run(const Task& task) {
    const auto& problem = task.problem<RentOrBuy>();
    const Answer answer = solve(task.instance.network, task.graph, problem,
                                {task.number("C"), static_cast<Index>(task.number("gamma"))}, task.context);
    std::map<EdgeId, double> load;
    for (Index k = 0; k < countOf(answer.paths); ++k) {
        for (const EdgeId e : answer.paths[k]) {
            load[e] += problem.pairs[k].amount;
        }
    }
    EdgeList bought; // what the stages built may be of no use to any path
    for (const auto& [e, amount] : load) {
        if (amount >= problem.buyFactor) {
            bought.push_back(e);
        }
    }
    Layer kept(task.context.recorder, Meaning::Chosen, "Bought");
    kept.addAll(bought);
    task.context.recorder.step(Output,
                               "Last, only what carries M or more stays bought ({}), and each pair takes its cheapest "
                               "way. That can only save.",
                               Count{bought.size(), "edge"});
    return {EdgeSolution{bought},
            LowerBound{answer.lowerBound, "half the duals, scaled down to be feasible"},
            {std::nullopt, false, "a constant times the optimum for large C and γ, but the paper gives no number"}};
}

} // namespace

Answer solve(const Network& network, const Graph& graph, const RentOrBuy& problem, Constants constants,
             Context& context) {
    return Stages(network, graph, problem, constants, context).run();
}

} // namespace moatwork::kgr

namespace moatwork {

Algorithm rentOrBuyPrimalDual() {
    return {
        .problem = RentOrBuy::kId,
        .id = "primal-dual",
        .name = "Primal-dual in stages",
        .source = "Kumar, Gupta and Roughgarden, section 3.3",
        .pseudocode = {"Rent or buy in stages", kgr::kLines},
        .parameters = {{"C", Parameter::Type::WholeNumber, "C", "10", "Each stage's unit is C times the last", 2, 1000},
                       {"gamma", Parameter::Type::WholeNumber, "γ", "3",
                        "CreateNodes acts where G_B has γ units and G′ a quarter of that", 1, 1000}},
        .run = kgr::run};
}

} // namespace moatwork
