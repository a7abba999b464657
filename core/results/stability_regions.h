#pragma once

#include "core/geometry/nullclines.h"
#include "core/results/computation.h"
#include "core/scene/scene.h"

namespace phaselab {

/// Where in the complex plane of hλ no multiplier of a scheme lies outside the unit circle.
struct StabilityRegion {
    /// As `amplificationOf`. Nothing if the scheme has no region.
    std::optional<Program> amplification;
    /// Why not, as a sentence.
    std::string remark;

    /// The largest |μ| at hλ.
    double modulusAt(Complex z) const;

    /// Closed curves that enclose it by the even-odd rule. They close beyond the rectangle.
    std::vector<Polyline> outline(Range across, Range up) const;

    /// The parts of the imaginary axis that belong to it. Leapfrog's region is nothing else.
    std::vector<Range> onImaginaryAxis(Range up) const;
};

/// One for each entry of the scheme list. The true solution's is the left half-plane.
Computation<std::vector<StabilityRegion>> stabilityRegionsFor(const Scene& scene);

} // namespace phaselab
