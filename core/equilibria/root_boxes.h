#pragma once

#include "core/formula/interval.h"
#include "core/model/system.h"
#include "core/numeric/cancellation.h"

#include <deque>

namespace phaselab {

/// Narrows down where a system's equilibria can be, by halving boxes and discarding those that interval arithmetic
/// proves empty. Unlike a grid of guesses, it cannot pass over a close pair or a root far smaller than the window.
class RootBoxes {
public:
    RootBoxes(const System& system, const Box& window);

    /// Examines up to `budget` boxes, largest first, and returns those that are tight about a possible root.
    std::vector<Box> narrow(std::size_t budget, const Cancellation& cancellation);

    /// Boxes still to be examined. A curve of equilibria never runs out of them.
    const std::deque<Box>& open() const { return m_open; }

private:
    enum class Finding : std::uint8_t { NoRoot, OneRoot, Unknown };

    Box shaved(Box box);
    Finding examine(Box& box);
    Finding contract(Box& box, const Box& padded);

    std::size_t m_size;
    State m_scale;

    Evaluator<Interval> m_numeratorBounds;
    Evaluator<Interval> m_rateBounds;
    Evaluator<Interval> m_jacobianBounds;
    std::deque<Box> m_open;
    /// How often shaving may yet gain little, before it is given up.
    int m_shavingsLeft = 200;
};

} // namespace phaselab
