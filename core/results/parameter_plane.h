#pragma once

#include "core/results/regions.h"

namespace phaselab {

/// Where the bifurcations lie as two values change, and what holds between them.
struct ParameterPlane {
    /// The true system's, or one scheme's.
    struct Panel : BifurcationSet {
        /// The position on the scene's list. Nothing for the true system.
        std::optional<std::size_t> scheme;
    };

    SweptScene swept;
    /// The true system comes first.
    std::vector<Panel> diagrams;
    /// Without cells until they are computed.
    RegionMaps regions;
    /// Sentences on what it leaves out.
    std::vector<std::string> remarks;
};

/// Those that are chosen, or else a parameter against the step size or another parameter. There are none for a system
/// without parameters.
std::vector<SweptValue> planeAxesOf(const Scene& scene);

/// It reports the curves first, and then ever finer regions. Throws `InputError` if there are no axes.
Computation<ParameterPlane> parameterPlaneFor(const Scene& scene, bool withRegions = true);

} // namespace phaselab
