#include "core/integrate/orbit.h"

namespace phaselab {
namespace {

void append(Orbit& orbit, double time, StateView state)
{
    orbit.times.push_back(time);
    orbit.values.insert(orbit.values.end(), state.begin(), state.end());
}

void recordSteps(Orbit& orbit, const System& system, RunPlan plan, StateView start, std::size_t mostPoints,
                 const Cancellation& cancellation)
{
    plan.steps = std::min(plan.steps, static_cast<std::int64_t>(mostPoints) - 1);
    const auto keep = [&](std::int64_t step, StateView state) {
        if (!orbit.firstNegative && anyNegative(state))
            orbit.firstNegative = orbit.size();
        append(orbit, plan.timeAt(step), state);
    };
    orbit.ending = forEachStep(system, plan, start, keep, cancellation);
    if (orbit.ending != StepResult::Diverged)
        return;
    StepEvaluator evaluator(*plan.map, plan.size);
    if (evaluator.step(orbit.last(), orbit.times.back()) == StepResult::Diverged && allFinite(evaluator.next()))
        orbit.overshoot = evaluator.next();
}

} // namespace

double Orbit::between(std::size_t index, double fraction, std::size_t variable) const
{
    const std::size_t from = index * dimension + variable;
    const std::size_t to = from + dimension;
    const double h = times[index + 1] - times[index];
    return hermite(values[from], h * rates[from], values[to], h * rates[to], fraction);
}

Orbit followUntil(const System& system, StateView start, double end, const std::function<bool(const Orbit&)>& stops,
                  const Cancellation& cancellation)
{
    // The solver would cross a polynomial solution, or skip a short pulse, in one step.
    const double longestStep = end / 100;
    Orbit orbit;
    orbit.dimension = start.size();
    TrueSolver solver(system, start);
    while (orbit.ending == StepResult::Kept) {
        cancellation.check();
        append(orbit, solver.time(), solver.state());
        orbit.rates.insert(orbit.rates.end(), solver.rate().begin(), solver.rate().end());
        if (solver.time() >= end || stops(orbit))
            break;
        orbit.ending = solver.advanceTowards(end, longestStep);
    }
    return orbit;
}

Orbit recordOrbit(const System& system, const RunPlan& plan, StateView start, std::size_t mostPoints,
                  const Cancellation& cancellation)
{
    if (!plan.map)
        return followUntil(
            system, start, plan.timeAt(plan.steps),
            [mostPoints](const Orbit& orbit) { return orbit.size() >= mostPoints; }, cancellation);
    Orbit orbit;
    orbit.dimension = start.size();
    recordSteps(orbit, system, plan, start, mostPoints, cancellation);
    return orbit;
}

Box Orbit::extent(std::size_t first) const
{
    constexpr int samplesInAStep = 6;
    Box box = boxAround(state(first));
    for (std::size_t k = first + 1; k < size(); ++k) {
        for (std::size_t i = 0; i < dimension; ++i) {
            box[i] = box[i].including(state(k)[i]);
            for (int sample = 1; isSmooth() && sample < samplesInAStep; ++sample)
                box[i] = box[i].including(between(k - 1, 1.0 * sample / samplesInAStep, i));
        }
    }
    return box;
}

Orbit orbitUntil(const Orbit& orbit, double time)
{
    // A step's time is a product, which may round to just past the time that was meant.
    const double reach = time * (1 + 1e-9);
    const auto count = std::max<std::ptrdiff_t>(
        std::upper_bound(orbit.times.begin(), orbit.times.end(), reach) - orbit.times.begin(), 1);
    const std::ptrdiff_t numbers = count * static_cast<std::ptrdiff_t>(orbit.dimension);
    const auto last = static_cast<std::size_t>(count - 1);
    Orbit part;
    part.dimension = orbit.dimension;
    part.times.assign(orbit.times.begin(), orbit.times.begin() + count);
    part.values.assign(orbit.values.begin(), orbit.values.begin() + numbers);
    if (orbit.isSmooth())
        part.rates.assign(orbit.rates.begin(), orbit.rates.begin() + numbers);
    if (orbit.firstNegative && *orbit.firstNegative <= last)
        part.firstNegative = orbit.firstNegative;

    if (last + 1 == orbit.size()) {
        const double step = orbit.isSmooth() || last == 0 ? 0 : orbit.times[1];
        if (time > orbit.times.back() && reach >= orbit.times.back() + step) {
            part.ending = orbit.ending;
            part.overshoot = orbit.overshoot;
        }
    } else if (orbit.isSmooth() && time > part.times.back()) {
        constexpr double nudge = 1e-4;
        const double span = orbit.times[last + 1] - orbit.times[last];
        const double fraction = (time - orbit.times[last]) / span;
        part.times.push_back(time);
        for (std::size_t i = 0; i < orbit.dimension; ++i) {
            part.values.push_back(orbit.between(last, fraction, i));
            part.rates.push_back((orbit.between(last, fraction + nudge, i) - orbit.between(last, fraction - nudge, i)) /
                                 (2 * nudge * span));
        }
    }
    return part;
}

} // namespace phaselab
