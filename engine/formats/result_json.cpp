#include "engine/formats/result_json.h"

#include "engine/core/error.h"
#include "engine/core/strings.h"
#include "engine/formats/files.h"
#include "engine/formats/node_ids.h"
#include "engine/formats/text_decoding.h"
#include "engine/problems/solution_lists.h"

#include <fmt/core.h>

#include <cstring>

namespace moatwork {
namespace {

std::string jsonEdges(const EdgeList& edges) {
    return jsonArrayOf(edges, [](EdgeId e) { return std::to_string(e); });
}

std::string_view routesKey(const Problem& problem) {
    return std::holds_alternative<Maybecast>(problem) ? "paths" : "trees";
}

JsonMembers membersOf(const Instance& /*instance*/, const EdgeSolution& solution) {
    return {{"edges", jsonEdges(solution.edges)}};
}

JsonMembers membersOf(const Instance& instance, const FacilitySolution& solution) {
    JsonMembers members{{"open", jsonIds(instance.network, solution.open)}};
    if (!std::holds_alternative<FacilityLocation>(instance.problem)) {
        members.emplace_back("edges", jsonEdges(solution.edges));
    }
    return members;
}

JsonMembers membersOf(const Instance& instance, const RoutingSolution& solution) {
    return {{routesKey(instance.problem), jsonArrayOf(solution.routes, jsonEdges)}};
}

JsonMembers membersOf(const Instance& instance, const OverlapSolution& solution) {
    const auto& problem = std::get<Overlap>(instance.problem);
    std::vector<std::string> publishers;
    std::vector<std::string> subscribers;
    for (Index t = 0; t < problem.terminalCount(); ++t) {
        const auto& [edges, hubs] = solution.networks[t];
        (t < problem.publishers.size() ? publishers : subscribers)
            .push_back(problem.terminal(t).network == Shape::Tree
                           ? jsonObject({{"edges", jsonEdges(edges)}})
                           : jsonObject({{"hubs", jsonIds(instance.network, hubs)}}));
    }
    return {{"publishers", jsonArray(publishers)}, {"subscribers", jsonArray(subscribers)}};
}

JsonMembers membersOf(const Instance& instance, const GroupFacilitySolution& solution) {
    const auto& problem = std::get<GroupFacilityLocation>(instance.problem);
    JsonMembers facilities;
    for (Index t = 0; t < countOf(problem.commodities); ++t) {
        facilities.emplace_back(problem.commodities[t].name, jsonIds(instance.network, solution.facilities[t]));
    }
    return {{"facilities", jsonObject(facilities)}, {"trees", jsonArrayOf(solution.trees, jsonEdges)}};
}

class SolutionReader {
public:
    SolutionReader(const Instance& instance, const JsonValue& object)
        : instance_(instance), object_(object), ids_(instance.network) {}

    /// For the problems whose solution is a set of edges.
    template <class Data>
    Solution operator()(const Data& /*problem*/) const {
        return EdgeSolution{edges(object_["edges"])};
    }
    Solution operator()(const NoProblem& /*problem*/) const {
        refuse("", "the instance is a network without a problem, so it has no solution to check");
    }
    Solution operator()(const FacilityLocation& /*problem*/) const {
        return FacilitySolution{ids_.nodes(object_["open"]), {}};
    }
    Solution operator()(const ConnectedFacilityLocation& /*problem*/) const { return connectedFacilities(); }
    Solution operator()(const MulticommodityCfl& /*problem*/) const { return connectedFacilities(); }
    Solution operator()(const Maybecast& /*problem*/) const { return routes(); }
    Solution operator()(const Coverage& /*problem*/) const { return routes(); }

    Solution operator()(const Overlap& problem) const {
        OverlapSolution solution;
        for (const auto& [key, count] : {std::pair{"publishers", problem.publishers.size()},
                                         std::pair{"subscribers", problem.subscribers.size()}}) {
            const std::vector<JsonValue> networks = object_[key].items();
            if (networks.size() != count) {
                object_[key].fail(fmt::format("found {}, but the instance has {}", counted(networks.size(), "network"),
                                              counted(count, std::string_view(key).substr(0, std::strlen(key) - 1))));
            }
            for (const JsonValue& network : networks) {
                const auto tree = network.find("edges");
                const auto hubs = network.find("hubs");
                if (!tree && !hubs && !network.members().empty()) {
                    network.fail(R"(expected "edges" or "hubs")");
                }
                solution.networks.push_back({tree ? edges(*tree) : EdgeList{}, hubs ? ids_.nodes(*hubs) : NodeList{}});
            }
        }
        return solution;
    }

