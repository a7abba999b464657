#include "core/fate/oscillation.h"

namespace phaselab {
namespace {

constexpr std::int64_t firstWindow = 512;
/// From this length on, extents that jump about with no trend count too, as in chaos.
constexpr std::int64_t patientWindow = 12'000;
constexpr std::size_t fewestParts = 3;
constexpr std::size_t mostParts = 8;
constexpr std::int64_t turnsInAPart = 3;

// As shares of a swing.
constexpr double lastTrend = 1e-3;       // Over the second half of the look-ahead: less would not show in a picture.
constexpr double trendInAStep = 2.5e-8;  // For an early window: a few times that, spread over the whole look-ahead.
constexpr double samplingScatter = 4e-3; // What steps miss of the extremes of a smooth swing.
constexpr double earlySwing = 1e-6;      // Of the variable's size: a smaller one is left to the last window.

Range hullOf(std::span<const Range> ranges)
{
    Range whole = ranges.front();
    for (const Range& range : ranges)
        whole = whole.including(range.low).including(range.high);
    return whole;
}

} // namespace

void OscillationDetector::restart(StateView start, StateView periods, std::int64_t lookAhead, bool isEager,
                                  double noise)
{
    m_lookAhead = lookAhead;
    m_noise = std::max(noise, tolerance::trueSolution);
    m_largest.resize(start.size());
    m_variables.resize(start.size());
    for (std::size_t i = 0; i < start.size(); ++i) {
        m_largest[i] = std::abs(start[i]);
        m_variables[i].period = periods[i];
        m_variables[i].last = start[i];
        m_variables[i].rises = true;
    }
    open(0, isEager ? firstWindow : lookAhead);
}

void OscillationDetector::open(std::int64_t begin, std::int64_t length)
{
    if (begin + length <= m_lookAhead / 2)
        m_window = {begin,
                    length,
                    4,
                    trendInAStep * static_cast<double>(length),
                    length < patientWindow ? samplingScatter : 0.3,
                    std::max(earlySwing, m_noise)};
    else
        m_window = {m_lookAhead / 2, m_lookAhead / 2, 120, lastTrend, infinity, m_noise};
    m_endOfStretch = m_window.begin;
    for (Variable& variable : m_variables) {
        variable.extents.clear();
        variable.turns = 0;
    }
}

void OscillationDetector::Variable::moveTo(double value)
{
    if (value != last && (value > last) != rises) {
        rises = !rises;
        ++turns;
    }
    last = value;
}

bool OscillationDetector::add(std::int64_t step, StateView state, const Box& extent)
{
    for (std::size_t i = 0; i < state.size(); ++i)
        m_largest[i] = std::max({m_largest[i], -extent[i].low, extent[i].high});
    if (step <= m_window.begin)
        return false;
    const bool isNewStretch = step > m_endOfStretch && m_variables[0].extents.size() < m_window.stretches;
    if (isNewStretch)
        m_endOfStretch += m_window.length / static_cast<std::int64_t>(m_window.stretches);
    for (std::size_t i = 0; i < state.size(); ++i) {
        Variable& variable = m_variables[i];
        Range& range = isNewStretch ? variable.extents.emplace_back(extent[i]) : variable.extents.back();
        range = {std::min(range.low, extent[i].low), std::max(range.high, extent[i].high)};
        // The path through both extremes that has the fewest turns.
        const bool rises = state[i] >= variable.last;
        variable.moveTo(rises ? extent[i].low : extent[i].high);
        variable.moveTo(rises ? extent[i].high : extent[i].low);
        variable.moveTo(state[i]);
    }
    if (step < m_window.begin + m_window.length || m_window.begin >= m_lookAhead / 2)
        return false;
    if (keepsOscillating())
        return true;
    open(step, m_window.length == firstWindow ? 3 * firstWindow / 2 : 2 * m_window.length);
    return false;
}

bool OscillationDetector::isSteady(std::size_t variable, std::size_t partCount) const
{
    const std::span<const Range> stretches = m_variables[variable].extents;
    std::array<Range, mostParts> all;
    const std::span parts(all.data(), partCount);
    for (std::size_t part = 0; part < partCount; ++part) {
        const std::size_t first = part * stretches.size() / partCount;
        parts[part] = hullOf(stretches.subspan(first, (part + 1) * stretches.size() / partCount - first));
    }
    // An angle that goes round is steady if its pace is.
    if (const double period = m_variables[variable].period; period > 0 && hullOf(parts).width() > 2 * period) {
        const auto [least, most] = std::ranges::minmax(parts, {}, &Range::width);
        return least.width() > period && most.width() < 2 * least.width();
    }
    // A species may die out while the rest cycle on. One that is rare but growing has yet to show its effect.
    const double swing = hullOf(parts).width();
    if (swing <= m_noise * m_largest[variable] && parts.back().width() <= parts.front().width())
        return true;
    return std::ranges::all_of(std::array{&Range::low, &Range::high}, [&](auto end) {
        const auto [least, most] = std::ranges::minmax(parts, {}, end);
        const bool goesOneWay = std::ranges::adjacent_find(parts, std::less_equal(), end) == parts.end() ||
                                std::ranges::adjacent_find(parts, std::greater_equal(), end) == parts.end();
        return most.*end - least.*end <= (goesOneWay ? m_window.trend : m_window.scatter) * swing || swing == 0;
    });
}

double OscillationDetector::rounds() const
{
    double most = 0;
    for (const Variable& variable : m_variables) {
        if (variable.period > 0 && !variable.extents.empty())
            most = std::max(most, hullOf(variable.extents).width() / variable.period);
    }
    return most;
}

bool OscillationDetector::keepsOscillating() const
{
    std::size_t partCount = 0;
    for (std::size_t i = 0; i < m_variables.size(); ++i) {
        const Variable& variable = m_variables[i];
        const double swing = variable.extents.empty() ? 0 : hullOf(variable.extents).width();
        const auto rounds = static_cast<std::int64_t>(variable.period > 0 ? std::min(swing / variable.period, 1e3) : 0);
        if (swing > m_window.smallestSwing * m_largest[i])
            partCount = std::max(partCount, static_cast<std::size_t>(std::max(variable.turns, rounds) / turnsInAPart));
    }
    partCount = std::min({partCount, mostParts, m_variables[0].extents.size()});
    bool allSteady = partCount >= fewestParts;
    for (std::size_t i = 0; i < m_variables.size() && allSteady; ++i)
        allSteady = isSteady(i, partCount);
    return allSteady;
}

} // namespace phaselab
