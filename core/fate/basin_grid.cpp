#include "core/fate/basin_grid.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace phaselab {

namespace {

bool areAlike(const BasinGrid::Label& a, const BasinGrid::Label& b)
{
    return a == b || (a && b && a->goesNegative == b->goesNegative && a->attractor == b->attractor &&
                      outcomesAgree(*a, *b) == true);
}

} // namespace

BasinGrid::BasinGrid(std::size_t columns, std::size_t rows)
    : m_columns(columns), m_rows(rows), m_labels(columns * rows), m_isGuess(columns * rows, true)
{
}

BasinGrid BasinGrid::refined(std::size_t columns, std::size_t rows) const
{
    BasinGrid fine(columns, rows);
    const std::size_t across = columns / m_columns;
    const std::size_t up = rows / m_rows;
    for (std::size_t cell = 0; cell < fine.m_labels.size(); ++cell) {
        const std::size_t column = cell % columns;
        const std::size_t row = cell / columns;
        const std::size_t coarse = row / up * m_columns + column / across;
        fine.m_labels[cell] = m_labels[coarse];
        fine.m_isGuess[cell] = m_isGuess[coarse] || column % across != across / 2 || row % up != up / 2;
    }
    return fine;
}

BasinGrid::Cells BasinGrid::cellsWith(Fate fate) const
{
    Cells cells;
    for (std::uint32_t cell = 0; cell < m_labels.size(); ++cell) {
        if (const Label& label = m_labels[cell]; label && label->fate == fate)
            cells.push_back(cell);
    }
    return cells;
}

BasinGrid::Cells BasinGrid::guessedCells() const
{
    Cells cells;
    for (std::uint32_t cell = 0; cell < m_labels.size(); ++cell) {
        if (m_isGuess[cell])
            cells.push_back(cell);
    }
    return cells;
}

bool BasinGrid::run(const Cells& cells, const Runner& runner, Purpose purpose)
{
    const std::optional<std::vector<Label>> labels = cells.empty() ? std::vector<Label>() : runner(cells, purpose);
    for (std::size_t i = 0; labels && i < cells.size(); ++i) {
        m_labels[cells[i]] = (*labels)[i];
        m_isGuess[cells[i]] = false;
    }
    return labels.has_value();
}

template <class Visit>
void BasinGrid::forEachNeighbour(std::size_t cell, Visit visit) const
{
    const std::size_t column = cell % m_columns;
    const std::size_t row = cell / m_columns;
    for (std::size_t y = std::max<std::size_t>(row, 1) - 1; y < std::min(row + 2, m_rows); ++y) {
        for (std::size_t x = std::max<std::size_t>(column, 1) - 1; x < std::min(column + 2, m_columns); ++x)
            visit(y * m_columns + x);
    }
}

bool BasinGrid::isOnBorder(std::size_t cell) const
{
    bool differs = false;
    forEachNeighbour(cell, [&](std::size_t other) { differs = differs || !areAlike(m_labels[cell], m_labels[other]); });
    return differs;
}

/// A cell that turns out otherwise than guessed moves the border on to its neighbours.
bool BasinGrid::followBorders(Cells candidates, const Runner& runner)
{
    while (!candidates.empty()) {
        std::ranges::sort(candidates);
        candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
        std::erase_if(candidates, [this](std::uint32_t cell) { return !m_isGuess[cell] || !isOnBorder(cell); });
        if (!run(candidates, runner, Purpose::Border))
            return false;
        for (const std::uint32_t cell : std::exchange(candidates, {}))
            forEachNeighbour(cell, [&](std::size_t other) { candidates.push_back(static_cast<std::uint32_t>(other)); });
    }
    return true;
}

/// Steps of the golden ratio spread evenly, and fall in with no stripes.
BasinGrid::Cells BasinGrid::sampleOfGuesses(std::size_t count)
{
    Cells guesses = guessedCells();
    if (guesses.size() <= 2 * count)
        return guesses;
    Cells sample;
    while (sample.size() < count) {
        const double fraction = std::fmod(static_cast<double>(++m_sampled) * std::numbers::phi, 1);
        sample.push_back(guesses[static_cast<std::size_t>(fraction * static_cast<double>(guesses.size()))]);
    }
    return sample;
}

bool BasinGrid::complete(const Runner& runner)
{
    // If 0.5% of the guesses were wrong, nineteen in twenty first samples of a final grid would show it.
    constexpr std::size_t fullSample = 600;
    constexpr std::size_t cellsForAMiss = 1000;
    for (std::size_t count = std::min(fullSample, m_labels.size() / 50 + 1);; count *= 2) {
        if (!followBorders(guessedCells(), runner))
            return false;
        const Cells sample = sampleOfGuesses(count);
        const std::vector<Label> guesses = m_labels;
        if (!run(sample, runner))
            return false;
        const auto misses = static_cast<std::size_t>(std::ranges::count_if(
            sample, [&](std::uint32_t cell) { return !areAlike(guesses[cell], m_labels[cell]); }));
        if (misses * cellsForAMiss <= sample.size())
            return misses == 0 || followBorders(guessedCells(), runner);
    }
}

const BasinLabel* BasinGrid::settledAt(double across, double up) const
{
    const double column = std::floor(across * static_cast<double>(m_columns));
    const double row = std::floor(up * static_cast<double>(m_rows));
    // What lies beyond the edge is unknown.
    if (!(column >= 1 && column + 1 < static_cast<double>(m_columns) && row >= 1 &&
          row + 1 < static_cast<double>(m_rows)))
        return nullptr;
    const std::size_t cell = static_cast<std::size_t>(row) * m_columns + static_cast<std::size_t>(column);
    const Label& label = m_labels[cell];
    return label && !isOnBorder(cell) ? &*label : nullptr;
}

} // namespace phaselab
