#include "engine/problems/overlap/meeting.h"

#include <map>

namespace moatwork {
namespace {

using Amounts = std::map<NodeId, double>;

std::vector<Portions> asPortions(const std::vector<Amounts>& all) {
    std::vector<Portions> lists(all.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
        for (const auto& [node, amount] : all[i]) {
            lists[i].push_back({node, amount});
        }
    }
    return lists;
}

/// How much of a demand crosses each edge on its way from the grower's node.
Amounts flowOf(const RootedTree& tree, NodeId source, const Portions& x) {
    Amounts flow;
    for (const Portion& portion : x) {
        for (const NodeId edge : tree.path(source, portion.node)) {
            flow[edge] += portion.amount;
        }
    }
    return flow;
}

} // namespace

double MeetingProblem::placeCount() const {
    double places = 0;
    for (const Demand& demand : demands) {
        places += countOf(hosts[demand.host].span);
    }
    return places;
}

FractionalMeeting leastPoint(const RootedTree& tree, const MeetingProblem& problem, std::vector<Portions> x) {
    std::vector<Amounts> y(problem.hosts.size());
    std::vector<Amounts> z(problem.growers.size());
    for (std::size_t d = 0; d < problem.demands.size(); ++d) {
        const auto [grower, host] = problem.demands[d];
        std::sort(x[d].begin(), x[d].end(), [](const Portion& a, const Portion& b) { return a.node < b.node; });
        for (const Portion& portion : x[d]) {
            y[host][portion.node] = std::max(y[host][portion.node], portion.amount);
        }
        for (const auto& [edge, amount] : flowOf(tree, problem.growers[grower].node, x[d])) {
            z[grower][edge] = std::max(z[grower][edge], amount);
        }
    }
    return {std::move(x), asPortions(y), asPortions(z)};
}

} // namespace moatwork
