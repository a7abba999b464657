#pragma once

#include "core/continuation/diagram.h"
#include "core/numeric/cancellation.h"

namespace phaselab {

/// Adds to a diagram of equilibria the cycles that are born at its Hopf points, those that a portrait with these starts
/// shows at the first of `positions`, the stable ones at the others, and the doubled ones that come from any of them.
/// `report` is called after each branch.
void addCycles(Diagram& diagram, const Family& family, const std::vector<double>& positions,
               const std::vector<State>& starts, const std::function<void()>& report, const Cancellation& cancellation);

} // namespace phaselab
