#pragma once

#include <cstddef>
#include <functional>

namespace phaselab {

/// One for each core.
std::size_t availableThreads();

/// Runs `work` on so many threads at once, this one included, and rethrows the first exception when all have ended.
void onThreads(std::size_t threads, const std::function<void()>& work);

/// Calls `work` for each number below `count`, in no particular order.
void forEachInParallel(std::size_t count, const std::function<void(std::size_t)>& work);

} // namespace phaselab
