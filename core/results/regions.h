#pragma once

#include "core/continuation/curves.h"
#include "core/results/swept_scene.h"

#include <compare>

namespace phaselab {

/// What holds in one part of a parameter plane.
struct Region {
    enum class Finding : std::uint8_t { NothingStable, Stable, Agrees, Disagrees, Undecided, DoesNotApply };

    Finding finding = Finding::Undecided;
    /// For each stable equilibrium of a population model, one bit for each variable that is 0 there. Otherwise 0.
    std::vector<unsigned> absent = {};

    bool operator==(const Region&) const = default;
    /// Not defaulted, as libc++ 16 has no <=> for vectors.
    std::strong_ordering operator<=>(const Region& other) const
    {
        if (finding != other.finding)
            return finding <=> other.finding;
        return absent == other.absent  ? std::strong_ordering::equal
               : absent < other.absent ? std::strong_ordering::less
                                       : std::strong_ordering::greater;
    }
};

/// "stable with y = 0"
std::string titleOf(const Region& region, const std::vector<std::string>& variables);

/// The plane as square lattices, one for each panel.
struct RegionMaps {
    std::size_t side = 0;
    /// Those that occur.
    std::vector<Region> regions;
    /// By panel: positions in `regions`, row by row from the lowest values on.
    std::vector<std::vector<std::uint16_t>> cells;
};

/// For the true system and each shown scheme, what is stable among the equilibria in `window`. With the step size on an
/// axis, it is for a scheme whether it agrees. The lattice is refined where it changes and along `curves`.
RegionMaps mapRegions(const SweptScene& scene, const Box& window, const std::vector<BifurcationCurve>& curves,
                      const Report<RegionMaps>& report, const Cancellation& cancellation);

} // namespace phaselab
