#pragma once

#include "core/formula/interval.h"
#include "core/model/system.h"

namespace phaselab {

class Regime;

/// Finds and verifies single equilibria, with every threshold relative to `scale`.
class EquilibriumSolver {
public:
    EquilibriumSolver(const System& system, State scale);

    const State& scale() const { return m_scale; }

    /// The equilibrium, singular point or rest on a switch that Newton's method reaches from `seed`.
    std::optional<State> solveFrom(const State& seed);

    /// A point near `seed` at which a switch holds the solution at rest.
    std::optional<State> restOnASwitchFrom(const State& seed);
    /// Of the rates, or of the sliding rates at such a point.
    Matrix jacobianAt(StateView point);
    /// Whether the rates vanish here, as far as rounding can tell.
    bool isRoot(StateView point);

    /// Whether the rates are 0/0 here but tend to 0 nearby, as at the origin of a ratio-dependent model.
    bool isSingularPoint(StateView point);

    /// How far each rate could be from 0 here, rounding included.
    State residual(StateView point);

private:
    std::optional<State> rootFrom(const State& seed);
    State reach(StateView point) const;
    std::vector<Interval> boundsAround(StateView point, StateView radius);

    RateLineariser m_linearise;
    Evaluator<Interval> m_bounds;
    State m_scale;
    /// The switches that could hold the solution, and if there are any, a regime.
    std::vector<std::size_t> m_jumps;
    std::shared_ptr<Regime> m_regime;
};

/// The isolated fixed point of a step that Newton's method reaches from `seed`, given the step's displacement.
std::optional<State> fixedPointFrom(const Lineariser& displacement, const State& seed, StateView scale);

} // namespace phaselab
