#pragma once

#include "core/equilibria/equilibrium.h"

namespace phaselab {

/// Gives a non-hyperbolic equilibrium its nature and the reason for it, where the nonlinear terms decide. An orbit that
/// looks closed proves nothing, so none is followed.
void findNature(const System& system, EquilibriumSolver& solver, Equilibrium& equilibrium);

} // namespace phaselab
