#pragma once

#include "engine/trace/frame.h"
#include "ui/document/loading.h"

#include <QElapsedTimer>
#include <QTimer>

#include <array>
#include <memory>

namespace moatwork::ui {

/// A reason for playback to pause at a step.
enum class Pause : std::uint8_t { Breakpoint, Stop, Question };

/// Where in a run the window is, and its motion through it.
class Player : public QObject {
    Q_OBJECT
public:
    static constexpr std::array kSpeeds{0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 64.0, 256.0, 1024.0, 8192.0};

    Player();

    /// Starts at the first step, at a speed that suits the run's length. Null: no run.
    void setRun(std::shared_ptr<const Run> run);
    const Run* run() const { return run_.get(); }
    const std::shared_ptr<const Run>& sharedRun() const { return run_; }
    Position position() const { return position_; }

    bool playing() const { return playing_; }
    /// From the end, playing starts again.
    void setPlaying(bool playing);
    /// An index into kSpeeds.
    int speed() const { return speed_; }
    void setSpeed(int speed);

    /// They last until the run is replaced.
    void setPauses(Pause reason, std::vector<Index> steps);
    const std::vector<Index>& pauses(Pause reason) const { return pauses_[static_cast<std::size_t>(reason)]; }

    // Each of these pauses.
    void seek(Index step);
    void stepInto();
    void stepBack();
    void stepOver();
    void stepBackOver();
    void stepOut();
    void nextPhase();
    void previousPhase();
    /// Where there is no such step, these go to the end or the start.
    void seekNext(Pause reason);
    void seekPrevious(Pause reason);

signals:
    void runChanged();
    void moved();
    /// The same, but in motion no more often than text can follow.
    void movedForReading();
    void stateChanged();
    void pausesChanged();

private:
    /// Where the player is, or is gliding to.
    Index settledStep() const { return position_.step + (gliding_ ? 1 : 0); }
    double secondsAt(Index step) const;
    void goForwardTo(Index step);
    void tick();
    void announceMove();
    void offerForReading();

    std::shared_ptr<const Run> run_;
    Position position_;
    std::array<std::vector<Index>, 3> pauses_; ///< By reason, sorted.
    bool playing_ = false;
    bool gliding_ = false;
    int speed_ = 2;
    QTimer timer_;
    QTimer readingPause_;
    bool unread_ = false;
    QElapsedTimer sinceTick_;
};

} // namespace moatwork::ui
