#pragma once

#include <atomic>
#include <future>
#include <string>
#include <thread>

namespace phaselab {

/// While it lives, shows on a terminal that long work is going on, and how far it is if that is known. It is silent for
/// quick work and when standard error is no terminal.
class Progress {
public:
    explicit Progress(std::string activity);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    void setFraction(double done) { m_fraction.store(done, std::memory_order_relaxed); }

private:
    std::atomic<double> m_fraction = 0;
    std::promise<void> m_finished;
    std::thread m_reporter;
};

bool outputIsTerminal();

} // namespace phaselab
