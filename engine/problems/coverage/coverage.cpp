#include "engine/problems/inspection.h"
#include "engine/problems/problem_kind.h"
#include "engine/problems/schema_builder.h"

#include <map>

namespace moatwork {
namespace {

void obstacles(Inspection& inspection, const Coverage& problem) {
    for (const Coverage::Commodity& commodity : problem.commodities) {
        inspection.requireReachable(commodity.terminals, "the terminals of commodity " + commodity.name);
    }
}

double check(Inspection& inspection, const Coverage& problem, const RoutingSolution& solution) {
    if (!inspection.requireCount(solution.routes.size(), problem.commodities.size(), "tree", "commodity")) {
        return 0;
    }
    for (Index j = 0; j < countOf(problem.commodities); ++j) {
        const Coverage::Commodity& commodity = problem.commodities[j];
        inspection.requireTree(solution.routes[j], commodity.terminals, "the tree of " + commodity.name);
    }
    return coverageCost(inspection.graph(), problem, solution.routes);
}

} // namespace

double coverageCost(const Graph& graph, const Coverage& problem, const std::vector<EdgeList>& trees) {
    std::map<EdgeId, std::vector<Index>> carried;
    for (Index j = 0; j < countOf(trees); ++j) {
        for (const EdgeId e : trees[j]) {
            carried[e].push_back(j);
        }
    }
    double cost = 0;
    std::map<std::vector<Index>, double> weights; // many edges carry the same commodities
    for (auto& [e, senders] : carried) {
        const auto [known, isNew] = weights.try_emplace(std::move(senders));
        if (isNew) {
            known->second = problem.weightOf(problem.packetsOf(known->first));
        }
        cost += graph.edge(e).cost * known->second;
    }
    return cost;
}

std::vector<Index> Coverage::packetsOf(const std::vector<Index>& senders) const {
    std::vector<Index> all;
    for (const Index j : senders) {
        append(all, commodities[j].packets);
    }
    return sortedUnique(std::move(all));
}

double Coverage::weightOf(const std::vector<Index>& distinctPackets) const {
    double weight = 0;
    for (const Index packet : distinctPackets) {
        weight += packets[packet].weight;
    }
    return weight;
}

ProblemKind coverageKind() {
    ProblemKind kind = makeKind("Coverage costs",
                                "Each commodity sends its packets over a tree on its terminals. An edge is paid once "
                                "for each distinct packet on it.",
                                obstacles, check);
    using Commodity = Coverage::Commodity;
    kind.tables = {
        schema::TableBuilder(&Coverage::packets, "packets", "Packets", "packet", RoleSign::None)
            .column(&Coverage::Packet::name, schema::name())
            .column(&Coverage::Packet::weight, schema::withDefault(schema::number("weight", "Weight")))
            .build("k"),
        schema::TableBuilder(&Coverage::commodities, "commodities", "Commodities", "commodity", RoleSign::Terminal)
            .column(&Commodity::name, schema::name())
            .column(&Commodity::terminals, schema::described(FieldType::Nodes, "terminals", "Terminals"))
            .column(&Commodity::packets, schema::references("packets", "Packets", 0))
            .owners()
            .build("c")};
    return kind;
}

} // namespace moatwork
