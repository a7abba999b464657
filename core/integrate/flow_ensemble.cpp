#include "core/integrate/ensemble.h"
#include "core/integrate/true_solver.h"
#include "core/scheme/rates.h"

namespace phaselab {
namespace {

// Of a value, in a step: enough to tell on which side of a separatrix a cell lies.
constexpr double standInError = 1e-8;
constexpr double standInNoise = 100 * standInError;
constexpr double rarest = 1e-200; // Well clear of the slow numbers just above 0.
// Of the other variables: where one that changes sign stops being followed relatively.
constexpr double nearZero = 1e-6;
constexpr double leastErrorRatio = 1e-4; // Its fourth root lets a step grow tenfold.
constexpr double shortestStep = 1e-30;   // In units of time: only a pole or a blow-up needs less.

/// One trial step, which is kept or not. Inputs and outputs: the state, the time, the step size. The graph's parameters
/// end with the variables' periods, and an angle turns by a quarter at most.
Program dormandPrinceTrial(const System& system, Graph& graph)
{

    const std::size_t size = system.size();
    const Vector x = graph.inputs(0, size);
    const Formula t = graph.input(size);
    const Formula h = graph.input(size + 1);
    const Formulas parameters = graph.parameters();
    const std::span periods = std::span(parameters).last(size);
    const Rates f(system);

    const Vector k1 = f(x, t);
    const Vector k2 = f(x + h / 5 * k1, t + h / 5);
    const Vector k3 = f(x + h * (3.0 / 40 * k1 + 9.0 / 40 * k2), t + 0.3 * h);
    const Vector k4 = f(x + h * (44.0 / 45 * k1 - 56.0 / 15 * k2 + 32.0 / 9 * k3), t + 0.8 * h);
    const Vector k5 = f(x + h * (19372.0 / 6561 * k1 - 25360.0 / 2187 * k2 + 64448.0 / 6561 * k3 - 212.0 / 729 * k4),
                        t + 8.0 / 9 * h);
    const Vector k6 =
        f(x + h * (9017.0 / 3168 * k1 - 355.0 / 33 * k2 + 46732.0 / 5247 * k3 + 49.0 / 176 * k4 - 5103.0 / 18656 * k5),
          t + h);
    const Vector y =
        x + h * (35.0 / 384 * k1 + 500.0 / 1113 * k3 + 125.0 / 192 * k4 - 2187.0 / 6784 * k5 + 11.0 / 84 * k6);
    const Vector error = h * (71.0 / 57600 * k1 - 71.0 / 16695 * k3 + 71.0 / 1920 * k4 - 17253.0 / 339200 * k5 +
                              22.0 / 525 * k6 - 1.0 / 40 * f(y, t + h));

    // A population is followed relatively however rare it gets. Other variables pass through 0, where that would stall.
    Formula floor = graph.constant(rarest);
    for (std::size_t i = 0; i < size && !system.keepsSigns(); ++i)
        floor = floor + nearZero * abs(x[i]);
    Formula ratio = graph.constant(leastErrorRatio);
    for (std::size_t i = 0; i < size; ++i)
        ratio = apply(Op::Max, ratio, abs(error[i]) / (standInError * (abs(x[i]) + abs(y[i]) + floor)));
    ratio = select(isLess(ratio, 1e3), ratio, graph.constant(1e3));

    const Formula isKept = isLess(ratio, 1);
    Formulas outputs;
    for (std::size_t i = 0; i < size; ++i)
        outputs.push_back(select(isKept, y[i], x[i]));
    // The fourth root is near enough to the fifth, and far quicker.
    Formula next = apply(Op::Min, 0.85 * h / sqrt(sqrt(ratio)), graph.constant(huge));
    for (std::size_t i = 0; i < size; ++i) {
        if (!periods[i].is(0))
            next = apply(Op::Min, next, periods[i] / (4 * abs(k1[i])));
    }
    outputs.insert(outputs.end(), {select(isKept, t + h, t), next});
    return {outputs, size + 2};
}

/// The Dormand–Prince method of order 5, with a step size for each lane.
class AdaptiveEnsemble final : public Ensemble {
public:
    AdaptiveEnsemble(const Program& trial, InstructionSet set)
        : Ensemble(trial.inputCount() - 2), m_size(trial.inputCount() - 2), m_cost(trial.instructions().size()),
          m_trial(trial, set)
    {
    }

    std::unique_ptr<Ensemble> clone() const override { return std::make_unique<AdaptiveEnsemble>(*this); }

    void launch(std::size_t lane, StateView start) override
    {
        for (std::size_t i = 0; i < m_size; ++i)
            m_trial.input(i)[lane] = start[i];
        m_trial.input(m_size)[lane] = 0;
        m_trial.input(m_size + 1)[lane] = allFinite(start) ? firstTrialStep : notANumber;
    }

