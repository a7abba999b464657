#pragma once

#include "core/integrate/run.h"
#include "core/scheme/scheme.h"

namespace phaselab {

/// How far one scheme's runs lie from the true solution, at step sizes that keep halving.
struct ErrorCurve {
    struct Sample {
        /// For an adaptive scheme, the mean.
        double h = 0;
        /// The largest difference in any variable, at up to 64 evenly spaced times or at the steps that it chose.
        double error = 0;
        bool goesNegative = false;
        /// As `Integrator::evaluations`.
        std::int64_t work = 0;
        std::optional<double> tolerance = std::nullopt;
    };

    /// By falling h. Runs that end early are left out, and so are errors too small to measure.
    std::vector<Sample> samples;
    /// The slope of log error against log h at the smallest steps.
    std::optional<double> order;
};

/// Measures schemes against one stretch of the true solution.
class ErrorMeter {
public:
    /// The stretch is no longer than `duration`. It is a few swings long, as later on small errors are magnified or
    /// forgotten.
    ErrorMeter(const System& system, const State& start, double duration, const Cancellation& cancellation = {});

    /// 0 if the true solution cannot be followed at all.
    double horizon() const { return m_horizon; }
    ErrorCurve measure(const std::shared_ptr<const Dynamics>& map, double q,
                       const Cancellation& cancellation = {}) const;

    /// For an adaptive scheme, at tolerances that fall by tens.
    ErrorCurve measureAdaptive(const Scheme& scheme, const Cancellation& cancellation = {}) const;

private:
    /// The least error that the true solution can tell.
    double measurable() const;

    System m_system;
    double m_horizon = 0;
    std::vector<State> m_truth;
};

} // namespace phaselab
