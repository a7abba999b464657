#pragma once

#include "core/results/verdict.h"

#include <functional>

namespace phaselab {

/// The fate of each scheme at each step size, from one start.
struct StepTable {
    struct Cell {
        /// Nothing where the scheme does not apply, or until the cell is done.
        std::optional<Outcome> outcome;
        /// With the true solution.
        std::optional<bool> agrees;
    };

    struct Row {
        double dt = 0;
        /// One for each column.
        std::vector<Cell> cells;
    };

    State start;
    Outcome truth;
    /// The columns: positions in the scene's list of schemes.
    std::vector<std::size_t> schemes;
    std::vector<Row> rows;
};

/// Rows are the scene's table steps, and columns the schemes that it shows. The true solution is a column only if
/// `withTrueSolution`. It reports after each cell, and throws `InputError` if a run would be too long.
Computation<StepTable> stepTableFor(const Scene& scene, const State& start, bool withTrueSolution = false,
                                    double startTime = 0);

/// A cell in words: "…" while it is not done.
Finding describeCell(const Problem& problem, const Verdicts& verdicts, const StepTable& table, std::size_t row,
                     std::size_t column);
/// The heading of a column. It leaves out the scheme's own step size, which the rows replace.
std::string columnTitle(ConfiguredScheme scheme);

/// Makes the scene show one cell's run.
void loadCell(Scene& scene, std::size_t scheme, double dt);

} // namespace phaselab
