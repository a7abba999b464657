#include "core/integrate/ensemble.h"
#include "core/integrate/step_map.h"
#include <utility>

namespace phaselab {
namespace {

/// Exactly the steps of a scheme.
class SchemeEnsemble final : public Ensemble {
public:
    SchemeEnsemble(const StepMap& map, StepSize size, InstructionSet set)
        : Ensemble(map.size()), m_map(map), m_h(size.h), m_usesTime(map.next().reads(map.timeInput())),
          m_step(map.next(), set), m_alone(map, size), m_beforeLeg(map.size() * (map.firstStep() != nullptr ? 2 : 1))
    {
        if (map.firstStep() != nullptr)
            m_first.emplace(*map.firstStep(), size);
        m_step.input(map.hInput()).fill(size.h);
        m_step.input(map.phiInput()).fill(size.phi);
    }

    std::unique_ptr<Ensemble> clone() const override { return std::make_unique<SchemeEnsemble>(*this); }

    void launch(std::size_t lane, StateView start) override
    {
        m_step.setInUse(lane, true);
        m_stepsTaken[lane] = m_first ? 1 : 0;
        const bool isKept = !m_first || m_first->step(start, 0) == StepResult::Kept;
        for (std::size_t i = 0; i < start.size(); ++i) {
            m_step.input(i)[lane] = !m_first ? start[i] : isKept ? m_first->next()[i] : notANumber;
            if (m_first)
                previous(i)[lane] = start[i];
        }
    }

    // Tiny numbers are slow, and NaN is not.
    void retire(std::size_t lane) override
    {
        launch(lane, State(m_map.size(), notANumber));
        m_step.setInUse(lane, false);
    }

    void advance() override
    {
        for (std::size_t i = 0; i < m_map.size(); ++i) {
            m_beforeLeg[i] = m_low[i] = m_high[i] = m_step.input(i);
            if (m_first)
                m_beforeLeg[m_map.size() + i] = previous(i);
        }
        for (std::int64_t step = 0; step < leg; ++step) {
            for (std::size_t lane = 0; m_usesTime && lane < laneCount; ++lane)
                m_step.input(m_map.timeInput())[lane] = (m_stepsTaken[lane] + static_cast<double>(step)) * m_h;
            if (m_map.isImplicit()) {
                stepImplicitly();
                continue;
            }
            m_step.run();
            for (std::size_t i = 0; i < m_map.size(); ++i) {
                if (m_first)
                    previous(i) = m_step.input(i);
                m_step.feedBack(i, i, m_low[i], m_high[i]);
            }
        }
        for (double& steps : m_stepsTaken)
            steps += leg;
    }

    double value(std::size_t variable, std::size_t lane) const override { return m_step.input(variable)[lane]; }

    double time(std::size_t lane) const override { return m_stepsTaken[lane]; }

    std::optional<StepResult> ending(std::size_t lane) override
    {
        for (std::size_t i = 0; i < m_map.size(); ++i) {
            if (std::isnan(value(i, lane)) || !isWithinBounds(i, lane))
                return repeatAlone(lane);
        }
        return StepResult::Kept;
    }

    double cost() const override
    {
        // Newton's method takes some four turns, and judges each lane alone.
        return m_map.isImplicit() ? 4 * (m_map.next().cost() + 100) : m_map.next().cost();
    }

private:
    /// Tells an overflow from an undefined step, and cuts the extent down to the steps that were kept.
    std::optional<StepResult> repeatAlone(std::size_t lane)
    {
        State state(m_map.size());
        for (std::size_t i = 0; i < state.size(); ++i)
            state[i] = m_low[i][lane] = m_high[i][lane] = m_beforeLeg[i][lane];
        if (!allFinite(state))
            return std::nullopt;
        State before;
        for (std::size_t i = state.size(); i < m_beforeLeg.size(); ++i)
            before.push_back(m_beforeLeg[i][lane]);
        for (std::int64_t step = -leg; step < 0; ++step) {
            const StepResult result =
                m_alone.step(state, (m_stepsTaken[lane] + static_cast<double>(step)) * m_h, before);
            if (result != StepResult::Kept)
                return result;
            before = std::exchange(state, m_alone.next());
            for (std::size_t i = 0; i < state.size(); ++i)
                include(i, lane, state[i]);
        }
        return std::nullopt;
    }

    Lanes& estimate(std::size_t variable) { return m_step.input(m_map.estimateInput() + variable); }

    Lanes& previous(std::size_t variable) { return m_step.input(m_map.previousInput() + variable); }

    void stepImplicitly()
    {
        const std::size_t size = m_map.size();
        for (std::size_t i = 0; i < size; ++i)
            estimate(i) = m_step.input(i);
        std::array<NewtonIteration, laneCount> iterations{};
        std::array<bool, laneCount> isDone{};
        for (std::size_t lane = 0; lane < laneCount; ++lane)
            isDone[lane] = !m_step.isInUse(lane);
        State x(size);
        State before(size);
        State after(size);
        while (std::ranges::count(isDone, false) > 0) {
            m_step.run();
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                if (isDone[lane])
                    continue;
                for (std::size_t i = 0; i < size; ++i) {
                    x[i] = m_step.input(i)[lane];
                    before[i] = estimate(i)[lane];
                    after[i] = estimate(i)[lane] = m_step.output(size + i)[lane];
                }
                const NewtonStatus status = iterations[lane].judge(before, after, x, implicitStep);
                isDone[lane] = status != NewtonStatus::Running;
                for (std::size_t i = 0; isDone[lane] && i < size; ++i) {
                    if (m_first)
                        previous(i)[lane] = x[i];
                    include(i, lane,
                            m_step.input(i)[lane] =
                                status == NewtonStatus::Converged ? m_step.output(i)[lane] : notANumber);
                }
            }
        }
    }

    const StepMap& m_map;
    double m_h;
    bool m_usesTime;
    BatchEvaluator m_step;
    StepEvaluator m_alone;
    /// Takes the first step of a two-step scheme, as its run is launched.
    std::optional<StepEvaluator> m_first;
    /// The state, and for such a scheme the one before it.
    std::vector<Lanes> m_beforeLeg;
    Lanes m_stepsTaken{};
};

} // namespace

std::unique_ptr<Ensemble> StepMap::ensemble(StepSize size, const Box& /*region*/, InstructionSet set) const
{
    return std::make_unique<SchemeEnsemble>(*this, size, set);
}

} // namespace phaselab
