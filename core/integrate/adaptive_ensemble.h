#pragma once

#include "core/integrate/ensemble.h"

#include <functional>

namespace phaselab {

/// Whether a trial step is too short to get anywhere, as only at a pole or a blow-up.
inline bool hasStalled(double time, double h)
{
    constexpr double shortestStep = 1e-30; // In units of time.
    return h < shortestStep + tolerance::rounding * time;
}

/// Runs with a step size for each lane. `trial` is one step, which is kept or not. Its inputs are the state of `size`
/// variables, the time, the step size and anything else, and its outputs are their next values as far as it has such.
/// `launch` gives those after the state for a start. The input `closedFlag`, if there is one, answers `hasClosed`.
std::unique_ptr<Ensemble> adaptiveEnsemble(const Program& trial, std::size_t size,
                                           std::function<State(StateView)> launch, double noise, InstructionSet set,
                                           std::optional<std::size_t> closedFlag = std::nullopt);

} // namespace phaselab
