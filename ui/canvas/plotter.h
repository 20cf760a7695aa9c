#pragma once

#include "ui/canvas/stamp.h"

#include <QPointF>
#include <QRect>
#include <QRectF>
#include <QRgb>

class QPainter;

namespace moatwork::ui {

/// Draws many small lines and dots. Into an image it writes the pixels itself, some fifty times quicker than QPainter,
/// with square ends and plainer smoothing. On any other device it hands them to the painter.
class Plotter {
public:
    /// Up to this many things in view are drawn with full care.
    static constexpr std::size_t kFew = 500;

    Plotter(QPainter& painter, const QRectF& area);

    void line(const QPointF& from, const QPointF& to, double width, QRgb colour);
    void dot(QPointF centre, double radius, QRgb colour);
    /// An opaque quadrangle whose sides from the first to the second corner and from the third to the fourth are
    /// smooth.
    void strip(const std::array<QPointF, 4>& corners, QRgb colour);
    void stamp(Stamp& stamp, QPointF centre);
    /// An opaque square of whole pixels.
    void blot(QPointF centre, double side, QRgb colour);

private:
    // The nearest that is within the clip, or just past its end.
    int rowAt(double y) const;
    int columnAt(double x) const;
    void fillRow(int y, int first, int end, QRgb colour);
    /// A line that runs more along one axis than across it, in device pixels.
    void sweep(double along, double across, double alongEnd, double acrossEnd, double width, QRgb colour, bool upright);

    QPainter& painter_;
    QRgb* pixels_ = nullptr; ///< Null: the painter draws.
    qsizetype pitch_ = 0;
    double scale_ = 1;
    QPointF origin_;
    QRect clip_;
    QRect turnedClip_; ///< With x and y exchanged.
};

} // namespace moatwork::ui
