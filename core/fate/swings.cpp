#include "core/fate/swings.h"

namespace phaselab {

namespace {

constexpr std::int64_t shortestStretch = 128;
constexpr std::int64_t longestStretch = 16'384;
/// From this length on, extents that jump about with no trend count too, as in chaos.
constexpr std::int64_t patientStretch = 4096;

} // namespace

void SwingWatch::restart()
{
    m_length = m_end = shortestStretch;
    m_count = 0;
}

bool SwingWatch::endStretch(const Box& extent, StateView scale)
{
    m_extents.at(m_count++) = extent;
    if (m_count == stretchesCompared) {
        if (keepsSwinging(scale))
            return true;
        // The last two are the first of the doubled stretches.
        const bool doubles = m_length < longestStretch;
        m_extents[0] = doubles ? hull(m_extents[2], m_extents[3]) : m_extents[3];
        m_length *= doubles ? 2 : 1;
        m_count = 1;
    }
    m_end += m_length;
    return false;
}

bool SwingWatch::keepsSwinging(StateView scale) const
{
    // A slow spiral must not pass, so the trend that is allowed grows with the time that it is measured over.
    const double trendAllowed = 1e-7 * static_cast<double>(m_length);
    const double scatterAllowed = m_length < patientStretch ? 4e-3 : 0.3;
    bool swings = false;
    for (std::size_t i = 0; i < scale.size(); ++i) {
        Range whole = m_extents[0][i];
        for (const Box& extent : m_extents)
            whole = whole.including(extent[i].low).including(extent[i].high);
        // A species may die out while the rest cycle on. One that is rare but growing has yet to show its effect.
        if (whole.width() <= 1e-9 * scale[i] && m_extents.back()[i].width() <= m_extents.front()[i].width())
            continue;
        for (const auto end : {&Range::low, &Range::high}) {
            std::array<double, stretchesCompared> values{};
            std::transform(m_extents.begin(), m_extents.end(), values.begin(),
                           [&](const Box& extent) { return extent[i].*end; });
            const auto [least, most] = std::minmax_element(values.begin(), values.end());
            const bool goesOneWay =
                std::is_sorted(values.begin(), values.end()) || std::is_sorted(values.rbegin(), values.rend());
            if (*most - *least > (goesOneWay ? trendAllowed : scatterAllowed) * whole.width())
                return false;
        }
        swings = swings || whole.width() > 1e-6 * scale[i];
    }
    return swings;
}

} // namespace phaselab
