#pragma once

#include "core/results/computation.h"

#include <QThreadPool>
#include <QTimer>

#include <optional>

namespace phaselab {

struct JobPace {
    /// Work begins only when no newer request has come for this long.
    std::chrono::milliseconds delay{0};
    /// Work that has been overtaken may still deliver its first result, or a continuous drag would show nothing. It is
    /// cancelled when the requests have rested for this long.
    std::chrono::milliseconds grace{0};
};

/// Work off the window's thread, one piece at a time, in which the newest request wins.
template <class Result>
class Job : public QObject {
public:
    using Work = std::function<Result(const Report<Result>&, const Cancellation&)>;
    using Failure = std::function<void(const QString&)>;

    /// Both are called on the window's thread. The final result has a progress of 1, and an exception becomes a
    /// message.
    Job(Report<Result> deliver, Failure fail, JobPace pace = {})
        : m_deliver(std::move(deliver)), m_fail(std::move(fail))
    {
        // A lasting thread keeps its cache of glyphs.
        m_thread.setMaxThreadCount(1);
        m_thread.setExpiryTimeout(-1);
        for (const auto& [timer, interval] : {std::pair(&m_delay, pace.delay), {&m_grace, pace.grace}}) {
            timer->setSingleShot(true);
            timer->setInterval(interval);
        }
        connect(&m_delay, &QTimer::timeout, this, &Job::startNext);
        connect(&m_grace, &QTimer::timeout, this, [this] { m_running->request(); });
    }

    ~Job() override
    {
        cancel();
        m_thread.waitForDone();
    }

    bool isBusy() const { return m_running || m_next; }

    void request(Work work)
    {
        withdraw();
        m_next = std::move(work);
        if (m_delay.interval() > 0)
            m_delay.start();
        startNext();
    }

    /// Overtakes every request so far, without making a new one.
    void withdraw()
    {
        if (m_hasDelivered || m_grace.interval() == 0)
            return cancel();
        m_next = nullptr;
        m_isOvertaken = true;
        if (m_running)
            m_grace.start();
    }

    /// No request so far will deliver or fail.
    void cancel()
    {
        m_next = nullptr;
        if (m_running)
            m_running->request();
    }

private:
    void startNext()
    {
        if (m_running || !m_next || m_delay.isActive())
            return;
        m_hasDelivered = m_isOvertaken = false;
        m_thread.start([this, work = std::exchange(m_next, nullptr), stop = m_running.emplace()] {
            const auto report = [&](Result result, double progress) {
                QMetaObject::invokeMethod(this, [=, this, rough = std::move(result)] { takeRough(rough, progress); });
            };
            std::optional<Result> result;
            QString problem;
            try {
                result = work(report, stop);
            } catch (const std::exception& error) {
                problem = QString::fromUtf8(error.what());
            }
            QMetaObject::invokeMethod(
                this, [this, problem, last = std::move(result)]() mutable { finish(std::move(last), problem); });
        });
    }

    void takeRough(const Result& result, double progress)
    {
        if (m_running->isRequested())
            return;
        m_hasDelivered = true;
        if (m_isOvertaken)
            m_running->request();
        m_deliver(result, progress);
    }

    void finish(std::optional<Result> result, const QString& problem)
    {
        const bool isCancelled = std::exchange(m_running, std::nullopt)->isRequested();
        const bool hasFailed = !result && !isCancelled && !m_isOvertaken;
        m_grace.stop();
        startNext();
        if (hasFailed)
            m_fail(problem);
        else if (result && !isCancelled)
            m_deliver(std::move(*result), 1);
    }

    Report<Result> m_deliver;
    Failure m_fail;
    Work m_next;
    std::optional<Cancellation> m_running;
    bool m_hasDelivered = false;
    bool m_isOvertaken = false;
    QTimer m_delay;
    QTimer m_grace;
    QThreadPool m_thread;
};

} // namespace phaselab
