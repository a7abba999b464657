#include "core/integrate/true_stepper.h"

#include "core/integrate/crossings.h"
#include "core/numeric/bracket.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <mutex>
#include <utility>

namespace phaselab {

namespace {

constexpr double negligible = 1e-300; // Near the smallest double, where digits run out.
/// rk8pd is stable up to h|λ| of about 5. Steps beyond this are held back by stability and not by accuracy.
constexpr double stiffStep = 2.5;

/// The shortest step that the time can tell from none.
double resolutionAt(double time)
{
    return 4 * epsilon * time;
}

} // namespace

/// The bridge to GSL.
class TrueStepper::Methods {
public:
    Methods(Regime& regime, std::size_t size) : m_regime(regime), m_size(size)
    {
        static std::once_flag once;
        std::call_once(once, [] { gsl_set_error_handler_off(); });
    }

    /// Moves `state` on by `h` and estimates the error of each variable. False if the method gave up.
    bool step(bool stiff, double time, double h, State& state, StateView rate, State& error)
    {
        Method& method = stiff ? m_stiffMethod : m_explicitMethod;
        if (!method)
            method.reset(gsl_odeiv2_step_alloc(stiff ? gsl_odeiv2_step_bsimp : gsl_odeiv2_step_rk8pd, m_size));
        const gsl_odeiv2_system callbacks{rates, jacobian, m_size, this};
        return gsl_odeiv2_step_apply(method.get(), time, h, state.data(), error.data(), rate.data(), nullptr,
                                     &callbacks) == GSL_SUCCESS;
    }

    std::int64_t evaluations() const { return m_evaluations; }

private:
    struct Free {
        void operator()(gsl_odeiv2_step* method) const { gsl_odeiv2_step_free(method); }
    };
    using Method = std::unique_ptr<gsl_odeiv2_step, Free>;

    static int rates(double time, const double* state, double* result, void* context)
    {
        Methods& self = *static_cast<Methods*>(context);
        ++self.m_evaluations;
        self.m_regime.rates(time, {state, self.m_size}, result);
        return GSL_SUCCESS;
    }

    static int jacobian(double time, const double* state, double* byState, double* byTime, void* context)
    {
        Methods& self = *static_cast<Methods*>(context);
        Matrix matrix = self.m_regime.linearise({state, self.m_size}, time).jacobian;
        // A species too rare to affect another must not become its pivot: the other's rounding would swamp it, and no
        // long step would pass.
        for (std::size_t i = 0; i < self.m_size; ++i) {
            for (std::size_t j = 0; j < self.m_size; ++j) {
                if (std::abs(matrix(i, j) * state[j]) < epsilon * std::abs(matrix(i, i) * state[i]))
                    matrix(i, j) = 0;
            }
        }
        std::ranges::copy(matrix.entries(), byState);
        self.m_regime.timeDerivative(time, {state, self.m_size}, byTime);
        return GSL_SUCCESS;
    }

