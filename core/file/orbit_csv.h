#pragma once

#include "core/results/problem.h"

namespace phaselab {

/// The orbits of a scene as CSV, one row for each step, computed as they are written.
class OrbitCsv {
public:
    /// `line` ends in a line break. `progress` runs from 0 to 1.
    using Sink = std::function<void(const std::string& line, double progress)>;

    /// The scene must outlive it. Throws `InputError` if none of the schemes applies.
    explicit OrbitCsv(const Scene& scene);

    /// Why some runs are left out, a sentence for each.
    const std::vector<std::string>& omissions() const { return m_omissions; }
    /// Returns when and why runs ended early, a sentence for each.
    std::vector<std::string> write(const Sink& sink, const Cancellation& cancellation = {}) const;

private:
    struct Run {
        std::size_t scheme;
        std::size_t start;
    };

    const Scene& m_scene;
    Problem m_problem;
    std::vector<Run> m_runs;
    std::vector<std::string> m_omissions;
};

} // namespace phaselab
