#include "core/equilibria/threshold.h"

#include "core/equilibria/multipliers.h"
#include "core/numeric/bracket.h"
#include "core/text/numbers.h"

namespace phaselab {
namespace {

/// Follows one equilibrium's multipliers as the step grows. With q = 0, the step is φ.
class StepScan {
public:
    StepScan(StepEvaluator& evaluator, const Equilibrium& equilibrium, double q)
        : m_evaluator(evaluator), m_equilibrium(equilibrium), m_q(q)
    {
    }

    /// The first step below `limit` at which the scheme disagrees, or `limit`.
    double firstFailure(double limit)
    {
        constexpr double growth = 1.2;
        // In the logarithm of a multiplier: above its rounding, even when it is repeated.
        constexpr double realFall = 1e-9;
        const auto [first, last] = range();
        double before = 0;
        double marginBefore = 0;
        bool wasFalling = false;
        for (double h = first; before < std::min(last, limit); before = h, h *= growth) {
            const LocalStability here = at(h);
            if (here.agrees == false)
                return std::min(limit, edge(before, h));
            // A multiplier can leave the circle and come back between two samples, so look into each dip.
            if (wasFalling && here.margin > marginBefore) {
                if (const std::optional<double> dip = failureInDip(before / growth, h))
                    return std::min(limit, edge(before / growth, *dip));
            }
            wasFalling = here.margin < marginBefore - realFall;
            marginBefore = here.margin;
        }
        return limit;
    }

    /// Whether a step is so short that only rounding kept the shorter ones from failing.
    bool isRounding(double h) { return h < range().low && at(h / 2).agrees != true && at(h / 20).agrees != true; }

private:
    LocalStability at(double h)
    {
        m_evaluator.setStepSize(stepSize(h, m_q));
        return stabilityAt(m_evaluator, m_equilibrium);
    }

    /// From well below where Euler's method would fail, to a million times the slowest time scale.
    Range range() const
    {
        double weakest = infinity;
        double slowest = infinity;
        for (const Complex value : m_equilibrium.eigenvalues) {
            weakest = std::min(weakest, std::abs(value.real()) / std::norm(value));
            slowest = std::min(slowest, std::abs(value));
        }
        return {std::max(weakest / 100, std::numeric_limits<double>::min()), std::min(1e6 / slowest, 1e300)};
    }

    double edge(double good, double bad)
    {
        constexpr double precision = 1e-12; // Of the step: Q is given to ten digits.
        return bisect(
                   {good, bad}, [this](double h) { return at(h).agrees == false; }, 0, precision)
            .high;
    }

    std::optional<double> failureInDip(double low, double high)
    {
        // Of the step: a dip is flat at its bottom, so its depth is right to eight digits.
        constexpr double precision = 1e-4;
        const double bottom = lowestPoint(
            {low, high}, [this](double h) { return at(h).margin; }, precision * high);
        return at(bottom).agrees == false ? std::optional(bottom) : std::nullopt;
    }

    StepEvaluator& m_evaluator;
    const Equilibrium& m_equilibrium;
    double m_q;
};

} // namespace

Equilibria equilibriaForThreshold(const System& system, const Box& home, const Cancellation& cancellation)
{
    Box region = enlarged(home, 10);
    if (!system.keepsSigns())
        return findEquilibria(system, region, cancellation);
    for (Range& range : region) {
        range.low = std::max(range.low, 0.0);
        if (range.width() <= 0)
            return {};
    }
    return findEquilibria(system, region, cancellation);
}

Threshold findThreshold(const StepMap& map, const Equilibria& equilibria, const Cancellation& cancellation)
{
    StepEvaluator evaluator(map, {});
    bool coversAll = equilibria.curves.empty();
    double firstFailure = infinity;
    for (const Equilibrium& equilibrium : equilibria.isolated) {
        cancellation.check();
        if (equilibrium.isHyperbolic())
            firstFailure = StepScan(evaluator, equilibrium, 0).firstFailure(firstFailure);
        else
            coversAll = false;
    }
    // The digits beyond these are rounding, and would show in every q.
    return {roundedToDigits(1 / firstFailure, 10), coversAll};
}

std::optional<StepLimit> findStepLimit(const StepMap& map, double q, const std::vector<const Equilibrium*>& equilibria,
                                       const Cancellation& cancellation)
{
    StepEvaluator evaluator(map, {});
    std::optional<StepLimit> limit;
    for (std::size_t i = 0; i < equilibria.size(); ++i) {
        cancellation.check();
        if (equilibria[i] == nullptr || !equilibria[i]->isHyperbolic())
            continue;
        const double earliest = limit ? limit->h : std::numeric_limits<double>::infinity();
        StepScan scan(evaluator, *equilibria[i], q);
        const double found = scan.firstFailure(earliest);
        const double failure = scan.isRounding(found) ? 0 : roundedToDigits(found, 10);
        if (failure < earliest)
            limit = {failure, i};
    }
    return limit;
}

} // namespace phaselab
