#include "core/numeric/newton.h"

namespace phaselab {

NewtonStatus NewtonIteration::judge(StateView before, StateView after, StateView scale, const NewtonOptions& options)
{
    constexpr int usualIterations = 12;
    if (!allFinite(after))
        return NewtonStatus::Undefined;
    const double disturbance = m_count++ <= usualIterations ? 0 : options.ofLargest * largestMagnitude(before);
    bool isShort = true;
    for (std::size_t i = 0; i < after.size() && isShort; ++i)
        isShort = std::abs(after[i] - before[i]) <=
                  options.ofValue * std::abs(after[i]) + options.ofScale * std::abs(scale[i]) + disturbance;
    if (isShort)
        return NewtonStatus::Converged;
    if (options.mostSetbacks < options.mostIterations) {
        const double length = scaledDistance(before, after, scale);
        m_setbacks += length > 0.95 * m_shortest ? 1 : 0;
        m_shortest = std::min(m_shortest, length);
    }
    return m_count < options.mostIterations && m_setbacks < options.mostSetbacks ? NewtonStatus::Running
                                                                                 : NewtonStatus::Stalled;
}

NewtonResult newton(const Lineariser& function, State point, StateView scale, const NewtonOptions& options)
{
    std::optional<Linearisation> local = function(point);
    const auto isDefined = [&] { return local && allFinite(local->value); };
    NewtonIteration iteration;
    NewtonStatus status = isDefined() ? NewtonStatus::Running : NewtonStatus::Undefined;
    while (status == NewtonStatus::Running) {
        if (scaledLength(local->value, scale) < options.residual)
            return {NewtonStatus::Converged, point};
        const std::optional<State> step = solveMinimumNorm(local->jacobian, local->value, scale);
        if (!step || scaledLength(*step, scale) > options.longestStep)
            return {step ? NewtonStatus::Stalled : NewtonStatus::Undefined, point};
        State next;
        local.reset();
        for (int halvings = 0; halvings <= options.mostHalvings && !isDefined(); ++halvings) {
            next = moved(point, -std::ldexp(1.0, -halvings), *step);
            local = function(next);
        }
        if (!isDefined())
            return {NewtonStatus::Undefined, point};
        status = iteration.judge(point, next, scale, options);
        point = std::move(next);
    }
    return {status, point};
}

} // namespace phaselab