    Regime& m_regime;
    std::size_t m_size;
    Method m_explicitMethod;
    Method m_stiffMethod;
    std::int64_t m_evaluations = 0;
};

TrueStepper::TrueStepper(const System& system, StateView start)
    : m_system(system), m_regime(system), m_methods(std::make_unique<Methods>(m_regime, start.size())),
      m_staysNonNegative(system.keepsSigns() && !anyNegative(start)), m_to{0, toState(start), State(start.size())},
      m_rounding(start.size()), m_error(start.size()), m_hasRegime(m_regime.enter(m_to.state, 0))
{
    if (!system.structure().edges.empty())
        m_typedRates.emplace(system.rates());
    m_regime.rates(0, m_to.state, m_to.rate.data());
    if (m_typedRates && std::ranges::any_of(ratesWithinError(m_to), &Interval::isEmpty))
        m_to.rate = RateLineariser(system)(start).value;
    m_from = m_trial = m_to;
}

TrueStepper::~TrueStepper() = default;

std::int64_t TrueStepper::evaluations() const
{
    return m_methods->evaluations();
}

void TrueStepper::boundRounding()
{
    const Evaluator<Interval>& bounds = m_regime.rateBounds(m_to.state, m_to.time);
    for (std::size_t i = 0; i < m_rounding.size(); ++i)
        m_rounding[i] = bounds.output(i).isBounded() ? bounds.output(i).width() : 0;
}

StepResult TrueStepper::step()
{
    if (m_reached) {
        m_from = m_to;
        m_hasRegime = m_regime.enter(m_to.state, m_to.time, std::exchange(m_reached, std::nullopt));
        m_regime.rates(m_to.time, m_to.state, m_to.rate.data());
        m_isStiff = false;
        if (m_hasRegime)
            return allFinite(m_to.rate) ? StepResult::Kept : StepResult::Failed;
    }
    if (!m_hasRegime)
        return StepResult::OnTwoSwitches;

    boundRounding();

    while (m_nextStep > negligible && allFinite(m_to.rate)) {
        double h = m_nextStep;
        while (h > std::max(resolutionAt(m_to.time), tiny) && m_regime.mayMissAPulse(m_to, h))
            h /= 2;
        const double ratio = errorRatio(h);
        m_nextStep = std::min(h * std::clamp(0.85 * std::pow(ratio, m_isStiff ? -1.0 / 12 : -1.0 / 8), 0.2, 5.0), huge);
        if (ratio > 1)
            continue;
        if (const double shorter = stepToSwitch(h); shorter < h) {
            // Between switches the error may be 0, and steps would grow until no crossing could be located.
            m_nextStep = std::min(m_nextStep, m_reached ? std::max(h / 2, std::min(h, 4 * shorter)) : 4 * shorter);
            h = shorter;
        }
        const StepResult result = m_typedRates ? stayInDomain() : StepResult::Kept;
        if (result == StepResult::Kept)
            accept(h);
        if (result != StepResult::Stalled)
            return result;
        m_reached.reset();
        m_nextStep = h / 2;
    }
    // Steps vanish both in a blow-up, such as x′ = eˣ, and against a pole or the edge of the domain.
    return m_wasGrowing && largestMagnitude(m_to.rate) > 1 / epsilon ? StepResult::Diverged : StepResult::Failed;
}

/// A step of a given length on the present piece, whatever its error.
bool TrueStepper::attempt(const Knot& from, double h, Knot& result, bool isStiff)
{
    result.time = from.time + h;
    result.state = from.state;
    if (!m_methods->step(isStiff, from.time, h, result.state, from.rate, m_error) || !allFinite(result.state) ||
        !allFinite(m_error))
        return false;
    m_regime.project(result.state, result.time);
    for (std::size_t i = 0; i < result.state.size(); ++i) {
        double& value = result.state[i];
        // The equations cannot take this variable below 0, so a negative value is the solver's own error.
        const bool isOvershoot = m_staysNonNegative && value < 0 &&
                                 -value <= 100 * (tolerance::trueSolution * from.state[i] + h * m_rounding[i]);
        if (isOvershoot || (std::abs(value) < underflowBound && std::abs(value) < std::abs(from.state[i])))
            value = 0;
    }
    result.rate.resize(result.state.size());
    m_regime.rates(result.time, result.state, result.rate.data());
    return true;
}

/// Tries a step, and returns its error as a multiple of what is allowed.
double TrueStepper::errorRatio(double h)
{
    if (!attempt(m_to, h, m_trial, m_isStiff))
        return infinity;
    double ratio = 0;
    for (std::size_t i = 0; i < m_error.size(); ++i) {
        double size = std::max(std::abs(m_to.state[i]), std::abs(m_trial.state[i]));
        // An angle is no less precise for having gone round.
        if (const double period = m_system.structure().periods[i]; period > 0)
            size = std::min(size, period + size * tolerance::rounding / tolerance::trueSolution);
        ratio =
            std::max(ratio, std::abs(m_error[i]) / (tolerance::trueSolution * size + h * m_rounding[i] + negligible));
    }
    return ratio;
}

/// Shortens the trial until it is clear of every switch, or ends just beyond the first. Returns its length.
double TrueStepper::stepToSwitch(double h)
{
    using enum CrossingSearch::Verdict;
    const std::size_t count = m_system.structure().switches.size();
    if (count == 0)
        return h;
    // A graze that outlasts this many halvings is within the solver's error.
    int grazesLeft = 8;
    CrossingSearch search(m_regime, m_to);
    for (auto verdict = search.examine(m_trial); verdict == Unresolved || (verdict == Grazes && grazesLeft-- > 0);
         verdict = search.examine(m_trial)) {
        Knot half;
        if (h < std::max(resolutionAt(m_to.time), tiny) || !attempt(m_to, h / 2, half, m_isStiff))
            break;
        m_trial = std::move(half);
        h /= 2;
    }
    const double atEnd = search.margin(m_trial.state, m_trial.time);
    if (atEnd >= 0)
        return h;
    std::size_t level = search.nearest();
    const auto margin = [&](double length) {
        Knot trial;
        const double value = attempt(m_to, length, trial, m_isStiff) ? search.margin(trial.state, trial.time) : 0;
        if (value < 0) {
            m_trial = std::move(trial);
            level = search.nearest();
        }
        return value;
    };
    h = narrowToRoot({0, h}, margin, search.margin(m_to.state, m_to.time), atEnd, resolutionAt(m_trial.time)).high;
    m_reached = level < 2 * count ? level % count : m_regime.slidesOn();
    return h;
}

std::vector<Interval> TrueStepper::ratesWithinError(const Knot& knot) const
{
    Evaluator<Interval> bounds(m_system.rates());
    for (std::size_t i = 0; i <= knot.state.size(); ++i) {
        const double value = i < knot.state.size() ? knot.state[i] : knot.time;
        const double error = 10 * tolerance::trueSolution * std::abs(value) + underflowBound;
        bounds.input(i) = Interval(value - error, value + error);
    }
    bounds.run();
    return bounds.outputs();
}

bool TrueStepper::isAtAPole() const
{
    return !std::ranges::all_of(ratesWithinError(m_to), &Interval::isBounded);
}

/// A variable that reaches a zero of its rate on the edge of the domain stays there. `Stalled` asks for a shorter step.
StepResult TrueStepper::stayInDomain()
{
    const auto typedRatesWith = [this](std::size_t variable, double value) {
        Evaluator<double>& rates = m_typedRates.value();
        rates.setInputs(m_trial.state);
        rates.input(m_trial.state.size()) = m_trial.time;
        rates.input(variable) = value;
        rates.run();
        return rates.outputs();
    };
    const auto moveTo = [this](std::size_t variable, double value) {
        m_trial.state[variable] = value;
        m_regime.rates(m_trial.time, m_trial.state, m_trial.rate.data());
    };
    // A relative error never lets a variable reach 0, so it arrives once the time can no longer tell.
    for (std::size_t i = 0; i < m_trial.state.size(); ++i) {
        if (m_trial.state[i] * m_trial.rate[i] < 0 &&
            std::abs(m_trial.state[i] / m_trial.rate[i]) < 4 * resolutionAt(m_trial.time) &&
            typedRatesWith(i, 0)[i] == 0)
            moveTo(i, 0);
    }
    if (allFinite(typedRatesWith(0, m_trial.state[0])) || m_reached)
        return StepResult::Kept;
    if (std::ranges::any_of(ratesWithinError(m_trial), &Interval::isEmpty))
        return StepResult::Stalled;
    for (std::size_t i = 0; i < m_trial.state.size(); ++i) {
        const auto valueAt = [&](double share) { return std::lerp(m_trial.state[i], m_to.state[i], share); };
        const auto isInside = [&](double share) { return allFinite(typedRatesWith(i, valueAt(share))); };
        if (!isInside(1))
            continue;
        moveTo(i, valueAt(bisect({0, 1}, isInside, 0, epsilon).high));
        return m_regime.rateBounds(m_trial.state, m_trial.time).output(i).contains(0) ? StepResult::Kept
                                                                                      : StepResult::Failed;
    }
    return StepResult::Failed;
}

void TrueStepper::accept(double h)
{
    m_wasGrowing = largestMagnitude(m_trial.state) > (1 + realGrowth) * largestMagnitude(m_to.state);
    std::swap(m_from, m_to);
    std::swap(m_to, m_trial);
    m_wasStiff = m_isStiff;
    if (++m_steps % 8 != 0 && !m_isStiff)
        return;
    // The stiff method needs a finite Jacobian.
    const double fastestRate = spectralRadius(eigenvalues(jacobianAt(m_to)).value_or(Spectrum()));
    m_isStiff = h * fastestRate > (m_isStiff ? 1 : stiffStep);
}

void TrueStepper::stepAside(double time, Knot& result)
{
    const double h = time - m_from.time;
    const double span = m_to.time - m_from.time;
    bool isAtRest = true;
    for (std::size_t i = 0; i < m_to.state.size(); ++i)
        isAtRest =
            isAtRest && std::abs(m_to.state[i] - m_from.state[i]) <= tolerance::trueSolution * std::abs(m_to.state[i]);
    // A stiff step costs as much as a dozen others.
    if ((m_wasStiff && isAtRest && !m_system.dependsOnTime()) || !attempt(m_from, h, result, m_wasStiff) ||
        !allFinite(result.rate)) {
        result = m_from;
        for (std::size_t i = 0; i < m_to.state.size(); ++i) {
            result.state[i] = std::lerp(m_from.state[i], m_to.state[i], h / span);
            result.rate[i] = (m_to.state[i] - m_from.state[i]) / span;
        }
    }
    result.time = time;
}

void TrueStepper::calmRates(Knot& knot)
{
    if (!m_wasStiff || m_to.time == m_from.time)
        return;
    const Matrix jacobian = jacobianAt(knot);
    for (std::size_t i = 0; i < knot.rate.size(); ++i) {
        double noise = m_rounding[i];
        for (std::size_t j = 0; j < knot.rate.size(); ++j)
            noise += 10 * tolerance::trueSolution * std::abs(jacobian(i, j) * knot.state[j]);
        if (std::abs(knot.rate[i]) <= noise)
            knot.rate[i] = (m_to.state[i] - m_from.state[i]) / (m_to.time - m_from.time);
    }
}

} // namespace phaselab
