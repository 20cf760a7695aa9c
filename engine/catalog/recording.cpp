#include "engine/catalog/recording.h"

#include "engine/graph/element.h"
#include "engine/problems/checker.h"
#include "engine/problems/solution_lists.h"
#include "engine/problems/solution_picture.h"
#include "engine/trace/handles.h"

namespace moatwork {
namespace {

constexpr unsigned kShared = 1;
constexpr unsigned kLeftOnly = 2;
constexpr unsigned kRightOnly = 4;

/// For each element that either solution has: how the lists that hold it compare.
std::map<Element, unsigned> compareLists(const Problem& problem, const Solution& left, const Solution& right) {
    const std::vector<ListInfo> infos = listInfos(problem);
    const auto leftLists = listsOf(left);
    const auto rightLists = listsOf(right);
    std::map<Element, unsigned> sides;
    for (std::size_t i = 0; i < infos.size(); ++i) {
        const std::vector<Index> inLeft = sortedUnique(*leftLists[i]);
        const std::vector<Index> inRight = sortedUnique(*rightLists[i]);
        for (const Index item : inLeft) {
            sides[{infos[i].holds, item}] |= std::ranges::binary_search(inRight, item) ? kShared : kLeftOnly;
        }
        for (const Index item : inRight) {
            sides[{infos[i].holds, item}] |= std::ranges::binary_search(inLeft, item) ? kShared : kRightOnly;
        }
    }
    return sides;
}

} // namespace

Review reviewOf(const Instance& instance, const ClaimedResult& claimed, Job& job) {
    Verdict verdict = checkSolution(instance, instance.network.graph(), claimed.solution, job);
    std::string fault = claimFault(claimed.cost, verdict.cost);
    return {claimed.solution, std::move(verdict), std::move(fault)};
}

Run record(const Instance& instance, const RunSettings& settings, Job& job) {
    Run run;
    run.result = solve(instance, settings, job, &run.trace);
    return run;
}

Run stillOf(const Instance& instance, const ClaimedResult& claimed, Job& job) {
    job.report("Checking the solution");
    Run run{blankTrace(instance), {}, reviewOf(instance, claimed, job)};
    const Verdict& verdict = run.review->verdict;
    const Graph graph = instance.network.graph();
    Recorder recorder(run.trace);
    recorder.enter({"Your solution", {}});
    SolutionPicture picture(recorder, graph, instance.problem);
    picture.show(claimed.solution, job);
    picture.keep();
    if (verdict.feasible()) {
        recorder.step(0, "This solution is feasible, and costs {}.", verdict.cost);
    } else {
        recorder.step(0, "This solution is infeasible: {}.", verdict.violations.front().message);
    }
    recorder.finish();
    return run;
}

Run differenceOf(const Instance& instance, const Solution& left, const Solution& right, Job& job) {
    Run run{blankTrace(instance)};
    Recorder recorder(run.trace);
    recorder.enter({"Difference", {}});
    std::array<Layer, 4> edges{{{recorder, Meaning::Tight, "In both"},
                                {recorder, Meaning::Chosen, "Only on the left"},
                                {recorder, Meaning::Candidate, "Only on the right"},
                                {recorder, Meaning::Reached, "In both, for other roles"}}};
    std::array<Layer, 4> nodes{{{recorder, Meaning::Marked, "In both"},
                                {recorder, Meaning::Open, "Only on the left"},
                                {recorder, Meaning::Sampled, "Only on the right"},
                                {recorder, Meaning::Meeting, "In both, for other roles"}}};
    std::size_t differing = 0;
    for (const auto& [element, sides] : compareLists(instance.problem, left, right)) {
        job.tick();
        Layer& layer = (element.isEdge() ? edges : nodes)[sides == kShared      ? 0
                                                          : sides == kLeftOnly  ? 1
                                                          : sides == kRightOnly ? 2
                                                                                : 3];
        layer.add(element.id);
        layer.keep();
        differing += sides == kShared ? 0 : 1;
    }
    const Graph graph = instance.network.graph();
    const Verdict ofLeft = checkSolution(instance, graph, left, job);
    const Verdict ofRight = checkSolution(instance, graph, right, job);
    recorder.step(0,
                  differing == 0 ? "The two solutions are the same."
                  : ofLeft.feasible() && ofRight.feasible()
                      ? "The two solutions differ in {}. The left costs {}, and the right {}."
                      : "The two solutions differ in {}.",
                  Count{differing, "place"}, ofLeft.cost, ofRight.cost);
    recorder.finish();
    return run;
}

} // namespace moatwork
