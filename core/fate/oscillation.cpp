#include "core/fate/oscillation.h"

#include <array>
#include <cstdint>
#include <functional>

namespace phaselab {
namespace {

constexpr double stretchCount = 120;
constexpr int fewestParts = 3;
constexpr int mostParts = 8;
constexpr int turnsInAPart = 3;

/// Whether the values move one way throughout, by more than `tolerance` in all.
bool hasTrend(const std::vector<double>& values, double tolerance)
{
    const bool oneWay =
        std::is_sorted(values.begin(), values.end()) || std::is_sorted(values.begin(), values.end(), std::greater<>());
    const bool neverRests = std::adjacent_find(values.begin(), values.end()) == values.end();
    return oneWay && neverRests && std::abs(values.back() - values.front()) > tolerance;
}

} // namespace

OscillationDetector::OscillationDetector(StateView start)
    : m_largest(start.size()), m_last(toState(start)), m_lastChange(start.size())
{
    add(start, 0);
}

void OscillationDetector::add(StateView state, double progress)
{
    for (std::size_t i = 0; i < state.size(); ++i)
        m_largest[i] = std::max(m_largest[i], std::abs(state[i]));
    if (progress < 0.5)
        return;
    if (static_cast<double>(m_stretches.size()) < std::min(stretchCount, (2 * progress - 1) * stretchCount + 1e-9))
        m_stretches.push_back({boxAround(state), std::vector<int>(state.size())});

    Stretch& stretch = m_stretches.back();
    for (std::size_t i = 0; i < state.size(); ++i) {
        stretch.extent[i] = stretch.extent[i].including(state[i]);
        const double change = state[i] - m_last[i];
        if (change != 0) {
            stretch.turns[i] += (change < 0) != (m_lastChange[i] < 0) ? 1 : 0;
            m_lastChange[i] = change;
        }
        m_last[i] = state[i];
    }
}

void OscillationDetector::addLeg(const Box& extent, StateView state, double progress)
{
    // The path through both extremes that has the fewest turns.
    std::array<double, maxVariables> first{};
    std::array<double, maxVariables> second{};
    for (std::size_t i = 0; i < state.size(); ++i) {
        const bool rises = state[i] >= m_last[i];
        first[i] = rises ? extent[i].low : extent[i].high;
        second[i] = rises ? extent[i].high : extent[i].low;
    }
    add({first.data(), state.size()}, progress);
    add({second.data(), state.size()}, progress);
    add(state, progress);
}

std::vector<Box> OscillationDetector::extentsOf(std::size_t partCount) const
{
    std::vector<Box> parts;
    for (std::size_t i = 0; i < m_stretches.size(); ++i) {
        if (i * partCount / m_stretches.size() >= parts.size())
            parts.push_back(m_stretches[i].extent);
        parts.back() = hull(parts.back(), m_stretches[i].extent);
    }
    return parts;
}

bool OscillationDetector::keepsOscillating() const
{
    if (m_stretches.size() < mostParts)
        return false;
    const Box whole = extentsOf(1).front();
    const auto isAtRest = [&](std::size_t i) { return whole[i].width() <= 1e-9 * m_largest[i]; };

    std::int64_t mostTurns = 0;
    for (std::size_t i = 0; i < whole.size(); ++i) {
        std::int64_t turns = 0;
        for (const Stretch& stretch : m_stretches)
            turns += stretch.turns[i];
        mostTurns = std::max(mostTurns, isAtRest(i) ? 0 : turns);
    }
    const std::int64_t partCount = std::min<std::int64_t>(mostParts, mostTurns / turnsInAPart);
    if (partCount < fewestParts)
        return false;

    const std::vector<Box> parts = extentsOf(static_cast<std::size_t>(partCount));
    for (std::size_t i = 0; i < whole.size(); ++i) {
        std::vector<double> lows;
        std::vector<double> highs;
        for (const Box& part : parts) {
            lows.push_back(part[i].low);
            highs.push_back(part[i].high);
        }
        // A species may die out while the rest cycle on. One that is rare but growing has yet to show its effect.
        const bool diesOut = isAtRest(i) && parts.back()[i].width() <= parts.front()[i].width();
        const double tolerance = 1e-3 * whole[i].width();
        if (!diesOut && (hasTrend(lows, tolerance) || hasTrend(highs, tolerance)))
            return false;
    }
    return true;
}

} // namespace phaselab
