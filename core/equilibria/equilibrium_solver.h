#pragma once

#include "core/formula/interval.h"
#include "core/model/system.h"

#include <functional>

namespace phaselab {

using Lineariser = std::function<std::optional<Linearisation>(StateView)>;

/// Newton's method, with the shortest step where the Jacobian is singular. Returns the point where it stopped, which
/// the caller must verify. `scale` is a typical size for each variable.
[[nodiscard]] State newton(const Lineariser& function, State point, StateView scale);

/// Finds and verifies single equilibria, with every threshold relative to `scale`. The system must outlive it.
class EquilibriumSolver {
public:
    EquilibriumSolver(const System& system, State scale);

    const State& scale() const { return m_scale; }

    /// The equilibrium or singular point that Newton's method reaches from `seed`.
    std::optional<State> solveFrom(const State& seed);

    /// Whether the rates vanish here, as far as rounding can tell.
    bool isRoot(StateView point);

    /// Whether the rates are 0/0 here but tend to 0 nearby, as at the origin of a ratio-dependent model.
    bool isSingularPoint(StateView point);

    /// How far each rate could be from 0 here, rounding included.
    State residual(StateView point);

private:
    State reach(StateView point) const;
    std::vector<Interval> boundsAround(StateView point, StateView radius);

    RateLineariser m_linearise;
    Evaluator<Interval> m_bounds;
    State m_scale;
};

} // namespace phaselab
