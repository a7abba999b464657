#pragma once

#include "core/numeric/box.h"

namespace phaselab {

/// Watches a long run in constant memory, and tells steady oscillation from slow drift.
class OscillationDetector {
public:
    explicit OscillationDetector(StateView start);

    /// `progress` goes from 0 to 1 over the whole look-ahead.
    void add(StateView state, double progress);
    /// Stands for several steps, of which only the extent and the last state are known.
    void addLeg(const Box& extent, StateView state, double progress);

    /// The largest size that each variable has had.
    const State& largest() const { return m_largest; }

    /// Whether the run keeps swinging in the second half of the look-ahead, with no trend in how far.
    bool keepsOscillating() const;

private:
    struct Stretch {
        Box extent;
        std::vector<int> turns;
    };

    std::vector<Box> extentsOf(std::size_t partCount) const;

    State m_largest;
    State m_last;
    State m_lastChange;
    std::vector<Stretch> m_stretches;
};

} // namespace phaselab
