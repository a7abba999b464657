#include "core/geometry/return_map.h"

#include "core/integrate/true_solver.h"
#include "core/numeric/bracket.h"

#include <numeric>

namespace phaselab {

namespace {

constexpr double usualNudge = 1e-4;    // Of the orbit's size, for differences: their two kinds of error are then alike.
constexpr double standstill = 1e-8;    // Of a value, over `firstSteps`: the solver's own unrest at an equilibrium.
constexpr std::size_t firstSteps = 16; // The solver begins with short ones.
constexpr double absent = 1e-30;       // The nudge of a species that is exactly 0.
constexpr double preciseFraction = 1e-9; // Of a solver's step: as precise as the step itself.

} // namespace

ReturnMap::ReturnMap(const System& system, State origin, State scale, const Cancellation& cancellation)
    : m_system(system), m_origin(std::move(origin)), m_scale(std::move(scale)),
      m_normal(toState(TrueSolver(system, m_origin).rate())), m_cancellation(cancellation)
{
    for (std::size_t i = 0; i < m_normal.size(); ++i)
        m_normal[i] /= m_scale[i] * m_scale[i];
}

State ReturnMap::across() const
{
    const State direction{-m_normal[1], m_normal[0]};
    return moved(State(2), 1 / scaledLength(direction, m_scale), direction);
}

double ReturnMap::along(StateView vector) const
{
    return std::inner_product(vector.begin(), vector.end(), m_normal.begin(), 0.0);
}

bool ReturnMap::chooseTurn(double widestGap)
{
    constexpr std::size_t mostCrossings = 8;
    std::vector<double> gaps;
    for (const Return& each : crossings(m_origin, mostCrossings))
        gaps.push_back(scaledDistance(each.point, m_origin, m_scale));
    if (gaps.empty())
        return false;
    const double nearest = *std::ranges::min_element(gaps);
    m_crossings =
        static_cast<std::size_t>(
            std::ranges::find_if(gaps, [&](double gap) { return gap <= 3 * nearest + tolerance::samePoint; }) -
            gaps.begin()) +
        1;
    return nearest < widestGap;
}

void ReturnMap::shortenTurn(const State& point)
{
    const std::vector<Return> found = crossings(point, m_crossings);
    const auto closed = std::ranges::find_if(
        found, [&](const Return& each) { return scaledDistance(each.point, point, m_scale) < tolerance::samePoint; });
    m_crossings = std::min(m_crossings, static_cast<std::size_t>(closed - found.begin()) + 1);
}

std::optional<ReturnMap::Return> ReturnMap::operator()(const State& point) const
{
    const std::vector<Return> found = crossings(point, m_crossings);
    return found.size() == m_crossings ? std::optional(found.back()) : std::nullopt;
}

std::optional<Matrix> ReturnMap::jacobian(const State& point, double stretch) const
{
    const double nudge = stretch * usualNudge;
    Matrix result(point.size());
    for (std::size_t j = 0; j < point.size(); ++j) {
        // A species that is absent or rare is nudged without changing its sign.
        const bool isRare = m_system.keepsSigns() && point[j] >= 0 && point[j] < nudge * m_scale[j];
        State ahead = point;
        State behind = point;
        ahead[j] += isRare ? std::max(nudge * point[j], absent) : nudge * m_scale[j];
        behind[j] -= isRare ? nudge * point[j] : nudge * m_scale[j];
        const std::optional<Return> a = (*this)(ahead);
        const std::optional<Return> b = (*this)(behind);
        if (!a || !b)
            return std::nullopt;
        for (std::size_t i = 0; i < point.size(); ++i)
            result(i, j) = isRare && i != j ? 0 : (a->point[i] - b->point[i]) / (ahead[j] - behind[j]);
    }
    return result;
}

std::vector<ReturnMap::Return> ReturnMap::crossings(const State& start, std::size_t count) const
{
    std::vector<Return> found;
    bool hasLeft = false;
    const auto stops = [&](const Orbit& orbit) {
        const std::size_t last = orbit.size() - 1;
        if (hasLeft && height(orbit.state(last - 1)) < 0 && height(orbit.last()) >= 0)
            found.push_back(crossingAfter(orbit, last - 1));
        // A start just behind the plane crosses it at once, which is no return.
        hasLeft = hasLeft || height(orbit.last()) > 0;
        // One that has all but stopped is coming to rest.
        const auto isUnchanged = [](double a, double b) { return std::abs(a - b) <= standstill * std::abs(a); };
        const bool rests =
            scaledLength(orbit.rate(last), m_scale) < tolerance::longRounding * scaledLength(orbit.rate(0), m_scale) ||
            (last > firstSteps && std::ranges::equal(orbit.state(last - firstSteps), orbit.last(), isUnchanged));
        return found.size() == count || orbit.size() > mostStepsInATurn || rests;
    };
    followUntil(m_system, start, huge, stops, m_cancellation);
    return found;
}

/// Interpolation finds the time roughly. The solver then goes there, and a last short step follows the rates.
ReturnMap::Return ReturnMap::crossingAfter(const Orbit& orbit, std::size_t index) const
{
    const double span = orbit.times[index + 1] - orbit.times[index];
    const auto isAbove = [&](double fraction) {
        return hermite(height(orbit.state(index)), span * along(orbit.rate(index)), height(orbit.state(index + 1)),
                       span * along(orbit.rate(index + 1)), fraction) >= 0;
    };
    const double time = span * bisect({0, 1}, isAbove, preciseFraction).centre();
    TrueSolver solver(m_system, orbit.state(index));
    for (int step = 0; step < 200 && solver.time() < time && solver.advanceTowards(time) == StepResult::Kept;)
        ++step;
    const double rest = -height(solver.state()) / along(solver.rate());
    const Matrix slopes = solver.jacobian();
    State point = moved(solver.state(), rest, solver.rate());
    for (std::size_t i = 0; i < point.size(); ++i) {
        for (std::size_t j = 0; j < point.size(); ++j)
            point[i] += rest * rest / 2 * slopes(i, j) * solver.rate()[j];
    }
    const double correction = -height(point) / along(solver.rate());
    return {moved(point, correction, solver.rate()), orbit.times[index] + solver.time() + rest + correction};
}

} // namespace phaselab
