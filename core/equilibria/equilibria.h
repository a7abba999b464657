#pragma once

#include "core/equilibria/equilibrium.h"
#include "core/equilibria/equilibrium_curve.h"
#include "core/numeric/cancellation.h"

namespace phaselab {

struct Equilibria {
    /// Ordered by their first coordinate, then their second, and so on.
    std::vector<Equilibrium> isolated;
    std::vector<EquilibriumCurve> curves;
};

/// Every equilibrium in the window, edges included. There are none if the rates depend on the time.
Equilibria findEquilibria(const System& system, const Box& window, const Cancellation& cancellation = {});

} // namespace phaselab
