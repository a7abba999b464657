#pragma once

#include "core/geometry/plane.h"
#include "core/numeric/cancellation.h"

namespace phaselab {

using Polyline = std::vector<Point>;

/// Where one variable's rate vanishes.
struct Nullcline {
    std::size_t variable = 0;
    std::vector<Polyline> branches;
};

/// One for each variable on the plane's axes.
std::vector<Nullcline> findNullclines(const System& system, const Plane& plane, const Cancellation& cancellation = {});

} // namespace phaselab
