#include "core/integrate/step_evaluator.h"

#include "core/formula/diagnosed.h"

namespace phaselab {

StepEvaluator::StepEvaluator(const StepMap& map, StepSize size)
    : m_map(map), m_step(map.next()), m_stepAndJacobian(map.nextAndJacobian()), m_next(map.size())
{
    setStepSize(size);
}

void StepEvaluator::setStepSize(StepSize size)
{
    m_step.input(m_map.hInput()) = size.h;
    m_step.input(m_map.phiInput()) = size.phi;
}

StepResult StepEvaluator::step(StateView x, double t)
{
    m_step.setInputs(x);
    m_step.input(m_map.timeInput()) = t;
    m_step.setInputs(x, m_map.estimateInput());
    evaluate();
    if (!allFinite(m_next))
        return overflowed() ? StepResult::Diverged : StepResult::Failed;
    if (m_map.isImplicit() && !settleEstimate(x))
        return StepResult::Failed;
    return largestMagnitude(m_next) > divergenceBound ? StepResult::Diverged : StepResult::Kept;
}

void StepEvaluator::evaluate()
{
    m_step.run();
    for (std::size_t i = 0; i < m_next.size(); ++i)
        m_next[i] = m_step.output(i);
}

bool hasSettled(StateView x, StateView before, StateView after, int iteration)
{
    // A variable near 0 may never settle to its own size, as rounding in the others disturbs it.
    constexpr int patientIterations = 12;
    const double rounding = iteration < patientIterations ? 0 : 1e-12 * largestMagnitude(before);
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (!(std::abs(after[i] - before[i]) <= 1e-10 * std::abs(after[i]) + 1e-15 * std::abs(x[i]) + rounding))
            return false;
    }
    return allFinite(after);
}

bool StepEvaluator::settleEstimate(StateView x)
{
    for (int iteration = 0; iteration < mostNewtonCorrections && allFinite(m_next); ++iteration) {
        m_step.setInputs(m_next, m_map.estimateInput());
        evaluate();
        if (hasSettled(x, {&m_step.input(m_map.estimateInput()), x.size()}, m_next, iteration))
            return true;
    }
    return false;
}

/// Repeats the last evaluation to learn why it was not finite.
bool StepEvaluator::overflowed()
{
    Evaluator<Diagnosed> diagnosis(m_map.next());
    for (std::size_t i = 0; i < m_map.next().inputCount(); ++i)
        diagnosis.input(i) = Diagnosed(m_step.input(i));
    diagnosis.run();
    const std::vector<Diagnosed> outputs = diagnosis.outputs();
    return std::any_of(outputs.begin(), outputs.end(), [](Diagnosed output) { return output.overflowed; });
}

std::optional<Linearisation> StepEvaluator::linearise(StateView x)
{
    if (step(x, 0) == StepResult::Failed)
        return std::nullopt;
    for (std::size_t i = 0; i < m_map.next().inputCount(); ++i)
        m_stepAndJacobian.input(i) = m_step.input(i);
    m_stepAndJacobian.run();
    return linearisationFrom(m_stepAndJacobian, x.size());
}

std::optional<Linearisation> StepEvaluator::displacement(StateView x)
{
    std::optional<Linearisation> local = linearise(x);
    for (std::size_t i = 0; local && i < x.size(); ++i) {
        local->value[i] -= x[i];
        local->jacobian(i, i) -= 1;
    }
    return local;
}

} // namespace phaselab
