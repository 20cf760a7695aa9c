// Iglesias, Rajaraman, Ravi and Sundaram, Theorem 6, Theorem 9 and section 3.3. Each picks the cheaper of two shapes.
// The paper lets only subscribers share a backbone, which can cost 5 times the optimum on two nodes; here either side
// may. It also lets stars share one, which is infeasible; here only trees do.

#include "engine/catalog/algorithm.h"
#include "engine/problems/overlap/conditions.h"
#include "engine/problems/overlap/demand_bound.h"
#include "engine/problems/overlap/shared_networks.h"
#include "engine/problems/solution_picture.h"

#include <array>

namespace moatwork {
namespace {

enum Line : std::uint16_t { First = 1, Second, Keep };

constexpr std::array<std::string_view, 3> kBackboneLines{
    "for each side, and each of its terminals as the root: that side shares a backbone",
    "  and the other side links to it",
    "keep the cheapest",
};
constexpr std::array<std::string_view, 3> kHubsLines{
    "let the subscribers share hubs; each publisher goes to one",
    "let the publishers share hubs; each subscriber goes to one",
    "keep the cheaper",
};
constexpr std::array<std::string_view, 3> kEitherLines{
    "let the trees share a backbone; each star goes to its nearest node",
    "let the stars share hubs; each tree goes to the nearest",
    "keep the cheaper",
};

template <Mix Wanted>
std::string objection(const Instance& instance) {
    return completeObjection(std::get<Overlap>(instance.problem), Wanted);
}

/// The candidates, by the names that the viewer knows them by.
class Contest {
public:
    explicit Contest(const Task& task)
        : task_(task), recorder_(task.context.recorder), cheapest_(recorder_, "Cost", Plot::Cost),
          table_(recorder_, "Candidates") {
        best_.solution.networks.resize(task.problem<Overlap>().terminalCount());
    }

    void enter(std::uint16_t line, const char* name, PricedOverlap candidate) {
        table_.set(line, Phrase("{}", name), Phrase("{}", candidate.cost));
        if (candidate.cost < best_.cost) {
            best_ = std::move(candidate);
            winner_ = name;
            cheapest_.set(best_.cost);
        }
    }

    Outcome outcome(Guarantee guarantee) {
        if (winner_ != nullptr && recorder_.on()) {
            SolutionPicture picture(recorder_, task_.graph, task_.instance.problem);
            picture.show(best_.solution, task_.context.job);
            recorder_.step(Keep, "The cheapest is kept: {}, at {}.", winner_, best_.cost);
        }
        cheapest_.keep();
        table_.keep();
        return {best_.solution, demandBound(task_), std::move(guarantee)};
    }

private:
    const Task& task_;
    Recorder& recorder_;
    Gauge cheapest_;
    Table table_;
    PricedOverlap best_;
    const char* winner_ = nullptr;
};

Outcome runBackbone(const Task& task) {
    const auto& problem = task.problem<Overlap>();
    const auto [publishers, subscribers] = sidesOf(problem);
    Contest contest(task);
    if (!publishers.empty()) {
        task.context.recorder.phase("Roots");
        contest.enter(First, "the best backbone",
                      bestBackbone(task.graph, problem, {{subscribers, publishers}, {publishers, subscribers}}, First,
                                   task.context));
    }
    return contest.outcome(
        expectedFactor(kBackboneFactor, "That is 3 more than the backbone's own 3.28; the paper states 4 times it"));
}

Outcome runHubs(const Task& task) {
    const auto& problem = task.problem<Overlap>();
    Recorder& recorder = task.context.recorder;
    const auto [publishers, subscribers] = sidesOf(problem);
    Contest contest(task);
    if (!publishers.empty()) {
        recorder.phase("Subscribers share");
        recorder.step(First, "First, all subscribers share their hubs.");
        contest.enter(First, "the subscribers' hubs",
                      sharedHubs(task.graph, problem, {subscribers, publishers}, task.context));
        recorder.phase("Publishers share");
        recorder.step(Second, "Now the other way round: all publishers share their hubs.");
        contest.enter(Second, "the publishers' hubs",
                      sharedHubs(task.graph, problem, {publishers, subscribers}, task.context));
    }
    return contest.outcome(
        {kHubsFactor, false, "at most 6.44 times the optimum: 4 times the 1.61 of greedy facility location"});
}

Outcome runEither(const Task& task) {
    const auto& problem = task.problem<Overlap>();
    Recorder& recorder = task.context.recorder;
    auto [trees, stars] = sidesOf(problem);
    Contest contest(task);
    if (!trees.empty()) {
        if (problem.terminal(trees.front()).network == Shape::Star) {
            std::swap(trees, stars);
        }
        recorder.phase("Roots");
        contest.enter(First, "the trees' backbone",
                      bestBackbone(task.graph, problem, {{trees, stars}}, First, task.context));
        recorder.phase("Hubs");
        recorder.step(Second, "For the second candidate, all stars share their hubs.");
        contest.enter(Second, "the stars' hubs", sharedHubs(task.graph, problem, {stars, trees}, task.context));
    }
    return contest.outcome(
        expectedFactor(std::max(kBackboneFactor, kHubsFactor), "The paper states a constant, and no number"));
}

} // namespace

Algorithm sharedBackbone() {
    return {.problem = Overlap::kId,
            .id = "shared-backbone",
            .name = "Shared backbone",
            .source = "Iglesias, Rajaraman, Ravi and Sundaram, Theorem 6",
            .pseudocode = {"Shared backbone", kBackboneLines},
            .objection = objection<Mix::Trees>,
            .run = runBackbone};
}

Algorithm sharedHubsForStars() {
    return {.problem = Overlap::kId,
            .id = "shared-hubs",
            .name = "Shared hubs",
            .source = "Iglesias, Rajaraman, Ravi and Sundaram, Theorem 9",
            .pseudocode = {"Shared hubs", kHubsLines},
            .objection = objection<Mix::Stars>,
            .run = runHubs};
}

Algorithm backboneOrHubs() {
    return {.problem = Overlap::kId,
            .id = "backbone-or-hubs",
            .name = "Backbone or hubs",
            .source = "Iglesias, Rajaraman, Ravi and Sundaram, section 3.3",
            .pseudocode = {"Backbone or hubs", kEitherLines},
            .objection = objection<Mix::OneOfEach>,
            .run = runEither};
}

} // namespace moatwork
