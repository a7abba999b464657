#include "core/integrate/accuracy.h"

#include "core/integrate/adaptive_scheme.h"
#include "core/integrate/orbit.h"
#include "core/integrate/true_solver.h"
#include "core/text/numbers.h"

namespace phaselab {

namespace {

constexpr std::int64_t checkpoints = 64;
constexpr std::int64_t fewestSteps = 4;
constexpr std::int64_t mostMeasuredSteps = 32'768;

/// Of log error against log h, over the last `stretch` intervals. Nothing unless h falls by a third there.
std::optional<double> slopeOf(const std::vector<ErrorCurve::Sample>& samples, std::size_t stretch)
{
    if (samples.size() <= stretch)
        return std::nullopt;
    const ErrorCurve::Sample& finest = samples.back();
    const ErrorCurve::Sample& coarser = samples[samples.size() - 1 - stretch];
    return coarser.h < 1.5 * finest.h
               ? std::nullopt
               : std::optional(std::log(coarser.error / finest.error) / std::log(coarser.h / finest.h));
}

/// The solver's steps tell the system's time scale: it takes ten or so for a swing.
double horizonFor(const System& system, const State& start, double duration)
{
    constexpr int solverSteps = 30;
    TrueSolver solver(system, start);
    for (int step = 0; step < solverSteps && solver.time() < duration; ++step) {
        if (solver.advanceTowards(duration) != StepResult::Kept)
            return roundedToDigits(solver.time() / 2, 1);
    }
    if (solver.time() >= duration || solver.time() == 0)
        return solver.time();
    const double decade = std::pow(10, std::floor(std::log10(solver.time())));
    const double digit = solver.time() / decade;
    return roundedToDigits(decade * (digit >= 5 ? 5 : digit >= 2 ? 2 : 1), 1);
}

} // namespace

ErrorMeter::ErrorMeter(const System& system, const State& start, double duration, const Cancellation& cancellation)
    : m_system(system), m_horizon(horizonFor(system, start, duration))
{
    const auto keep = [this](std::int64_t /*step*/, const Integrator& run) { m_truth.push_back(run.state()); };
    const RunPlan plan{std::make_shared<Flow>(system), stepSize(m_horizon / checkpoints), checkpoints};
    if (forEachStep(plan, start, keep, cancellation).result != StepResult::Kept)
        m_horizon = 0;
}

ErrorCurve ErrorMeter::measure(const std::shared_ptr<const Dynamics>& map, double q,
                               const Cancellation& cancellation) const
{
    const State ones(map->system().size(), 1.0);

    ErrorCurve curve;
    for (std::int64_t steps = fewestSteps; steps <= mostMeasuredSteps && m_horizon > 0; steps *= 2) {
        ErrorCurve::Sample sample{m_horizon / static_cast<double>(steps)};
        const auto compare = [&](std::int64_t step, const Integrator& run) {
            const State& state = run.state();
            sample.work = run.evaluations();
            sample.goesNegative = sample.goesNegative || anyNegative(state);
            if (step * checkpoints % steps == 0) {
                const State& truth = m_truth[static_cast<std::size_t>(step * checkpoints / steps)];
                sample.error = std::max(sample.error, scaledDistance(state, truth, ones));
            }
        };
        if (forEachStep({map, stepSize(sample.h, q), steps}, m_truth.front(), compare, cancellation).result !=
            StepResult::Kept)
            continue;
        if (sample.error <= measurable())
            break;
        curve.samples.push_back(sample);
    }

    curve.order = slopeOf(curve.samples, 1);
    return curve;
}

ErrorCurve ErrorMeter::measureAdaptive(const Scheme& scheme, const Cancellation& cancellation) const
{
    const State ones(m_system.size(), 1.0);
    ErrorCurve curve;
    for (int digits = 1; digits <= 11 && m_horizon > 0; ++digits) {
        const double tolerance = roundedToDigits(std::pow(10, -digits), 1);
        const RunPlan plan = adaptivePlan(std::make_shared<AdaptiveScheme>(m_system, scheme, tolerance), m_horizon);
        const Orbit orbit = recordOrbit(plan, m_truth.front(), mostMeasuredSteps, cancellation);
        if (orbit.times.back() < m_horizon)
            continue;
        TrueSolver truth(m_system, m_truth.front());
        ErrorCurve::Sample sample{.tolerance = tolerance};
        const auto compare = [&](std::int64_t step, const Integrator& run) {
            while (truth.time() < run.time() && truth.advanceTowards(run.time()) == StepResult::Kept) {
            }
            sample = {m_horizon / static_cast<double>(std::max<std::int64_t>(step, 1)),
                      std::max(sample.error, scaledDistance(run.state(), truth.state(), ones)),
                      sample.goesNegative || anyNegative(run.state()), run.evaluations(), tolerance};
        };
        if (forEachStep(plan, m_truth.front(), compare, cancellation).result != StepResult::Kept ||
            sample.error <= measurable())
            break;
        curve.samples.push_back(sample);
    }
    // Its steps are uneven, so its slope needs a longer stretch.
    curve.order = slopeOf(curve.samples, 3);
    return curve;
}

double ErrorMeter::measurable() const
{
    double size = 0;
    for (const State& state : m_truth)
        size = std::max(size, largestMagnitude(state));
    return tolerance::trueSolution * size;
}

} // namespace phaselab