    Solution operator()(const GroupFacilityLocation& problem) const {
        GroupFacilitySolution solution{std::vector<NodeList>(problem.commodities.size()), edgeLists(object_["trees"])};
        for (const auto& member : object_["facilities"].members()) {
            const auto commodity = std::find_if(problem.commodities.begin(), problem.commodities.end(),
                                                [&](const auto& known) { return known.name == member.first; });
            if (commodity == problem.commodities.end()) {
                member.second.fail("there is no commodity named " + inQuotes(member.first));
            }
            solution.facilities[static_cast<std::size_t>(commodity - problem.commodities.begin())] =
                ids_.nodes(member.second);
        }
        return solution;
    }

private:
    Solution connectedFacilities() const {
        return FacilitySolution{ids_.nodes(object_["open"]), edges(object_["edges"])};
    }
    Solution routes() const { return RoutingSolution{edgeLists(object_[routesKey(instance_.problem)])}; }

    EdgeList edges(const JsonValue& list) const {
        EdgeList edges;
        for (const JsonValue& item : list.items()) {
            if (item.wholeNumber() >= instance_.network.edges.size()) {
                item.fail(fmt::format("there is no edge {}: the instance has {}, counted from 0", item.wholeNumber(),
                                      counted(instance_.network.edges.size(), "edge")));
            }
            edges.push_back(static_cast<EdgeId>(item.wholeNumber()));
        }
        return edges;
    }

    std::vector<EdgeList> edgeLists(const JsonValue& lists) const {
        std::vector<EdgeList> all;
        for (const JsonValue& list : lists.items()) {
            all.push_back(edges(list));
        }
        return all;
    }

    const Instance& instance_;
    JsonValue object_;
    NodeIds ids_;
};

ClaimedResult claimIn(const JsonValue& result, const Instance& instance) {
    const auto cost = result.find("cost");
    return {std::visit(SolutionReader(instance, result["solution"]), instance.problem),
            cost ? std::optional(cost->number()) : std::nullopt};
}

} // namespace

std::string writeResult(const Instance& instance, const Result& result) {
    const Guarantee& guarantee = result.guarantee;
    const JsonMembers solution =
        std::visit([&](const auto& typed) { return membersOf(instance, typed); }, result.solution);
    JsonMembers figures;
    for (const Figure& figure : result.figures) {
        figures.emplace_back(figure.name, jsonNumber(figure.value));
    }
    return jsonObject({{"format", jsonText("moatwork-result")},
                       {"version", "1"},
                       {"algorithm", jsonText(result.algorithm->id)},
                       {"seed", std::to_string(result.seed)},
                       {"cost", jsonNumber(result.cost)},
                       {"lowerBound", result.bound ? jsonNumber(result.bound->value) : "null"},
                       {"optimal", jsonFlag(result.optimal)},
                       {"guarantee", jsonObject({{"factor", jsonNumber(guarantee.factor)},
                                                 {"inExpectation", jsonFlag(guarantee.inExpectation)},
                                                 {"text", jsonText(guarantee.text)}})},
                       {"figures", jsonObject(figures)},
                       {"solution", jsonObject(solution, 2)}},
                      1) +
           '\n';
}

ClaimedResult readResult(std::string bytes, const Instance& instance, Job& job) {
    std::vector<std::string> notes;
    const JsonDocument document(decodeText(std::move(bytes), notes), job);
    const bool isTrace = document.root().has("steps") && document.root().has("result");
    return claimIn(isTrace ? document.root()["result"] : document.root(), instance);
}

std::string writeClaimedResult(const Instance& instance, const ClaimedResult& claimed, std::size_t depth) {
    const auto writeSolution = [&](const auto& typed) { return jsonObject(membersOf(instance, typed), depth + 1); };
    JsonMembers members{{"solution", std::visit(writeSolution, claimed.solution)}};
    if (claimed.cost) {
        members.emplace(members.begin(), "cost", jsonNumber(claimed.cost));
    }
    return jsonObject(members, depth);
}

void requireFit(const Solution& solution, const Problem& problem, const std::string& place) {
    if (!fitsProblem(solution, problem)) {
        refuse(place, fmt::format("the solution has {}, but the instance needs {}",
                                  counted(listsOf(solution).size(), "list"), listInfos(problem).size()));
    }
}

ClaimedResult readFittingResult(const JsonValue& result, const Instance& instance) {
    ClaimedResult claimed = claimIn(result, instance);
    if (!fitsProblem(claimed.solution, instance.problem)) {
        requireFit(claimed.solution, instance.problem, result["solution"].place());
    }
    return claimed;
}

ClaimedResult readResultFile(const std::string& path, const Instance& instance, Job& job) {
    try {
        return readResult(readFile(path), instance, job);
    } catch (const Error& error) {
        throw Error(error.failure(), path + ": " + error.what());
    }
}

} // namespace moatwork
