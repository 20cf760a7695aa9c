#pragma once

#include <QSplitter>

class QLabel;

namespace moatwork::ui {

class Breakpoints;
class Document;
class Player;
class ProgressChart;
class PseudocodeView;
class Scene;
class ValuesView;

/// What stands beside the picture during a run: pseudocode, values, chart and result.
class AlgorithmPanel : public QSplitter {
    Q_OBJECT
public:
    /// The scene must follow the player before this does.
    AlgorithmPanel(const Document& document, const Player& player, const Scene& scene, Breakpoints& breakpoints);

private:
    void showRun();
    void showChosenAlgorithm();
    void showPosition();

    const Document& document_;
    const Player& player_;
    const Scene& scene_;
    PseudocodeView* pseudocode_;
    ValuesView* values_;
    ProgressChart* chart_;
    QLabel* result_;
};

} // namespace moatwork::ui
