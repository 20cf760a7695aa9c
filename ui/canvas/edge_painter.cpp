#include "ui/canvas/glyphs.h"
#include "ui/canvas/painters.h"

#include <QPainter>
#include <QPainterPath>

#include <map>
#include <utility>

namespace moatwork::ui {
namespace {

constexpr std::size_t kMostRelations = 40;
constexpr double kDimmed = 0.3;
constexpr double kWidestBundle = 17;

void paintQuietEdges(QPainter& painter, const Easel& easel) {
    const bool crowded = easel.diagram.isCrowded();
    const QColor colour = withAlpha(easel.theme.quietEdge, crowded ? 0.45 : 1);
    const QPen pen(colour, easel.spacing > 22 && !crowded ? 1.5 : 0); // hairlines are several times faster
    if (easel.isDense()) {
        Plotter plotter(painter, easel.area);
        const double width = std::max(pen.widthF(), easel.spacing > 4 ? 1.0 : 0.7);
        const QRgb rgba = colour.rgba();
        for (EdgeId e = 0, stride = easel.census().edgeStride; e < countOf(easel.diagram.edges); e += stride) {
            plotEdge(plotter, easel, e, width, rgba);
        }
        return;
    }
    QList<QLineF> lines;
    for (EdgeId e = 0; e < countOf(easel.diagram.edges); ++e) {
        if (!easel.showsEdge(e)) {
            continue;
        }
        if (const Stroke stroke = easel.stroke(e); stroke.straight) {
            lines.emplace_back(stroke.from, stroke.to);
        } else {
            painter.strokePath(stroke.path(), pen);
        }
    }
    painter.setPen(pen);
    painter.drawLines(lines);
}

QPen dimmedIfBehind(QPen pen, const Easel& easel, Index owner) {
    if (easel.overlay.isDimmed(owner)) {
        pen.setColor(withAlpha(pen.color(), kDimmed));
    }
    return pen;
}

QPainterPath pathOf(const Easel& easel, const Overlay::Item& item) {
    const auto [from, to] = item.part();
    return easel.stroke(item.element).path(easel.shownAt(item.element, from), easel.shownAt(item.element, to));
}

/// For a dense picture. A dashed line is drawn solid, but paler.
void plotMarks(QPainter& painter, const Easel& easel, Meaning meaning) {
    Plotter plotter(painter, easel.area);
    std::optional<Index> owner;
    double width = 0;
    QRgb colour = 0;
    for (const Overlay::Item& item : easel.overlay.of(meaning)) {
        if (std::exchange(owner, item.owner) != item.owner) {
            const QPen pen = dimmedIfBehind(penOf(easel.theme, meaning, item.owner, easel.weight), easel, item.owner);
            width = std::min(pen.widthF(), meaning == Meaning::Tight ? 0.25 * easel.spacing + 0.3 : easel.spacing + 1);
            colour = withAlpha(pen.color(), pen.color().alphaF() * (pen.style() == Qt::SolidLine ? 1 : 0.6)).rgba();
        }
        if (item.partner != kNone && easel.diagram.edges[item.element].shown()) {
            plotter.line(easel.stroke(item.element).at(item.part().first),
                         easel.stroke(item.element).at(item.part().second), width, colour);
        } else if (meaning != Meaning::Way || easel.overlay.isFront(item.owner)) {
            plotEdge(plotter, easel, item.element,
                     meaning == Meaning::Share ? width * (0.15 + 0.85 * std::min(item.value, 1.0)) : width, colour);
        }
    }
}

bool areMany(const Easel& easel, Meaning meaning) {
    return easel.overlay.of(meaning).size() > Plotter::kFew && easel.isDense();
}

void paintPlainMarks(QPainter& painter, const Easel& easel, Meaning meaning) {
    if (areMany(easel, meaning)) {
        return plotMarks(painter, easel, meaning);
    }
    for (const Overlay::Item& item : easel.overlay.of(meaning)) {
        if (easel.showsEdge(item.element)) {
            const Stroke stroke = easel.stroke(item.element);
            const QPen pen = dimmedIfBehind(penOf(easel.theme, meaning, item.owner, easel.weight), easel, item.owner);
            painter.strokePath(pathOf(easel, item), pen);
            if (meaning == Meaning::Cut && item.partner == kNone) {
                painter.setPen(pen);
                painter.drawLine(stroke.at(0.35) + 7 * stroke.normal(), stroke.at(0.35) - 7 * stroke.normal());
            }
        }
    }
}

/// The owners that share an edge run side by side, like the lines of a metro.
void paintBundles(QPainter& painter, const Easel& easel, Meaning meaning) {
    if (areMany(easel, meaning) && (easel.spacing < 12 || easel.overlay.of(meaning).size() > 6 * Plotter::kFew)) {
        return plotMarks(painter, easel, meaning);
    }
    std::map<EdgeId, std::vector<Overlay::Item>> bundles;
    for (const Overlay::Item& item : easel.overlay.of(meaning)) {
        if (easel.showsEdge(item.element) && (meaning != Meaning::Way || easel.overlay.isFront(item.owner))) {
            bundles[item.element].push_back(item);
        }
    }
    for (const bool front : {false, true}) {
        for (auto& [e, lanes] : bundles) {
            std::sort(lanes.begin(), lanes.end(), [](const auto& a, const auto& b) { return a.owner < b.owner; });
            const Stroke stroke = easel.stroke(e);
            const double side = stroke.normal().x() + 0.6 * stroke.normal().y() < 0 ? -1 : 1; // whichever end is first
            for (Index i = 0; i < countOf(lanes); ++i) {
                if (easel.overlay.isFront(lanes[i].owner) != front) {
                    continue;
                }
                QPen pen =
                    dimmedIfBehind(penOf(easel.theme, meaning, lanes[i].owner, easel.weight), easel, lanes[i].owner);
                const double lane = std::min(pen.widthF(), kWidestBundle * easel.weight / countOf(lanes));
                const double width = front && easel.overlay.frontOwners.size() < 4 ? pen.widthF() : lane;
                pen.setWidthF(meaning == Meaning::Share ? width * (0.15 + 0.85 * std::min(lanes[i].value, 1.0))
                                                        : width);
                const QPainterPath path = stroke.shifted(side * lane * (i - (countOf(lanes) - 1) / 2.0)).path();
                if (meaning == Meaning::Way && lanes.size() == 1) { // it lies over other marks
                    painter.strokePath(path, QPen(easel.theme.paper, width + 1.5));
                }
                painter.strokePath(path, pen);
            }
        }
    }
}

void paintArc(QPainter& painter, const Easel& easel, Meaning meaning, const Overlay::Item& item) {
    const Stroke arc = arcBetween(easel, item.element, item.partner, item.owner);
    if (arc.length() == 0 || !easel.isVisible(arc)) {
        return;
    }
    const QPen pen = dimmedIfBehind(penOf(easel.theme, meaning, item.owner, easel.weight), easel, item.owner);
    const double rim = std::max(0.5, 1 - (easel.radiusOf(item.partner) + 2) / arc.length());
    painter.strokePath(arc.path(0, meaning == Meaning::Arrow ? rim - 6 / arc.length() : 1), pen);
    if (meaning == Meaning::Arrow) {
        paintArrowHead(painter, arc.at(rim), arc.at(rim) - arc.at(rim - 0.05), pen);
        if (arc.length() > 150) { // where many arcs end, their heads are lost
            paintArrowHead(painter, arc.at(0.52), arc.at(0.52) - arc.at(0.48), pen);
        }
    }
}

} // namespace

void plotEdge(Plotter& plotter, const Easel& easel, EdgeId e, double width, QRgb colour) {
    const Diagram::Edge& edge = easel.diagram.edges[e];
    if (!edge.shown() || !easel.isVisible(easel.at(edge.u), easel.at(edge.v))) {
        return;
    }
    if (edge.isStraight()) {
        return plotter.line(easel.at(edge.u), easel.at(edge.v), width, colour);
    }
    const Stroke stroke = easel.stroke(e);
    for (const double t : {0.0, 0.25, 0.5, 0.75}) {
        plotter.line(stroke.at(t), stroke.at(t + 0.25), width, colour);
    }
}

void paintEdges(QPainter& painter, const Easel& easel) {
    paintPlainMarks(painter, easel, Meaning::Enclosed);
    paintPlainMarks(painter, easel, Meaning::Reached);
    paintQuietEdges(painter, easel);
    for (const Meaning meaning : {Meaning::Rented, Meaning::Tight, Meaning::Candidate, Meaning::Chosen}) {
        paintPlainMarks(painter, easel, meaning);
    }
    paintBundles(painter, easel, Meaning::Share);
    paintBundles(painter, easel, Meaning::Route);
    paintPlainMarks(painter, easel, Meaning::Discarded);
    paintPlainMarks(painter, easel, Meaning::Cut);
    paintBundles(painter, easel, Meaning::Way);
    for (const Overlay::Item& spot : easel.overlay.of(Meaning::Spot)) {
        if (easel.diagram.edges[spot.element].shown()) {
            paintHalo(painter, easel.theme, Meaning::Open,
                      easel.stroke(spot.element).at(easel.shownAt(spot.element, spot.value)), 2, kNone, 0);
        }
    }
}

std::vector<Relation> shownRelations(const View& view) {
    const Overlay& overlay = view.overlay;
    if (overlay.frontOwners.empty()) {
        return !overlay.running && view.cast.relations.size() <= kMostRelations ? view.cast.relations
                                                                                : std::vector<Relation>();
    }
    std::vector<Relation> either;
    std::vector<Relation> both;
    for (const Relation& relation : view.cast.relations) {
        const bool from = overlay.isFront(relation.fromOwner);
        const bool to = overlay.isFront(relation.toOwner);
        if (relation.from != relation.to && (from || to)) {
            (from && to ? both : either).push_back(relation);
        }
    }
    if (!overlay.of(Meaning::Way).empty()) {
        return {}; // a pair's way says more
    }
    if (!view.pointedAt.empty()) {
        append(both, either);
    }
    both.resize(std::min(both.size(), Plotter::kFew));
    return both;
}

Stroke arcBetween(const Easel& easel, NodeId from, NodeId to, Index owner) {
    const double length = Stroke::between(easel.at(from), easel.at(to)).length();
    const double spread = owner == kNone ? 0 : 0.022 * (owner % 5);
    return Stroke::between(easel.at(from), easel.at(to), std::min(length, 420.0) * (0.11 + spread));
}

void paintArcs(QPainter& painter, const Easel& easel) {
    for (const Relation& relation : shownRelations(easel.view)) {
        const Stroke line = Stroke::between(easel.at(relation.from), easel.at(relation.to));
        const Stroke arc = Stroke::between(line.from, line.to, 0.07 * std::min(line.length(), 500.0));
        if (line.length() > 0 && easel.isVisible(arc)) {
            painter.strokePath(arc.path(), relationPen(withAlpha(easel.theme.ofOwner(relation.fromOwner), 0.8)));
        }
    }
    Plotter plotter(painter, easel.area);
    for (const bool front : {false, true}) {
        for (const Meaning meaning : {Meaning::Link, Meaning::Leg, Meaning::Arrow}) {
            for (const Overlay::Item& item : easel.overlay.of(meaning)) {
                if (!front && !easel.overlay.isFront(item.owner) && areMany(easel, meaning)) {
                    plotter.line(
                        easel.at(item.element), easel.at(item.partner), 1.2,
                        withAlpha(easel.theme.ofOwner(item.owner), easel.overlay.isDimmed(item.owner) ? kDimmed : 0.6)
                            .rgba());
                } else if (easel.overlay.isFront(item.owner) == front) {
                    paintArc(painter, easel, meaning, item);
                }
            }
        }
    }
}

} // namespace moatwork::ui
