#include "app/progress.h"

#include <cstdio>

// Neither C++ nor Qt can tell a terminal from a pipe.
#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace phaselab {
namespace {

bool isTerminal(std::FILE* stream)
{
#ifdef _WIN32
    return _isatty(_fileno(stream)) != 0;
#else
    return isatty(fileno(stream)) != 0;
#endif
}

} // namespace

bool outputIsTerminal()
{
    return isTerminal(stdout);
}

Progress::Progress(std::string activity)
{
    if (!isTerminal(stderr))
        return;
    m_reporter = std::thread([this, activity = std::move(activity), finished = m_finished.get_future()] {
        std::size_t shown = 0;
        for (int seconds = 1; finished.wait_for(std::chrono::seconds(1)) == std::future_status::timeout; ++seconds) {
            const int percent = static_cast<int>(100 * m_fraction.load());
            const std::string line = activity + ": " + std::to_string(seconds) + " s" +
                                     (percent > 0 ? ", " + std::to_string(percent) + "%" : "");
            std::fputs(("\r" + line).c_str(), stderr);
            shown = line.size();
        }
        if (shown > 0)
            std::fputs(("\r" + std::string(shown, ' ') + "\r").c_str(), stderr);
    });
}

Progress::~Progress()
{
    m_finished.set_value();
    if (m_reporter.joinable())
        m_reporter.join();
}

} // namespace phaselab
