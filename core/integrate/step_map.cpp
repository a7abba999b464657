#include "core/integrate/step_map.h"

#include "core/formula/derivative.h"
#include "core/formula/diagnosed.h"
#include "core/scheme/registry.h"
#include <utility>

namespace phaselab {
namespace {

class SchemeRun final : public Integrator {
public:
    SchemeRun(const StepMap& map, StateView start, StepSize size)
        : m_map(map), m_size(size),
          m_evaluator(std::make_unique<StepEvaluator>(map.firstStep() != nullptr ? *map.firstStep() : map, size)),
          m_state(toState(start)), m_outputs(map.next().outputs()), m_timeInput(map.timeInput()),
          m_evaluationsInAStep(map.evaluations(0))
    {
        // A new value that is another variable's old one would be overwritten too soon.
        bool isPlain = map.firstStep() == nullptr && !map.isImplicit();
        for (std::size_t i = 0; i < start.size(); ++i)
            isPlain = isPlain && m_outputs[i] >= i;
        if (!isPlain)
            return;
        m_plainStep = std::make_unique<Evaluator<double>>(map.next());
        m_plainStep->setInputs(start);
        m_plainStep->input(map.hInput()) = size.h;
        m_plainStep->input(map.phiInput()) = size.phi;
    }

    StepResult advanceTowards(double /*end*/, double /*longestStep*/) override
    {
        if (!m_plainStep || !takePlainStep())
            return takeAnyStep();
        ++m_steps;
        m_evaluations += m_evaluationsInAStep;
        return StepResult::Kept;
    }

    double time() const override { return static_cast<double>(m_steps) * m_size.h; }
    const State& state() const override { return m_state; }
    std::optional<State> overshoot() const override
    {
        return m_result == StepResult::Diverged && allFinite(m_evaluator->next()) ? std::optional(m_evaluator->next())
                                                                                  : std::nullopt;
    }
    std::int64_t work() const override { return m_steps; }
    std::int64_t evaluations() const override { return m_evaluations; }

private:
    /// An explicit one-step scheme's step, if it is to be kept. A long run waits for each copy of its state, so the
    /// state stays in the program's registers.
    bool takePlainStep()
    {
        Evaluator<double>& step = *m_plainStep;
        step.input(m_timeInput) = m_map.delay() + time();
        step.run();
        const std::size_t size = m_state.size();
        double* registers = &step.input(0);
        const NodeId* outputs = m_outputs.data();
        for (std::size_t i = 0; i < size; ++i) {
            if (!(std::abs(registers[outputs[i]]) <= divergenceBound))
                return false;
        }
        for (std::size_t i = 0; i < size; ++i)
            m_state[i] = registers[i] = registers[outputs[i]];
        return true;
    }

    StepResult takeAnyStep()
    {
        m_result = m_evaluator->step(m_state, time(), m_previous);
        if (m_result != StepResult::Kept)
            return m_result == StepResult::Diverged && !overflowsSoon() ? StepResult::Unbounded : m_result;
        const StepMap* first = m_map.firstStep();
        m_evaluations += (first != nullptr && m_steps == 0 ? *first : m_map).evaluations(m_evaluator->iterations());
        if (first != nullptr)
            m_previous = m_state;
        m_state = m_evaluator->next();
        if (++m_steps == 1 && first != nullptr)
            m_evaluator = std::make_unique<StepEvaluator>(m_map, m_size);
        return m_result;
    }

    /// Growth by a steady factor takes hundreds of steps from the bound to an overflow.
    bool overflowsSoon() const
    {
        constexpr int mostSteps = 64;
        StepEvaluator evaluator(m_map, m_size);
        State before = m_state;
        State state = m_evaluator->next();
        for (int step = 1; step <= mostSteps && allFinite(state); ++step) {
            if (const StepResult result = evaluator.step(state, time() + step * m_size.h, before);
                result != StepResult::Kept && result != StepResult::Diverged)
                return false;
            before = std::exchange(state, evaluator.next());
        }
        return !allFinite(state);
    }

