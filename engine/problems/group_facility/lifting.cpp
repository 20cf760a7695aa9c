#include "engine/problems/group_facility/lifting.h"

#include <fmt/core.h>

namespace moatwork {

NodeId liftedNode(const RootedTree& tree, NodeId home, const Portions& z) {
    const auto isHeavy = [&](NodeId edge) {
        return std::any_of(z.begin(), z.end(), [&](const Portion& portion) {
            return portion.node == edge && portion.amount >= 0.5 - 1e-7;
        });
    };
    NodeId top = home;
    while (isHeavy(top)) {
        top = tree.parent(top);
    }
    return top;
}

NodeId lift(const RootedTree& tree, const MeetingProblem::Grower& grower, const Portions& z, NodeList& edges,
            Layer& taken, ViewId view, std::uint16_t line, Recorder& recorder) {
    const NodeId top = liftedNode(tree, grower.node, z);
    if (top != grower.node) {
        append(edges, tree.path(grower.node, top));
        taken.addAll(tree.path(grower.node, top), grower.owner);
        recorder.step(line, "The edges above {} have z ≥ 1/2 as far as {}, so it takes them and goes on from there.",
                      OwnerRef{grower.owner}, NodeRef{top, view});
    }
    return top;
}

Outcome lowTreeOutcome(const Task& task, const GroupBuilder& builder, const LowTree& low, const MeetingOptimum& lp,
                       std::string_view published) {
    const LowerBound bound = low.exact() ? LowerBound{lp.provedBound, "the LP relaxation"} : commodityBound(task);
    if (!lp.isNear()) {
        return {builder.solution(), bound, unsolvedLp()};
    }
    if (low.reduced()) {
        return {
            builder.solution(),
            bound,
            {std::nullopt, false,
             fmt::format(
                 "none: the paper's {} counts on a height reduction that keeps all distances, and there is none such",
                 published)}};
    }
    return {builder.solution(),
            bound,
            {std::nullopt, true,
             fmt::format("{}{} times the optimum in expectation, with no stated constant",
                         low.exact() ? "" : "O(log n) · ", published)}};
}

} // namespace moatwork
