#pragma once

#include "core/continuation/diagram.h"

namespace phaselab {

/// The loop of saddles or the SNIC that a branch of cycles has reached, as its period grows without bound. `known` are
/// the bifurcations of the equilibria. If the branch `hasStalled`, less precision is asked.
std::optional<Bifurcation> infinitePeriodEnd(const Family& family, const std::vector<BranchPoint>& cycles,
                                             const std::vector<Bifurcation>& known, bool hasStalled);

} // namespace phaselab
