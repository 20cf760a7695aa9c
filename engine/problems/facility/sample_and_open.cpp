// Grandoni and Rothvoß, "Approximation Algorithms for Single and Multi-Commodity Connected Facility Location",
// Algorithm 1. Their 3.19 needs a Steiner tree within ln 4; with moat growing's 2, the best constants give 3.68.

#include "engine/graph/forests.h"
#include "engine/graph/shortest_paths.h"
#include "engine/problems/facility/openings.h"
#include "engine/problems/steiner/primal_dual.h"
#include "engine/trace/tries.h"

#include <array>
#include <cmath>

namespace moatwork {
namespace {

enum Line : std::uint16_t { Sample = 1, EachGuess, Tree, Raise, Locate, Augment, Keep };

constexpr std::array<std::string_view, 7> kLines{
    "sample each client with a chance of about 0.57 × weight ÷ M",
    "for each facility r, as a guess of one that is open:",
    "  T = a Steiner tree on the sample, r and the root",
    "  raise each opening cost by M × its distance to them",
    "  open facilities for all clients, at the raised costs",
    "  join each open facility to T by a shortest path",
    "keep the cheapest",
};

constexpr double kAlpha = 0.57;
constexpr double kGamma = 2.374;
constexpr double kFactor = 3.68;

struct Answer {
    FacilitySolution solution;
    double cost = 0;
    bool lpSolved = true;
};

class SampleAndOpen {
public:
    explicit SampleAndOpen(const Task& task)
        : graph_(task.graph), problem_(task.problem<ConnectedFacilityLocation>()),
          market_(graph_, problem_.facilities, problem_.clients, false, task.context.job), raised_(market_) {}

    const Market& market() const { return market_; }

    /// A client of weight w is w clients of one unit, in the limit of small units.
    NodeList sample(Random& random) {
        for (const Client& client : problem_.clients) {
            if (random.chance(-std::expm1(-kAlpha * client.weight / problem_.buyFactor))) {
                sample_.push_back(client.node);
            }
        }
        return sample_;
    }

    Answer withGuess(NodeId guess, Context& context) {
        Recorder& recorder = context.recorder;
        NodeList terminals = sample_;
        terminals.push_back(guess);
        terminals.resize(terminals.size() + (problem_.root == kNone ? 0 : 1), problem_.root);
        Layer bought(recorder, Meaning::Chosen, "The tree T");
        recorder.phase("Tree");
        EdgeList tree = steinerForest(graph_, {terminals}, {}, context);
        bought.addAll(tree);
        recorder.step(Tree, "The tree T joins the sample and {}. At M = {} times its length, it costs {}.",
                      NodeRef{guess}, problem_.buyFactor, problem_.buyFactor * graph_.cost(tree));

        recorder.phase("Facilities");
        ShortestPaths paths(graph_, context.job);
        paths.searchFrom(terminals);
        raiseCosts(paths, recorder);
        const RoundedOpening opening = openByRounding(raised_, kGamma, context);

        recorder.phase("Augment");
        const NodeList open = market_.nodesOf(opening.open);
        Layer opened(recorder, Meaning::Open, "Open facility");
        opened.addAll(open);
        for (const NodeId site : open) { // one at a time, so that T stays a tree
            NodeList onTree = endpoints(graph_, tree);
            onTree.push_back(guess);
            paths.searchFrom(onTree);
            const EdgeList path = paths.pathFrom(site);
            append(tree, path);
            bought.addAll(path);
            recorder.step(Augment,
                          path.empty() ? "The facility at {} is on T already."
                                       : "The facility at {} is joined to T by a path of length {}.",
                          NodeRef{site}, graph_.cost(path));
        }
        const double cost = market_.costOf(opening.open) + problem_.buyFactor * graph_.cost(tree);
        return {{open, sortedUnique(std::move(tree))}, cost, opening.lpSolved};
    }

private:
    /// The rounding is bounded against the LP's own solution only, so the LP weighs the two costs as the bound does.
    void raiseCosts(const ShortestPaths& paths, Recorder& recorder) {
        const double openingWeight = kGamma / (1 + 2 * std::exp(-kGamma));
        Layer costs(recorder, Meaning::NodeValue, "Raised opening cost");
        for (Index i = 0; i < countOf(market_.facilities()); ++i) {
            const Facility& facility = market_.facilities()[i];
            if (std::isfinite(paths.distance(facility.node))) {
                const double cost = facility.cost + problem_.buyFactor * paths.distance(facility.node);
                raised_.setOpeningCost(i, openingWeight * cost);
                costs.add(facility.node, kNone, cost);
            }
        }
        recorder.step(Raise,
                      "Each facility now also costs its way to the sample, at M times the length. In the LP, opening "
                      "weighs {} times as much as service.",
                      openingWeight);
    }

    const Graph& graph_;
    const ConnectedFacilityLocation& problem_;
    Market market_;
    Market raised_;
    NodeList sample_;
};

Outcome run(const Task& task) {
    Recorder& recorder = task.context.recorder;
    SampleAndOpen algorithm(task);
    const Market& market = algorithm.market();
    if (market.clients().empty()) {
        return {FacilitySolution{}, std::nullopt, expectedFactor(kFactor)};
    }
    recorder.phase("Sample");
    Layer sampled(recorder, Meaning::Sampled, "Sampled client");
    const NodeList sample = algorithm.sample(task.context.random);
    sampled.addAll(sample);
    recorder.step(Sample, "The coins pick {} of the {}.", sample.size(), Count{market.clients().size(), "client"});

    recorder.phase("Guesses");
    const Tries tries(task.context);
    Gauge cheapest(recorder, "Cost", Plot::Cost);
    Answer best{{}, kInfinity};
    NodeId winner = kNone;
    bool lpsSolved = true;
    for (Index i = 0; i < countOf(market.facilities()); ++i) {
        const NodeId guess = market.facilities()[i].node;
        if (std::isfinite(market.distance(0, i))) {
            const Answer answer = tries.quietly([&](Context& context) { return algorithm.withGuess(guess, context); });
            task.context.job.report("Trying each facility", static_cast<double>(i) / countOf(market.facilities()));
            lpsSolved = lpsSolved && answer.lpSolved;
            if (answer.cost < best.cost) {
                best = answer;
                winner = guess;
                cheapest.set(best.cost);
            }
            recorder.briefStep(EachGuess, "With {} as the guess, the answer would cost {}.", NodeRef{guess},
                               answer.cost);
        }
    }
    if (recorder.on()) {
        recorder.step(Keep, "The guess {} is the best, at {}. Here is how it goes.", NodeRef{winner}, best.cost);
        tries.shown([&](Context& context) { return algorithm.withGuess(winner, context); });
    }
    cheapest.keep();
    return {best.solution,
            LowerBound{facilityLowerBound(market, task.context.job), "the duals of facility location without the tree"},
            lpsSolved
                ? expectedFactor(kFactor, "The published 3.19 needs a better Steiner tree than moat growing gives")
                : unsolvedLp()};
}

} // namespace

Algorithm sampleAndOpen() {
    return {.problem = ConnectedFacilityLocation::kId,
            .id = "sample-and-open",
            .name = "Sample and open",
            .source = "Grandoni and Rothvoß, Algorithm 1",
            .pseudocode = {"Sample and open", kLines},
            .run = run};
}

} // namespace moatwork
