#pragma once

#include "core/results/verdict.h"
#include "ui/document/task.h"

namespace phaselab {

/// Whether a pass over its orbits would hold up the window's thread.
bool isLarge(const Frame& frame);

/// Computes a document's results off the window's thread, and holds the latest for the views.
///
/// One frame is computed at a time, always of the newest scene. A frame that the scene has overtaken is still finished
/// and shown, or a continuous drag would show nothing; it is cancelled only once the scene rests. Fates follow when the
/// frame is current.
class LiveResults : public QObject {
    Q_OBJECT

public:
    /// What each frame is to hold besides.
    using Extras = std::function<std::vector<AnyComputation>(const Scene&)>;

    explicit LiveResults(Document& document, Extras extras = {});

    /// Null until the first is ready.
    const std::shared_ptr<const Frame>& frame() const { return m_frame; }

    /// The same, but during a drag the one from before it. Axes that follow it let the room see the numbers move.
    const std::shared_ptr<const Frame>& steadyFrame() const { return m_steadyFrame; }
    /// Whether the frame is of the document's scene.
    bool isCurrent() const { return m_frame && m_frame->scene == m_document.scene(); }

    /// Whether the frame has been out of date for long enough that the views should say so.
    bool isLagging() const { return m_isLagging; }

    /// Why the document's scene has no frame, or empty.
    const QString& refusal() const { return m_refusal; }

    /// The selected start in the frame's scene, if it has one.
    std::optional<std::size_t> start() const;

    /// Those of `start()` in the frame, or null while they are not known.
    const Fates* fates() const;

    /// The selected equilibrium in the frame, or else the most telling one.
    std::optional<std::size_t> focus() const;

    /// Sends the signals again, for views that were made after the results came.
    void repeatResults();

signals:
    void frameChanged();
    /// Only when it catches up with the frame after a drag.
    void steadyFrameChanged();
    void fatesChanged();
    /// `isLagging` or `refusal` has changed.
    void statusChanged();

private:
    void followScene();
    void takeFrame(const std::shared_ptr<const Frame>& frame);
    void setStatus(bool isLagging, const QString& refusal);

    Document& m_document;
    Extras m_extras;
    std::shared_ptr<const Frame> m_frame;
    std::shared_ptr<const Frame> m_steadyFrame;
    /// Counts the scenes that were opened, as each numbers its equilibria afresh.
    int m_opened = 0;
    QString m_refusal;
    bool m_isLagging = false;
    QTimer m_lagTimer;
    /// Only the job's thread touches these two.
    std::shared_ptr<const Frame> m_lastComputed;
    int m_lastOpened = 0;
    Job<std::shared_ptr<const Frame>> m_frames;
    Task m_fates;
};

} // namespace phaselab
