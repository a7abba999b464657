#include "core/formula/recordings.h"

namespace phaselab {

Program Recordings::get(const std::string& name, const std::vector<double>& parameters, const Recipe& recipe)
{
    constexpr std::size_t mostPrograms = 400;
    std::unique_lock lock(m_mutex);
    for (auto [entry, end] = m_programs.equal_range(name); entry != end; ++entry) {
        if (std::optional<Program> program = entry->second.withParameters(parameters))
            return std::move(*program);
    }
    // A recipe may ask for other programs.
    lock.unlock();
    Graph graph(parameters);
    Program program = recipe(graph);
    ++m_count;
    lock.lock();
    if (m_programs.size() >= mostPrograms)
        m_programs.clear();
    return m_programs.emplace(name, std::move(program))->second;
}

} // namespace phaselab
