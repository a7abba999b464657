#pragma once

#include "core/integrate/regime.h"

namespace phaselab {

/// Whether the levels of a regime stay in their cells throughout one step.
class CrossingSearch {
public:
    enum class Verdict : std::uint8_t {
        Clear,
        /// A level ends outside its cell, and leaves it only once.
        Crosses,
        /// A level comes so near to its boundary that only a shorter step can tell.
        Grazes,
        /// A level bends too much within the step for its ends to say anything.
        Unresolved,
    };

    /// The regime must outlive it.
    CrossingSearch(Regime& regime, const Knot& from);

    Verdict examine(const Knot& to);
    /// Of the levels that ended outside in the last step examined, how far inside the nearest is at this point, as a
    /// share of its change in that step.
    double margin(StateView state, double time);
    /// The level of the last margin.
    std::size_t nearest() const { return m_nearest; }

private:
    struct Exit {
        std::size_t level;
        double boundary;
        /// From the end of the step to its beginning.
        double change;
    };

    Regime& m_regime;
    const Knot& m_from;
    Box m_cells;
    State m_first;
    std::vector<Exit> m_exits;
    std::size_t m_nearest = 0;
};

} // namespace phaselab
