#pragma once

#include "core/numeric/cancellation.h"

#include <QObject>
#include <QThreadPool>

#include <functional>

namespace phaselab {

/// Runs jobs off the window's thread, one after another, and brings each one's outcome back to it.
class Background : public QObject {
public:
    /// What is left to do on the window's thread.
    using Finish = std::function<void()>;
    using Job = std::function<Finish(const Cancellation&)>;

    Background() { m_thread.setMaxThreadCount(1); }
    ~Background() override;

    /// `fail` gets the message of an exception.
    void run(const Job& job, const std::function<void(const QString&)>& fail);
    /// No job that was given so far will finish or fail.
    void cancel();

private:
    Cancellation m_cancellation;
    QThreadPool m_thread;
};

} // namespace phaselab
