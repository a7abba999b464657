#pragma once

#include "core/equilibria/equilibria.h"
#include "core/integrate/orbit.h"

namespace phaselab {

/// An isolated periodic orbit of the true system.
struct Cycle {
    double period = 0;
    bool isStable = false;
    /// Once round, forwards or backwards.
    Orbit orbit;
};

/// Those that pass through the window or are reached from one of `starts`.
///
/// Trial orbits run forwards and backwards in time, and Newton's method closes any that nearly returns. A closed orbit
/// counts only if its neighbours are drawn in or pushed away by more than 10⁻⁴ on each turn, which rules out those
/// round a centre.
std::vector<Cycle> findCycles(const System& system, const Equilibria& equilibria, const Box& window,
                              const std::vector<State>& starts, const Cancellation& cancellation = {});

} // namespace phaselab
