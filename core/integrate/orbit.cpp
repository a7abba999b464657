#include "core/integrate/orbit.h"

#include "core/integrate/true_solver.h"

namespace phaselab {

double Orbit::between(std::size_t index, double fraction, std::size_t variable) const
{
    const std::size_t from = index * dimension + variable;
    const std::size_t to = from + dimension;
    const double h = times[index + 1] - times[index];
    return hermite(values[from], h * rates[from], values[to], h * rates[to], fraction);
}

Orbit follow(Integrator& run, double end, const StopRule& stops, const Cancellation& cancellation)
{
    // The solver crosses a polynomial solution in one step, which a cubic would not draw.
    const double longestStep = end / 100;
    constexpr std::size_t mostRejected = 10'000;
    Orbit orbit;
    orbit.dimension = run.state().size();
    while (orbit.ending == StepResult::Kept) {
        cancellation.check();
        const StateView state = run.state();
        const StateView rate = run.rate();
        if (!orbit.firstNegative && rate.empty() && anyNegative(state))
            orbit.firstNegative = orbit.size();
        orbit.values.insert(orbit.values.end(), state.begin(), state.end());
        orbit.rates.insert(orbit.rates.end(), rate.begin(), rate.end());
        if (orbit.times.emplace_back(run.time()) >= end || stops(orbit))
            break;
        orbit.ending = run.advanceTowards(end, longestStep);
        for (const Knot& trial : run.rejected()) {
            if (orbit.rejected.size() < mostRejected)
                orbit.rejected.emplace_back(orbit.size() - 1, trial);
        }
    }
    orbit.overshoot = run.overshoot();
    return orbit;
}

Orbit followUntil(const System& system, StateView start, double end, const StopRule& stops,
                  const Cancellation& cancellation)
{
    TrueSolver solver(system, start);
    return follow(solver, end, stops, cancellation);
}

Orbit recordOrbit(const RunPlan& plan, StateView start, std::size_t mostPoints, const Cancellation& cancellation)
{
    const auto isFull = [mostPoints](const Orbit& orbit) { return orbit.size() >= mostPoints; };
    return follow(*plan.begin(start), plan.timeAt(plan.steps), isFull, cancellation);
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

    const double reach = time * (1 + tolerance::sameTime);
    const auto count = std::max<std::ptrdiff_t>(std::ranges::upper_bound(orbit.times, reach) - orbit.times.begin(), 1);
    const std::ptrdiff_t numbers = count * static_cast<std::ptrdiff_t>(orbit.dimension);
    const auto last = static_cast<std::size_t>(count - 1);
    Orbit part;
    part.dimension = orbit.dimension;
    part.origin = orbit.origin;
    part.times.assign(orbit.times.begin(), orbit.times.begin() + count);
    part.values.assign(orbit.values.begin(), orbit.values.begin() + numbers);
    if (orbit.isSmooth())
        part.rates.assign(orbit.rates.begin(), orbit.rates.begin() + numbers);
    if (orbit.firstNegative && *orbit.firstNegative <= last)
        part.firstNegative = orbit.firstNegative;
    std::ranges::copy_if(orbit.rejected, std::back_inserter(part.rejected),
                         [last](const auto& each) { return each.first < last; });

    if (last + 1 == orbit.size()) {
        const double step = orbit.isSmooth() || last == 0 ? 0 : orbit.times[1];
        if (time > orbit.times.back() && reach >= orbit.times.back() + step) {
            part.ending = orbit.ending;
            part.overshoot = orbit.overshoot;
        }
    } else if (orbit.isSmooth() && time > part.times.back()) {
        constexpr double nudge = 1e-4; // Of the step: a central difference of a cubic is then right to eight digits.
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
