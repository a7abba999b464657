#pragma once

#include "core/equilibria/equilibria.h"
#include "core/integrate/orbit.h"

namespace phaselab {

/// A direction in which orbits run straight into or out of an equilibrium.
struct Eigenvector {
    double eigenvalue = 0;
    /// Of length 1, measured in the scale.
    State direction;
};

/// Those of the real eigenvalues. A repeated eigenvalue has as many as it has directions.
std::vector<Eigenvector> realEigenvectors(const Equilibrium& equilibrium, StateView scale);

/// An orbit that leaves a saddle, or one that arrives at it and so divides the basins on its two sides.
struct Separatrix {
    bool arrives = false;
    /// It begins at the saddle, so one that arrives is held backwards.
    Orbit orbit;
};

/// Both branches of each saddle's stable and unstable curve. In three dimensions or more, one of the two is a surface,
/// and is left out.
std::vector<Separatrix> findSeparatrices(const System& system, const Equilibria& equilibria, const Box& window,
                                         const Cancellation& cancellation = {});

} // namespace phaselab
