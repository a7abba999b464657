#pragma once

#include "core/fate/basin_label.h"

#include <functional>
#include <span>

namespace phaselab {

/// The labels of runs from the centres of a grid's cells. Most are not run, but taken from a coarser grid: only those
/// along a border are, and a sample of the rest.
class BasinGrid {
public:
    /// Nothing where there is no run.
    using Label = std::optional<BasinLabel>;
    using Cells = std::vector<std::uint32_t>;

    enum class Purpose : std::uint8_t {
        Border,
        /// These runs test what the coarser grid says, and so must not rely on it.
        Sample,
    };

    /// Gives the labels of these cells, or nothing to give up.
    using Runner = std::function<std::optional<std::vector<Label>>(const Cells&, Purpose)>;

    BasinGrid(std::size_t columns, std::size_t rows);

    std::size_t columns() const { return m_columns; }
    std::size_t rows() const { return m_rows; }
    /// Row by row.
    const std::vector<Label>& labels() const { return m_labels; }

    /// Each side is an odd multiple of this grid's, so that every centre here is one there.
    BasinGrid refined(std::size_t columns, std::size_t rows) const;

    Cells cellsWith(Fate fate) const;
    Cells guessedCells() const;

    /// These return false if the runner gives up.
    bool run(const Cells& cells, const Runner& runner, Purpose purpose = Purpose::Sample);
    /// Runs cells until no guess has a neighbour that differs, and a sample finds nearly all guesses right.
    bool complete(const Runner& runner);

    /// The label of a cell whose neighbours all share it, or null. The fractions are those of the grid's sides.
    const BasinLabel* settledAt(double across, double up) const;

private:
    template <class Visit>
    void forEachNeighbour(std::size_t cell, Visit visit) const;
    bool isOnBorder(std::size_t cell) const;
    bool followBorders(Cells candidates, const Runner& runner);
    Cells sampleOfGuesses(std::size_t count);

    std::size_t m_columns;
    std::size_t m_rows;
    std::vector<Label> m_labels;
    std::vector<bool> m_isGuess;
    std::size_t m_sampled = 0;
};

} // namespace phaselab
