// Garg, Konjevod and Ravi, "A Polylogarithmic Approximation Algorithm for the Group Steiner Tree Problem".

#include "engine/catalog/algorithm.h"
#include "engine/graph/shortest_paths.h"
#include "engine/graph/tree_embedding.h"
#include "engine/problems/overlap/meeting_lp.h"
#include "engine/problems/steiner/group_rounding.h"

#include <array>

namespace moatwork {
namespace {

enum Line : std::uint16_t { Embed = 1, SolveLp, Round, MapBack };

constexpr std::array<std::string_view, 4> kLines{
    "embed the network in a tree T, hung from the root",
    "solve the LP on T: one unit of z to each group",
    "round z by coins from the root, until every group is touched",
    "replace the edges of T by their paths in the network",
};

MeetingProblem meetingOn(const RootedTree& tree, const GroupSteiner& problem) {
    MeetingProblem meeting{{{problem.root, kNone}}, {}, {}};
    for (Index g = 0; g < countOf(problem.groups); ++g) {
        NodeList members = sortedUnique(problem.groups[g]);
        std::erase_if(members, [&](NodeId v) { return !tree.contains(v); });
        NodeList ends = members;
        ends.push_back(problem.root);
        MeetingProblem::Host& host = meeting.hosts.emplace_back(MeetingProblem::Host{tree.span(ends), {}, g});
        for (const NodeId v : host.span) {
            host.cost.push_back(std::binary_search(members.begin(), members.end(), v) ? 0 : kInfinity);
        }
        meeting.demands.push_back({0, g});
    }
    return meeting;
}

double furthestGroup(const Task& task) {
    const auto& problem = task.problem<GroupSteiner>();
    ShortestPaths paths(task.graph, task.context.job);
    paths.searchFrom({problem.root});
    double furthest = 0;
    for (const NodeList& group : problem.groups) {
        double nearest = kInfinity;
        for (const NodeId v : group) {
            nearest = std::min(nearest, paths.distance(v));
        }
        furthest = std::max(furthest, nearest);
    }
    return furthest;
}

Outcome run(const Task& task) {
    const auto& problem = task.problem<GroupSteiner>();
    Context& context = task.context;
    Recorder& recorder = context.recorder;
    recorder.phase("Embed");
    recorder.step(Embed, "The rounding needs a tree, with {} as its root.", NodeRef{problem.root});
    const TreeEmbedding embedding(task.graph, {}, problem.root, context);
    const RootedTree& tree = embedding.tree();
    const MeetingProblem meeting = meetingOn(tree, problem);
    const MeetingOptimum lp = meetingLpPhase(tree, meeting, embedding.view(), embedding.exact(), SolveLp, context);

    recorder.phase("Coins");
    recorder.step(Round,
                  "Coins now keep each edge with a chance of exactly its z, and only below an edge that is kept.");
    const NodeList taken = roundFromRoot(tree, meeting, lp.point, embedding.view(), context).edges.front();
    const EdgeList edges = embedding.mapBack(problem.root, taken);
    Layer onTree(recorder, Meaning::Chosen, "In the tree", {embedding.view()});
    Layer inNetwork(recorder, Meaning::Chosen, "In the tree");
    Gauge cost(recorder, "Cost", Plot::Cost);
    onTree.addAll(taken);
    inNetwork.addAll(edges);
    cost.set(task.graph.cost(edges));
    cost.keep();
    recorder.step(MapBack, "The rounds kept {}. In the network, their paths cost {}.", Count{taken.size(), "edge"},
                  task.graph.cost(edges));

    if (!embedding.exact()) {
        return {
            EdgeSolution{edges}, LowerBound{furthestGroup(task), "the distance to the furthest group"},
            lp.isNear()
                ? Guarantee{std::nullopt, true,
                            "O(log² n · log k) times the optimum in expectation for k groups, with no stated constant"}
                : unsolvedLp()};
    }
    return {EdgeSolution{edges}, LowerBound{lp.provedBound, "the LP relaxation"},
            lp.isProved() ? expectedFactor(expectedRounds(tree, meeting, lp.point) * MeetingOptimum::kSlack,
                                           "That is the expected number of rounds on a tree of this height")
                          : unsolvedLp()};
}

} // namespace

Algorithm groupSteinerLpRounding() {
    return {.problem = GroupSteiner::kId,
            .id = "lp-rounding",
            .name = "LP rounding (Garg-Konjevod-Ravi)",
            .source = "Garg, Konjevod and Ravi",
            .pseudocode = {"LP rounding for groups", kLines},
            .run = run};
}

} // namespace moatwork
