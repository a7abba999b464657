#pragma once

#include "core/fate/attractor_mapper.h"
#include "core/results/problem.h"

namespace phaselab {

/// The fate of a run from the centre of every cell of a picture, under the true system or one scheme.
struct BasinMap {
    struct Cell {
        /// Nothing where the scheme does not apply, or a population on an axis is negative. A start that is negative
        /// already does not count as going so.
        std::optional<BasinLabel> outcome;
        /// The position of its limit among the picture's isolated equilibria, or −1.
        std::int16_t equilibrium = -1;

        bool operator==(const Cell&) const = default;
    };

    /// Row by row, from the bottom.
    std::vector<Cell> cells;
    /// For a scheme, the fraction of the cells with a run in which it reaches the true fate. Negative
    /// populations do not count.
    std::optional<double> share;
    /// The fraction in which that is not decided.
    double undecided = 0;
};

struct Basins {
    Plane plane;
    std::size_t columns = 0;
    std::size_t rows = 0;
    BasinMap truth;
    /// By scheme. Without cells for the true solution, and for one that is not shown or does not apply.
    std::vector<BasinMap> ofScheme;
    bool isFinal = false;
    /// The points that the cells refer to.
    std::vector<State> equilibria = {};

    State centreOf(std::size_t cell) const;
    /// The scheme's own, or else the true system's.
    const BasinMap& mapFor(std::size_t scheme) const
    {
        return scheme < ofScheme.size() && !ofScheme[scheme].cells.empty() ? ofScheme[scheme] : truth;
    }
};

/// Maps the picture's plane at rising resolutions, and reports each but the last. It ends early where a finer map would
/// take very long.
Computation<Basins> basinsFor(const Scene& scene, ExecutionOptions execution = {});

} // namespace phaselab
