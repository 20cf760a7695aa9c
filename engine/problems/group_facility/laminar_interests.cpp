// Poplawski and Rajaraman, section 5, for interests that are nested or disjoint. Their Theorem 5.1 counts building
// costs once for each client, and fails: a tree that others will copy must count its edges that many times, as it does
// here.

#include "engine/problems/group_facility/laminar_groups.h"
#include "engine/problems/group_facility/lifting.h"
#include "engine/problems/steiner/group_rounding.h"

#include <fmt/core.h>

#include <array>
#include <map>

namespace moatwork {
namespace {

using Data = GroupFacilityLocation;

enum Line : std::uint16_t { Embed = 1, SolveLp, Lift, EachNode, Nest, Groups, SolveG, CopyS, MapBack };

constexpr std::array<std::string_view, 9> kLines{
    "embed the network in a low tree T",
    "solve the LP on T",
    "lift each client while z ≥ 1/2",
    "for each node that clients were lifted to:",
    "  nest them by their interests",
    "  split them into groups G and S, with maps π and φ",
    "  each in G: a group Steiner tree below the node",
    "  each in S: copy the tree of its φ",
    "replace the edges of T by their paths in the network",
};

std::vector<std::vector<Index>> interestsOf(const Data& problem, const std::vector<Index>& clients) {
    std::vector<std::vector<Index>> sets;
    sets.reserve(clients.size());
    for (const Index j : clients) {
        sets.push_back(sortedUnique(problem.clients[j].interests));
    }
    return sets;
}

std::string objection(const Instance& instance) {
    const auto& problem = std::get<Data>(instance.problem);
    const auto crossing = nest(interestsOf(problem, indices(countOf(problem.clients)))).crossing;
    if (!crossing || problem.buildOnce) {
        return buildOnceObjection(instance, false);
    }
    const auto [a, b] = std::minmax(crossing->first, crossing->second);
    return fmt::format("it needs any two sets of interests to be nested or disjoint, but those of client {} at {} and "
                       "client {} at {} overlap",
                       a + 1, instance.network.describeNode(problem.clients[a].node), b + 1,
                       instance.network.describeNode(problem.clients[b].node));
}

/// Serves the clients that were lifted to one node.
class NodeSolver {
public:
    NodeSolver(const Task& task, const LowTree& low, NodeId top, const std::vector<Index>& clients)
        : problem_(task.problem<Data>()), low_(low), top_(top), clients_(clients), context_(task.context),
          recorder_(context_.recorder), forest_(nest(interestsOf(problem_, clients)).forest),
          roles_(laminarGroups(forest_)) {}

    void run(GroupBuilder& builder, std::vector<NodeList>& edges, Layer& taken) {
        showGroups();
        std::vector<NodeList> own(clients_.size());
        for (const NodeId u : forest_.preorder()) {
            const NodeId phi = roles_[u].phi;
            own[u] = phi == kNone ? solveFor(u, builder) : own[phi];
            for (const NodeId edge : own[u]) {
                if (!contains(edges[clients_[u]], edge)) {
                    edges[clients_[u]].push_back(edge);
                    taken.add(edge, ownerOf(u).id);
                }
            }
            if (phi == kNone) {
                recorder_.step(SolveG, "Now {} has its tree, of {}, and its interests are built on it.", ownerOf(u),
                               Count{own[u].size(), "edge"});
            } else {
                recorder_.step(CopyS, "As {} wants nothing that {} does not, it copies that tree.", ownerOf(u),
                               ownerOf(phi));
            }
        }
    }

    bool solvedAllLps() const { return solvedAll_; }

private:
    OwnerRef ownerOf(NodeId u) const { return {ownerOfClient(problem_, clients_[u])}; }

    void showGroups() {
        if (clients_.size() == 1) {
            recorder_.briefStep(EachNode, "Only {} is at {}, so it solves for itself.", ownerOf(0),
                                NodeRef{top_, low_.view()});
            return;
        }
        SidePicture picture(recorder_, "The clients, nested by interests");
        for (const NodeId u : forest_.preorder()) {
            picture.hang(u, {{problem_.clients[clients_[u]].node}, fmt::format("c{}", clients_[u] + 1), ownerOf(u).id},
                         forest_.parent(u), std::nullopt);
        }
        recorder_.step(Nest, "{} are at {}. Each is drawn below the smallest other whose interests hold its own.",
                       Count{clients_.size(), "client"}, NodeRef{top_, low_.view()});
        Layer solving(recorder_, Meaning::Marked, "In G: solves for itself", {picture.view()});
        Layer copies(recorder_, Meaning::Arrow, "φ: whose tree it copies", {picture.view()});
        Layer charges(recorder_, Meaning::Link, "π: who is charged", {picture.view()});
        std::size_t copying = 0;
        for (const NodeId u : forest_.preorder()) {
            if (roles_[u].phi == kNone) {
                solving.add(u);
            } else {
                copies.link(u, roles_[u].phi);
                charges.link(roles_[u].pi, u);
                ++copying;
            }
        }
        recorder_.step(Groups, "G has {}, and S has {}. No client is charged for more than two copies.",
                       Count{clients_.size() - copying, "client"}, copying);
    }

