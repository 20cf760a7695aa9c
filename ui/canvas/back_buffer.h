#pragma once

#include <QColor>
#include <QRgb>

#include <functional>
#include <vector>

class QPainter;
class QWidget;

namespace moatwork::ui {

/// Lets a widget be painted through an image, which a Plotter can write into.
class BackBuffer {
public:
    /// Within the widget's paintEvent().
    void paint(QWidget& widget, const QColor& background, const std::function<void(QPainter&)>& draw);

private:
    std::vector<QRgb> pixels_;
};

} // namespace moatwork::ui
