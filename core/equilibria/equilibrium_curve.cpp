#include "core/equilibria/equilibrium_curve.h"

namespace phaselab {
namespace {

/// As a fraction of the window.
constexpr double stride = 0.01;

/// The equilibrium about `length` away along `direction`, if there is one.
std::optional<State> neighbour(EquilibriumSolver& solver, const State& point, const State& direction, double length)
{
    const State aim = moved(point, length, direction);
    const std::optional<State> found = solver.solveFrom(aim);
    const double planned = scaledDistance(aim, point, solver.scale());
    return found && scaledDistance(*found, aim, solver.scale()) < 0.4 * planned ? found : std::nullopt;
}

State unitDirection(const State& from, const State& to, StateView scale)
{
    return moved(State(from.size(), 0.0), 1 / scaledDistance(from, to, scale), moved(to, -1, from));
}

/// Follows the secant, which unlike the Jacobian stays on course where two curves cross.
std::vector<State> follow(EquilibriumSolver& solver, const State& first, State direction, const Box& window)
{
    constexpr std::size_t mostPoints = 4000;
    std::vector<State> points{first};
    double length = stride / 8;
    while (points.size() < mostPoints && length > stride / 1000 && contains(window, points.back())) {
        const std::optional<State> next = neighbour(solver, points.back(), direction, length);
        if (!next) {
            length /= 2;
            continue;
        }
        direction = unitDirection(points.back(), *next, solver.scale());
        points.push_back(*next);
        if (points.size() > 8 && scaledDistance(*next, first, solver.scale()) < length) {
            points.push_back(first);
            break;
        }
        length = std::min(stride, 2 * length);
    }
    return points;
}

} // namespace

bool EquilibriumCurve::passesNear(StateView point, StateView scale) const
{
    return std::ranges::any_of(points, [&](const State& own) { return scaledDistance(own, point, scale) < stride; });
}

std::optional<EquilibriumCurve> curveThrough(EquilibriumSolver& solver, const State& point, const Box& window)
{
    // Where the Jacobian is undefined, it rules out no direction.
    std::optional<std::vector<State>> flat = nullSpace(solver.jacobianAt(point), solver.scale());
    if (!flat)
        flat = nullSpace(Matrix(point.size()), solver.scale());
    std::vector<State> leadingOn;
    for (const State& direction : flat.value_or(std::vector<State>())) {
        if (neighbour(solver, point, direction, stride) || neighbour(solver, point, direction, -stride))
            leadingOn.push_back(direction);
    }
    if (leadingOn.empty())
        return std::nullopt;
    const State zero(point.size(), 0.0);
    if (leadingOn.size() > 1 && neighbour(solver, point, moved(leadingOn[0], 0.83, leadingOn[1]), stride))
        return EquilibriumCurve{leadingOn.size(), {point}};

    std::vector<State> points = follow(solver, point, leadingOn[0], window);
    if (points.size() == 1 || points.back() != point) {
        const std::vector<State> otherWay = follow(solver, point, moved(zero, -1, leadingOn[0]), window);
        points.insert(points.begin(), otherWay.rbegin(), otherWay.rend() - 1);
    }
    return EquilibriumCurve{1, points};
}

} // namespace phaselab
