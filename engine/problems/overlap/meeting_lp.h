#pragma once

#include "engine/catalog/algorithm.h"
#include "engine/core/context.h"
#include "engine/problems/overlap/meeting.h"
#include "engine/trace/handles.h"

namespace moatwork {

struct MeetingOptimum {
    FractionalMeeting point;
    double value = 0;
    double provedBound = 0; ///< No solution on the tree costs less.
    Index rounds = 0;

    static constexpr double kSlack = 1.001;
    bool isProved() const { return value <= kSlack * provedBound; }
    /// Near enough for a guarantee that states no constant.
    bool isNear() const { return value <= 2 * provedBound; }
};

/// Solves the LP relaxation in y and z alone, by adding minimum cuts as rows: the LP as the papers print it, with x,
/// is far too large. If even that takes long, the answer is only near the optimum. Every demand must be able to meet.
/// Shown on the tree in `view`; `value` follows the objective.
MeetingOptimum solveMeetingLp(const RootedTree& tree, const MeetingProblem& problem, ViewId view, Gauge& value,
                              Context& context);

/// Of a rounding that loses this factor on the tree in which the network is embedded.
Guarantee embeddedRounding(const MeetingOptimum& lp, double factor);

/// The same as a phase of an algorithm, at a line of its pseudocode. The value is a lower bound only if `exact`.
MeetingOptimum meetingLpPhase(const RootedTree& tree, const MeetingProblem& problem, ViewId view, bool exact,
                              std::uint16_t line, Context& context);

} // namespace moatwork
