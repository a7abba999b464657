#pragma once

#include "core/equilibria/equilibria.h"
#include "core/integrate/orbit.h"

namespace phaselab {

/// An isolated periodic orbit of the true system.
struct Cycle {
    double period = 0;
    /// Nothing if it is half-stable: it attracts on one side and repels on the other.
    std::optional<bool> isStable;
    /// Once round, forwards or backwards.
    Orbit orbit;
};

/// "stable", "unstable" or "half-stable".
inline const char* adjectiveOf(const Cycle& cycle)
{
    return cycle.isStable == true ? "stable" : cycle.isStable == false ? "unstable" : "half-stable";
}

/// Those that pass through the window or are reached from one of `starts`.
///
/// Trial orbits run forwards and backwards in time, and Newton's method closes any that nearly returns. A closed orbit
/// counts only if the return map moves its neighbours by more than that map's error.
std::vector<Cycle> findCycles(const System& system, const Equilibria& equilibria, const Box& window,
                              const std::vector<State>& starts, const Cancellation& cancellation = {});

/// Most of the time goes on the backward trials, which only find unstable cycles.
enum class Trials : std::uint8_t { Forwards, BothWays };

std::vector<Cycle> findCyclesBy(Trials trials, const System& system, const Equilibria& equilibria, const Box& window,
                                const std::vector<State>& starts, const Cancellation& cancellation);

} // namespace phaselab
