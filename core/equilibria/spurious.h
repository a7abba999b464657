#pragma once

#include "core/integrate/step_map.h"
#include "core/numeric/cancellation.h"

namespace phaselab {

/// The fixed points of a scheme's step in the window that are no equilibria, in order.
///
/// Newton's method starts from `seeds` and from `effort` points spread over the window. A large step can have hundreds
/// of such points, and then some are missed.
std::vector<State> findSpuriousPoints(const StepMap& map, StepSize size, const Box& window, std::vector<State> seeds,
                                      std::size_t effort, const Cancellation& cancellation = {});

} // namespace phaselab
