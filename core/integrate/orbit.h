#pragma once

#include "core/integrate/run.h"

namespace phaselab {

/// A run held for drawing: a scheme's steps, or the true solution at the solver's own times. The time of a switching
/// comes twice, with the rates before and after it.
struct Orbit {
    std::size_t dimension = 0;
    /// They count from `origin`, the time of the start. Only a true solution that is also drawn backwards has negative
    /// ones.
    std::vector<double> times;
    double origin = 0;
    /// The states, one after another.
    std::vector<double> values;
    /// For the true solution only, the rates at those states.
    std::vector<double> rates;

    StepResult ending = StepResult::Kept;
    /// Where the step that diverged was heading, if that is finite.
    std::optional<State> overshoot;
    /// The index of a scheme's first negative state.
    std::optional<std::size_t> firstNegative;

    /// The trials that an adaptive scheme threw away, each with the index of the state that it began at.
    std::vector<std::pair<std::size_t, Knot>> rejected;

    std::size_t size() const { return times.size(); }
    bool isSmooth() const { return !rates.empty(); }
    StateView state(std::size_t index) const { return StateView(values).subspan(index * dimension, dimension); }

    StateView last() const { return state(size() - 1); }
    StateView rate(std::size_t index) const { return StateView(rates).subspan(index * dimension, dimension); }
    /// What it covers from state `first` on.
    Box extent(std::size_t first = 0) const;
    /// A variable of the true solution, `fraction` of the way from state `index` to the next.
    double between(std::size_t index, double fraction, std::size_t variable) const;
};

/// The part of an orbit up to a time. A scheme's ends at the last step that it has taken by then.
Orbit orbitUntil(const Orbit& orbit, double time);

using StopRule = std::function<bool(const Orbit&)>;

/// The rest of a run, until the time `end` or until `stops` says so of the orbit so far.
Orbit follow(Integrator& run, double end, const StopRule& stops, const Cancellation& cancellation = {});
/// The same for the true solution from a start.
Orbit followUntil(const System& system, StateView start, double end, const StopRule& stops,
                  const Cancellation& cancellation = {});
/// Stops early at `mostPoints`.
Orbit recordOrbit(const RunPlan& plan, StateView start, std::size_t mostPoints, const Cancellation& cancellation = {});

/// The cubic through two values with given changes over the whole step, which fills in between a solver's long steps.
template <class Number = double>
Number hermite(std::type_identity_t<Number> from, std::type_identity_t<Number> fromChange,
               std::type_identity_t<Number> to, std::type_identity_t<Number> toChange,
               std::type_identity_t<Number> fraction)
{
    const Number rest = 1 - fraction;
    const Number bend = rest * (fromChange - (to - from)) - fraction * (toChange - (to - from));
    return rest * from + fraction * to + fraction * rest * bend;
}

} // namespace phaselab
