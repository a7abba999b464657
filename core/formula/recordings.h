#pragma once

#include "core/formula/program.h"

#include <atomic>
#include <functional>
#include <map>
#include <mutex>
#include <string>

namespace phaselab {

/// Keeps programs by name, so that other values of the parameters build no formula again. Threads may share it.
class Recordings {
public:
    using Recipe = std::function<Program(Graph&)>;

    /// The program of this name at these values. `recipe` runs unless an earlier one holds for them.
    Program get(const std::string& name, const std::vector<double>& parameters, const Recipe& recipe);
    /// How many recipes have run.
    std::size_t count() const { return m_count; }

private:
    std::mutex m_mutex;
    std::multimap<std::string, Program> m_programs;
    std::atomic<std::size_t> m_count = 0;
};

} // namespace phaselab
