#pragma once

#include "core/equilibria/equilibrium_solver.h"

namespace phaselab {

/// Equilibria that are not isolated, as the line I = 0 of an SIR model.
struct EquilibriumCurve {
    /// 1 for a curve, whose points are in order along it. A surface or more has scattered points.
    std::size_t dimension = 1;
    std::vector<State> points;

    bool passesNear(StateView point, StateView scale) const;
};

/// The curve through the equilibrium at `point`, followed to the window's edges, or nothing if that is isolated.
std::optional<EquilibriumCurve> curveThrough(EquilibriumSolver& solver, const State& point, const Box& window);

} // namespace phaselab
