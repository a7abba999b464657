#include "core/continuation/implicit_curve.h"

#include "core/integrate/orbit.h"

namespace phaselab {

namespace {

// The last step is still taken and doubles the digits. Rounding allows no shorter one beside a crossing.
constexpr NewtonOptions corrector{
    .mostIterations = 12, .ofScale = 1e-8, .mostSetbacks = 2, .mostHalvings = 0, .longestStep = 0.1};
constexpr double locatedWidth = 1e-10; // Of the scale: more digits than are shown.

} // namespace

State ImplicitCurve::scaleAt(StateView point) const
{
    State scale(m_box.size());
    for (std::size_t i = 0; i < scale.size(); ++i)
        scale[i] = std::max(m_box[i].width(), std::abs(point[i] - m_box[i].centre()));
    return scale;
}

double ImplicitCurve::inner(StateView a, StateView b, StateView point) const
{
    const State scale = scaleAt(point);
    double sum = 0;
    for (std::size_t i = 0; i < scale.size(); ++i)
        sum += (a[i] / scale[i]) * (b[i] / scale[i]);
    return sum;
}

double ImplicitCurve::distance(StateView a, StateView b) const
{
    const State difference = moved(a, -1, b);
    return std::sqrt(inner(difference, difference, a));
}

std::optional<CurvePoint> ImplicitCurve::correct(const State& guess, const State& direction) const
{
    const State scale = scaleAt(guess);
    const std::size_t last = guess.size() - 1;
    Matrix jacobian;
    const auto inThePlane = [&](StateView point) {
        std::optional<Linearisation> local = m_equations(point);
        if (!local)
            return local;
        for (std::size_t j = 0; j <= last; ++j) {
            local->jacobian(last, j) = direction[j] / scale[j] / scale[j];
            local->value[last] += local->jacobian(last, j) * (point[j] - guess[j]);
        }
        jacobian = local->jacobian;
        return local;
    };
    const NewtonResult root = newton(inThePlane, guess, scale, corrector);
    if (root.status != NewtonStatus::Converged)
        return std::nullopt;
    State unit(guess.size());
    unit[last] = 1;
    const std::optional<State> tangent = solveMinimumNorm(jacobian, unit, scale);
    const double length = tangent ? std::sqrt(inner(*tangent, *tangent, root.point)) : 0;
    // Where the Jacobian is singular, Newton's method also rests at what is no root.
    const State residual = inThePlane(root.point).value_or(Linearisation{State(last, notANumber), {}}).value;
    for (std::size_t i = 0; i < last; ++i) {
        double slope = 0;
        for (std::size_t j = 0; j <= last; ++j)
            slope += std::abs(jacobian(i, j)) * scale[j];
        if (!(std::abs(residual[i]) <= tolerance::samePoint * slope))
            return std::nullopt;
    }
    if (!(length > 0 && std::isfinite(length)))
        return std::nullopt;
    return CurvePoint{snappedToAxes(root.point, scale), moved(State(guess.size()), 1 / length, *tangent),
                      hasPositiveDeterminant(jacobian)};
}

std::vector<State> ImplicitCurve::flatDirections(const State& point) const
{
    const std::optional<Linearisation> local = m_equations(point);
    return (local ? nullSpace(local->jacobian, scaleAt(point)) : std::nullopt).value_or(std::vector<State>());
}

std::optional<CurvePoint> ImplicitCurve::nearest(const State& guess) const
{
    NewtonOptions patient = corrector;
    patient.mostIterations = 40;
    patient.mostSetbacks = 4;
    patient.longestStep = 1;
    const NewtonResult root = newton(m_equations, guess, scaleAt(guess), patient);
    const std::vector<State> directions =
        root.status == NewtonStatus::Converged ? flatDirections(root.point) : std::vector<State>();
    if (directions.empty())
        return std::nullopt;
    // At a multiple root every direction is flat, and the one of the last coordinate is the best guess.
    State along(guess.size());
    along.back() = 1;
    std::optional<CurvePoint> found = directions.size() > 1 ? correct(root.point, along) : std::nullopt;
    if (!found)
        found = correct(root.point, directions.front());
    return found && found->tangent.back() < 0 ? correct(found->point, moved(found->tangent, -2, found->tangent))
                                              : found;
}

std::optional<CurvePoint> ImplicitCurve::between(const CurvePoint& from, const CurvePoint& to, double fraction) const
{
    const State chord = moved(to.point, -1, from.point);
    const double length = distance(from.point, to.point);
    State guess = moved(from.point, fraction, chord);
    // The cubic keeps to this curve however near another one crosses.
    if (std::min(inner(chord, from.tangent, guess), inner(chord, to.tangent, guess)) > 0.9 * length) {
        for (std::size_t i = 0; i < guess.size(); ++i)
            guess[i] = hermite(from.point[i], length * from.tangent[i], to.point[i], length * to.tangent[i], fraction);
    }
    return length > 0 ? correct(guess, moved(State(chord.size()), 1 / length, chord)) : from;
}

std::pair<CurvePoint, CurvePoint> ImplicitCurve::locate(CurvePoint from, CurvePoint to,
                                                        const std::function<bool(const CurvePoint&)>& isBeyond) const
{
    // Off the middle, so that a symmetric picture does not put a point on the singularity itself.
    constexpr std::array cuts{0.4871, 0.3};
    constexpr int mostHalvings = 45;
    for (int i = 0; i < mostHalvings && distance(from.point, to.point) > locatedWidth; ++i) {
        std::optional<CurvePoint> middle = between(from, to, cuts[0]);
        if (!middle)
            middle = between(from, to, cuts[1]);
        if (!middle)
            break;
        (isBeyond(*middle) ? to : from) = *middle;
    }
    return {from, to};
}

bool ImplicitCurve::passesThrough(const CurvePoint& from, const CurvePoint& to, const State& point) const
{
    // Most pieces are far away, and the test must cost nothing for those.
    for (std::size_t i = 0; i < point.size(); ++i) {
        const double room = 0.005 * std::max(m_box[i].width(), std::abs(point[i] - m_box[i].centre()));
        if (point[i] < std::min(from.point[i], to.point[i]) - room ||
            point[i] > std::max(from.point[i], to.point[i]) + room)
            return false;
    }
    const State chord = moved(to.point, -1, from.point);
    const double fraction = inner(moved(point, -1, from.point), chord, point) / inner(chord, chord, point);
    if (!Range{-0.1, 1.1}.contains(fraction))
        return distance(from.point, point) < tolerance::samePoint;
    const std::optional<CurvePoint> near = between(from, to, fraction);
    if (!near)
        return false;
    const State offset = moved(point, -1, near->point);
    return distance(moved(point, -inner(offset, near->tangent, point), near->tangent), near->point) <
           tolerance::samePoint;
}

} // namespace phaselab
