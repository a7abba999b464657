#pragma once

#include "core/numeric/box.h"

#include <cstdint>

namespace phaselab {

/// Watches a long run in constant memory, and tells steady oscillation from slow drift by comparing how far it swings
/// in the parts of a window of time.
class OscillationDetector {
public:
    /// The last window is the second half of `lookAhead` steps. Ever longer ones come before it if `isEager`, and are
    /// stricter. A swing below `noise`, as a share of a variable's size, does not count.
    /// `periods` are as in `Structure`.
    void restart(StateView start, StateView periods, std::int64_t lookAhead, bool isEager, double noise);

    /// The run has reached `state` at this step, by way of `extent`. Returns whether a window has just shown that it
    /// keeps oscillating.
    bool add(std::int64_t step, StateView state, const Box& extent);
    /// Judges the present window as far as it has got.
    bool keepsOscillating() const;
    /// The most periods that an angle has covered in the present window.
    double rounds() const;

    /// The largest size that each variable has had.
    const State& largest() const { return m_largest; }

private:
    struct Window {
        std::int64_t begin = 0;
        std::int64_t length = 0;
        std::size_t stretches = 0;
        /// As shares of a swing: how far its ends may move one way throughout, and how far to and fro.
        double trend = 0;
        double scatter = 0;
        /// As a share of a variable's size.
        double smallestSwing = 0;
    };

    struct Variable {
        double period = 0;
        double last = 0;
        bool rises = true;
        std::int64_t turns = 0;
        /// By stretch.
        std::vector<Range> extents;

        void moveTo(double value);
    };

    void open(std::int64_t begin, std::int64_t length);
    bool isSteady(std::size_t variable, std::size_t partCount) const;

    std::int64_t m_lookAhead = 0;
    double m_noise = 0;
    Window m_window;
    std::int64_t m_endOfStretch = 0;
    State m_largest;
    std::vector<Variable> m_variables;
};

} // namespace phaselab
