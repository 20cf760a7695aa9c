#include "ui/canvas/diagram.h"

#include "engine/core/large_pages.h"

#include "ui/common/text.h"

#include <QLineF>
#include <QPointF>

#include <cmath>
#include <map>
#include <utility>

namespace moatwork::ui {
namespace {

constexpr std::size_t kSpacingSamples = 64;
constexpr Index kMostLeavesUpright = 11;

std::optional<double> usualSpacing(const std::vector<Diagram::Node>& nodes) {
    std::vector<double> nearest;
    for (std::size_t i = 0; i < nodes.size(); i += 1 + nodes.size() / kSpacingSamples) {
        double best = kInfinity;
        for (const Diagram::Node& other : nodes) {
            const QPointF d = other.at - nodes[i].at;
            if (const double square = QPointF::dotProduct(d, d); square > 0) {
                best = std::min(best, square);
            }
        }
        if (std::isfinite(best)) {
            nearest.push_back(std::sqrt(best));
        }
    }
    std::sort(nearest.begin(), nearest.end());
    return nearest.empty() ? std::nullopt : std::optional(nearest[nearest.size() * 2 / 5]);
}

/// Returns how many pairs of different nodes share an edge.
std::size_t assignLanes(std::vector<Diagram::Edge>& edges, Index nodeCount) {
    EdgeList firstAt(nodeCount, kNone); // the edges of each lower end, as a linked list
    EdgeList next(edges.size(), kNone);
    for (EdgeId e = countOf(edges); e-- > 0;) {
        if (edges[e].shown()) {
            next[e] = std::exchange(firstAt[std::min(edges[e].u, edges[e].v)], e);
        }
    }
    std::size_t pairs = 0;
    std::vector<std::pair<NodeId, int>> latest(nodeCount, {kNone, 0}); // by higher end: the lower one, and its rank
    for (NodeId low = 0; low < nodeCount; ++low) {
        for (EdgeId e = firstAt[low]; e != kNone; e = next[e]) {
            auto& [from, rank] = latest[std::max(edges[e].u, edges[e].v)];
            rank = std::exchange(from, low) == low ? rank + 1 : 0;
            edges[e].lane = rank % 2 == 1 ? (rank + 1) / 2 : -rank / 2;
            pairs += rank == 0 && edges[e].u != edges[e].v ? 1 : 0;
        }
    }
    return pairs;
}

std::optional<double> commonScale(const Diagram& diagram) {
    std::optional<double> scale;
    for (const Diagram::Edge& edge : diagram.edges) {
        if (!edge.shown() || edge.cost.value_or(0) == 0) {
            return std::nullopt;
        }
        const double ratio = QLineF(diagram.nodes[edge.u].at, diagram.nodes[edge.v].at).length() / *edge.cost;
        scale = scale.value_or(ratio);
        if (ratio == 0 || std::abs(ratio - *scale) > 0.005 * *scale) {
            return std::nullopt;
        }
    }
    return scale;
}

/// Lays out every node that the tree will ever have, so that none moves as it grows.
void arrangeTree(const SideGraph& graph, Diagram& diagram) {
    const Index count = countOf(graph.nodes);
    std::vector<NodeList> children(count);
    NodeList stack;
    for (NodeId v = count; v-- > 0;) {
        if (graph.nodes[v].life.born != kNone) {
            (graph.edges[v].u == kNone ? stack : children[graph.edges[v].u]).push_back(v);
        }
    }
    NodeList order;
    Index leaves = 0;
    while (!stack.empty()) {
        const NodeId v = order.emplace_back(stack.back());
        stack.pop_back();
        const NodeId parent = graph.edges[v].u;
        diagram.nodes[v].at = {children[v].empty() ? leaves++ : 0.0,
                               parent == kNone ? 0 : diagram.nodes[parent].at.y() + 1};
        append(stack, children[v]);
    }
    for (auto v = order.rbegin(); v != order.rend(); ++v) {
        if (const NodeList& below = children[*v]; !below.empty()) {
            diagram.nodes[*v].at.setX((diagram.nodes[below.front()].at.x() + diagram.nodes[below.back()].at.x()) / 2);
        }
    }
    diagram.sideways = leaves > kMostLeavesUpright;
    for (Diagram::Node& node : diagram.nodes) {
        node.at = diagram.sideways ? node.at.transposed() : node.at;
    }
}

void arrangeColumns(const SideGraph& graph, Diagram& diagram) {
    std::map<double, NodeList> columns;
    for (NodeId v = 0; v < countOf(graph.nodes); ++v) {
        if (diagram.nodes[v].shown) {
            columns[graph.nodes[v].place].push_back(v);
        }
    }
    for (const auto& [x, column] : columns) {
        for (Index row = 0; row < countOf(column); ++row) {
            diagram.nodes[column[row]].at = {x, row - (countOf(column) - 1) / 2.0};
        }
    }
}

void arrangeByAnchors(const SideGraph& graph, const Diagram& network, Diagram& diagram) {
    for (NodeId v = 0; v < countOf(graph.nodes); ++v) {
        const SideGraph::Node& node = graph.nodes[v];
        for (Index i = 0; i < countOf(node.anchors); ++i) {
            const double share = node.place > 0 ? (i == 0 ? 1 - node.place : node.place) : 1.0 / countOf(node.anchors);
            diagram.nodes[v].at += share * network.nodes[node.anchors[i]].at;
        }
    }
}

} // namespace

void Diagram::measure() {
    longestName = 0;
    for (const Node& node : nodes) {
        longestName = std::max(longestName, node.name.size());
    }
    complete = 2 * assignLanes(edges, countOf(nodes)) == nodes.size() * (nodes.size() - 1);
    measureSpacing();
}

void Diagram::measureSpacing() {
    measureBounds();
    // Nodes that come in close pairs, as on a circuit board, must not make the whole picture thin.
    const double evenSpacing = std::sqrt(bounds.width() * bounds.height() / std::max(countOf(nodes), 1U));
    const double nearest = usualSpacing(nodes).value_or(spacing);
    spacing = schematic ? 1 : std::clamp(0.6 * evenSpacing, nearest, 5 * nearest);
}

void Diagram::measureBounds() {
    QPointF low(kInfinity, kInfinity);
    QPointF high = -low;
    for (const Node& node : nodes) {
        low = {std::min(low.x(), node.at.x()), std::min(low.y(), node.at.y())};
        high = {std::max(high.x(), node.at.x()), std::max(high.y(), node.at.y())};
    }
    bounds = nodes.empty() ? QRectF() : QRectF(low, high);
    lengthPerCost = complete && !schematic ? commonScale(*this) : std::nullopt;
}

Diagram diagramOf(const Network& network) {
    Diagram diagram;
    reserveLarge(diagram.nodes, network.nodes.size());
    reserveLarge(diagram.edges, network.edges.size());
    for (const Node& node : network.nodes) {
        diagram.nodes.push_back({{node.position->x, node.position->y}, qs(node.name())});
    }
    for (const Edge& edge : network.edges) {
        diagram.edges.push_back({edge.u, edge.v, edge.cost});
    }
    diagram.measure();
    return diagram;
}

Diagram diagramOf(const Trace& trace, ViewId view, Index step, const Diagram& network) {
    const SideGraph& graph = trace.sideGraph(view);
    Diagram diagram;
    for (NodeId v = 0; v < countOf(graph.nodes); ++v) {
        diagram.nodes.push_back({{}, qs(trace.nodeName(view, v)), graph.nodes[v].life.covers(step)});
    }
    for (const SideGraph::Edge& edge : graph.edges) {
        diagram.edges.push_back(edge.life.covers(step) ? Diagram::Edge{edge.u, edge.v, edge.length} : Diagram::Edge{});
    }
    diagram.schematic = graph.arrangement != SideGraph::Arrangement::Anchored;
    if (graph.arrangement == SideGraph::Arrangement::Tree) {
        arrangeTree(graph, diagram);
    } else if (graph.arrangement == SideGraph::Arrangement::Columns) {
        arrangeColumns(graph, diagram);
    } else {
        arrangeByAnchors(graph, network, diagram);
    }
    diagram.measure();
    if (!diagram.schematic) {
        diagram.bounds = network.bounds;
        diagram.spacing = network.spacing;
    }
    return diagram;
}

} // namespace moatwork::ui
