#pragma once

#include <QPoint>
#include <QPointF>
#include <QRect>
#include <QRgb>

#include <array>
#include <functional>
#include <utility>
#include <vector>

class QPainter;

namespace moatwork::ui {

/// A small picture that is needed many times. It is drawn once for each of a few places within a pixel.
class Stamp {
public:
    struct Speck {
        QPoint offset;
        QRgb colour;
    };
    struct Print {
        QRect bounds;
        std::vector<Speck> specks;
    };
    using Drawing = std::function<void(QPainter&, QPointF centre)>;

    /// Nothing is drawn further from the centre than `reach`.
    Stamp(double reach, Drawing drawing) : reach_(reach), drawing_(std::move(drawing)) {}

    void draw(QPainter& painter, QPointF centre) const { drawing_(painter, centre); }
    /// In device pixels, for a centre at this place in the pixel at (0, 0). `scale` must be the same each time.
    const Print& print(QPointF withinPixel, double scale);

private:
    static constexpr std::size_t kPlaces = 3;

    double reach_;
    Drawing drawing_;
    std::array<Print, kPlaces * kPlaces> prints_;
};

} // namespace moatwork::ui
