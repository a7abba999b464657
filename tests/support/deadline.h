#pragma once

#include "core/numeric/cancellation.h"

#include <chrono>
#include <future>

namespace phaselab::test {

/// Runs work that takes a cancellation, and cancels it after a while, as a change of the scene would. Returns whether
/// it got to its end.
template <class Work>
bool within(std::chrono::milliseconds patience, Work work)
{
    const Cancellation cancellation;
    std::future<void> done = std::async(std::launch::async, [&] { work(cancellation); });
    if (done.wait_for(patience) == std::future_status::timeout)
        cancellation.request();
    try {
        done.get();
    } catch (const Cancelled&) {
        return false;
    }
    return true;
}

} // namespace phaselab::test
