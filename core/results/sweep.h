#pragma once

#include "core/results/problem.h"

namespace phaselab {

/// How the equilibria and the long run change with one parameter or with the step size.
struct Sweep {
    struct Point {
        double value = 0;
        State state;
    };

    /// A piece of a branch of equilibria.
    struct Arc {
        std::vector<Point> points;
        bool isStable = false;
    };

    struct Bifurcation {
        enum class Kind : std::uint8_t {
            /// A complex pair crosses over, and a cycle is born or dies.
            Hopf,
            /// Two equilibria meet and vanish.
            Fold,
            /// Two branches cross.
            Crossing,
            /// A scheme's multiplier passes −1.
            Flip,
        };

        Kind kind = Kind::Hopf;
        Point point;
    };

    /// What a run covers once it has had time to settle.
    struct LongRun {
        double value = 0;
        /// Empty if the run blows up or breaks down.
        Box extent;
    };

    /// The true system, or one scheme.
    struct Diagram {
        /// The position on the scene's list. Nothing for the true system.
        std::optional<std::size_t> scheme;
        std::vector<Arc> arcs;
        /// By rising value.
        std::vector<Bifurcation> bifurcations;
        /// Empty without a start, and until they are computed.
        std::vector<LongRun> longRuns;
    };

    /// Empty for the step size.
    std::string parameter;
    Range range;
    std::optional<State> start;
    /// The true system comes first.
    std::vector<Diagram> diagrams;

    bool isLogarithmic() const { return parameter.empty(); }
};

const char* nameOf(Sweep::Bifurcation::Kind kind);

/// The range that the scene's sweep covers.
Range sweepRangeOf(const Scene& scene);
/// Sets the swept parameter or the step size. Throws `InputError`.
void setSweptValue(Scene& scene, double value);

/// `start` may be null. `report` gets the branches before the long runs are computed.
Sweep computeSweep(const Scene& scene, const State* start, const std::function<void(const Sweep&)>& report = {},
                   const Cancellation& cancellation = {});

} // namespace phaselab
