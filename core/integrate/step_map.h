#pragma once

#include "core/integrate/dynamics.h"
#include "core/scheme/scheme.h"

namespace phaselab {

/// One scheme's step on one system, recorded as programs. Their inputs are the state, the estimate, t, h, φ and the
/// state before.
class StepMap : public Dynamics {
public:
    StepMap(const System& system, const Scheme& scheme);

    /// The same step on a clock that is set to 0 at this time.
    StepMap(const StepMap& map, double delay);

    double delay() const { return m_delay; }
    std::size_t size() const { return system().size(); }
    std::size_t estimateInput() const { return size(); }
    std::size_t timeInput() const { return 2 * size(); }
    std::size_t hInput() const { return timeInput() + 1; }
    std::size_t phiInput() const { return timeInput() + 2; }
    std::size_t previousInput() const { return timeInput() + 3; }

    bool isImplicit() const { return m_next.outputs().size() > size(); }
    /// What starts a two-step scheme. Null for any other.
    const StepMap* firstStep() const { return m_firstStep.get(); }
    /// Whether its slopes where several variables are 0 depend on the direction from which a run comes.
    bool isDirectionalAtZero() const { return m_isDirectionalAtZero; }
    /// As `Integrator::evaluations`, for a step that took so many of Newton's iterations.
    std::int64_t evaluations(int iterations) const
    {
        return m_evaluations + iterations * (1 + std::ssize(system().model().variables));
    }

    /// The next state, and for an implicit step the corrected estimate.
    const Program& next() const { return m_next; }
    /// The next state, followed by its Jacobian row by row. This holds for an implicit step too once the estimate has
    /// settled, because Newton's correction is then flat in the estimate. A two-step scheme's is followed by
    /// `Linearisation::lagged`.
    const Program& nextAndJacobian() const { return m_nextAndJacobian; }

    bool isDiscrete() const override { return true; }
    std::unique_ptr<Integrator> begin(StateView start, StepSize size) const override;
    std::unique_ptr<Ensemble> ensemble(StepSize size, const Box& region, InstructionSet set) const override;
    Lineariser displacement(StepSize size) const override;

private:
    double m_delay = 0;
    bool m_isDirectionalAtZero = false;
    std::int64_t m_evaluations = 0;
    std::shared_ptr<const StepMap> m_firstStep;
    Program m_next;
    Program m_nextAndJacobian;
};

/// The scale is the state before the step. Each correction doubles the digits, so after one of 1e-10 none are missing.
inline constexpr NewtonOptions implicitStep{
    .mostIterations = 100, .ofValue = 1e-10, .ofScale = tolerance::rounding, .ofLargest = 1e-12, .mostSetbacks = 100};

/// Applies a recorded step to numbers. The map must outlive it.
class StepEvaluator {
public:
    StepEvaluator(const StepMap& map, StepSize size);

    void setStepSize(StepSize size);
    /// Steps from `x` at time `t`. The new state is in `next()`, even if it is not to be kept. The state before is `x`
    /// too unless it is given.
    StepResult step(StateView x, double t, StateView previous = {});
    /// Of Newton's method, in that step.
    int iterations() const { return m_iterations; }
    const State& next() const { return m_next; }
    /// The step from `x` and its Jacobian, or nothing where the step is undefined.
    std::optional<Linearisation> linearise(StateView x);

private:
    void evaluate();
    State approachTo(StateView x);
    bool overflowed();

    const StepMap& m_map;
    Evaluator<double> m_step;
    std::optional<Evaluator<double>> m_stepAndJacobian;
    State m_next;
    State m_estimate;
    int m_iterations = 0;
};

/// From a step's linearisation. A two-step scheme has two for each variable.
std::optional<Spectrum> multipliersOf(Linearisation step);

} // namespace phaselab
