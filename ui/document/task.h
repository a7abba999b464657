#pragma once

#include "ui/document/live_results.h"
#include "ui/jobs/job.h"

#include <any>

namespace phaselab {

/// One slow result for a view, computed off the window's thread while the view wants it. Work that a change of the
/// scene has made stale is cancelled, and the last result stays until a new one replaces it.
class Task : public QObject {
    Q_OBJECT

public:
    /// What the work gets, on its own thread.
    struct Context {
        const Frame& frame;
        /// The selected start, if there is one.
        const State* start;
        const Cancellation& cancellation;
        /// Hands over a result, and the fraction of the work that is done.
        std::function<void(std::any result, double progress)> publish;
    };

    using Work = std::function<void(const Context&)>;
    /// Blanks whatever the result does not depend on. Text and the ranges of h and T are blanked anyway. The selected
    /// start comes first.
    using Essence = std::function<void(Scene&)>;

    enum class Pace : std::uint8_t {
        /// Work begins when the scene has rested for a moment.
        AtRest,
        /// Work begins with each new frame. It gets a moment to deliver its first, rough result even if the scene has
        /// moved on, or a continuous drag would show nothing.
        Live,
    };

    Task(const Document& document, const LiveResults& results, Pace pace, Essence essence, Work work);

    void setWanted(bool isWanted);

    /// Null until there is one. `Result` is the type that the work publishes.
    template <class Result>
    const Result* result() const
    {
        return std::any_cast<Result>(&m_result);
    }
    /// The frame that the result was computed from.
    const std::shared_ptr<const Frame>& frame() const { return m_frame; }
    /// Whether the result, whole or in part, holds for the document's scene.
    bool isCurrent() const { return m_isCurrent; }
    bool isDone() const { return m_isCurrent && m_progress >= 1; }
    double progress() const { return m_isCurrent ? m_progress : 0; }
    /// Why the scene has no result, or empty.
    const QString& refusal() const { return m_refusal; }

signals:
    void changed();

private:
    Scene essenceOf(Scene scene) const;
    void stop();
    void take(std::any result, double progress, const std::shared_ptr<const Frame>& frame);
    void follow();
    void start();

    const Document& m_document;
    const LiveResults& m_results;
    Pace m_pace;
    Essence m_essence;
    Work m_work;
    bool m_isWanted = false;

    /// The essence of the document's scene, while there is any use for it.
    std::optional<Scene> m_wanted;
    /// What the last job was started for. Nothing once it has been stopped.
    std::optional<Scene> m_started;
    bool m_hasDelivered = false;
    std::weak_ptr<const Frame> m_lastTried;

    std::any m_result;
    std::shared_ptr<const Frame> m_frame;
    bool m_isCurrent = false;
    double m_progress = 0;
    QString m_refusal;

    QTimer m_delay;
    QTimer m_grace;
    Background m_background;
};

} // namespace phaselab
