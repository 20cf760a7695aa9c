#pragma once

#include "engine/core/index.h"

namespace moatwork {

class Job;

/// An LP that is far too large for the simplex method, but has this shape. Each demand sends one unit down a forest of
/// slots, to its leaves. A slot draws on a resource, which is paid for the most that any one of its slots carries.
struct SharingLp {
    struct Slot {
        Index demand;
        Index parent; ///< An earlier slot of the same demand, or kNone.
        bool isLeaf;
    };

    struct Resource {
        double cost;
        Index endSlot; ///< Its slots follow those of the resource before it, and are of different demands.
    };

    Index demandCount = 0;
    std::vector<Slot> slots;
    std::vector<Resource> resources;

    Index addSlot(Index demand, Index parent, bool isLeaf) {
        slots.push_back({demand, parent, isLeaf});
        return countOf(slots) - 1;
    }
    /// Of the slots that were added since the last.
    void closeResource(double cost) {
        if (countOf(slots) > (resources.empty() ? 0 : resources.back().endSlot)) {
            resources.push_back({cost, countOf(slots)});
        }
    }
};

/// What a slot takes while the LP is built and solved.
inline constexpr double kBytesPerSlot = 100;

struct SharingAnswer {
    std::vector<double> flow; ///< By slot; feasible.
    double value = kInfinity;
    double bound = 0; ///< Proved by weak duality.
};

/// Comes as near to the optimum as a fixed amount of work allows. Each demand needs a leaf.
SharingAnswer solveBySharing(const SharingLp& lp, Job& job);

} // namespace moatwork
