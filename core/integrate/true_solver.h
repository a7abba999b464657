#pragma once

#include "core/formula/interval.h"
#include "core/integrate/step_result.h"
#include "core/model/system.h"

#include <memory>

namespace phaselab {

/// Follows the true solution in steps of its own choosing. The system must outlive it.
///
/// GSL takes the steps: rk8pd, or bsimp while the system is stiff. Their length is chosen here, because the error must
/// be relative, to follow a population down to 1e-18 and back, yet must allow for the rounding in each rate, or a
/// variable that settles on 0 would shrink the steps for ever.
class TrueSolver {
public:
    TrueSolver(const System& system, StateView start);
    ~TrueSolver();
    TrueSolver(const TrueSolver&) = delete;
    TrueSolver& operator=(const TrueSolver&) = delete;

    /// Takes one step, which ends no later than `end`. A step that is not kept changes nothing.
    StepResult advanceTowards(double end, double longestStep = infinity);

    double time() const { return m_time; }
    const State& state() const { return m_state; }
    const State& rate() const { return m_here.value; }
    const Matrix& jacobian() const { return m_here.jacobian; }

    bool isStiff() const { return m_isStiff; }
    /// How often the rates have been evaluated: a measure of the work done.
    std::int64_t evaluations() const;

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

    double m_nextStep = 1e-3;
    bool m_isStiff = false;
    bool m_wasGrowing = false;
    std::int64_t m_steps = 0;
    double m_timeAtLastAudit = 0;
};

} // namespace phaselab
