#include "core/integrate/true_solver.h"

#include "core/formula/derivative.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

#include <mutex>

namespace phaselab {
namespace {

constexpr double negligible = 1e-300; // Near the smallest double, where digits run out.
constexpr double realGrowth = 1e-6;   // Of the state, in a step: far more than the step's error.

Program timeDerivativeOf(const System& system)
{
    return system.derive("time derivative",
                         [&](const Formulas& at) { return jacobianOf(system.rates()(at), {at.back()}); });
}

Interval roundingOf(double value)
{
    return {value - 2 * epsilon * std::abs(value), value + 2 * epsilon * std::abs(value)};
}

} // namespace

/// The bridge to GSL.
class TrueSolver::Methods {
public:
    explicit Methods(const System& system) : m_system(system), m_rates(system.rates()), m_linearise(system)
    {
        static std::once_flag once;
        std::call_once(once, [] { gsl_set_error_handler_off(); });
    }

    /// Moves `state` on by `h` and estimates the error of each variable. False if the method gave up.
    bool step(bool stiff, double time, double h, State& state, StateView rate, State& error)
    {
        Method& method = stiff ? m_stiffMethod : m_explicitMethod;
        if (!method)
            method.reset(gsl_odeiv2_step_alloc(stiff ? gsl_odeiv2_step_bsimp : gsl_odeiv2_step_rk8pd, state.size()));
        const gsl_odeiv2_system callbacks{rates, jacobian, state.size(), this};
        return gsl_odeiv2_step_apply(method.get(), time, h, state.data(), error.data(), rate.data(), nullptr,
                                     &callbacks) == GSL_SUCCESS;
    }

    std::int64_t evaluations() const { return m_evaluations; }

private:
    struct Free {
        void operator()(gsl_odeiv2_step* method) const { gsl_odeiv2_step_free(method); }
    };
    using Method = std::unique_ptr<gsl_odeiv2_step, Free>;

    static void evaluate(Evaluator<double>& evaluator, double time, StateView state, double* result)
    {
        evaluator.setInputs(state);
        evaluator.input(state.size()) = time;
        evaluator.run();
        for (std::size_t i = 0; i < state.size(); ++i)
            result[i] = evaluator.output(i);
    }

    static int rates(double time, const double* state, double* result, void* context)
    {
        Methods& self = *static_cast<Methods*>(context);
        ++self.m_evaluations;
        evaluate(self.m_rates, time, {state, self.m_system.size()}, result);
        return GSL_SUCCESS;
    }

    static int jacobian(double time, const double* state, double* byState, double* byTime, void* context)
    {
        Methods& self = *static_cast<Methods*>(context);
        const StateView point(state, self.m_system.size());
        const Matrix matrix = self.m_linearise(point, time).jacobian;
        std::copy(matrix.entries().begin(), matrix.entries().end(), byState);
        if (!self.m_timeDerivative)
            self.m_timeDerivative.emplace(timeDerivativeOf(self.m_system));
        evaluate(*self.m_timeDerivative, time, point, byTime);
        return GSL_SUCCESS;
    }

