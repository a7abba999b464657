#pragma once

#include "core/continuation/arclength.h"
#include "core/continuation/diagram.h"

namespace phaselab {

/// The exponents at a point, by falling real part, with those that rounding cannot tell from 0 made 0. Empty where they
/// are undefined, or where the point does not count.
using ExponentsAt = std::function<Spectrum(const State& point)>;

/// The eigenvalues of the true system. It serves one thread.
ExponentsAt eigenvaluesOf(const Family& family);

/// Finds where the stability changes along a path, for the true system or under a scheme.
struct StabilityScan {
    const Family& family;
    const ImplicitCurve& curve;
    ExponentsAt exponentsAt;
    bool isDiscrete = false;

    /// The path as branches, in the pieces that have exponents, and its bifurcations.
    Diagram operator()(const Path& path, Branch::Of of, const Cancellation& cancellation) const;
};

} // namespace phaselab
