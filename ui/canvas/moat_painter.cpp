#include "ui/canvas/band_painter.h"
#include "ui/canvas/glyphs.h"
#include "ui/canvas/painters.h"

#include <QPainter>

#include <map>

namespace moatwork::ui {
namespace {

constexpr double kLeastSpacingForShapes = 7;
// Below this, no part of a usual edge can be made out, and a moat is a blot on each of its nodes.
constexpr double kLeastSpacingForLines = 5;

class MoatPainter {
public:
    MoatPainter(QPainter& painter, const Easel& easel)
        : painter_(painter), bands_(painter, easel), easel_(easel), overlay_(easel.overlay),
          family_(overlay_.field->family) {
        for (const Moat& moat : family_.moats) {
            lastStop_ = std::max(lastStop_, moat.stop);
        }
    }

    void paint() {
        if (easel_.diagram.lengthPerCost && overlay_.field->prepaid.empty() && overlay_.field->free.empty()) {
            return paintDiscs();
        }
        const std::vector<Band> nested = nestedBandsInView();
        const std::map<Index, std::vector<const Band*>> layers = bandsByMoat(nested);
        for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
            const double age =
                std::min(overlay_.time, family_.moats[layer->first].stop) / (lastStop_ > 0 ? lastStop_ : 1);
            paintMoat(layer->first, bands_.blobsOf(layer->second, age));
        }
        const QRgb grey = easel_.theme.tint(easel_.theme.faintInk, 0.6).rgb();
        std::vector<QRgb> colours(family_.moats.size(), 0);
        const auto colourOf = [&](Index moat) {
            return colours[moat] != 0 ? colours[moat] : colours[moat] = easel_.theme.tint(hueOf(moat), 0.45).rgb();
        };
        const bool asBlots = easel_.spacing < kLeastSpacingForLines && easel_.isDense();
        for (auto band = overlay_.bands.rbegin(); band != overlay_.bands.rend(); ++band) {
            if (band->moat == kNone) {
                bands_.paintLine(*band, grey);
            } else if (layers.empty() && !(asBlots && isShort(band->edge))) {
                bands_.paintLine(*band, colourOf(band->moat));
            }
        }
        Plotter plotter(painter_, easel_.area);
        for (NodeId v = 0; asBlots && v < countOf(family_.members); ++v) {
            if (const Membership& member = family_.members[v]; member.moat != kNone && member.since <= overlay_.time) {
                plotter.blot(easel_.at(v), 1.05 * easel_.spacing, colourOf(member.moat));
            }
        }
    }

private:
    /// That of its leader's group, where there are groups.
    QColor hueOf(Index moat) const {
        const NodeId leader = family_.moats[moat].leader;
        const std::vector<Cast::Member>& roles = easel_.view.cast.on(leader);
        const bool owned = !roles.empty() && roles.front().owner != kNone;
        return easel_.theme.ofOwner(owned ? roles.front().owner : family_.members[leader].moat);
    }

    Index parentOf(Index moat) const {
        const Index parent = family_.moats[moat].parent;
        return parent != kNone && family_.moats[parent].start < overlay_.time ? parent : kNone;
    }

    bool isShort(EdgeId e) const {
        const Diagram::Edge& edge = easel_.diagram.edges[e];
        return (easel_.diagram.nodes[edge.u].at - easel_.diagram.nodes[edge.v].at).manhattanLength() *
                   easel_.viewport.scale() <
               1.5 * kLeastSpacingForLines;
    }

    /// Empty if they are too many.
    std::vector<Band> nestedBandsInView() const {
        if (easel_.spacing < kLeastSpacingForShapes || easel_.isDense()) {
            return {};
        }
        EdgeList edges;
        for (EdgeId e = 0; e < countOf(easel_.diagram.edges); ++e) {
            if (easel_.showsEdge(e)) {
                edges.push_back(e);
            }
        }
        return moatBands(*overlay_.field, *overlay_.edges, edges, overlay_.time, BandPainter::kMostShapes);
    }

