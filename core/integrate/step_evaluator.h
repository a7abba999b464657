#pragma once

#include "core/integrate/step_result.h"
#include "core/scheme/step_map.h"

namespace phaselab {

/// Applies a recorded step to numbers. The map must outlive it.
class StepEvaluator {
public:
    StepEvaluator(const StepMap& map, StepSize size);

    void setStepSize(StepSize size);

    /// Steps from `x` at time `t`. The new state is in `next()`, even if it is not to be kept.
    StepResult step(StateView x, double t);
    const State& next() const { return m_next; }

    /// The step from `x` and its Jacobian, or nothing where the step is undefined.
    std::optional<Linearisation> linearise(StateView x);
    /// Likewise for step(x) − x, which is 0 at a fixed point.
    std::optional<Linearisation> displacement(StateView x);

private:
    void evaluate();
    bool settleEstimate(StateView x);
    bool overflowed();

    const StepMap& m_map;
    Evaluator<double> m_step;
    Evaluator<double> m_stepAndJacobian;
    State m_next;
};

inline constexpr int mostNewtonCorrections = 100;

/// Whether an implicit step from `x` has settled, now that a correction has taken its estimate from `before` to
/// `after`.
bool hasSettled(StateView x, StateView before, StateView after, int iteration);

} // namespace phaselab
