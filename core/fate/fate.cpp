#include "core/fate/fate.h"

#include "core/fate/convergence.h"
#include "core/fate/oscillation.h"
#include "core/integrate/orbit.h"

namespace phaselab {
namespace {

/// As many as RK4 needs for the look-ahead.
constexpr std::int64_t lookAheadEvaluations = 4 * lookAheadSteps;

/// Collects what is known about a run as its states arrive.
class Judge {
public:
    Judge(const System& system, const RunPlan& plan, StateView start, StateView scale)
        : m_convergence(system, plan, scale), m_oscillation(start), m_previous(toState(start)), m_state(m_previous)
    {
        if (anyNegative(start))
            m_outcome.firstNegativeStep = 0;
    }

    const State& state() const { return m_state; }
    const Outcome& outcome() const { return m_outcome; }

    void noteNegative(std::optional<std::int64_t> step) { m_outcome.firstNegativeStep = step; }

    /// Returns whether the run has settled. The test is costly, so it is made ever more rarely.
    bool keep(StateView state, double progress)
    {
        m_previous.swap(m_state);
        std::copy(state.begin(), state.end(), m_state.begin());
        m_oscillation.add(state, progress);
        if (++m_kept < m_nextTest)
            return false;
        m_nextTest = m_kept + std::max<std::int64_t>(4, m_kept / 8);
        return settle(Patience::MoreToCome);
    }

    Outcome lose(StepResult result, std::optional<std::int64_t> step)
    {
        m_outcome.fate = result == StepResult::Diverged ? Fate::Diverged : Fate::Failed;
        m_outcome.lostStep = step;
        return m_outcome;
    }

    Outcome undecided() const
    {
        Outcome outcome;
        outcome.firstNegativeStep = m_outcome.firstNegativeStep;
        return outcome;
    }

    Outcome finish()
    {
        if (m_oscillation.keepsOscillating())
            m_outcome.fate = Fate::Oscillating;
        else
            settle(Patience::LastLook);
        return m_outcome;
    }

private:
    bool settle(Patience patience)
    {
        const std::optional<FixedPoint> rest =
            m_convergence.test(m_previous, m_state, m_oscillation.largest(), patience);
        if (rest) {
            m_outcome.fate = rest->isEquilibrium ? Fate::Equilibrium : Fate::Spurious;
            m_outcome.limit = rest->point;
        }
        return rest.has_value();
    }

    ConvergenceTest m_convergence;
    OscillationDetector m_oscillation;
    State m_previous;
    State m_state;
    Outcome m_outcome;
    std::int64_t m_kept = 0;
    std::int64_t m_nextTest = 1;
};

Outcome judgeScheme(Judge& judge, const RunPlan& plan, const Cancellation& cancellation)
{
    StepEvaluator evaluator(*plan.map, plan.size);
    const std::int64_t steps = std::max(plan.steps, lookAheadSteps);
    for (std::int64_t step = 1; step <= steps; ++step) {
        cancellation.check();
        if (const StepResult result = evaluator.step(judge.state(), plan.timeAt(step - 1)); result != StepResult::Kept)
            return judge.lose(result, step);
        if (!judge.outcome().firstNegativeStep && anyNegative(evaluator.next()))
            judge.noteNegative(step);
        if (judge.keep(evaluator.next(), static_cast<double>(step) / static_cast<double>(steps)))
            return judge.outcome();
    }
    return judge.finish();
}

struct Knot {
    double time;
    State state;
    State rate;
};

/// The first time k h within the solver's last step at which the true solution is negative.
std::optional<std::int64_t> firstNegativeSample(const Knot& from, const TrueSolver& to, double h)
{
    const double span = to.time() - from.time;
    const auto isNegative = [&](double sample) {
        for (std::size_t i = 0; i < from.state.size(); ++i) {
            const double fraction = (sample * h - from.time) / span;
            if (hermite(from.state[i], span * from.rate[i], to.state()[i], span * to.rate()[i], fraction) < 0)
                return true;
        }
        return false;
    };
    double first = std::floor(from.time / h) + 1;
    double last = std::floor(to.time() / h);
    if (first > last || last > 1e15)
        return std::nullopt;
    if (isNegative(first))
        last = first;
    if (!isNegative(last))
        return std::nullopt;
    while (last - first > 1) {
        const double middle = std::floor((first + last) / 2);
        (isNegative(middle) ? last : first) = middle;
    }
    return static_cast<std::int64_t>(last);
}

/// Whether a variable has shrunk past the smallest number there is, where the real one would recover.
bool hasUnderflowed(StateView start, const TrueSolver& solver)
{
    for (std::size_t i = 0; i < start.size(); ++i) {
        if (start[i] != 0 && std::abs(solver.state()[i]) < 1e-300 && solver.jacobian()(i, i) > 0)
            return true;
    }
    return false;
}

Outcome judgeTrueSolution(Judge& judge, const System& system, double h, const Cancellation& cancellation)
{
    TrueSolver solver(system, judge.state());
    const State start = judge.state();
    Knot before{};
    while (solver.evaluations() < lookAheadEvaluations && solver.time() < 1e100) {
        cancellation.check();
        before.time = solver.time();
        before.state = solver.state();
        before.rate = solver.rate();
        if (const StepResult result = solver.advanceTowards(infinity); result != StepResult::Kept)
            return judge.lose(result, std::nullopt);
        if (!judge.outcome().firstNegativeStep && (anyNegative(before.state) || anyNegative(solver.state())))
            judge.noteNegative(firstNegativeSample(before, solver, h));
        if (judge.keep(solver.state(), static_cast<double>(solver.evaluations()) / lookAheadEvaluations))
            return hasUnderflowed(start, solver) ? judge.undecided() : judge.outcome();
    }
    return judge.finish();
}

} // namespace

const char* nameOf(Fate fate)
{
    switch (fate) {
    case Fate::Equilibrium: return "equilibrium";
    case Fate::Spurious: return "spurious";
    case Fate::Oscillating: return "oscillating";
    case Fate::Diverged: return "diverged";
    case Fate::Failed: return "failed";
    case Fate::Undecided: break;
    }
    return "undecided";
}

Outcome judgeRun(const System& system, const RunPlan& plan, StateView start, StateView scale,
                 const Cancellation& cancellation)
{
    Judge judge(system, plan, start, scale);
    return plan.map ? judgeScheme(judge, plan, cancellation)
                    : judgeTrueSolution(judge, system, plan.size.h, cancellation);
}

std::optional<bool> outcomesAgree(const Outcome& a, const Outcome& b, StateView scale)
{
    if (a.fate == Fate::Undecided || b.fate == Fate::Undecided)
        return std::nullopt;
    return a.fate == b.fate && (!a.limit || !b.limit || scaledDistance(*a.limit, *b.limit, scale) < 1e-6);
}

} // namespace phaselab
