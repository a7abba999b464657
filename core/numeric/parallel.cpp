#include "core/numeric/parallel.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace phaselab {

std::size_t availableThreads()
{
    return std::max(1U, std::thread::hardware_concurrency());
}

void onThreads(std::size_t threads, const std::function<void()>& work)
{
    // If this thread throws, the futures wait for the others as they are destroyed.
    std::vector<std::future<void>> others;
    for (std::size_t i = 1; i < threads; ++i)
        others.push_back(std::async(std::launch::async, work));
    work();
    for (std::future<void>& other : others)
        other.get();
}

void forEachInParallel(std::size_t count, const std::function<void(std::size_t)>& work)
{
    std::atomic<std::size_t> next = 0;
    onThreads(std::min(count, availableThreads()), [&] {
        for (std::size_t i = next++; i < count; i = next++)
            work(i);
    });
}

} // namespace phaselab
