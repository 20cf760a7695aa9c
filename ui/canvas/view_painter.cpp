#include "ui/canvas/painters.h"

#include <QPainter>
#include <QPen>

#include <functional>
#include <unordered_map>

namespace moatwork::ui {

void paintView(QPainter& painter, const Easel& easel, const LabelOptions& labels,
               const std::function<void()>& highlight) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(easel.area, Qt::IntersectClip);
    paintRegions(painter, easel);
    paintMoats(painter, easel);
    paintBalls(painter, easel);
    paintGlow(painter, easel, easel.overlay.subjectNodes, easel.overlay.subjectEdges,
              withAlpha(easel.theme.glow, 0.85));
    paintGlow(painter, easel, easel.view.pointedAt, {}, withAlpha(easel.theme.accent, 0.35));
    if (highlight) {
        highlight();
    }
    paintEdges(painter, easel);
    paintArcs(painter, easel);
    paintNodes(painter, easel);
    paintLabels(painter, easel, labels);
    painter.restore();
}

void paintGlow(QPainter& painter, const Easel& easel, const NodeList& nodes, const EdgeList& edges,
               const QColor& colour) {
    const QPen pen(colour, 7 + 7 * easel.weight, Qt::SolidLine, Qt::RoundCap);
    if (nodes.size() + edges.size() > Plotter::kFew && easel.isDense()) {
        Plotter plotter(painter, easel.area);
        for (std::size_t i = 0; i < edges.size(); i += easel.census().edgeStride) {
            plotEdge(plotter, easel, edges[i], std::min(pen.widthF(), 0.5 * easel.spacing + 1), colour.rgba());
        }
        for (const NodeId v : nodes) {
            plotter.dot(easel.at(v), std::min(easel.radius + 6, 0.5 * easel.spacing + 1), colour.rgba());
        }
        return;
    }
    for (const EdgeId e : edges) {
        if (easel.showsEdge(e)) {
            painter.strokePath(easel.stroke(e).path(), pen);
        }
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    for (const NodeId v : nodes) {
        if (easel.isVisible(v)) {
            const bool haloed = !easel.overlay.of(Meaning::Mass).empty() || !easel.overlay.of(Meaning::Open).empty();
            const double radius = 1.35 * easel.radiusOf(v) + (haloed ? 12 : 7);
            painter.drawEllipse(easel.at(v), radius, radius);
        }
    }
}

void paintTitle(QPainter& painter, const Easel& easel) {
    const QRectF box(easel.area.left(), easel.area.top() - kTitleHeight, easel.area.width(), kTitleHeight);
    painter.setPen(easel.theme.rule);
    painter.drawLine(box.topLeft() + QPointF(0.5, 8), easel.area.bottomLeft() + QPointF(0.5, -4));
    painter.setPen(easel.theme.faintInk);
    painter.setFont(fontOf(13, QFont::DemiBold));
    painter.drawText(box.adjusted(12, 0, 0, 0), Qt::AlignBottom, easel.view.title);
}

void paintRegions(QPainter& painter, const Easel& easel) {
    const std::vector<Overlay::Item>& items = easel.overlay.of(Meaning::Region);
    if (items.empty()) {
        return;
    }
    const double radius = std::max(easel.roleRadius + 2, std::min(0.34 * easel.spacing, 30.0));
    std::vector<QColor> colours;
    colours.reserve(easel.theme.hues.size());
    for (const QColor& hue : easel.theme.hues) {
        colours.push_back(easel.theme.tint(hue, 0.27));
    }
    const auto colourOf = [&](Index region) -> const QColor& { return colours[region % colours.size()]; };
    const bool dense = items.size() > Plotter::kFew && easel.isDense();
    Plotter plotter(painter, easel.area);
    std::vector<Index> regionOf(easel.diagram.nodes.size(), kNone);
    std::unordered_map<Index, Index> ranks; // in order of appearance, so that the hues last as long as they can
    painter.setPen(Qt::NoPen);
    for (const Overlay::Item& item : items) {
        regionOf[item.element] = ranks.try_emplace(item.owner, countOf(ranks)).first->second;
        if (dense) {
            plotter.dot(easel.at(item.element), std::min(radius, 0.6 * easel.spacing + 0.5),
                        colourOf(regionOf[item.element]).rgb());
        } else if (easel.isVisible(item.element)) {
            painter.setBrush(colourOf(regionOf[item.element]));
            painter.drawEllipse(easel.at(item.element), radius, radius);
        }
    }
    if (dense && (easel.spacing < 12 || easel.diagram.isCrowded())) {
        return;
    }
    for (EdgeId e = 0; e < countOf(easel.diagram.edges); ++e) {
        const Diagram::Edge& edge = easel.diagram.edges[e];
        if (!edge.shown() || regionOf[edge.u] == kNone || regionOf[edge.u] != regionOf[edge.v]) {
            continue;
        }
        if (easel.isDense()) {
            plotEdge(plotter, easel, e, 1.5 * radius, colourOf(regionOf[edge.u]).rgb());
        } else if (easel.showsEdge(e)) {
            painter.strokePath(easel.stroke(e).path(),
                               QPen(colourOf(regionOf[edge.u]), 1.5 * radius, Qt::SolidLine, Qt::FlatCap));
        }
    }
}

} // namespace moatwork::ui
