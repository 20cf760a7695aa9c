#include "engine/formats/network_builder.h"

#include "engine/core/error.h"
#include "engine/core/job.h"
#include "engine/core/strings.h"
#include "engine/formats/limits.h"
#include "engine/formats/line_reader.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <tuple>
#include <utility>

namespace moatwork {
namespace {

constexpr std::array<std::string_view, 7> kCostNames{"cost", "weight", "length", "len", "distance", "value", "label"};
constexpr std::size_t kMostColumns = 64; // each is as long as the list of edges

/// Gives each edge its length: kilometres if there are `places`, else as drawn.
void priceByLength(Network& network, const std::vector<std::optional<Place>>& places, std::vector<std::string>& notes) {
    std::vector<double> lengths;
    EdgeList unknown;
    for (EdgeId e = 0; e < countOf(network.edges); ++e) {
        Edge& edge = network.edges[e];
        const auto a = network.nodes[edge.u].position;
        const auto b = network.nodes[edge.v].position;
        const auto from = places.empty() ? std::nullopt : places[edge.u];
        const auto to = places.empty() ? std::nullopt : places[edge.v];
        if (a && b) {
            edge.cost = from && to ? kilometresBetween(*from, *to)
                                   : std::min(std::hypot(a->x - b->x, a->y - b->y), kLargestNumber);
            lengths.push_back(edge.cost);
        } else {
            unknown.push_back(e);
        }
    }
    std::sort(lengths.begin(), lengths.end());
    const double usual = lengths.empty() ? 1 : lengths[lengths.size() / 2];
    for (const EdgeId e : unknown) {
        network.edges[e].cost = usual;
    }
    notes.emplace_back(places.empty() ? "Each edge costs its length in the plane."
                                      : "Each edge costs its length in kilometres.");
    if (!unknown.empty()) {
        notes.push_back(fmt::format("Where an end has no coordinates ({}), the cost is the median length, {}.",
                                    counted(unknown.size(), "edge"), formatNumber(usual)));
    }
}

/// False if the option is neither "unit" nor "distance".
bool applyCostRule(const std::string& rule, Network& network, const std::vector<std::optional<Place>>& places,
                   std::vector<std::string>& notes) {
    if (rule == "unit") {
        for (Edge& edge : network.edges) {
            edge.cost = 1;
        }
    } else if (rule == "distance") {
        if (std::none_of(network.nodes.begin(), network.nodes.end(), [](const Node& n) { return n.position; })) {
            refuse("", "the costs cannot be distances, because the nodes have no coordinates");
        }
        priceByLength(network, places, notes);
    }
    return rule == "unit" || rule == "distance";
}

[[noreturn]] void noSuchAttribute(const std::string& name, std::vector<std::string> numeric) {
    append(numeric, std::array{"distance", "unit"});
    refuse("", fmt::format("the edges have no attribute {}; the choices are {}", inQuotes(name), listed(numeric)));
}

} // namespace

NodeId NetworkBuilder::addNode(std::string_view id, std::size_t where) {
    reading_.job.tick();
    if (id.empty()) {
        refuse(describe_(where), "a node has no id");
    }
    network_.nodes.push_back({std::string(id), {}, {}});
    if (!ids_.add(countOf(network_.nodes) - 1)) {
        refuse(describe_(where), "two nodes have the id " + inQuotes(id));
    }
    coordinates_.emplace_back();
    requireWithinLimits(network_.nodes.size(), 0);
    return countOf(network_.nodes) - 1;
}

NodeId NetworkBuilder::findNode(std::string_view id) const {
    return ids_.find(id);
}

void NetworkBuilder::setNodeAttribute(NodeId v, std::string_view name, std::string_view value, std::size_t where) {
    static constexpr std::array<std::pair<std::string_view, std::optional<double> Coordinates::*>, 8> kAxes{
        {{"x", &Coordinates::x},
         {"y", &Coordinates::y},
         {"latitude", &Coordinates::latitude},
         {"lat", &Coordinates::latitude},
         {"longitude", &Coordinates::longitude},
         {"lon", &Coordinates::longitude},
         {"long", &Coordinates::longitude},
         {"lng", &Coordinates::longitude}}};
    value = trimmed(value);
    if (value.empty()) {
        return;
    }
    Node& node = network_.nodes[v];
    if (equalIgnoringCase(name, "label") || (equalIgnoringCase(name, "name") && node.label.empty())) {
        node.label = value;
    }
    for (const auto& [axis, member] : kAxes) {
        if (!equalIgnoringCase(name, axis)) {
            continue;
        }
        if (const auto number = parseNumber(value); number && std::abs(*number) <= kLargestNumber) {
            coordinates_[v].*member = number;
        } else if (!std::exchange(notedCoordinate_, true)) {
            reading_.notes.push_back(fmt::format("Coordinates that are not usable are left out, first at {}: {} {}.",
                                                 describe_(where), axis, notANumber(value)));
        }
    }
}

EdgeId NetworkBuilder::addEdge(std::string_view source, std::string_view target, bool directed, std::size_t where) {
    reading_.job.tick();
    if (source.empty() || target.empty()) {
        refuse(describe_(where), source.empty() ? "an edge has no source" : "an edge has no target");
    }
    const EdgeId e = countOf(network_.edges);
    const Edge& edge = network_.edges.emplace_back(Edge{findNode(source), findNode(target), 1});
    if (edge.u == kNone) {
        looseEnds_.push_back({e, &Edge::u, std::string(source)});
    }
    if (edge.v == kNone) {
        looseEnds_.push_back({e, &Edge::v, std::string(target)});
    }
    if (e < Preview::kMostRows) {
        reading_.preview.rows.push_back({std::string(source), std::string(target), {}});
    }
    directed_.push_back(directed);
    edgeWhere_.push_back(where);
    requireWithinLimits(0, network_.edges.size());
    return e;
}

bool NetworkBuilder::mayBeCost(std::string_view attribute) const {
    const std::string key = lowerCase(trimmed(attribute));
    return reading_.options.cost.empty() ? contains(kCostNames, key) : equalIgnoringCase(key, reading_.options.cost);
}

void NetworkBuilder::setEdgeAttribute(EdgeId e, std::string_view name, std::string_view value) {
    const std::string key = lowerCase(trimmed(name));
    const bool wanted = mayBeCost(key);
    if (trimmed(value).empty() || (!wanted && columns_.size() >= kMostColumns)) {
        return;
    }
    Column& column = columns_[key];
    if (e < reading_.preview.rows.size()) {
        reading_.preview.rows[e].attributes[key] = trimmed(value);
    }
    if (const std::optional<double> number = parseNumber(value); number && wanted) {
        column.values.resize(std::max(column.values.size(), std::size_t{e} + 1), std::nan(""));
        column.values[e] = *number;
    } else if (!number && column.firstFault == kNone) {
        column.firstFault = e;
        column.faultyText = trimmed(value);
    }
}

void NetworkBuilder::finish() {
    if (network_.nodes.empty() && network_.edges.empty()) {
        refuse("", "the file holds no nodes");
    }
    tieLooseEnds();
    for (Node& node : network_.nodes) {
        node.label = node.label == node.id ? "" : node.label;
    }
    placeNodes();
    chooseCosts();
    undirect(network_.edges, directed_, reading_.notes);
    reading_.instance.network = std::move(network_);
}

void NetworkBuilder::tieLooseEnds() {
    for (const auto& [e, end, id] : looseEnds_) {
        network_.edges[e].*end = findNode(id);
        if (network_.edges[e].*end == kNone) {
            refuse(describe_(edgeWhere_[e]), fmt::format("an edge ends at {}, which is not a node", inQuotes(id)));
        }
    }
}

void NetworkBuilder::placeNodes() {
    std::vector<std::optional<Place>> places(coordinates_.size());
    bool onEarth = true;
    for (NodeId v = 0; v < countOf(coordinates_); ++v) {
        const Coordinates& at = coordinates_[v];
        if (at.x && at.y) {
            network_.nodes[v].position = Point{*at.x, *at.y};
        }
        if (at.longitude && at.latitude) {
            const Place place{*at.longitude, *at.latitude};
            places[v] = place;
            onEarth = onEarth && place.isOnEarth();
        }
    }
    if (std::none_of(places.begin(), places.end(), [](const auto& place) { return place.has_value(); })) {
        return;
    }
    if (onEarth) {
        places_ = places;
    } else {
        reading_.notes.emplace_back("The coordinates are too large to be degrees, so they are read as a plane.");
    }
    const std::vector<std::optional<Point>> map = mapOf(places_);
    for (NodeId v = 0; v < countOf(places); ++v) {
        if (const std::optional<Place>& place = places[v]; onEarth) {
            network_.nodes[v].position = map[v];
        } else if (place) {
            network_.nodes[v].position = Point{place->longitude, place->latitude};
        }
    }
}

std::vector<std::string> NetworkBuilder::costColumns() const {
    const std::string chosen = lowerCase(reading_.options.cost);
    std::vector<std::string> names;
    if (!chosen.empty()) {
        return columns_.contains(chosen) ? std::vector{chosen} : names;
    }
    for (const std::string_view name : kCostNames) {
        const auto column = columns_.find(std::string(name));
        if (column != columns_.end() && (name != "label" || column->second.firstFault == kNone)) {
            names.emplace_back(name);
        }
    }
    return names;
}

Index NetworkBuilder::takeCosts(const std::string& name, std::vector<bool>& priced) {
    const Column& column = columns_.at(name);
    const auto placeOf = [&](EdgeId e) { return describe_(edgeWhere_[e]); };
    if (column.firstFault != kNone && !priced[column.firstFault]) {
        refuse(placeOf(column.firstFault), fmt::format("the {} {}", name, notANumber(column.faultyText)));
    }
    Index taken = 0;
    for (EdgeId e = 0; e < countOf(column.values); ++e) {
        if (priced[e] || std::isnan(column.values[e])) {
            continue;
        }
        if (const std::string fault = amountFault(column.values[e]); !fault.empty()) {
            refuse(placeOf(e), fmt::format("the {} {}", name, fault));
        }
        network_.edges[e].cost = column.values[e];
        priced[e] = true;
        ++taken;
    }
    return taken;
}

void NetworkBuilder::chooseCosts() {
    std::vector<std::string>& notes = reading_.notes;
    const std::vector<std::string> names = costColumns();
    const Index edgeCount = countOf(network_.edges);
    std::vector<std::string>& numeric = reading_.preview.costChoices;
    for (const auto& [name, column] : columns_) {
        if (column.firstFault == kNone) {
            numeric.push_back(name);
        }
    }
    if (!names.empty()) {
        std::vector<bool> priced(edgeCount, false);
        Index left = edgeCount;
        for (const std::string& name : names) {
            const Index taken = takeCosts(name, priced);
            left -= taken;
            if (taken > 0 && (name != "cost" || taken < edgeCount)) {
                notes.push_back(fmt::format("The attribute {} gives the cost of {}.", inQuotes(name),
                                            taken == edgeCount ? "each edge" : counted(taken, "edge")));
            }
        }
        if (left > 0) {
            notes.push_back(fmt::format("Where no cost is given ({}), it is 1.", counted(left, "edge")));
        }
        return;
    }
    const auto placed = [](const Node& node) { return node.position.has_value(); };
    if (!reading_.options.cost.empty()) {
        if (!applyCostRule(lowerCase(reading_.options.cost), network_, places_, notes)) {
            noSuchAttribute(reading_.options.cost, numeric);
        }
    } else if (!places_.empty() ||
               (preferDrawnLength_ && std::any_of(network_.nodes.begin(), network_.nodes.end(), placed))) {
        priceByLength(network_, places_, notes);
    } else if (edgeCount > 0) {
        notes.push_back("The edges have no cost, so each costs 1." +
                        (numeric.empty() ? "" : " Their numeric attributes are " + listed(numeric) + "."));
    }
}

std::vector<Node> numberedNodes(std::size_t count) {
    std::vector<Node> nodes(count);
    for (std::size_t v = 0; v < count; ++v) {
        nodes[v].id = std::to_string(v + 1);
    }
    return nodes;
}

void overrideCosts(const Reading& reading) {
    const std::string rule = lowerCase(reading.options.cost);
    if (!rule.empty() && rule != "cost" && !applyCostRule(rule, reading.instance.network, {}, reading.notes)) {
        noSuchAttribute(reading.options.cost, {"cost"});
    }
}

void undirect(std::vector<Edge>& edges, const std::vector<bool>& directed, std::vector<std::string>& notes) {
    EdgeList arcs = indices(countOf(edges));
    std::erase_if(arcs, [&](EdgeId e) { return !directed[e]; });
    if (arcs.empty()) {
        return;
    }
    const auto key = [&](EdgeId e) {
        return std::tuple(std::min(edges[e].u, edges[e].v), std::max(edges[e].u, edges[e].v), edges[e].cost);
    };
    std::stable_sort(arcs.begin(), arcs.end(), [&](EdgeId a, EdgeId b) { return key(a) < key(b); });
    std::size_t merged = 0;
    EdgeList unmatched; // among arcs with one key; all run the same way
    for (const EdgeId e : arcs) {
        if (!unmatched.empty() && key(unmatched.back()) != key(e)) {
            unmatched.clear();
        }
        if (!unmatched.empty() && edges[unmatched.back()].u != edges[e].u) {
            unmatched.pop_back();
            edges[e].u = kNone;
            ++merged;
        } else {
            unmatched.push_back(e);
        }
    }
    std::erase_if(edges, [](const Edge& edge) { return edge.u == kNone; });
    notes.push_back(
        "The file is directed, and is read as undirected." +
        (merged == 0 ? "" : fmt::format(" An arc and its equal reverse are one edge ({}).", counted(merged, "time"))));
}

} // namespace moatwork