    const System& m_system;
    Evaluator<double> m_rates;
    RateLineariser m_linearise;
    std::optional<Evaluator<double>> m_timeDerivative;
    Method m_explicitMethod;
    Method m_stiffMethod;
    std::int64_t m_evaluations = 0;
};

TrueSolver::TrueSolver(const System& system, StateView start)
    : m_methods(std::make_unique<Methods>(system)), m_linearise(system), m_bounds(system.rates()),
      m_staysNonNegative(system.isPopulationModel() && !anyNegative(start)), m_state(toState(start)),
      m_here(m_linearise(start)), m_rounding(start.size()), m_trialError(start.size())
{
}

TrueSolver::~TrueSolver() = default;

std::int64_t TrueSolver::work() const
{
    return m_methods->evaluations() / 4;
}

StepResult TrueSolver::advanceTowards(double end, double longestStep)
{
    if (isHopelesslySlow(end))
        return StepResult::Failed;
    measureRounding();
    while (m_nextStep > negligible && allFinite(rate())) {
        const double h = std::min({m_nextStep, longestStep, end - m_time});
        const double ratio = errorRatio(h);
        const double factor = std::clamp(0.85 * std::pow(ratio, m_isStiff ? -1.0 / 12 : -1.0 / 8), 0.2, 5.0);
        if (ratio > 1) {
            m_nextStep = h * factor;
            continue;
        }
        if (largestMagnitude(m_trial) > divergenceBound)
            return StepResult::Diverged;
        // A step that was cut short to land on a time says nothing against a longer one.
        m_nextStep = h < m_nextStep ? std::max(m_nextStep, h * factor) : h * factor;
        accept(h, end);
        chooseMethod(h, end - m_time);
        return StepResult::Kept;
    }
    // Steps vanish both in a blow-up, such as x′ = eˣ, and against a pole or the edge of the domain.
    return m_wasGrowing ? StepResult::Diverged : StepResult::Failed;
}

void TrueSolver::measureRounding()
{
    for (std::size_t i = 0; i < m_state.size(); ++i)
        m_bounds.input(i) = roundingOf(m_state[i]);
    m_bounds.input(m_state.size()) = roundingOf(m_time);
    m_bounds.run();
    for (std::size_t i = 0; i < m_state.size(); ++i)
        m_rounding[i] = m_bounds.output(i).isBounded() ? m_bounds.output(i).width() : 0;
}

/// Tries a step, and returns its error as a multiple of what is allowed.
double TrueSolver::errorRatio(double h)
{
    m_trial = m_state;
    if (!m_methods->step(m_isStiff, m_time, h, m_trial, rate(), m_trialError) || !allFinite(m_trial) ||
        !allFinite(m_trialError))
        return infinity;
    double ratio = 0;
    for (std::size_t i = 0; i < m_state.size(); ++i) {
        const double size = std::max(std::abs(m_state[i]), std::abs(m_trial[i]));
        const double allowed = tolerance::trueSolution * size + h * m_rounding[i] + negligible;
        ratio = std::max(ratio, std::abs(m_trialError[i]) / allowed);
        // The equations cannot take this variable below 0, so a negative value is the solver's own error.
        if (m_staysNonNegative && m_trial[i] < 0 && m_trial[i] >= -100 * allowed)
            m_trial[i] = 0;
    }
    return ratio;
}

void TrueSolver::accept(double h, double end)
{
    m_wasGrowing = largestMagnitude(m_trial) > (1 + realGrowth) * largestMagnitude(m_state);
    m_time = h == end - m_time ? end : m_time + h;
    m_state.swap(m_trial);
    m_here = m_linearise(m_state, m_time);
    ++m_steps;
}

/// rk8pd is stable up to h|λ| of about 5. Steps near that bound are held back by stability and not by accuracy.
void TrueSolver::chooseMethod(double h, double remaining)
{
    if (m_steps % 8 != 0 && !m_isStiff)
        return;
    // The stiff method needs a finite Jacobian.
    const std::optional<Spectrum> spectrum = eigenvalues(jacobian());
    const double stiffness = spectrum ? h * spectralRadius(*spectrum) : 0;
    m_isStiff = m_isStiff ? stiffness > 1 : stiffness > 2.5 && remaining > 20 * h;
}

/// Whether `end` is more than ten million steps away at the recent pace, as when sliding along a jump in the rates.
bool TrueSolver::isHopelesslySlow(double end)
{
    constexpr std::int64_t stepsBetweenAudits = 20'000;
    if (m_steps == 0 || m_steps % stepsBetweenAudits != 0 || std::isinf(end))
        return false;
    const double pace = (m_time - m_timeAtLastAudit) / stepsBetweenAudits;
    m_timeAtLastAudit = m_time;
    return end - m_time > 1e7 * pace;
}

} // namespace phaselab
