#include "core/integrate/adaptive_ensemble.h"

namespace phaselab {

namespace {

class AdaptiveEnsemble final : public Ensemble {
public:
    AdaptiveEnsemble(const Program& trial, std::size_t size, std::function<State(StateView)> launch, double noise,
                     InstructionSet set, std::optional<std::size_t> closedFlag)
        : Ensemble(size), m_size(size), m_carried(trial.outputs().size()), m_cost(trial.cost()), m_noise(noise),
          m_closedFlag(closedFlag), m_launch(std::move(launch)), m_trial(trial, set)
    {
    }

    std::unique_ptr<Ensemble> clone() const override { return std::make_unique<AdaptiveEnsemble>(*this); }

    void launch(std::size_t lane, StateView start) override
    {
        m_trial.setInUse(lane, true);
        std::size_t input = 0;
        for (const double value : start)
            m_trial.input(input++)[lane] = value;
        for (const double value : m_launch(start))
            m_trial.input(input++)[lane] = allFinite(start) ? value : notANumber;
    }

    void retire(std::size_t lane) override
    {
        launch(lane, State(m_size, notANumber));
        m_trial.setInUse(lane, false);
    }

    void advance() override
    {
        for (std::size_t i = 0; i < m_size; ++i)
            m_low[i] = m_high[i] = m_trial.input(i);
        for (std::int64_t step = 0; step < leg; ++step) {
            m_trial.run();
            for (std::size_t i = 0; i < m_size; ++i)
                m_trial.feedBack(i, i, m_low[i], m_high[i]);
            for (std::size_t i = m_size; i < m_carried; ++i)
                m_trial.input(i) = m_trial.output(i);
        }
    }

    double value(std::size_t variable, std::size_t lane) const override { return m_trial.input(variable)[lane]; }
    double time(std::size_t lane) const override { return value(m_size, lane); }

    std::optional<StepResult> ending(std::size_t lane) override
    {
        if (hasStalled(time(lane), value(m_size + 1, lane)))
            return std::nullopt;
        for (std::size_t i = 0; i < m_size; ++i) {
            if (std::isnan(value(i, lane)) || !isWithinBounds(i, lane))
                return StepResult::Diverged;
        }
        return StepResult::Kept;
    }

    bool hasClosed(std::size_t lane) const override { return m_closedFlag && value(*m_closedFlag, lane) > 0; }
    double noise() const override { return m_noise; }
    double cost() const override { return m_cost; }

private:
    std::size_t m_size;
    std::size_t m_carried;
    double m_cost;
    double m_noise;
    std::optional<std::size_t> m_closedFlag;
    std::function<State(StateView)> m_launch;
    BatchEvaluator m_trial;
};

} // namespace

std::unique_ptr<Ensemble> adaptiveEnsemble(const Program& trial, std::size_t size,
                                           std::function<State(StateView)> launch, double noise, InstructionSet set,
                                           std::optional<std::size_t> closedFlag)
{
    return std::make_unique<AdaptiveEnsemble>(trial, size, std::move(launch), noise, set, closedFlag);
}

} // namespace phaselab
