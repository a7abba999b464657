#pragma once

#include "core/geometry/plane.h"
#include "core/numeric/cancellation.h"

namespace phaselab {

using Polyline = std::vector<Point>;

/// Where a function is at `level`, and the first output of `domain` is defined. The function gives its value and its
/// two slopes, and `samples` are those on the lattice.
std::vector<Polyline> traceContour(const Program& function, const Program& domain, const Lattice& lattice,
                                   const std::vector<State>& samples, double level);

/// Where one variable's rate vanishes.
struct Nullcline {
    std::size_t variable = 0;
    std::vector<Polyline> branches;
};

/// One for each variable on the plane's axes.
std::vector<Nullcline> findNullclines(const System& system, const Plane& plane, const Cancellation& cancellation = {});

} // namespace phaselab
