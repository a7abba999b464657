#include "core/integrate/adaptive_scheme.h"

#include "core/integrate/adaptive_ensemble.h"

namespace phaselab {

namespace {

constexpr double absoluteShare = 1e-3; // Of the relative tolerance, as in ode45 and SciPy.

/// The positions of a trial's inputs, counted from the end of the state.
enum TrialInput : std::uint8_t { Time, Length, WasRejected, End, Tolerance, TrialInputCount };

/// One trial step, symbolically.
struct Trial {
    Trial(const System& system, const Scheme& scheme, Graph& graph)
        : x(graph.inputs(0, system.size())), given(graph.inputs(x.size(), TrialInputCount)),
          reached(select(isLess(given[Time], given[End]) * isLess(given[End], given[Time] + given[Length]), given[End],
                         given[Time] + given[Length])),
          h(reached - given[Time])
    {
        Unknowns none(x);
        y = scheme.next(Rates(system), x, {given[Time], h, h, {}, none});
        error = scheme.error(Rates(system), x, {given[Time], h, h, {}, none});
    }

    Formulas nextInputs(int order) const
    {
        Graph& graph = h.graph();
        Formula squares = graph.constant(0);
        for (std::size_t i = 0; i < x.size(); ++i)
            squares = squares +
                      square(error[i] / (given[Tolerance] * (absoluteShare + apply(Op::Max, abs(x[i]), abs(y[i])))));
        const Formula norm =
            select(isLess(squares, infinity), sqrt(squares / static_cast<double>(x.size())), graph.constant(infinity));
        const Formula isKept = isLess(norm, 1);
        const Formula wanted = 0.9 * apply(Op::Power, norm, graph.constant(-1.0 / order));
        const Formula most = select(given[WasRejected], graph.constant(1), graph.constant(10));
        const Formula factor = apply(Op::Max, apply(Op::Min, wanted, most), graph.constant(0.2));
        Formulas next;
        for (std::size_t i = 0; i < x.size(); ++i)
            next.push_back(select(isKept, y[i], x[i]));
        // The step that ends on the last time that is drawn may be very short, and says little about the next.
        const Formula length = select(isKept * isZero(reached - given[End]), given[Length], h * factor);
        return concatenated(
            next, {select(isKept, reached, given[Time]), apply(Op::Min, length, graph.constant(huge)), 1 - isKept});
    }

    Vector x;
    Formulas given;
    Formula reached;
    Formula h;
    Vector y;
    Vector error;
};

class AdaptiveRun : public Integrator {
public:
    AdaptiveRun(const Program& trial, const Program& target, StateView start, StateView rest, int evaluations)
        : m_trial(trial), m_target(target), m_state(toState(start)), m_evaluationsInATrial(evaluations)
    {
        m_trial.setInputs(start);
        m_trial.setInputs(rest, start.size());
    }

    StepResult advanceTowards(double /*end*/, double /*longestStep*/) override
    {
        constexpr std::int64_t mostSteps = 1'000'000'000;
        const StepResult result = m_steps < mostSteps ? step() : StepResult::Stalled;
        if (result != StepResult::Kept)
            return result;
        if (largestMagnitude(inputs().first(m_state.size())) > divergenceBound)
            return followGrowth();
        std::ranges::copy(inputs().first(m_state.size()), m_state.begin());
        m_time = given(Time);
        ++m_steps;
        return result;
    }

    double time() const override { return m_time; }
    const State& state() const override { return m_state; }
    std::optional<State> overshoot() const override { return m_overshoot; }
    std::int64_t work() const override { return m_steps; }
    /// Two choose the first step.
    std::int64_t evaluations() const override { return 2 + m_trials * m_evaluationsInATrial; }
    std::span<const Knot> rejected() const override { return m_rejected; }

private:
    StateView inputs() { return {&m_trial.input(0), m_state.size() + TrialInputCount}; }
    double given(TrialInput which) { return m_trial.input(m_state.size() + which); }

