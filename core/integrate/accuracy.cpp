#include "core/integrate/accuracy.h"

#include "core/integrate/true_solver.h"
#include "core/text/numbers.h"

namespace phaselab {

namespace {

constexpr std::int64_t checkpoints = 64;
constexpr std::int64_t fewestSteps = 4;
constexpr std::int64_t mostMeasuredSteps = 32'768;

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
    : m_horizon(horizonFor(system, start, duration))
{
    const auto keep = [this](std::int64_t /*step*/, StateView state) { m_truth.push_back(toState(state)); };
    const RunPlan plan{std::make_shared<Flow>(system), stepSize(m_horizon / checkpoints), checkpoints};
    if (forEachStep(plan, start, keep, cancellation).result != StepResult::Kept)
        m_horizon = 0;
}

ErrorCurve ErrorMeter::measure(const std::shared_ptr<const Dynamics>& map, double q,
                               const Cancellation& cancellation) const
{
    double size = 0;
    for (const State& state : m_truth)
        size = std::max(size, largestMagnitude(state));

    const double measurable = tolerance::trueSolution * size;
    const State ones(map->system().size(), 1.0);

    ErrorCurve curve;
    for (std::int64_t steps = fewestSteps; steps <= mostMeasuredSteps && m_horizon > 0; steps *= 2) {
        ErrorCurve::Sample sample{m_horizon / static_cast<double>(steps)};
        const auto compare = [&](std::int64_t step, StateView state) {
            sample.goesNegative = sample.goesNegative || anyNegative(state);
            if (step * checkpoints % steps == 0) {
                const State& truth = m_truth[static_cast<std::size_t>(step * checkpoints / steps)];
                sample.error = std::max(sample.error, scaledDistance(state, truth, ones));
            }
        };
        if (forEachStep({map, stepSize(sample.h, q), steps}, m_truth.front(), compare, cancellation).result !=
            StepResult::Kept)
            continue;
        if (sample.error <= measurable)
            break;
        curve.samples.push_back(sample);
    }

    if (curve.samples.size() >= 2) {
        const ErrorCurve::Sample& finest = curve.samples.back();
        const ErrorCurve::Sample& coarser = curve.samples[curve.samples.size() - 2];
        curve.order = std::log(coarser.error / finest.error) / std::log(coarser.h / finest.h);
    }
    return curve;
}

} // namespace phaselab
