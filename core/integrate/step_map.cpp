#include "core/integrate/step_map.h"

#include "core/formula/derivative.h"
#include "core/formula/diagnosed.h"

namespace phaselab {
namespace {

class SchemeRun : public Integrator {
public:
    SchemeRun(const StepMap& map, StateView start, StepSize size)
        : m_evaluator(map, size), m_h(size.h), m_state(toState(start))
    {
    }

    StepResult advanceTowards(double /*end*/, double /*longestStep*/) override
    {
        m_result = m_evaluator.step(m_state, time());
        if (m_result == StepResult::Kept) {
            m_state = m_evaluator.next();
            ++m_steps;
        }
        return m_result == StepResult::Diverged && !overflowsSoon() ? StepResult::Unbounded : m_result;
    }
    double time() const override { return static_cast<double>(m_steps) * m_h; }
    const State& state() const override { return m_state; }
    std::optional<State> overshoot() const override
    {
        return m_result == StepResult::Diverged && allFinite(m_evaluator.next()) ? std::optional(m_evaluator.next())
                                                                                 : std::nullopt;
    }
    std::int64_t work() const override { return m_steps; }

private:
    /// Growth by a steady factor takes hundreds of steps from the bound to an overflow.
    bool overflowsSoon() const
    {
        constexpr int mostSteps = 64;
        StepEvaluator evaluator = m_evaluator;
        for (int step = 1; step <= mostSteps && allFinite(evaluator.next()); ++step) {
            if (const StepResult result = evaluator.step(State(evaluator.next()), time() + step * m_h);
                result != StepResult::Kept && result != StepResult::Diverged)
                return false;
        }
        return !allFinite(evaluator.next());
    }

    StepEvaluator m_evaluator;
    double m_h;
    State m_state;
    std::int64_t m_steps = 0;
    StepResult m_result = StepResult::Kept;
};

} // namespace

StepMap::StepMap(const System& system, const Scheme& scheme) : Dynamics(system)
{
    const std::string name = scheme.id + ": " + scheme.formula;
    const std::size_t inputCount = phiInput() + 1;
    m_next = system.record("step " + name, [&](Graph& graph) {
        const Step step{graph.input(timeInput()), graph.input(hInput()), graph.input(phiInput()),
                        graph.inputs(estimateInput(), size())};
        return Program(scheme.next(Rates(system), graph.inputs(0, size()), step), inputCount);
    });
    m_nextAndJacobian = system.record("jacobian of " + name, [&](Graph& graph) {
        return Program(withJacobian(m_next(graph.inputs(0, inputCount)), graph.inputs(0, size())), inputCount);
    });
    for (std::size_t i = 0; i < size(); ++i)
        m_isImplicit = m_isImplicit || m_next.reads(estimateInput() + i);
}

StepMap::StepMap(const StepMap& map, double delay)
    : Dynamics(map.system().delayed(delay)), m_delay(map.m_delay + delay), m_isImplicit(map.m_isImplicit),
      m_next(map.m_next), m_nextAndJacobian(map.m_nextAndJacobian)
{
}

std::unique_ptr<Integrator> StepMap::begin(StateView start, StepSize size) const
{
    return std::make_unique<SchemeRun>(*this, start, size);
}

Lineariser StepMap::displacement(StepSize size) const
{
    return [evaluator = StepEvaluator(*this, size)](StateView x) mutable {
        std::optional<Linearisation> local = evaluator.linearise(x);
        for (std::size_t i = 0; local && i < x.size(); ++i) {
            local->value[i] -= x[i];
            local->jacobian(i, i) -= 1;
        }
        return local;
    };
}

StepEvaluator::StepEvaluator(const StepMap& map, StepSize size) : m_map(map), m_step(map.next()), m_next(map.size())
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
    m_step.input(m_map.timeInput()) = m_map.delay() + t;
    evaluateFrom(x);
    if (!allFinite(m_next))
        return overflowed() ? StepResult::Diverged : StepResult::Failed;
    for (NewtonIteration iteration; m_map.isImplicit(); evaluateFrom(m_next)) {
        const NewtonStatus status =
            iteration.judge({&m_step.input(m_map.estimateInput()), x.size()}, m_next, x, implicitStep);
        if (status == NewtonStatus::Converged)
            break;
        if (status != NewtonStatus::Running)
            return StepResult::Unsolved;
    }
    return largestMagnitude(m_next) > divergenceBound ? StepResult::Diverged : StepResult::Kept;
}

void StepEvaluator::evaluateFrom(StateView estimate)
{
    m_step.setInputs(estimate, m_map.estimateInput());
    m_step.run();
    for (std::size_t i = 0; i < m_next.size(); ++i)
        m_next[i] = m_step.output(i);
}

/// Repeats the last evaluation to learn why it was not finite.
bool StepEvaluator::overflowed()
{
    Evaluator<Diagnosed> diagnosis(m_map.next());
    diagnosis.setInputs(StateView(&m_step.input(0), m_map.next().inputCount()));
    diagnosis.run();
    return std::ranges::any_of(diagnosis.outputs(), &Diagnosed::overflowed);
}

std::optional<Linearisation> StepEvaluator::linearise(StateView x)
{
    if (const StepResult result = step(x, 0); result != StepResult::Kept && result != StepResult::Diverged)
        return std::nullopt;
    if (!m_stepAndJacobian)
        m_stepAndJacobian.emplace(m_map.nextAndJacobian());
    m_stepAndJacobian->setInputs(StateView(&m_step.input(0), m_map.next().inputCount()));
    m_stepAndJacobian->run();
    return linearisationFrom(*m_stepAndJacobian, x.size());
}

} // namespace phaselab
