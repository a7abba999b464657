#pragma once

#include "core/equilibria/equilibria.h"
#include "core/geometry/nullclines.h"

namespace phaselab {

/// Where a named quantity has one value.
struct LevelCurve {
    enum class Through : std::uint8_t { Nothing, Saddle, Start };

    double value = 0;
    Through through = Through::Nothing;
    std::vector<Polyline> branches = {};
};

/// Those at a dozen round values, and those through the saddles and the starts. `quantity` is a position in
/// `Model::quantityNames`, and each start is a state followed by its time.
std::vector<LevelCurve> findLevelCurves(const System& system, const Plane& plane, std::size_t quantity,
                                        const Equilibria& equilibria, const std::vector<State>& starts,
                                        const Cancellation& cancellation = {});

} // namespace phaselab
