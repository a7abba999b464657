#pragma once

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QEventLoop>

#include <algorithm>
#include <vector>

namespace phaselab::bench {

template <class Work>
double millisecondsFor(Work work)
{
    QElapsedTimer timer;
    timer.start();
    work();
    return static_cast<double>(timer.nsecsElapsed()) / 1e6;
}

inline double quantile(std::vector<double> values, double fraction)
{
    std::sort(values.begin(), values.end());
    return values[static_cast<std::size_t>(fraction * static_cast<double>(values.size() - 1))];
}

/// The time from `action` until `view` has painted a picture for which `isFinished` holds, and flushed it to the
/// screen.
template <class View, class Action, class Condition>
double millisecondsUntilDrawn(View& view, Action action, Condition isFinished)
{
    bool isDrawn = false;
    QEventLoop loop;
    QObject::connect(&view, &View::redrawn, &loop, [&] {
        if (isFinished()) {
            isDrawn = true;
            loop.quit();
        }
    });
    return millisecondsFor([&] {
        action();
        if (!isDrawn)
            loop.exec();
        // The paint that the finished picture has asked for.
        QCoreApplication::sendPostedEvents(nullptr, QEvent::UpdateRequest);
    });
}

} // namespace phaselab::bench
