#include "ui/canvas/easel.h"

#include "ui/canvas/plotter.h"

#include <QLineF>

#include <cmath>

namespace moatwork::ui {
namespace {

constexpr double kLargestRadius = 13;
constexpr double kGrip = 7;

double radiusFor(const Diagram& diagram, double spacing) {
    const bool roomForNames = diagram.longestName <= 3 && spacing > 42;
    const double share = diagram.schematic ? 0.3 : roomForNames ? 0.22 : 0.15;
    return std::clamp(share * spacing, 0.8, diagram.longestName <= 3 ? kLargestRadius : 8.0);
}

double distanceToSegment(QPointF point, QPointF a, QPointF b) {
    const double square = QPointF::dotProduct(b - a, b - a);
    const double t = square > 0 ? std::clamp(QPointF::dotProduct(point - a, b - a) / square, 0.0, 1.0) : 0;
    return QLineF(point, a + t * (b - a)).length();
}

} // namespace

Stroke Stroke::between(QPointF from, QPointF to, double sag) {
    Stroke stroke{from, (from + to) / 2, to, sag == 0};
    if (!stroke.straight) {
        stroke.middle += sag * stroke.normal();
    }
    return stroke;
}

double Stroke::length() const {
    return std::hypot(to.x() - from.x(), to.y() - from.y());
}

QPointF Stroke::at(double t) const {
    return from + t * (to - from) + 4 * t * (1 - t) * (middle - (from + to) / 2);
}

QPointF Stroke::normal() const {
    return length() > 0 ? QPointF(to.y() - from.y(), from.x() - to.x()) / length() : QPointF(0, -1);
}

Stroke Stroke::shifted(double pixels) const {
    const QPointF by = pixels * normal();
    return {from + by, middle + by, to + by, straight};
}

QPainterPath Stroke::path(double first, double last) const {
    QPainterPath path(at(first));
    if (straight) {
        path.lineTo(at(last));
    } else if (from == to) {
        const double loop = QLineF(from, middle).length() / 2;
        path.addEllipse((from + middle) / 2, loop, loop);
    } else {
        path.quadTo(2 * at((first + last) / 2) - (at(first) + at(last)) / 2, at(last));
    }
    return path;
}

double Stroke::distanceTo(QPointF point) const {
    if (from == to && !straight) {
        return std::abs(QLineF(point, (from + middle) / 2).length() - QLineF(from, middle).length() / 2);
    }
    const double pieces = straight ? 1 : 8;
    double nearest = kInfinity;
    for (int i = 0; i < pieces; ++i) {
        nearest = std::min(nearest, distanceToSegment(point, at(i / pieces), at((i + 1) / pieces)));
    }
    return nearest;
}

Easel::Easel(const View& shown, const Viewport& placed, const QRectF& room, const Theme& colours)
    : view(shown), diagram(shown.diagram), overlay(shown.overlay), viewport(placed), theme(colours), area(room),
      spacing(diagram.spacing * placed.scale()), radius(radiusFor(diagram, spacing)),
      roleRadius(std::max(radius * (radius < 9 ? 1.3 : 1.05), spacing > 6 ? 5.0 : 3.0)),
      weight(std::clamp(spacing / (diagram.schematic ? 20 : 38), 0.4, 1.0)),
      namesInside(diagram.longestName <= 3 && radius >= (diagram.longestName <= 2 ? 8.5 : 11)),
      reach_(room.adjusted(-60, -60, 60, 60)) {}

Stroke Easel::stroke(EdgeId e) const {
    const Diagram::Edge& edge = diagram.edges[e];
    if (edge.u == edge.v) {
        return Stroke::between(at(edge.u), at(edge.v), 2.6 * radius + 7 * std::abs(2 * edge.lane - 0.5));
    }
    const double sag = edge.lane * std::min(18.0, spacing / 4);
    return Stroke::between(at(edge.u), at(edge.v), edge.u < edge.v ? sag : -sag);
}

double Easel::shownAt(EdgeId e, double fraction) const {
    const double length = std::max(stroke(e).length(), 1.0);
    const double first = std::min(radiusOf(diagram.edges[e].u) / length, 1.0 / 3);
    const double last = 1 - std::min(radiusOf(diagram.edges[e].v) / length, 1.0 / 3);
    return fraction <= 0 ? 0 : fraction >= 1 ? 1 : std::lerp(first, last, fraction);
}

bool Easel::isVisible(const Stroke& stroke) const {
    const auto [left, right] = std::minmax({stroke.from.x(), stroke.middle.x(), stroke.to.x()});
    const auto [top, bottom] = std::minmax({stroke.from.y(), stroke.middle.y(), stroke.to.y()});
    return right >= reach_.left() && left <= reach_.right() && bottom >= reach_.top() && top <= reach_.bottom();
}

const Easel::Census& Easel::takeCensus() const {
    // A small sample tells that much is in view, but not how little.
    const Census rough = count(2000);
    const bool isSure = diagram.nodes.size() + diagram.edges.size() < 2000 || rough.nodes > 10 * Plotter::kFew;
    return census_.emplace(isSure ? rough : count(20'000));
}

Easel::Census Easel::count(Index sample) const {
    constexpr double kMostPixelsOfEdges = 2.5e6;
    Census counted;
    const Index nodeStep = (countOf(diagram.nodes) / sample) | 1U;
    for (NodeId v = 0; v < countOf(diagram.nodes); v += nodeStep) {
        counted.nodes += isVisible(v) ? nodeStep : 0;
    }
    double pixels = 0;
    const Index edgeStep = (countOf(diagram.edges) / sample) | 1U;
    for (EdgeId e = 0; e < countOf(diagram.edges); e += edgeStep) {
        if (const Diagram::Edge& edge = diagram.edges[e]; edge.shown() && isVisible(at(edge.u), at(edge.v))) {
            const QPointF span = at(edge.u) - at(edge.v);
            pixels += edgeStep * std::min(std::max(std::abs(span.x()), std::abs(span.y())), area.width());
            counted.edges += edgeStep;
        }
    }
    if (counted.edges > 10 * Plotter::kFew && pixels > 30.0 * static_cast<double>(counted.edges)) {
        counted.edgeStride += static_cast<Index>(pixels / kMostPixelsOfEdges);
    }
    return counted;
}

NodeId Easel::nodeNear(QPointF point, double beyondRim) const {
    NodeId nearest = kNone;
    double best = std::pow(std::max(roleRadius + beyondRim, kGrip), 2);
    for (NodeId v = 0; v < countOf(diagram.nodes); ++v) {
        const QPointF d = at(v) - point;
        if (const double square = QPointF::dotProduct(d, d); square <= best && diagram.nodes[v].shown) {
            best = square;
            nearest = v;
        }
    }
    return nearest;
}

EdgeId Easel::edgeNear(QPointF point) const {
    EdgeId nearest = kNone;
    double best = kGrip;
    for (EdgeId e = 0; e < countOf(diagram.edges); ++e) {
        const Diagram::Edge& edge = diagram.edges[e];
        const auto isBeside = [&](double a, double b, double c) {
            return std::max(a, b) < c - kGrip || std::min(a, b) > c + kGrip;
        };
        if (!edge.shown() || (edge.isStraight() && (isBeside(at(edge.u).x(), at(edge.v).x(), point.x()) ||
                                                    isBeside(at(edge.u).y(), at(edge.v).y(), point.y())))) {
            continue;
        }
        const double distance = stroke(e).distanceTo(point);
        if (distance <= best) {
            best = distance;
            nearest = e;
        }
    }
    return nearest;
}

std::optional<Element> Easel::elementNear(QPointF point) const {
    if (const NodeId v = nodeNear(point); v != kNone) {
        return Element::node(v);
    }
    const EdgeId e = edgeNear(point);
    return e == kNone ? std::nullopt : std::optional(Element::edge(e));
}

} // namespace moatwork::ui
