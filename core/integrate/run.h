#pragma once

#include "core/integrate/dynamics.h"
#include "core/numeric/cancellation.h"
#include "core/text/numbers.h"
#include <utility>

namespace phaselab {

/// How to run a system from a start.
struct RunPlan {
    std::shared_ptr<const Dynamics> dynamics;
    StepSize size;
    std::int64_t steps = 0;
    /// Its fate is judged for at least this long.
    double lookAhead = 0;

    const System& system() const { return dynamics->system(); }
    std::unique_ptr<Integrator> begin(StateView start) const { return dynamics->begin(start, size); }
    double timeAt(std::int64_t step) const { return static_cast<double>(step) * size.h; }
};

/// For dynamics that choose their steps.
inline RunPlan adaptivePlan(std::shared_ptr<const Dynamics> dynamics, double duration, double lookAhead = 0)
{
    return {std::move(dynamics), stepSize(duration), duration > 0 ? 1 : 0, lookAhead};
}

struct [[nodiscard]] Ending {
    StepResult result = StepResult::Kept;
    /// Of the last state that was kept.
    double time = 0;
};

/// "ends at t = 1: it blows up"
inline std::string endingText(Ending ending)
{
    return "ends at t = " + shortText(ending.time, 5) + ": " + reasonOf(ending.result);
}

/// Visits the run at each time k h from the start on, or at each step that a scheme chooses, and stores nothing.
template <class Visit>
Ending forEachStep(const RunPlan& plan, StateView start, Visit visit, const Cancellation& cancellation = {})
{
    const std::unique_ptr<Integrator> run = plan.begin(start);
    const bool choosesSteps = plan.dynamics->choosesSteps();
    const double end = plan.timeAt(plan.steps);
    visit(std::int64_t{0}, std::as_const(*run));
    for (std::int64_t step = 1; choosesSteps ? run->time() < end : step <= plan.steps; ++step) {
        do {
            cancellation.check();
            if (const StepResult result = run->advanceTowards(plan.timeAt(step)); result != StepResult::Kept)
                return {result, run->time()};
        } while (!choosesSteps && run->time() < plan.timeAt(step));
        visit(step, std::as_const(*run));
    }
    return {StepResult::Kept, run->time()};
}

} // namespace phaselab