    NodeList solveFor(NodeId u, GroupBuilder& builder) {
        const auto copies = static_cast<double>(
            std::count_if(roles_.begin(), roles_.end(), [&](const LaminarRole& role) { return role.phi == u; }));
        MeetingProblem meeting{{{top_, ownerOf(u).id}}, {}, {}};
        for (const Index t : sortedUnique(problem_.clients[clients_[u]].interests)) {
            meeting.demands.push_back({0, countOf(meeting.hosts)});
            for (double& cost : meeting.hosts.emplace_back(hostOf(low_.tree(), problem_, t, top_, {top_})).cost) {
                cost /= 1 + copies; // the same as multiplying the edges
            }
        }
        recorder_.step(
            SolveG,
            copies == 0
                ? "Next, {} needs a tree from {} that reaches each of its interests."
                : "Next, {} needs a tree from {} to its interests. Others will copy it, so its edges count {} times.",
            ownerOf(u), NodeRef{top_, low_.view()}, 1 + copies);
        Gauge value(recorder_, "LP of this client");
        const MeetingOptimum lp = solveMeetingLp(low_.tree(), meeting, low_.view(), value, context_);
        solvedAll_ = solvedAll_ && lp.isNear();
        const WholeMeeting whole = roundFromRoot(low_.tree(), meeting, lp.point, low_.view(), context_);
        for (Index h = 0; h < countOf(meeting.hosts); ++h) {
            builder.build(meeting.hosts[h].owner, whole.picks[h].front());
        }
        return whole.edges.front();
    }

    const Data& problem_;
    const LowTree& low_;
    NodeId top_;
    const std::vector<Index>& clients_;
    Context& context_;
    Recorder& recorder_;
    RootedTree forest_;
    std::vector<LaminarRole> roles_;
    bool solvedAll_ = true;
};

Outcome run(const Task& task) {
    const auto& problem = task.problem<Data>();
    Context& context = task.context;
    Recorder& recorder = context.recorder;
    recorder.phase("Embed");
    recorder.step(Embed, "Each level of the tree may cost the optimum once more, so a low tree is needed.");
    const TreeEmbedding embedding(task.graph, nodesWithInterests(problem), task.node("root"), context);
    const LowTree low(embedding, 2, context);
    GroupBuilder builder(task, embedding, low.view());
    const MeetingProblem meeting = meetingOf(low.tree(), problem);
    const MeetingOptimum lp = meetingLpPhase(low.tree(), meeting, low.view(), low.exact(), SolveLp, context);

    recorder.phase("Lift");
    Layer taken(recorder, Meaning::Route, "A client's tree", {low.view()});
    std::vector<NodeList> edges(problem.clients.size());
    std::map<NodeId, std::vector<Index>> liftedTo;
    for (Index j = 0; j < countOf(problem.clients); ++j) {
        if (!problem.clients[j].interests.empty()) {
            liftedTo[lift(low.tree(), meeting.growers[j], lp.point.z[j], edges[j], taken, low.view(), Lift, recorder)]
                .push_back(j);
        }
    }
    recorder.phase("Groups");
    bool solvedAll = true;
    for (const auto& [top, clients] : liftedTo) {
        NodeSolver solver(task, low, top, clients);
        solver.run(builder, edges, taken);
        solvedAll = solvedAll && solver.solvedAllLps();
    }

    recorder.phase("Trees");
    taken.clear();
    for (Index j = 0; j < countOf(problem.clients); ++j) {
        builder.setTree(j, low.embeddedEdges(edges[j]), MapBack);
    }
    Outcome outcome = lowTreeOutcome(task, builder, low, lp, "O(log⁴ n · log m)");
    if (!solvedAll) {
        outcome.guarantee = unsolvedLp();
    }
    return outcome;
}

} // namespace

Algorithm laminarInterests() {
    return {.problem = Data::kId,
            .id = "laminar",
            .name = "Laminar interests",
            .source = "Poplawski and Rajaraman, section 5",
            .pseudocode = {"Laminar interests", kLines},
            .parameters = {kRootParameter},
            .objection = objection,
            .run = run};
}

} // namespace moatwork
