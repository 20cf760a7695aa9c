#include "ui/canvas/glyphs.h"
#include "ui/canvas/painters.h"

#include <QPainter>
#include <QPainterPath>

#include <map>
#include <tuple>

namespace moatwork::ui {
namespace {

constexpr std::size_t kMostSlices = 4;

void paintHalos(QPainter& painter, const Easel& easel, std::initializer_list<Meaning> meanings) {
    for (const Meaning meaning : meanings) {
        for (const bool dimmed : {true, false}) {
            painter.setOpacity(dimmed ? 0.35 : 1);
            for (const Overlay::Item& item : easel.overlay.of(meaning)) {
                if (easel.overlay.isDimmed(item.owner) == dimmed && easel.isVisible(item.element)) {
                    paintHalo(painter, easel.theme, meaning, easel.at(item.element), easel.radiusOf(item.element),
                              item.owner, item.value);
                }
            }
        }
    }
}

void paintName(QPainter& painter, const Easel& easel, NodeId v, const QColor& ink) {
    if (easel.namesInside) {
        painter.setPen(ink);
        painter.drawText(QRectF(easel.at(v) - QPointF(20, 20), QSizeF(40, 40)), Qt::AlignCenter,
                         easel.diagram.nodes[v].name);
    }
}

void paintPlainNodes(QPainter& painter, const Easel& easel) {
    const QPen rim(easel.theme.tint(easel.theme.faintInk, 0.75), easel.radius > 5 ? 1.4 : 1);
    const bool asDots = easel.radius < 2.5;
    Stamp node(easel.radius + 1, [&](QPainter& on, QPointF centre) {
        on.setPen(asDots ? Qt::NoPen : rim);
        on.setBrush(asDots ? rim.color() : easel.theme.paper);
        on.drawEllipse(centre, easel.radius, easel.radius);
    });
    Plotter plotter(painter, easel.area);
    for (NodeId v = 0; v < countOf(easel.diagram.nodes) && easel.spacing > 4; ++v) {
        if (easel.isVisible(v) && (asDots || !easel.view.cast.members.contains(v))) {
            easel.isDense() ? plotter.stamp(node, easel.at(v)) : node.draw(painter, easel.at(v));
            paintName(painter, easel, v, easel.theme.faintInk);
        }
    }
}

/// Fills the shape in slices, one for each owner, and returns the colour of the first.
QColor fillWithOwners(QPainter& painter, const Easel& easel, const QPainterPath& shape, QPointF centre,
                      std::vector<Index> owners) {
    if (std::any_of(owners.begin(), owners.end(), [&](Index owner) { return easel.overlay.isFront(owner); })) {
        std::erase_if(owners, [&](Index owner) { return !easel.overlay.isFront(owner); });
    }
    if (owners.size() > kMostSlices) {
        owners = {kNone};
    }
    const QColor first = easel.theme.ofOwner(owners.front());
    painter.setPen(QPen(easel.theme.paper, easel.roleRadius > 4 ? 1.4 : 0.6));
    painter.setBrush(first);
    painter.drawPath(shape);
    const double angle = 360.0 / countOf(owners);
    for (Index i = 1; i < countOf(owners); ++i) {
        QPainterPath slice(centre);
        slice.arcTo(QRectF(centre - QPointF(40, 40), QSizeF(80, 80)), 90 + i * angle, angle);
        painter.fillPath(shape.intersected(slice), easel.theme.ofOwner(owners[i]));
    }
    if (owners.size() > 1 && easel.namesInside) { // no ink can be read on all the colours at once
        painter.setPen(Qt::NoPen);
        painter.setBrush(easel.theme.paper);
        painter.drawEllipse(centre, 0.62 * easel.roleRadius, 0.62 * easel.roleRadius);
        return easel.theme.paper;
    }
    return first;
}

/// A site is a hollow hexagon, and any other role on its node lies inside it. Returns the colour in the middle.
QColor paintRoles(QPainter& painter, const Easel& easel, QPointF centre, const std::vector<Cast::Member>& members) {
    RoleSign sign = RoleSign::None;
    bool signIsFront = false;
    const Cast::Member* site = nullptr;
    std::vector<Index> owners;
    for (const Cast::Member& member : members) {
        if (member.sign == RoleSign::Site) {
            site = &member;
            continue;
        }
        const bool front = easel.overlay.isFront(member.owner);
        if (sign == RoleSign::None || (front && !signIsFront)) {
            sign = member.sign;
            signIsFront = front;
        }
        owners.push_back(member.owner);
    }
    QColor fill = easel.theme.paper;
    if (site != nullptr) {
        painter.setPen(QPen(easel.theme.ofOwner(site->owner), 2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.setBrush(fill);
        painter.drawPath(shapeOf(RoleSign::Site, centre, easel.roleRadius));
    }
    if (!owners.empty()) {
        const QPainterPath shape = shapeOf(sign, centre, easel.roleRadius * (site != nullptr ? 0.74 : 1));
        fill = fillWithOwners(painter, easel, shape, centre, sortedUnique(std::move(owners)));
    }
    return fill;
}

void paintRoleNodes(QPainter& painter, const Easel& easel) {
    const auto inView =
        std::ranges::count_if(easel.view.cast.members, [&](const auto& entry) { return easel.isVisible(entry.first); });
    const bool many = easel.isDense() && !easel.namesInside;
    Plotter plotter(painter, easel.area);
    const auto lookOf = [&](const Cast::Member& member) {
        return std::tuple(member.sign, easel.theme.ofOwner(member.owner).rgb(), easel.overlay.isFront(member.owner));
    };
    using Look = std::tuple<RoleSign, QRgb, bool>;
    std::map<std::pair<Look, Look>, Stamp> stamps; // by a node's first role and its last
    for (const auto& [v, members] : easel.view.cast.members) {
        if (!easel.isVisible(v)) {
            continue;
        }
        if (many && (members.size() <= 2 || static_cast<std::size_t>(inView) > Plotter::kFew)) {
            const auto draw = [&easel, roles = &members](QPainter& on, QPointF centre) {
                paintRoles(on, easel, centre, {roles->front(), roles->back()});
            };
            const std::pair look(lookOf(members.front()), lookOf(members.back()));
            plotter.stamp(stamps.try_emplace(look, 1.3 * easel.roleRadius + 2, draw).first->second, easel.at(v));
        } else {
            paintName(painter, easel, v, inkOn(paintRoles(painter, easel, easel.at(v), members)));
        }
    }
}

} // namespace

void paintNodes(QPainter& painter, const Easel& easel) {
    paintHalos(painter, easel,
               {Meaning::Mass, Meaning::Open, Meaning::Marked, Meaning::Sampled, Meaning::Stopped, Meaning::Meeting,
                Meaning::Rejected});
    painter.setFont(fontOf(qRound(easel.radius * (easel.diagram.longestName > 2 ? 0.85 : 1.05)), QFont::Medium));
    paintPlainNodes(painter, easel);
    paintRoleNodes(painter, easel);
}

} // namespace moatwork::ui
