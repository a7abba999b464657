#include "core/integrate/run.h"

namespace phaselab {
namespace {

StepResult sampleTrueSolution(const System& system, const RunPlan& plan, StateView start, const StateVisitor& visit,
                              const Cancellation& cancellation)
{
    TrueSolver solver(system, start);
    for (std::int64_t step = 1; step <= plan.steps; ++step) {
        while (solver.time() < plan.timeAt(step)) {
            cancellation.check();
            if (const StepResult result = solver.advanceTowards(plan.timeAt(step)); result != StepResult::Kept)
                return result;
        }
        visit(step, solver.state());
    }
    return StepResult::Kept;
}

} // namespace

StepResult forEachStep(const System& system, const RunPlan& plan, StateView start, const StateVisitor& visit,
                       const Cancellation& cancellation)
{
    visit(0, start);
    if (!plan.map)
        return sampleTrueSolution(system, plan, start, visit, cancellation);
    StepEvaluator evaluator(*plan.map, plan.size);
    State state = toState(start);
    for (std::int64_t step = 1; step <= plan.steps; ++step) {
        cancellation.check();
        if (const StepResult result = evaluator.step(state, plan.timeAt(step - 1)); result != StepResult::Kept)
            return result;
        state = evaluator.next();
        visit(step, state);
    }
    return StepResult::Kept;
}

} // namespace phaselab
