#pragma once

#include "core/integrate/regime.h"

namespace phaselab {

/// In units of time. A wrong guess costs only a few steps.
inline constexpr double firstTrialStep = 1e-3;
inline constexpr double realGrowth = 1e-6; // Of the state, in a step: far more than the step's error.

/// Takes one step of the true solution after another. None crosses a switch or passes over a pulse.
///
/// GSL takes the steps: rk8pd, or bsimp while the system is stiff. Their length is chosen here, because the error must
/// be relative, to follow a population down to 1e-18 and back, yet must allow for the rounding in each rate, or a
/// variable that settles on 0 would shrink the steps for ever.
class TrueStepper {
public:
    TrueStepper(const System& system, StateView start);
    ~TrueStepper();

    /// After a step that ends on a switch, the next takes no time and only changes the rates.
    StepResult step();
    /// The ends of the last step.
    const Knot& from() const { return m_from; }
    const Knot& to() const { return m_to; }
    /// The solution at a time within the last step.
    void stepAside(double time, Knot& result);

    /// In a stiff step a rate can be mostly the state's error times a large slope, which would bend a curve that is
    /// drawn through it wildly. The mean rate of the step takes its place.
    void calmRates(Knot& knot);

    Matrix jacobianAt(const Knot& knot) { return m_regime.linearise(knot.state, knot.time).jacobian; }
    bool isStiff() const { return m_isStiff; }
    /// Whether the rates are unbounded within the error of the state.
    bool isAtAPole() const;
    std::int64_t evaluations() const;

private:
    class Methods;

    bool attempt(const Knot& from, double h, Knot& result, bool isStiff);
    void boundRounding();
    double errorRatio(double h);
    double stepToSwitch(double h);
    StepResult stayInDomain();
    void accept(double h);

    std::vector<Interval> ratesWithinError(const Knot& knot) const;

    System m_system;
    Regime m_regime;
    std::unique_ptr<Methods> m_methods;
    bool m_staysNonNegative;
    /// For a system whose domain has edges.
    std::optional<Evaluator<double>> m_typedRates;
    Knot m_from;
    Knot m_to;
    Knot m_trial;
    State m_rounding;
    State m_error;
    /// The switch that the last step ended on.
    std::optional<std::size_t> m_reached;
    double m_nextStep = firstTrialStep;

    bool m_hasRegime = true;
    /// Of the next step and of the last.
    bool m_isStiff = false;
    bool m_wasStiff = false;
    bool m_wasGrowing = false;
    std::int64_t m_steps = 0;
};

} // namespace phaselab
