#pragma once

#include "core/integrate/step_evaluator.h"
#include "core/integrate/true_solver.h"
#include "core/numeric/cancellation.h"

namespace phaselab {

/// How to run a system from a start.
struct RunPlan {
    /// Null for the true solution.
    std::shared_ptr<const StepMap> map;
    StepSize size;
    std::int64_t steps = 0;

    double timeAt(std::int64_t step) const { return static_cast<double>(step) * size.h; }
};

using StateVisitor = std::function<void(std::int64_t step, StateView state)>;

/// Visits the state at each time k h, from the start on, and stores nothing. Returns how the run ended.
StepResult forEachStep(const System& system, const RunPlan& plan, StateView start, const StateVisitor& visit,
                       const Cancellation& cancellation = {});

} // namespace phaselab
