#pragma once

#include "ui/document/document.h"

#include <QTimer>

namespace phaselab {

/// Moves the document's playhead, smoothly or a step at a time.
class Playback : public QObject {
    Q_OBJECT

public:
    explicit Playback(Document& document);

    bool isPlaying() const { return m_timer.isActive(); }
    /// From the start if the orbits are whole.
    void playOrPause();
    /// To the next time at which a scheme that is shown takes a step. From whole orbits, it goes to the first.
    void stepForwards();
    void stepBack();
    void goTo(double time);
    void showAll();

signals:
    void playingChanged();

private:
    void advance();
    void pause();
    void moveTo(double time);

    Document& m_document;
    QTimer m_timer;
    QElapsedTimer m_sinceLastMove;
};

} // namespace phaselab