    void retire(std::size_t lane) override { launch(lane, State(m_size, notANumber)); }

    void advance() override
    {
        for (std::size_t i = 0; i < m_size; ++i)
            m_low[i] = m_high[i] = m_trial.input(i);
        for (std::int64_t step = 0; step < leg; ++step) {
            m_trial.run();
            for (std::size_t i = 0; i < m_size; ++i)
                m_trial.feedBack(i, i, m_low[i], m_high[i]);
            m_trial.input(m_size) = m_trial.output(m_size);
            m_trial.input(m_size + 1) = m_trial.output(m_size + 1);
        }
    }

    double value(std::size_t variable, std::size_t lane) const override { return m_trial.input(variable)[lane]; }
    double time(std::size_t lane) const override { return value(m_size, lane); }

    std::optional<StepResult> ending(std::size_t lane) override
    {
        if (m_trial.input(m_size + 1)[lane] < shortestStep + tolerance::rounding * m_trial.input(m_size)[lane])
            return std::nullopt;
        for (std::size_t i = 0; i < m_size; ++i) {
            if (std::isnan(value(i, lane)) || !isWithinBounds(i, lane))
                return StepResult::Diverged;
        }
        return StepResult::Kept;
    }

    double noise() const override { return standInNoise; }
    double cost() const override { return static_cast<double>(m_cost); }

private:
    std::size_t m_size;
    std::size_t m_cost;
    BatchEvaluator m_trial;
};

/// The true solver itself, lane after lane.
class SolverEnsemble final : public Ensemble {
public:
    explicit SolverEnsemble(const System& system) : Ensemble(system.size()), m_system(system) {}

    std::unique_ptr<Ensemble> clone() const override { return std::make_unique<SolverEnsemble>(m_system); }

    void launch(std::size_t lane, StateView start) override
    {
        m_solvers[lane] = std::make_unique<TrueSolver>(m_system, start);
    }
    void retire(std::size_t lane) override { m_solvers[lane].reset(); }

    void advance() override
    {
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            for (std::size_t i = 0; i < m_system.size(); ++i)
                m_low[i][lane] = m_high[i][lane] = value(i, lane);
            for (std::int64_t step = 0; step < leg && m_solvers[lane]; ++step) {
                if (m_solvers[lane]->advanceTowards(huge, quarterTurn(m_system, m_solvers[lane]->rate())) !=
                        StepResult::Kept ||
                    m_solvers[lane]->time() >= huge)
                    retire(lane);
                for (std::size_t i = 0; i < m_system.size(); ++i)
                    include(i, lane, value(i, lane));
            }
        }
    }

    double value(std::size_t variable, std::size_t lane) const override
    {
        return m_solvers[lane] ? m_solvers[lane]->state()[variable] : notANumber;
    }
    double time(std::size_t lane) const override { return m_solvers[lane] ? m_solvers[lane]->time() : notANumber; }

    std::optional<StepResult> ending(std::size_t lane) override
    {
        return m_solvers[lane] ? std::optional(StepResult::Kept) : std::nullopt;
    }
    double noise() const override { return standInNoise; }
    bool isSlow() const override { return true; }
    double cost() const override { return 5000 * static_cast<double>(m_system.rates().instructions().size() + 10); }

private:
    const System& m_system;
    std::array<std::unique_ptr<TrueSolver>, laneCount> m_solvers;
};

/// Stiffness that only slows an explicit method down a little does not count.
bool isTooStiff(const System& system, const Box& region)
{
    constexpr int steps = 120;
    constexpr double stillMoving = 1e-2; // Of the region, in as long again as the run has lasted.
    for (const State& start : spreadThrough(enlarged(region, 0.8), 2)) {
        TrueSolver solver(system, start);
        for (int step = 0; step < steps && solver.advanceTowards(huge) == StepResult::Kept; ++step) {
            if (solver.isStiff() && solver.time() * scaledLength(solver.rate(), widthsOf(region)) > stillMoving &&
                solver.time() * spectralRadius(eigenvalues(solver.jacobian()).value_or(Spectrum())) > 5e4)
                return true;
        }
    }
    return false;
}

} // namespace

std::unique_ptr<Ensemble> Flow::ensemble(StepSize /*size*/, const Box& region, InstructionSet set) const
{
    if (system().structure().canJump() || system().structure().hasSharpPulses || isTooStiff(system(), region))
        return std::make_unique<SolverEnsemble>(system());
    const auto trial = [this](Graph& graph) { return dormandPrinceTrial(system(), graph); };
    return std::make_unique<AdaptiveEnsemble>(
        system().record(system().keepsSigns() ? "relative trial" : "trial", trial, system().structure().periods), set);
}

} // namespace phaselab
