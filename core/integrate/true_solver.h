#pragma once

#include "core/formula/interval.h"
#include "core/integrate/dynamics.h"
#include "core/model/system.h"

#include <memory>

namespace phaselab {

/// In units of time. A wrong guess costs only a few steps.
inline constexpr double firstTrialStep = 1e-3;

/// Follows the true solution in steps of its own choosing. The system must outlive it.
///
/// GSL takes the steps: rk8pd, or bsimp while the system is stiff. Their length is chosen here, because the error must
/// be relative, to follow a population down to 1e-18 and back, yet must allow for the rounding in each rate, or a
/// variable that settles on 0 would shrink the steps for ever.
class TrueSolver final : public Integrator {
public:
    TrueSolver(const System& system, StateView start);
    ~TrueSolver() override;

    StepResult advanceTowards(double end, double longestStep = infinity) override;

    double time() const override { return m_time; }
    const State& state() const override { return m_state; }
    StateView rate() const override { return m_here.value; }
    const Matrix& jacobian() const { return m_here.jacobian; }

    bool isStiff() const { return m_isStiff; }
    std::int64_t work() const override;

private:
    class Methods;

    void measureRounding();
    double errorRatio(double h);
    void accept(double h, double end);
    void chooseMethod(double h, double remaining);
    bool isHopelesslySlow(double end);

    std::unique_ptr<Methods> m_methods;
    RateLineariser m_linearise;
    Evaluator<Interval> m_bounds;
    bool m_staysNonNegative;

    double m_time = 0;
    State m_state;
    Linearisation m_here;
    State m_rounding;
    State m_trial;
    State m_trialError;

    double m_nextStep = firstTrialStep;
    bool m_isStiff = false;
    bool m_wasGrowing = false;
    std::int64_t m_steps = 0;
    double m_timeAtLastAudit = 0;
};

class Flow : public Dynamics {
public:
    using Dynamics::Dynamics;

    bool isDiscrete() const override { return false; }
    std::unique_ptr<Integrator> begin(StateView start, StepSize /*size*/) const override
    {
        return std::make_unique<TrueSolver>(system(), start);
    }
    /// Stands in for the true solver, unless the system is very stiff.
    std::unique_ptr<Ensemble> ensemble(StepSize size, const Box& region, InstructionSet set) const override;
    Lineariser displacement(StepSize /*size*/) const override { return RateLineariser(system()); }
};

} // namespace phaselab