    /// For each moat, the furthest band of it or of a moat inside it, on each end of each edge. Empty if too many.
    std::map<Index, std::vector<const Band*>> bandsByMoat(const std::vector<Band>& bands) const {
        std::map<Index, std::vector<const Band*>> layers;

        const double most =
            3 * BandPainter::kMostShapes / std::clamp(easel_.spacing / 50, 1.0, 3.0); // large ones cost more
        double shapes = 0;
        for (std::size_t i = 0; i < bands.size(); ++i) {
            const bool goesOn =
                i + 1 < bands.size() && bands[i + 1].edge == bands[i].edge && bands[i + 1].end == bands[i].end;
            const Index takenOverBy = goesOn ? bands[i + 1].moat : kNone;

            for (Index m = bands[i].moat; m != kNone && m != takenOverBy; m = parentOf(m)) {
                layers[m].push_back(&bands[i]);
                if (++shapes > most) {
                    return {};
                }
            }
        }
        return layers;
    }

    void paintMoat(Index moat, const std::vector<BandPainter::Blob>& blobs) {
        Index heir = moat; // at the instant of a merge, a moat has stopped only if the merged one has
        while (family_.moats[heir].stop == overlay_.time && family_.moats[heir].parent != kNone &&
               family_.moats[family_.moats[heir].parent].start == overlay_.time) {
            heir = family_.moats[heir].parent;
        }
        const bool growing = family_.moats[heir].stop > overlay_.time;
        bands_.paint(blobs, easel_.theme.tint(hueOf(moat), growing ? 0.9 : 0.45),
                     easel_.theme.tint(hueOf(moat), parentOf(moat) == kNone ? 0.17 : 0.26));
    }

    void paintDiscs() {
        std::map<Index, std::vector<BandPainter::Blob>> layers;
        const double pixelsPerCost = *easel_.diagram.lengthPerCost * easel_.viewport.scale();
        for (const Disc& disc : moatDiscs(*overlay_.field, overlay_.time)) {
            layers[disc.moat].push_back(
                {easel_.at(disc.centre), disc.radius * pixelsPerCost, easel_.at(disc.centre), 0});
        }
        for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
            paintMoat(layer->first, layer->second);
        }
    }

    QPainter& painter_;
    BandPainter bands_;
    const Easel& easel_;
    const Overlay& overlay_;
    const MoatFamily& family_;
    double lastStop_ = 0;
};

void paintBallsOf(QPainter& painter, const Easel& easel, const std::vector<Band>& bands, Meaning meaning) {
    BandPainter bandPainter(painter, easel);
    const QColor hue = ballHue(easel.theme, meaning);
    const bool asLines =
        bands.size() > BandPainter::kMostShapes || easel.spacing < kLeastSpacingForShapes || easel.diagram.isCrowded();
    const QRgb lineColour = easel.theme.tint(hue, 0.45).rgb();
    std::map<NodeId, std::vector<const Band*>> byCentre;
    for (const Band& band : bands) {
        if (asLines) {
            bandPainter.paintLine(band, lineColour);
        } else {
            byCentre[band.moat].push_back(&band);
        }
    }
    for (const auto& [centre, own] : byCentre) {
        const bool growing = meaning == Meaning::GrowingBall;
        bandPainter.paint(bandPainter.blobsOf(own, growing ? 0.05 : 0.2), easel.theme.tint(hue, growing ? 0.9 : 0.4),
                          easel.theme.tint(hue, growing ? 0.2 : 0.1));
    }
}

} // namespace

void paintMoats(QPainter& painter, const Easel& easel) {
    if (easel.overlay.field != nullptr) {
        MoatPainter(painter, easel).paint();
    }
}

void paintBalls(QPainter& painter, const Easel& easel) {
    paintBallsOf(painter, easel, easel.overlay.stoppedBalls, Meaning::Ball);
    paintBallsOf(painter, easel, easel.overlay.growingBalls, Meaning::GrowingBall);
}

} // namespace moatwork::ui
