#include "core/integrate/ensemble.h"

namespace phaselab {

namespace {

class SchemeEnsemble : public Ensemble {
public:
    SchemeEnsemble(const RunPlan& plan, InstructionSet set)
        : Ensemble(plan.map->size()), m_map(*plan.map), m_h(plan.size.h),
          m_usesTime(m_map.next().reads(m_map.timeInput())), m_step(m_map.next(), set)
    {
        m_step.input(m_map.hInput()).fill(plan.size.h);
        m_step.input(m_map.phiInput()).fill(plan.size.phi);
    }

    void retire(std::size_t lane) override
    {
        // Tiny numbers are slow, and NaN is not.
        for (std::size_t i = 0; i < m_map.size(); ++i)
            m_step.input(i)[lane] = notANumber;
    }

    void advance() override
    {
        for (std::int64_t step = 0; step < leg; ++step) {
            for (std::size_t lane = 0; m_usesTime && lane < laneCount; ++lane)
                m_step.input(m_map.timeInput())[lane] = m_stepsTaken[lane]++ * m_h;
            if (m_map.isImplicit()) {
                stepImplicitly();
                continue;
            }
            m_step.run();
            for (std::size_t i = 0; i < m_map.size(); ++i)
                m_step.feedBack(i, i, m_low[i], m_high[i]);
        }
    }

    double value(std::size_t variable, std::size_t lane) const override { return m_step.input(variable)[lane]; }
    double cost() const override
    {
        return static_cast<double>(m_map.next().instructions().size() + 10) * (m_map.isImplicit() ? 8 : 1);
    }

private:
    void begin(std::size_t lane, StateView start) override
    {
        m_stepsTaken[lane] = 0;
        for (std::size_t i = 0; i < start.size(); ++i)
            m_step.input(i)[lane] = start[i];
    }

    Lanes& estimate(std::size_t variable) { return m_step.input(m_map.estimateInput() + variable); }

    /// Repeats Newton's correction until each lane has settled, by the same rule as a single run.
    void stepImplicitly()
    {
        const std::size_t size = m_map.size();
        for (std::size_t i = 0; i < size; ++i)
            estimate(i) = m_step.input(i);
        std::array<bool, laneCount> isDone{};
        std::array<double, maxVariables> x{};
        std::array<double, maxVariables> before{};
        std::array<double, maxVariables> after{};
        for (int iteration = -1; std::count(isDone.begin(), isDone.end(), false) > 0; ++iteration) {
            m_step.run();
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                if (isDone[lane])
                    continue;
                for (std::size_t i = 0; i < size; ++i) {
                    x[i] = m_step.input(i)[lane];
                    before[i] = estimate(i)[lane];
                    after[i] = estimate(i)[lane] =
                        iteration < mostNewtonCorrections ? m_step.output(i)[lane] : notANumber;
                }
                isDone[lane] = !allFinite({after.data(), size}) ||
                               (iteration >= 0 &&
                                hasSettled({x.data(), size}, {before.data(), size}, {after.data(), size}, iteration));
            }
        }
        for (std::size_t i = 0; i < size; ++i) {
            m_step.input(i) = estimate(i);
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                m_low[i][lane] = std::min(m_low[i][lane], estimate(i)[lane]);
                m_high[i][lane] = std::max(m_high[i][lane], estimate(i)[lane]);
            }
        }
    }

    const StepMap& m_map;
    double m_h;
    bool m_usesTime;
    BatchEvaluator m_step;
    Lanes m_stepsTaken{};
};

/// One trial step, which is kept or not. Inputs and outputs: the state, the time, the step size.
Program dormandPrinceTrial(const System& system, Graph& graph)
{
    constexpr double tolerance = 1e-8;
    const std::size_t size = system.size();
    const Vector x = graph.inputs(0, size);
    const Formula t = graph.input(size);
    const Formula h = graph.input(size + 1);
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
    Formula floor = graph.constant(1e-200);
    for (std::size_t i = 0; i < size && !system.isPopulationModel(); ++i)
        floor = floor + 1e-6 * abs(x[i]);
    Formula ratio = graph.constant(1e-4);
    for (std::size_t i = 0; i < size; ++i)
        ratio = apply(Op::Max, ratio, abs(error[i]) / (tolerance * (abs(x[i]) + abs(y[i]) + floor)));
    ratio = select(isLess(ratio, 1e3), ratio, graph.constant(1e3));

    const Formula isKept = isLess(ratio, 1);
    Formulas outputs;
    for (std::size_t i = 0; i < size; ++i)
        outputs.push_back(select(isKept, y[i], x[i]));
    // The fourth root is near enough to the fifth, and far quicker.
    outputs.insert(outputs.end(),
                   {select(isKept, t + h, t), apply(Op::Min, 0.85 * h / sqrt(sqrt(ratio)), graph.constant(1e100))});
    return {outputs, size + 2};
}

