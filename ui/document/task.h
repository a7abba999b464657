#pragma once

#include "core/results/frame.h"
#include "ui/document/document.h"
#include "ui/jobs/job.h"

namespace phaselab {

class LiveResults;

/// One result that no frame waits for, computed while a view wants it. Work that a change of the scene has made stale
/// is cancelled, and the last result stays until a new one replaces it.
class Task : public QObject {
    Q_OBJECT

public:
    /// What to compute for a scene and its selected start. With no computation, an empty result is ready at once.
    using Subject = std::function<AnyComputation(const Scene&, std::optional<std::size_t> start)>;

    enum class Pace : std::uint8_t {
        /// Work begins when the scene has rested for a moment.
        AtRest,
        /// Work begins with each new frame, even one that a drag has overtaken.
        Live,
    };

    Task(const Document& document, const LiveResults& results, Pace pace, Subject subject);

    void setWanted(bool isWanted);

    const AnyResult& result() const { return m_latest.result; }
    /// The newest frame that the result holds for. Null until there is a result.
    const std::shared_ptr<const Frame>& frame() const { return m_latest.frame; }
    /// Whether the result, whole or in part, holds for the document's scene.
    bool isCurrent() const { return m_isWanted && frame() && m_latest.computation == m_wanted; }
    /// Whether it holds for the frame and the start that the views show.
    bool fitsFrame() const { return frame() && m_latest.computation == m_ofFrame; }
    double progress() const { return isCurrent() ? m_progress : 0; }
    bool isDone() const { return progress() >= 1; }
    /// Why the scene has no result, or empty.
    const QString& refusal() const { return m_refusal; }

signals:
    void changed();

private:
    struct Delivery {
        AnyComputation computation;
        AnyResult result;
        std::shared_ptr<const Frame> frame;
    };

    void follow();
    void request();
    void take(Delivery delivery, double progress);

    const Document& m_document;
    const LiveResults& m_results;
    Pace m_pace;
    Subject m_subject;
    bool m_isWanted = false;
    AnyComputation m_wanted;
    AnyComputation m_ofFrame;
    Delivery m_latest;
    double m_progress = 0;
    QString m_refusal;
    Job<Delivery> m_job;
};

} // namespace phaselab
