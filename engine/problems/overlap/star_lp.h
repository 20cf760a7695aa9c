#pragma once

#include "engine/core/job.h"
#include "engine/graph/graph.h"
#include "engine/problems/overlap/overlap.h"

namespace moatwork {

/// A fraction of a leg.
struct LegShare {
    NodeId hub;
    double amount;
    double length;
};

/// By terminal, sorted by hub. A terminal holds its own node whatever is listed.
using FractionalStars = std::vector<std::vector<LegShare>>;

struct StarOptimum {
    FractionalStars y;
    double value = 0;
    double provedBound = 0;

    bool isProved() const { return value <= 1.001 * provedBound; }
};

/// Minimises the cost of the legs y, where the two stars of each demand share one unit: Σ min(y, y′) ≥ 1 over the hubs.
/// Of a large instance, the answer is only near the optimum.
StarOptimum solveStarLp(const Graph& graph, const Overlap& problem, Job& job);

} // namespace moatwork