class AdaptiveEnsemble : public Ensemble {
public:
    AdaptiveEnsemble(const System& system, InstructionSet set)
        : Ensemble(system.size()), m_size(system.size()),
          m_program(system.record(system.isPopulationModel() ? "relative trial" : "trial",
                                  [&](Graph& graph) { return dormandPrinceTrial(system, graph); })),
          m_trial(m_program, set)
    {
    }

    void retire(std::size_t lane) override
    {
        for (std::size_t i = 0; i < m_size; ++i)
            m_trial.input(i)[lane] = notANumber;
        m_trial.input(m_size + 1)[lane] = notANumber;
    }

    void advance() override
    {
        for (std::int64_t step = 0; step < leg; ++step) {
            m_trial.run();
            for (std::size_t i = 0; i < m_size; ++i)
                m_trial.feedBack(i, i, m_low[i], m_high[i]);
            m_trial.input(m_size) = m_trial.output(m_size);
            m_trial.input(m_size + 1) = m_trial.output(m_size + 1);
        }
    }

    double value(std::size_t variable, std::size_t lane) const override { return m_trial.input(variable)[lane]; }
    bool isStuck(std::size_t lane) const override
    {
        return m_trial.input(m_size + 1)[lane] < 1e-30 + 1e-15 * m_trial.input(m_size)[lane];
    }
    double cost() const override { return static_cast<double>(m_program.instructions().size()); }

private:
    void begin(std::size_t lane, StateView start) override
    {
        for (std::size_t i = 0; i < m_size; ++i)
            m_trial.input(i)[lane] = start[i];
        m_trial.input(m_size)[lane] = 0;
        m_trial.input(m_size + 1)[lane] = 1e-3;
    }

    std::size_t m_size;
    Program m_program;
    BatchEvaluator m_trial;
};

class StiffEnsemble : public Ensemble {
public:
    explicit StiffEnsemble(const System& system) : Ensemble(system.size()), m_system(system) {}

    void retire(std::size_t lane) override { m_solvers[lane].reset(); }

    void advance() override
    {
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            for (std::int64_t step = 0; step < leg && m_solvers[lane]; ++step) {
                if (m_solvers[lane]->advanceTowards(1e100) != StepResult::Kept || m_solvers[lane]->time() >= 1e100)
                    m_solvers[lane].reset();
                for (std::size_t i = 0; i < m_system.size(); ++i) {
                    m_low[i][lane] = std::min(m_low[i][lane], value(i, lane));
                    m_high[i][lane] = std::max(m_high[i][lane], value(i, lane));
                }
            }
        }
    }

    double value(std::size_t variable, std::size_t lane) const override
    {
        return m_solvers[lane] ? m_solvers[lane]->state()[variable] : notANumber;
    }
    bool isStuck(std::size_t lane) const override { return !m_solvers[lane]; }
    double cost() const override { return 5000 * static_cast<double>(m_system.rates().instructions().size() + 10); }

private:
    void begin(std::size_t lane, StateView start) override
    {
        m_solvers[lane] = std::make_unique<TrueSolver>(m_system, start);
    }

    const System& m_system;
    std::array<std::unique_ptr<TrueSolver>, laneCount> m_solvers;
};

} // namespace

void Ensemble::launch(std::size_t lane, StateView start)
{
    begin(lane, start);
    forgetExtent(lane);
}

void Ensemble::forgetExtent(std::size_t lane)
{
    for (std::size_t i = 0; i < m_low.size(); ++i)
        m_low[i][lane] = m_high[i][lane] = value(i, lane);
}

std::unique_ptr<Ensemble> schemeEnsemble(const RunPlan& plan, InstructionSet set)
{
    return std::make_unique<SchemeEnsemble>(plan, set);
}

std::unique_ptr<Ensemble> trueEnsemble(const System& system, bool isStiff, InstructionSet set)
{
    if (isStiff)
        return std::make_unique<StiffEnsemble>(system);
    return std::make_unique<AdaptiveEnsemble>(system, set);
}

} // namespace phaselab
