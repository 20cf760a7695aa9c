#include "ui/player/player_bar.h"

#include "ui/common/actions.h"
#include "ui/common/icons.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/player/player.h"
#include "ui/player/timeline.h"

#include <QAction>
#include <QComboBox>
#include <QHBoxLayout>
#include <QVBoxLayout>

#include <functional>

namespace moatwork::ui {

PlayerBar::PlayerBar(Player& player)
    : player_(player), sentence_(plainLabel()), counter_(plainLabel()), speed_(new QComboBox) {
    sentence_->setObjectName("sentence");
    sentence_->setAlignment(Qt::AlignCenter);
    sentence_->setFixedHeight(50);
    sentence_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    counter_->setWordWrap(false);
    counter_->setAlignment(Qt::AlignCenter);
    counter_->setForegroundRole(QPalette::PlaceholderText);
    for (const double speed : Player::kSpeeds) {
        speed_->addItem(QString::number(speed) + "×");
    }
    speed_->setAccessibleName("Speed");
    speed_->setToolTip("Speed ([ and ])");
    speed_->setFocusPolicy(Qt::TabFocus);
    connect(speed_, &QComboBox::activated, &player, &Player::setSpeed);

    addControls();
    auto* controls = new QHBoxLayout;
    controls->setSpacing(2);
    for (QAction* action : actions()) {
        if (!action->icon().isNull()) {
            controls->addWidget(buttonFor(action));
        }
    }
    controls->addWidget(new Timeline(player), 1);
    controls->addWidget(counter_);
    controls->addWidget(speed_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 2, 10, 4);
    column->setSpacing(0);
    column->addWidget(sentence_);
    column->addLayout(controls);

    connect(&player, &Player::movedForReading, this, &PlayerBar::showStep);
    connect(&player, &Player::runChanged, this, &PlayerBar::showStep);
    connect(&player, &Player::stateChanged, this, &PlayerBar::showState);
    showState();
}

void PlayerBar::addControls() {
    const auto add = [&](const char* name, const char* text, std::optional<Symbol> symbol, const QStringList& keys,
                         std::function<void()> act) {
        QAction* action = makeAction(this, name, text, {keys.begin(), keys.end()}, std::move(act));
        action->setIcon(symbol ? iconOf(*symbol) : QIcon());
        addAction(action);
        return action;
    };
    add("first", "First Step", Symbol::First, {"Home"}, [this] { player_.seek(0); });
    add("back", "Step Back", Symbol::Back, {"Left"}, [this] { player_.stepBack(); });
    play_ = add("play", "Play or Pause", Symbol::Play, {"Space"}, [this] { player_.setPlaying(!player_.playing()); });
    add("into", "Step Forward, into Subroutines", Symbol::Next, {"Right", "F11"}, [this] { player_.stepInto(); });
    add("last", "Last Step", Symbol::Last, {"End"}, [this] { player_.seek(kNone); });
    add("over", "Step over a Subroutine", Symbol::Over, {"Shift+Right", "F10"}, [this] { player_.stepOver(); });
    add("backOver", "Step Back over a Subroutine", {}, {"Shift+Left"}, [this] { player_.stepBackOver(); });
    add("out", "Step out of the Subroutine", Symbol::Out, {"Shift+Up", "Shift+F11"}, [this] { player_.stepOut(); });
    add("nextPhase", "Next Phase", {}, {"PgDown"}, [this] { player_.nextPhase(); });
    add("previousPhase", "Previous Phase", {}, {"PgUp"}, [this] { player_.previousPhase(); });
    add("faster", "Faster", {}, {"]"}, [this] { player_.setSpeed(player_.speed() + 1); });
    add("slower", "Slower", {}, {"["}, [this] { player_.setSpeed(player_.speed() - 1); });
}

void PlayerBar::setIdleText(const QString& text) {
    idleText_ = text;
    showStep();
}

void PlayerBar::resizeEvent(QResizeEvent* /*event*/) {
    showStep();
}

void PlayerBar::showStep() {
    const Run* run = player_.run();
    const Index step = player_.position().step;
    const QString text = run != nullptr ? qs(run->trace.render(run->trace.steps[step].sentence)) : idleText_;
    const QRect room(0, 0, width() - 20, sentence_->height());
    int size = 18;
    while (size > 11 &&
           QFontMetrics(fontOf(size)).boundingRect(room, Qt::TextWordWrap, text).height() > room.height()) {
        --size;
    }
    sentence_->setFont(fontOf(size));
    sentence_->setForegroundRole(run != nullptr ? QPalette::WindowText : QPalette::PlaceholderText);
    sentence_->setText(text);
    const Index last = run != nullptr ? run->trace.lastStep() : 0;
    counter_->setText(run != nullptr ? QString("%1 / %2").arg(step).arg(last) : "");
    counter_->setFixedWidth(28 + 18 * static_cast<int>(QString::number(last).size()));
}

void PlayerBar::showState() {
    for (QAction* action : actions()) {
        action->setEnabled(player_.run() != nullptr);
    }
    play_->setIcon(iconOf(player_.playing() ? Symbol::Pause : Symbol::Play));
    speed_->setEnabled(player_.run() != nullptr);
    speed_->setCurrentIndex(player_.speed());
}

} // namespace moatwork::ui
