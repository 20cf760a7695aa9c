#include "ui/canvas/band_painter.h"

#include <QPen>

#include <array>
#include <cmath>
#include <map>
#include <unordered_map>

namespace moatwork::ui {
namespace {

constexpr double kOutline = 1.3;

} // namespace

Stroke BandPainter::strokeOf(const Band& band) const {
    const Stroke stroke = easel_.stroke(band.edge);
    return band.end == easel_.diagram.edges[band.edge].u
               ? stroke
               : Stroke{stroke.to, stroke.middle, stroke.from, stroke.straight};
}

NodeId BandPainter::farEnd(const Band& band) const {
    const Diagram::Edge& edge = easel_.diagram.edges[band.edge];
    return band.end == edge.u ? edge.v : edge.u;
}

double BandPainter::pixelsOf(const Band& band) const {
    const double length = easel_.stroke(band.edge).length();
    const double near = std::min(easel_.radiusOf(band.end), length / 3);
    const double far = std::min(easel_.radiusOf(farEnd(band)), length / 3);
    return near + std::min(band.reach, 1.0) * (length - near - far);
}

std::vector<BandPainter::Blob> BandPainter::blobsOf(const std::vector<const Band*>& bands, double age) const {
    const double widest = easel_.roleRadius + 2 + std::clamp(0.22 * easel_.spacing, 3.0, 24.0) * std::sqrt(age);
    std::unordered_map<NodeId, double> width;
    for (const Band* band : bands) {
        width.emplace(band->end, widest);
    }
    for (const Band* band : bands) { // no swelling about a node may outrun what is covered of an edge that leaves
        if (!width.contains(farEnd(*band))) {
            width[band->end] = std::min(width[band->end], pixelsOf(*band));
        }
    }
    std::vector<Blob> blobs;
    for (const Band* band : bands) {
        const Stroke stroke = strokeOf(*band);
        const double own = width[band->end];
        const auto far = width.find(farEnd(*band));
        const double tip = 0.72 * std::min(own, pixelsOf(*band));
        double farWidth = 0;
        if (band->reach > 1 - 1e-9 && stroke.straight) {
            const double rim = easel_.radiusOf(farEnd(*band)) + 2 * kOutline;
            farWidth = far != width.end() ? std::max(far->second, rim) : rim;
            blobs.push_back({stroke.from, own, stroke.to, farWidth});
        }
        if (farWidth < tip && stroke.length() > 0) { // a moat that has just arrived must still hold those inside it
            blobs.push_back({stroke.from, own, stroke.at((pixelsOf(*band) - tip) / stroke.length()), tip});
        }
    }
    return blobs;
}

void BandPainter::paint(const std::vector<Blob>& blobs, const QColor& outline, const QColor& fill) {
    this->fill(blobs, outline, 0);
    this->fill(blobs, fill, kOutline);
}

void BandPainter::fill(const std::vector<Blob>& blobs, const QColor& colour, double inset) {
    std::map<std::pair<double, double>, double> discs; // the blobs of a node's edges share one
    const auto addDisc = [&](QPointF centre, double radius) {
        double& widest = discs[{centre.x(), centre.y()}];
        widest = std::max(widest, radius);
    };
    for (const Blob& blob : blobs) {
        const double a = std::max(blob.fromRadius - inset, 0.0);
        const double b = std::max(blob.toRadius - inset, 0.0);
        const Stroke axis = Stroke::between(blob.from, blob.to);
        addDisc(blob.from, a);
        addDisc(blob.to, b);
        if (axis.length() > std::abs(a - b)) {
            const double lean = (a - b) / axis.length(); // of the two circles' common tangents
            const QPointF along = lean / axis.length() * (blob.to - blob.from);
            const QPointF across = std::sqrt(1 - lean * lean) * axis.normal();
            const std::array corners{blob.from + a * (along + across), blob.to + b * (along + across),
                                     blob.to + b * (along - across), blob.from + a * (along - across)};
            plotter_.strip(corners, colour.rgb());
        }
    }
    for (const auto& [centre, radius] : discs) {
        plotter_.dot({centre.first, centre.second}, radius, colour.rgb());
    }
}

void BandPainter::paintLine(const Band& band, QRgb colour) {
    const double width = easel_.diagram.isCrowded()
                             ? 1
                             : std::clamp(0.4 * easel_.spacing, std::min(2.5, 0.6 * easel_.spacing + 0.5), 7.0);
    if (easel_.isDense()) {
        const QPointF from = easel_.at(band.end);
        const QPointF to = easel_.at(farEnd(band));
        if (easel_.isVisible(from, to) &&
            (easel_.census().edgeStride == 1 || band.edge % easel_.census().edgeStride == 0)) {
            plotter_.line(from, from + std::min(band.reach, 1.0) * (to - from), width, colour);
        }
    } else if (!easel_.showsEdge(band.edge)) {
        return;
    } else if (const Stroke stroke = strokeOf(band); stroke.length() > 0) {
        painter_.strokePath(stroke.path(0, pixelsOf(band) / stroke.length()),
                            QPen(QColor(colour), width, Qt::SolidLine, Qt::FlatCap));
    }
}

} // namespace moatwork::ui
