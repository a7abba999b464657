#pragma once

#include "core/integrate/orbit.h"

namespace phaselab {

/// Variables, each with its range.
using Limits = std::vector<std::pair<std::size_t, Range>>;

bool isWithin(StateView state, const Limits& limits);
/// The parts of an orbit within the limits, each cut where it crosses them.
std::vector<Orbit> piecesWithin(const Orbit& orbit, const Limits& limits);

} // namespace phaselab
