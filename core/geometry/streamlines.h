#pragma once

#include "core/geometry/nullclines.h"

namespace phaselab {

/// Pieces of true orbits that fill the plane at even distances, each in the direction of time.
std::vector<Polyline> findStreamlines(const System& system, const Plane& plane, const Cancellation& cancellation = {});

} // namespace phaselab