    const StepMap& m_map;
    StepSize m_size;
    /// A two-step scheme changes it after the first step.
    std::unique_ptr<StepEvaluator> m_evaluator;
    State m_state;
    std::unique_ptr<Evaluator<double>> m_plainStep;
    std::span<const NodeId> m_outputs;
    std::size_t m_timeInput;
    std::int64_t m_evaluationsInAStep;
    State m_previous;
    std::int64_t m_evaluations = 0;
    std::int64_t m_steps = 0;
    StepResult m_result = StepResult::Kept;
};

} // namespace

StepMap::StepMap(const System& system, const Scheme& scheme)
    : Dynamics(system), m_isDirectionalAtZero(scheme.family == SchemeFamily::ModifiedPatankar),
      m_evaluations(scheme.evaluations + scheme.jacobians * std::ssize(system.model().variables)),
      m_firstStep(scheme.firstStep.empty() ? nullptr
                                           : std::make_shared<StepMap>(system, schemeWithId(scheme.firstStep)))
{
    const std::string name = scheme.id + ": " + scheme.formula;
    const std::size_t inputCount = previousInput() + (m_firstStep ? size() : 0);
    m_next = system.record("step " + name, [&](Graph& graph) {
        Unknowns implicit(graph.inputs(estimateInput(), size()));
        const Step step{graph.input(timeInput()), graph.input(hInput()), graph.input(phiInput()),
                        graph.inputs(previousInput(), size()), implicit};
        const Vector next = scheme.next(Rates(system), graph.inputs(0, size()), step);
        return Program(implicit.needsIteration() ? concatenated(next, implicit.corrected()) : next, inputCount);
    });
    m_nextAndJacobian = system.record("jacobian of " + name, [&](Graph& graph) {
        Vector next = m_next(graph.inputs(0, inputCount));
        next.resize(size());
        if (!m_firstStep)
            return Program(withJacobian(next, graph.inputs(0, size())), inputCount);
        const Formulas lagged = jacobianOf(next, graph.inputs(previousInput(), size()));
        return Program(concatenated(concatenated(next, jacobianOf(next, graph.inputs(0, size())) + lagged), lagged),
                       inputCount);
    });
}

StepMap::StepMap(const StepMap& map, double delay)
    : Dynamics(map.system().delayed(delay)), m_delay(map.m_delay + delay),
      m_isDirectionalAtZero(map.m_isDirectionalAtZero), m_evaluations(map.m_evaluations),
      m_firstStep(map.m_firstStep ? std::make_shared<StepMap>(*map.m_firstStep, delay) : nullptr), m_next(map.m_next),
      m_nextAndJacobian(map.m_nextAndJacobian)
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

StepEvaluator::StepEvaluator(const StepMap& map, StepSize size)
    : m_map(map), m_step(map.next()), m_next(map.size()), m_estimate(map.size())
{
    setStepSize(size);
}

void StepEvaluator::setStepSize(StepSize size)
{
    m_step.input(m_map.hInput()) = size.h;
    m_step.input(m_map.phiInput()) = size.phi;
}

StepResult StepEvaluator::step(StateView x, double t, StateView previous)
{
    m_step.setInputs(x);
    m_step.input(m_map.timeInput()) = m_map.delay() + t;
    if (m_map.firstStep() != nullptr)
        m_step.setInputs(previous.empty() ? x : previous, m_map.previousInput());
    if (m_map.isImplicit())
        m_step.setInputs(x, m_map.estimateInput());
    evaluate();
    if (!allFinite(m_next))
        return overflowed() ? StepResult::Diverged : StepResult::Failed;
    m_iterations = 0;
    for (NewtonIteration iteration; m_map.isImplicit(); evaluate()) {
        ++m_iterations;
        for (std::size_t i = 0; i < x.size(); ++i)
            m_estimate[i] = m_step.output(x.size() + i);
        const NewtonStatus status =
            iteration.judge({&m_step.input(m_map.estimateInput()), x.size()}, m_estimate, x, implicitStep);
        if (status == NewtonStatus::Converged && allFinite(m_next))
            break;
        if (status != NewtonStatus::Running)
            return StepResult::Unsolved;
        m_step.setInputs(m_estimate, m_map.estimateInput());
    }
    return largestMagnitude(m_next) > divergenceBound ? StepResult::Diverged : StepResult::Kept;
}

void StepEvaluator::evaluate()
{
    m_step.run();
    for (std::size_t i = 0; i < m_next.size(); ++i)
        m_next[i] = m_step.output(i);
}

/// The state with a trace of each absent variable, in the proportions in which runs arrive or leave.
State StepEvaluator::approachTo(StateView x)
{
    constexpr int mostSteps = 40;
    constexpr double leastShare = 1e-20; // Of the largest trace: too little to matter, and far from underflow.
    constexpr double steady = 1e-10;     // Of that trace, in a step. The leading multiplier's error is its square.
    std::vector<std::size_t> absent;
    State point = toState(x);
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (std::abs(x[i]) < tiny) {
            absent.push_back(i);
            point[i] = tiny;
        }
    }
    for (int k = 0; k < mostSteps && absent.size() > 1 && step(point, 0) == StepResult::Kept; ++k) {
        double largest = 0;
        for (const std::size_t i : absent)
            largest = std::max(largest, m_next[i]);
        if (!Range{underflowBound, tiny / leastShare}.contains(largest))
            break;
        double change = 0;
        for (const std::size_t i : absent) {
            const double trace = tiny * std::max(m_next[i] / largest, leastShare);
            change = std::max(change, std::abs(trace - std::exchange(point[i], trace)));
        }
        if (change < steady * tiny)
            break;
    }
    return point;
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
    const State approach = m_map.isDirectionalAtZero() ? approachTo(x) : State();
    if (const StepResult result = step(x, 0); result != StepResult::Kept && result != StepResult::Diverged)
        return std::nullopt;
    if (!m_stepAndJacobian)
        m_stepAndJacobian.emplace(m_map.nextAndJacobian());
    m_stepAndJacobian->setInputs(StateView(&m_step.input(0), m_map.next().inputCount()));
    m_stepAndJacobian->setInputs(approach);
    m_stepAndJacobian->run();
    const std::size_t n = x.size();
    Linearisation local = linearisationFrom(*m_stepAndJacobian, n);
    local.value = m_next;
    if (m_map.firstStep() != nullptr)
        local.lagged = Matrix(n, StateView(m_stepAndJacobian->outputs()).last(n * n));
    return local;
}

std::optional<Spectrum> multipliersOf(Linearisation step)
{
    if (step.lagged.size() == 0)
        return eigenvalues(step.jacobian);
    step.jacobian = step.jacobian.shifted(1);
    return eigenvalues(disturbanceMatrix(step).shifted(-1));
}

} // namespace phaselab
