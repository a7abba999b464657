#pragma once

#include "core/numeric/box.h"

#include <array>
#include <cstdint>

namespace phaselab {

/// Tells from a run's extent over successive stretches of equal length that it keeps oscillating, as early as that is
/// clear. The stretches double in length while it is not.
class SwingWatch {
public:
    void restart();
    /// The step at which the present stretch ends.
    std::int64_t endOfStretch() const { return m_end; }
    /// Takes the extent of the stretch that has just ended. Returns whether the run keeps oscillating.
    bool endStretch(const Box& extent, StateView scale);

private:
    static constexpr std::size_t stretchesCompared = 4;

    bool keepsSwinging(StateView scale) const;

    std::int64_t m_length = 0;
    std::int64_t m_end = 0;
    std::size_t m_count = 0;
    std::array<Box, stretchesCompared> m_extents;
};

} // namespace phaselab
