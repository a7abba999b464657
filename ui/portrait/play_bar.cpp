#include "ui/portrait/play_bar.h"

#include "core/text/numbers.h"
#include "ui/widgets/widgets.h"

#include <QHBoxLayout>
#include <QSlider>
#include <QToolButton>

namespace phaselab {

namespace {

constexpr int notches = 2000;

} // namespace

PlayBar::PlayBar(const Document& document, Playback& playback, QWidget* parent)
    : QWidget(parent), m_document(document), m_playback(playback),
      m_play(linkButton("Pause", [&playback] { playback.playOrPause(); })), m_scrubber(new QSlider(Qt::Horizontal)),
      m_time(plainLabel())
{
    QToolButton* back = linkButton("‹", [&playback] { playback.stepBack(); });
    QToolButton* forwards = linkButton("Step ›", [&playback] { playback.stepForwards(); });
    for (const auto& [button, name, keys] :
         {std::tuple(m_play, "Play or pause", "F6"), {back, "Step back", "F7"}, {forwards, "Step forwards", "F8"}}) {
        button->setAccessibleName(name);
        button->setToolTip(QString("%1 (%2)").arg(name, keys));
        button->setAutoRepeat(button != m_play);
    }
    m_play->setFixedWidth(fontMetrics().horizontalAdvance("Pause") + 3 * fontMetrics().height() / 2);
    m_scrubber->setObjectName("scrubber");
    m_scrubber->setAccessibleName("Time shown");
    m_scrubber->setRange(0, notches);
    m_scrubber->setSingleStep(notches / 100);
    m_time->setObjectName("time");

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 0, 4, 1);
    layout->setSpacing(0);
    for (QToolButton* button : {m_play, back, forwards})
        layout->addWidget(button);
    layout->addSpacing(4);
    layout->addWidget(m_scrubber, 1);
    layout->addSpacing(6);
    layout->addWidget(m_time);

    connect(m_scrubber, &QSlider::valueChanged, this,
            [this](int notch) { m_playback.goTo(m_document.scene().duration() * notch / notches); });
    connect(&document, &Document::sceneChanged, this, &PlayBar::refresh);
    connect(&document, &Document::playheadChanged, this, &PlayBar::refresh);
    connect(&playback, &Playback::playingChanged, this, &PlayBar::refresh);
    refresh();
}

void PlayBar::resizeEvent(QResizeEvent* /*event*/)
{
    refresh();
}

void PlayBar::refresh()
{
    const Scene& scene = m_document.scene();
    const std::optional<double> playhead = m_document.playhead();
    const double time = playhead.value_or(scene.duration());
    const QSignalBlocker onlyShowing(m_scrubber);
    m_scrubber->setValue(playhead ? qRound(notches * time / scene.duration()) : notches);
    m_play->setText(m_playback.isPlaying() ? "Pause" : "Play");
    const bool stepsDiffer =
        std::ranges::any_of(scene.schemes, [](const SchemeChoice& each) { return each.shown && each.dt; });
    const std::string step = "step " + shortText(std::floor(time / scene.dt * (1 + tolerance::sameTime)), 9);
    const std::string clock =
        (scene.startTimes.empty() ? "" : "Δ") + scene.model->independent + " = " + shortText(time, 4);
    const bool isNarrow = width() < 30 * fontInfo().pixelSize();
    m_time->setText(QString::fromStdString(stepsDiffer ? clock : isNarrow ? step : clock + ", " + step));
    // The scrubber must not change its length while it is dragged.
    const QString longest = (isNarrow || stepsDiffer ? "" : "t = 55.55, ") +
                            QString("step %1").arg(std::clamp(scene.duration() / scene.dt, 1e3, 1e9), 0, 'f', 0);
    m_time->setFixedWidth(fontMetrics().horizontalAdvance(longest) + 4);
}

} // namespace phaselab
