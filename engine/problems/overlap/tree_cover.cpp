// Trees on both sides, with any demands: Chakinala, Kumarasubramanian, Laing, Manokaran, Pandu Rangan and Rajaraman,
// "Playing Push vs Pull". On a tree, every demand that crosses an edge needs one of its two ends to take the edge, so a
// minimum vertex cover for each edge is optimal. Arbitrary covers do not make connected trees that meet; always taking
// the one with the most subscribers does.

#include "engine/catalog/algorithm.h"
#include "engine/graph/minimum_cut.h"
#include "engine/graph/tree_embedding.h"
#include "engine/problems/overlap/conditions.h"
#include "engine/problems/overlap/demand_bound.h"
#include "engine/problems/overlap/overlap_builder.h"

#include <array>
#include <map>

namespace moatwork {
namespace {

enum Line : std::uint16_t { Embed = 1, EachEdge, Crossing, Cover, Give, MapBack };

constexpr std::array<std::string_view, 6> kLines{
    "embed the network in a tree T",
    "for each edge of T:",
    "  list the demands that cross it",
    "  cover them by the fewest terminals, subscribers first",
    "  put the edge into the trees of the cover",
    "replace the edges of T by their paths in the network",
};

/// By tree edge, as pairs of terminal numbers.
std::vector<std::vector<std::pair<Index, Index>>> crossingDemands(const RootedTree& tree, const Overlap& problem,
                                                                  Job& job) {
    std::vector<std::vector<std::pair<Index, Index>>> crossing(tree.size());
    for (const auto& [p, s] : problem.allDemands()) {
        job.tick();
        for (const NodeId edge : tree.path(problem.publishers[p].node, problem.subscribers[s].node)) {
            crossing[edge].emplace_back(problem.numberOfSubscriber(s), p);
        }
    }
    return crossing;
}

std::vector<Index> coverOf(NodeRef below, NodeRef above, const std::vector<std::pair<Index, Index>>& demands,
                           const Overlap& problem, SidePicture& picture, Recorder& recorder) {
    FlowNetwork network;
    std::map<Index, NodeId> place;
    picture.clear();
    NodeId firstShown = kNone;
    const auto placeOf = [&](Index t, bool subscribes) {
        const auto [known, isNew] = place.try_emplace(t, countOf(network.supply));
        if (isNew) {
            network.addNode(subscribes ? 1 : -1);
            const Terminal& terminal = problem.terminal(t);
            firstShown =
                std::min(firstShown, picture.addNode({{terminal.node}, terminal.name, t, subscribes ? 1.0 : 0.0}));
        }
        return known->second;
    };
    EdgeList shownDemands;
    for (const auto& [s, p] : demands) {
        const NodeId publisher = placeOf(p, false);
        const NodeId subscriber = placeOf(s, true);
        network.arcs.push_back({subscriber, publisher});
        shownDemands.push_back(picture.addEdge(firstShown + publisher, firstShown + subscriber));
    }
    const MinimumCut cut = minimumCut(network);

    Layer matching(recorder, Meaning::Chosen, "Largest matching", {picture.view()});
    Layer covering(recorder, Meaning::Marked, "In the cover", {picture.view()});
    for (Index d = 0; d < countOf(demands); ++d) {
        if (cut.carriesFlow[d]) {
            matching.add(shownDemands[d]);
        }
    }
    std::vector<Index> cover;
    for (const auto& [t, v] : place) {
        if (cut.onSourceSide[v] == (t < problem.publishers.size())) {
            cover.push_back(t);
            covering.add(firstShown + v);
        }
    }
    recorder.step(Cover,
                  "The edge {}–{} is crossed by {}. A largest matching among them has size {}, and as many terminals "
                  "can cover them all.",
                  above, below, Count{demands.size(), "demand"}, cut.value, EdgeRef{below.id, below.view});
    return cover;
}

Outcome run(const Task& task) {
    const auto& problem = task.problem<Overlap>();
    Recorder& recorder = task.context.recorder;
    OverlapBuilder builder(task.graph, problem, recorder);
    recorder.phase("Embed");
    const TreeEmbedding embedding(task.graph, nodesWithDemands(problem), kNone, task.context);
    const RootedTree& tree = embedding.tree();
    recorder.step(Embed,
                  "On a tree, each demand has one path, and each edge of it must be taken by one of its two ends.");

    recorder.phase("Covers");
    Layer taken(recorder, Meaning::Route, "Tree", {embedding.view()});
    std::vector<NodeList> edgesOf(problem.terminalCount());
    double coverCost = 0;
    {
        SidePicture picture(recorder, "The demands across the edge", SideGraph::Arrangement::Columns);
        const auto crossing = crossingDemands(tree, problem, task.context.job);
        for (const NodeId v : tree.preorder()) {
            task.context.job.check();
            if (crossing[v].empty()) {
                continue;
            }
            for (const Index t : coverOf({v, embedding.view()}, {tree.parent(v), embedding.view()}, crossing[v],
                                         problem, picture, recorder)) {
                edgesOf[t].push_back(v);
                taken.add(v, t);
                coverCost += tree.length(v);
            }
        }
    }

    recorder.phase("Trees");
    for (Index t = 0; t < problem.terminalCount(); ++t) {
        if (!edgesOf[t].empty()) {
            const EdgeList edges = embedding.mapBack(problem.terminal(t).node, edgesOf[t]);
            builder.addEdges(t, edges);
            recorder.step(MapBack, "{} is in {}. In the network, its tree costs {}.", OwnerRef{t},
                          Count{edgesOf[t].size(), "cover"}, task.graph.cost(edges));
        }
    }
    if (embedding.exact()) {
        return {builder.built().solution,
                LowerBound{coverCost, "a largest matching across each edge"},
                {1, false, "optimal, because the network is a tree"}};
    }
    return {builder.built().solution, demandBound(task), embeddedGuarantee("it is optimal")};
}

} // namespace

Algorithm treeCover() {
    return {.problem = Overlap::kId,
            .id = "tree-cover",
            .name = "Vertex cover for each edge",
            .source = "Chakinala and others, as cited by Iglesias, Rajaraman, Ravi and Sundaram",
            .pseudocode = {"Tree cover", kLines},
            .objection =
                [](const Instance& instance) { return mixObjection(std::get<Overlap>(instance.problem), Mix::Trees); },
            .run = run};
}

} // namespace moatwork
