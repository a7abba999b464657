#include "core/solve/orbit.h"

namespace phaselab {
namespace {

void append(Orbit& orbit, double time, StateView state)
{
    orbit.times.push_back(time);
    orbit.values.insert(orbit.values.end(), state.begin(), state.end());
}

void recordTrueSolution(Orbit& orbit, const System& system, double end, StateView start, std::size_t mostPoints,
                        const Cancellation& cancellation)
{
    // The solver would cross a polynomial solution, or skip a short pulse, in one step.
    const double longestStep = end / 100;
    TrueSolver solver(system, start);
    while (orbit.ending == StepResult::Kept) {
        cancellation.check();
        append(orbit, solver.time(), solver.state());
        orbit.rates.insert(orbit.rates.end(), solver.rate().begin(), solver.rate().end());
        if (solver.time() >= end || orbit.size() >= mostPoints)
            return;
        orbit.ending = solver.advanceTowards(end, longestStep);
    }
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
    Stepper stepper(*plan.map, plan.size);
    stepper.step(orbit.state(orbit.size() - 1), orbit.times.back());
    if (allFinite(stepper.next()))
        orbit.overshoot = stepper.next();
}

} // namespace

double Orbit::between(std::size_t index, double fraction, std::size_t variable) const
{
    const std::size_t from = index * dimension + variable;
    const std::size_t to = from + dimension;
    const double h = times[index + 1] - times[index];
    return hermite(values[from], h * rates[from], values[to], h * rates[to], fraction);
}

Orbit recordOrbit(const System& system, const RunPlan& plan, StateView start, std::size_t mostPoints,
                  const Cancellation& cancellation)
{
    Orbit orbit;
    orbit.dimension = start.size();
    if (plan.map)
        recordSteps(orbit, system, plan, start, mostPoints, cancellation);
    else
        recordTrueSolution(orbit, system, plan.timeAt(plan.steps), start, mostPoints, cancellation);
    return orbit;
}

} // namespace phaselab
