#pragma once

#include "core/fate/convergence.h"

namespace phaselab {

/// What has made the rest of a run prove nothing.
enum class Doubt : std::uint8_t { None, Underflow, Saddle };

/// Notices when underflow or rounding, and no longer the equations, has decided where a run goes.
class RoundingWatch {
public:
    /// `error` is that of a step, as a share of each value.
    void restart(StateView start, double error);
    /// The run has reached `state`, by way of `extent`. The time is in the units of `Dynamics::exponents`.
    void add(const ConvergenceTest& test, double time, const State& state, const Box& extent);
    /// Looks whether a variable that has underflowed would grow here. That is too costly for every step.
    void checkUnderflow(const ConvergenceTest& test, const State& state);

    Doubt doubt() const { return m_doubt; }
    /// The saddle that the doubt is about.
    const State& saddle() const { return m_saddle; }
    /// The start, or where a variable last landed exactly on 0.
    const State& origin() const { return m_origin; }

private:
    bool isDecidedByRounding(const ConvergenceTest& test, double lingered);
    bool arrivesInAFace(const ConvergenceTest& test, const State& saddle, const Linearisation& there) const;

    double m_error = 0;
    Doubt m_doubt = Doubt::None;
    State m_origin;
    State m_saddle;
    State m_last;
    Box m_hull;
    /// By variable, its largest move.
    State m_longest;
    /// The last move and the shortest that has been looked into, as shares of those.
    double m_pace = 1;
    double m_slowest = 0;
    bool m_wasSlowing = false;
    double m_lastFastTime = 0;
};

} // namespace phaselab
