#pragma once

#include "engine/graph/rooted_tree.h"

namespace moatwork {

/// On a rooted tree, growers build subtrees and hosts pick nodes, so that the two of each demand meet. Publishers with
/// trees and subscribers with stars are one case; clients and the commodities that they want are another.
struct MeetingProblem {
    struct Grower {
        NodeId node;
        Index owner; ///< In the trace; may be kNone.
    };

    struct Host {
        NodeList span;            ///< A subtree in preorder that holds all its growers. It picks only nodes of this.
        std::vector<double> cost; ///< Of picking each node of the span; infinite where it may not.
        Index owner;
    };

    struct Demand {
        Index grower;
        Index host;
    };

    std::vector<Grower> growers;
    std::vector<Host> hosts;
    std::vector<Demand> demands;

    /// The nodes where a demand could meet, over all demands.
    double placeCount() const;
};

/// A fraction on a node, or on the tree edge above it.
struct Portion {
    NodeId node;
    double amount;
};
using Portions = std::vector<Portion>;

/// A feasible point of the LP. Each list is sorted by node.
struct FractionalMeeting {
    std::vector<Portions> x; ///< By demand: where it meets. Sums to 1.
    std::vector<Portions> y; ///< By host: how far it picks each node.
    std::vector<Portions> z; ///< By grower: how far it uses each edge.
};

/// Completes x with the least y and z that it needs. Only then are the edges with z above a threshold connected.
FractionalMeeting leastPoint(const RootedTree& tree, const MeetingProblem& problem, std::vector<Portions> x);

} // namespace moatwork
