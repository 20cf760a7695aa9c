#include "ui/panels/algorithm_panel.h"

#include "ui/canvas/scene.h"
#include "ui/charts/progress_chart.h"
#include "ui/common/text.h"
#include "ui/document/document.h"
#include "ui/document/loading.h"
#include "ui/panels/pseudocode_view.h"
#include "ui/panels/values_view.h"
#include "ui/player/breakpoints.h"
#include "ui/player/player.h"

#include <QFrame>
#include <QLabel>
#include <QScrollArea>

#include <cmath>

namespace moatwork::ui {
namespace {

constexpr Index kMostRows = 40;

QString describe(const Result& result) {
    QString text = "<b>Result: cost " + numberText(result.cost) + "</b>";
    if (result.optimal) {
        text += ", proved optimal";
    } else if (result.bound && result.bound->value > 0) {
        const double ratio = std::ceil(result.cost / result.bound->value * 100) / 100; // up, so that it stays true
        text += ", at most " + numberText(ratio) + " × the optimum";
    }
    text += "<br><b>Lower bound</b> ";
    text += result.bound ? numberText(result.bound->value) + ", by " + qs(result.bound->proof).toHtmlEscaped() : "none";
    text += "<br><b>Guarantee</b> " + qs(result.guarantee.text).toHtmlEscaped();
    for (std::size_t i = 0; i < std::min<std::size_t>(result.figures.size(), kMostRows); ++i) {
        text += "<br>" + qs(result.figures[i].name).toHtmlEscaped() + ": " + numberText(result.figures[i].value);
    }
    return text;
}

} // namespace

AlgorithmPanel::AlgorithmPanel(const Document& document, const Player& player, const Scene& scene,
                               Breakpoints& breakpoints)
    : QSplitter(Qt::Vertical), document_(document), player_(player), scene_(scene),
      pseudocode_(new PseudocodeView(breakpoints)), values_(new ValuesView), chart_(new ProgressChart),
      result_(new QLabel) {
    result_->setObjectName("result");
    result_->setTextFormat(Qt::RichText);
    result_->setWordWrap(true);
    result_->setAlignment(Qt::AlignTop);
    result_->setMargin(8);
    result_->setFont(fontOf(12));
    result_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    result_->setFocusPolicy(Qt::NoFocus);
    auto* resultArea = new QScrollArea;
    resultArea->setWidget(result_);
    resultArea->setWidgetResizable(true);
    resultArea->setFrameShape(QFrame::NoFrame);
    resultArea->setFocusPolicy(Qt::NoFocus);
    for (QWidget* part : std::initializer_list<QWidget*>{pseudocode_, values_, chart_, resultArea}) {
        addWidget(part);
    }
    setHandleWidth(2);
    setSizes({2500, 1250, 1350, 1150});

    connect(&player, &Player::movedForReading, this, &AlgorithmPanel::showPosition);
    connect(&player, &Player::runChanged, this, &AlgorithmPanel::showRun);
    connect(&document, &Document::changed, this, [this](Change change) {
        if (!keepsRun(change) && player_.run() == nullptr) {
            showChosenAlgorithm();
        }
    });
    showRun();
}

void AlgorithmPanel::showRun() {
    const Run* run = player_.run();
    chart_->setTrace(run != nullptr ? &run->trace : nullptr);
    chart_->setVisible(run != nullptr && !run->trace.series.empty());
    if (run == nullptr) {
        return showChosenAlgorithm();
    }
    result_->setText(run->result ? describe(*run->result)
                     : run->review
                         ? "This solution was loaded or edited. The Solution tab has the checker's word on it."
                         : "This trace ends in no solution.");
    showPosition();
}

void AlgorithmPanel::showChosenAlgorithm() {
    values_->setValues({});
    const Algorithm* algorithm = chosenAlgorithm(document_.instance());
    if (algorithm == nullptr) {
        result_->clear();
        return pseudocode_->showListing({});
    }
    QStringList lines;
    for (const std::string_view line : algorithm->pseudocode.lines) {
        lines << qs(line);
    }
    pseudocode_->showListing({{qs(algorithm->pseudocode.title)}, lines, 0});
    result_->setText("<b>Source</b> " + qs(algorithm->source).toHtmlEscaped());
}

void AlgorithmPanel::showPosition() {
    if (const Frame* frame = scene_.frame()) {
        pseudocode_->showListing(listingAt(frame->trace(), frame->position().step));
        values_->setValues(frame->values(kMostRows));
        chart_->showUpTo(frame->position().step);
    }
}

} // namespace moatwork::ui
