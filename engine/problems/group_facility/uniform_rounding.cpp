// Poplawski and Rajaraman, Algorithm 1, for commodities that cost the same everywhere: 9 times the LP on a tree.
// The marking is that of hub marking. It differs from the printed one in that a type A facility also resets the sum,
// without which one fraction would pay for several of type B.

#include "engine/problems/group_facility/commodities.h"
#include "engine/problems/overlap/hub_rounding.h"
#include "engine/problems/overlap/meeting_lp.h"

#include <array>

namespace moatwork {
namespace {

enum Line : std::uint16_t { Embed = 1, SolveLp, EachCommodity, MarkHubs, Build, EachClient, Round, MapBack };

constexpr std::array<std::string_view, 8> kLines{
    "embed the network in a rooted tree T",
    "solve the LP on T: y for facilities, z for tree edges",
    "for each commodity:",
    "  mark its hubs A, B and C from its y",
    "  build it at each hub",
    "for each client:",
    "  take the edges of T with z ≥ 1/3",
    "  replace them by their paths in the network",
};

constexpr double kTreeFactor = 9;

Outcome run(const Task& task) {
    const auto& problem = task.problem<GroupFacilityLocation>();
    Context& context = task.context;
    Recorder& recorder = context.recorder;
    recorder.phase("Embed");
    recorder.step(Embed, "Facilities are marked on a rooted tree, so one is needed first.");
    const TreeEmbedding embedding(task.graph, nodesWithInterests(problem), task.node("root"), context);
    GroupBuilder builder(task, embedding, embedding.view());
    const MeetingProblem meeting = meetingOf(embedding.tree(), problem);
    const MeetingOptimum lp =
        meetingLpPhase(embedding.tree(), meeting, embedding.view(), embedding.exact(), SolveLp, context);

    recorder.phase("Facilities");
    for (Index h = 0; h < countOf(meeting.hosts); ++h) {
        const Index t = meeting.hosts[h].owner;
        const double before = builder.cost();
        recorder.briefStep(EachCommodity, "Next is the commodity {}.", OwnerRef{t});
        HubMarker marker(embedding.tree(), embedding.view(), recorder);
        for (const Hub& hub : marker.mark(lp.point.y[h], t)) {
            builder.build(t, hub.node);
        }
        recorder.step(Build, "A copy of {} is built at each of its hubs, for {}.", OwnerRef{t},
                      builder.cost() - before);
    }
    recorder.phase("Trees");
    for (Index j = 0; j < countOf(problem.clients); ++j) {
        context.job.check();
        showHeavyEdges(lp.point.z[j], meeting.growers[j].owner, embedding.view(), Round, recorder);
        builder.setTree(j, heavyEdges(lp.point.z[j]), MapBack);
    }

    if (!embedding.exact()) {
        return {builder.solution(), commodityBound(task), embeddedRounding(lp, kTreeFactor)};
    }
    return {builder.solution(), LowerBound{lp.provedBound, "the LP relaxation"},
            builder.cost() > kTreeFactor * lp.provedBound
                ? unsolvedLp()
                : Guarantee{kTreeFactor, false, "at most 9 times the optimum, because the network is a tree"}};
}

} // namespace

Algorithm uniformRounding() {
    return {.problem = GroupFacilityLocation::kId,
            .id = "uniform-rounding",
            .name = "Rounding for uniform costs",
            .source = "Poplawski and Rajaraman, Algorithm 1",
            .pseudocode = {"Uniform rounding", kLines},
            .parameters = {kRootParameter},
            .objection =
                [](const Instance& instance) {
                    const std::string objection = buildOnceObjection(instance, false);
                    return objection.empty() ? uniformCostObjection(instance) : objection;
                },
            .run = run};
}

} // namespace moatwork