    StepResult step()
    {
        const std::size_t size = m_state.size();
        m_rejected.clear();
        do {
            if (!(given(Length) > 0) || hasStalled(given(Time), given(Length)))
                return m_rejected.empty() || allFinite(m_rejected.back().state) ? StepResult::Stalled
                                                                                : StepResult::Failed;
            m_trial.run();
            ++m_trials;
            if (m_trial.output(size + WasRejected) != 0) {
                m_target.setInputs(inputs());
                m_target.run();
                const State target = m_target.outputs();
                m_rejected.push_back({target.back(), {target.begin(), target.end() - 1}, {}});
            }
            for (std::size_t i = 0; i <= size + WasRejected; ++i)
                m_trial.input(i) = m_trial.output(i);
        } while (given(WasRejected) != 0);
        return StepResult::Kept;
    }

    /// Towards infinity in a finite time, the steps shrink to nothing long before a value overflows.
    StepResult followGrowth()
    {
        constexpr int mostSteps = 2000;
        m_overshoot = toState(inputs().first(m_state.size()));
        for (int i = 0; i < mostSteps && largestMagnitude(inputs().first(m_state.size())) < huge * huge; ++i) {
            if (step() != StepResult::Kept)
                return StepResult::Diverged;
        }
        return StepResult::Unbounded;
    }

    Evaluator<double> m_trial;
    Evaluator<double> m_target;
    State m_state;
    int m_evaluationsInATrial;
    double m_time = 0;
    std::int64_t m_steps = 0;
    std::int64_t m_trials = 0;
    std::vector<Knot> m_rejected;
    std::optional<State> m_overshoot;
};

} // namespace

AdaptiveScheme::AdaptiveScheme(const System& system, const Scheme& scheme, double tolerance)
    : Dynamics(system), m_tolerance(tolerance), m_order(scheme.order), m_evaluations(scheme.evaluations),
      m_trial(system.record("trial of " + scheme.id,
                            [&](Graph& graph) {
                                return Program(Trial(system, scheme, graph).nextInputs(scheme.order),
                                               system.size() + TrialInputCount);
                            })),
      m_target(system.record("target of " + scheme.id, [&](Graph& graph) {
          const Trial trial(system, scheme, graph);
          return Program(concatenated(trial.y, {trial.reached}), system.size() + TrialInputCount);
      }))
{
}

double AdaptiveScheme::noise() const
{
    // At rest its steps grow until they are unstable, and then the error control holds the run a few tolerances away.
    constexpr double stillAtRest = 0.03;
    return std::min(10 * m_tolerance, stillAtRest);
}

/// The first step is Hairer, Nørsett and Wanner's, in section II.4.
State AdaptiveScheme::firstInputs(StateView start, double end) const
{
    constexpr double negligible = 1e-5; // Their thresholds, in tolerances, and their steps where all is at rest.
    constexpr double shortStep = 1e-6;
    constexpr double smallerShare = 1e-3;
    const auto rateAt = [this](State point, double time) {
        point.push_back(time);
        return evaluate(system().rates(), point);
    };
    const auto norm = [&](StateView vector) {
        double squares = 0;
        for (std::size_t i = 0; i < vector.size(); ++i)
            squares += std::pow(vector[i] / (m_tolerance * (absoluteShare + std::abs(start[i]))), 2);
        return std::sqrt(squares / static_cast<double>(vector.size()));
    };
    const State rate = rateAt(toState(start), 0);
    const double guess =
        std::min(norm(start) < negligible || norm(rate) < negligible ? shortStep : 0.01 * norm(start) / norm(rate),
                 end > 0 ? end : infinity);
    const double change = std::max(norm(rate), norm(moved(rateAt(moved(start, guess, rate), guess), -1, rate)) / guess);
    const double h = std::min(100 * guess, change <= tolerance::rounding ? std::max(shortStep, smallerShare * guess)
                                                                         : std::pow(0.01 / change, 1.0 / m_order));
    return {0, h > 0 ? h : shortStep, 0, end, m_tolerance};
}

std::unique_ptr<Integrator> AdaptiveScheme::begin(StateView start, StepSize size) const
{
    return std::make_unique<AdaptiveRun>(m_trial, m_target, start, firstInputs(start, size.h), m_evaluations);
}

std::unique_ptr<Ensemble> AdaptiveScheme::ensemble(StepSize size, const Box& /*region*/, InstructionSet set) const
{
    const auto launch = [this, size](StateView start) { return firstInputs(start, size.h); };
    return adaptiveEnsemble(m_trial, system().size(), launch, noise(), set);
}

} // namespace phaselab
