#pragma once

#include "ui/document/playback.h"

#include <QWidget>

class QLabel;
class QSlider;
class QToolButton;

namespace phaselab {

/// Play, Step and the time scrubber.
class PlayBar : public QWidget {
    Q_OBJECT

public:
    PlayBar(const Document& document, Playback& playback, QWidget* parent = nullptr);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void refresh();

    const Document& m_document;
    Playback& m_playback;
    QToolButton* m_play;
    QSlider* m_scrubber;
    QLabel* m_time;
};

} // namespace phaselab
