#pragma once

#include "engine/graph/element.h"
#include "ui/canvas/plotter.h"
#include "ui/canvas/scene.h"
#include "ui/canvas/viewport.h"
#include "ui/common/theme.h"

#include <QPainter>
#include <QPainterPath>
#include <QPointF>

namespace moatwork::ui {

/// An edge or an arc on the screen: straight, or a parabola through `middle`.
struct Stroke {
    QPointF from;
    QPointF middle;
    QPointF to;
    bool straight = true;

    /// Bends to one side by `sag` pixels.
    static Stroke between(QPointF from, QPointF to, double sag = 0);

    double length() const;
    QPointF at(double t) const;
    /// Of length 1, across the stroke.
    QPointF normal() const;
    Stroke shifted(double pixels) const;
    /// The part between two values of t.
    QPainterPath path(double first = 0, double last = 1) const;
    double distanceTo(QPointF point) const;
};

/// One view as it lies on a screen or a page.
class Easel {
public:
    Easel(const View& shown, const Viewport& placed, const QRectF& room, const Theme& colours);

    QPointF at(NodeId v) const { return viewport.toScreen(diagram.nodes[v].at); }
    Stroke stroke(EdgeId e) const;
    /// Where on its stroke a fraction of an edge lies. It is measured from rim to rim, where it can be seen.
    double shownAt(EdgeId e, double fraction) const;
    /// Nodes with a role are larger, and stay visible where plain ones shrink to dots.
    double radiusOf(NodeId v) const { return view.cast.members.contains(v) ? roleRadius : radius; }

    bool isVisible(NodeId v) const { return diagram.nodes[v].shown && isVisible(at(v), at(v)); }
    bool isVisible(const Stroke& stroke) const;
    bool showsEdge(EdgeId e) const {
        const Diagram::Edge& edge = diagram.edges[e];
        return edge.shown() && (edge.isStraight() ? isVisible(at(edge.u), at(edge.v)) : isVisible(stroke(e)));
    }
    bool isVisible(QPointF from, QPointF to) const {
        return std::max(from.x(), to.x()) >= reach_.left() && std::min(from.x(), to.x()) <= reach_.right() &&
               std::max(from.y(), to.y()) >= reach_.top() && std::min(from.y(), to.y()) <= reach_.bottom();
    }

    struct Census {
        std::size_t nodes = 0;
        std::size_t edges = 0;
        /// Where long edges lie many deep, they are a haze, for which every so-manieth is enough.
        Index edgeStride = 1;
    };
    /// Of what is in view.
    const Census& census() const { return census_ ? *census_ : takeCensus(); }
    /// Whether so much is in view that it is drawn with a Plotter.
    bool isDense() const { return census().nodes + census().edges > 2 * Plotter::kFew; }

    /// kNone if there is none near.
    NodeId nodeNear(QPointF point, double beyondRim = 3) const;
    EdgeId edgeNear(QPointF point) const;
    /// A node if there is one near, else an edge.
    std::optional<Element> elementNear(QPointF point) const;

    const View& view;
    const Diagram& diagram;
    const Overlay& overlay;
    const Viewport& viewport;
    const Theme& theme;
    QRectF area;
    double spacing; ///< This and the rest are in pixels.
    double radius;
    double roleRadius;
    double weight; ///< Scales the width of lines; at most 1.
    bool namesInside;

private:
    const Census& takeCensus() const;
    /// From about so many nodes and edges.
    Census count(Index sample) const;

    QRectF reach_;
    mutable std::optional<Census> census_;
};

} // namespace moatwork::ui
