#pragma once

#include <atomic>
#include <exception>
#include <memory>

namespace phaselab {

class Cancelled : public std::exception {};

/// Lets one thread stop long work on another. Copies share one flag.
class Cancellation {
public:
    void request() const { m_requested->store(true); }

    bool isRequested() const { return m_requested->load(std::memory_order_relaxed); }

    /// Throws `Cancelled` once a stop has been requested.
    void check() const
    {
        if (isRequested())
            throw Cancelled();
    }

private:
    std::shared_ptr<std::atomic<bool>> m_requested = std::make_shared<std::atomic<bool>>(false);
};

} // namespace phaselab
