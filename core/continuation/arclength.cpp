#include "core/continuation/arclength.h"

namespace phaselab {

namespace {

// Lengths in the scale.
constexpr double firstStep = 1.37e-3; // Far below a visible feature, and no round number.
constexpr double longestStep = 0.0163;
constexpr double shortestStep = 1e-8; // The corrector's own tolerance.
constexpr double closedGap = 1e-6;    // Above what rounding leaves of a crossing. A wider gap is between two curves.
constexpr double pastACorner = 1e-6;  // Clear of the corner, which is within a few shortest steps.
constexpr double atTheEnd = 1e-4;     // The rates are often undefined at the very end of a range, as for a rate of 0.
/// In radians. With the longest step, it bounds the error of a straight line.
constexpr double widestTurn = 0.2;

State negated(const State& vector)
{
    return moved(vector, -2, vector);
}

CurvePoint reversed(const CurvePoint& point)
{
    return {point.point, negated(point.tangent), !point.isPositive};
}

/// Follows a curve one way.
class Follower {
public:
    Follower(const ImplicitCurve& curve, const CurvePoint& seed, const PathLimits& limits)
        : points{seed}, m_curve(curve), m_limits(limits)
    {
    }

    void run(const Cancellation& cancellation)
    {
        constexpr std::size_t mostPoints = 3000;
        double step = firstStep;
        while (!m_hasEnded) {
            cancellation.check();
            if (points.size() >= mostPoints)
                return giveUp("it is too long to follow");
            if (const std::optional<double> turn = tryStep(step))
                step = std::min(longestStep, step * std::min(2.0, 0.6 * widestTurn / *turn));
            else if (step /= 2; step < shortestStep && !turnCorner())
                return giveUp(m_curve.equations()(ahead(pastACorner)) ? "the equations are singular there"
                                                                      : "the equations are undefined beyond");
            step = std::max(step, shortestStep);
        }
    }

    std::vector<CurvePoint> points;
    std::vector<CurvePoint> crossings;
    Path::End end;
    bool isClosed = false;

private:
    State ahead(double step) const { return moved(points.back().point, step, points.back().tangent); }

    void giveUp(const std::string& reason)
    {
        const auto isAtAnEnd = [](double position) { return std::min(position, 1 - position) < atTheEnd; };
        if (std::ranges::none_of(StateView(points.back().point).subspan(m_limits.firstPosition), isAtAnEnd))
            end.stopped = reason;
    }

    /// Returns how far the curve turned, if the step is kept.
    std::optional<double> tryStep(double step)
    {
        const CurvePoint& last = points.back();
        const State predicted = ahead(step);
        const std::optional<CurvePoint> next = m_curve.correct(predicted, last.tangent);
        if (!next)
            return std::nullopt;
        const double turn =
            std::max(m_curve.distance(moved(predicted, step, next->tangent), moved(predicted, step, last.tangent)),
                     2 * m_curve.distance(predicted, next->point)) /
            step;
        if (!(turn <= widestTurn))
            return std::nullopt;
        if (next->isPositive != last.isPositive && !outsideCoordinate(next->point)) {
            // Either another curve crosses, or the step has jumped to one that only comes near.
            const auto [before, after] =
                m_curve.locate(last, *next, [&](const CurvePoint& each) { return each.isPositive != last.isPositive; });
            if (m_curve.distance(before.point, after.point) > closedGap)
                return std::nullopt;
            crossings.push_back({before.point, last.tangent});
        }
        keep(*next);
        return turn + epsilon;
    }

    /// Where the rates have a kink the curve has a corner, which may be sharp enough to turn it back.
    bool turnCorner()
    {
        const CurvePoint& last = points.back();
        const std::vector<State> directions = m_curve.flatDirections(ahead(pastACorner));
        if (directions.size() != 1)
            return false;
        for (const State& direction : {directions[0], negated(directions[0])}) {
            const std::optional<CurvePoint> next =
                m_curve.correct(moved(last.point, pastACorner, direction), direction);
            const auto isAlong = [&](const State& other) {
                return std::abs(m_curve.inner(next->tangent, other, last.point)) > std::cos(widestTurn / 10);
            };
            if (next && isAlong(direction) && !isAlong(last.tangent) &&
                m_curve.distance(next->point, last.point) < 2 * pastACorner) {
                keep(*next);
                return true;
            }
        }
        return false;
    }

    std::optional<std::size_t> outsideCoordinate(const State& point) const
    {
        for (std::size_t i = m_limits.firstPosition; i < point.size(); ++i) {
            if (!Range{0, 1}.contains(point[i]))
                return i;
        }
        return std::nullopt;
    }

    /// Takes a point that lies beyond the end of a range back to that end.
    CurvePoint onTheEdge(CurvePoint next, std::size_t coordinate) const
    {
        const CurvePoint& last = points.back();
        const double edge = std::clamp(next.point[coordinate], 0.0, 1.0);
        const State chord = moved(next.point, -1, last.point);
        next.point = moved(last.point, (edge - last.point[coordinate]) / chord[coordinate], chord);
        State across(chord.size());
        across[coordinate] = std::copysign(1.0, chord[coordinate]);
        if (const std::optional<CurvePoint> exact = m_curve.correct(next.point, across);
            exact && m_curve.distance(exact->point, next.point) < widestTurn * longestStep)
            next.point = exact->point;
        next.point[coordinate] = edge;
        return next;
    }

    void keep(CurvePoint next)
    {
        constexpr int mostFoldsOutside = 4;
        const CurvePoint& last = points.back();
        isClosed = points.size() > 3 && m_curve.inner(next.tangent, points[0].tangent, next.point) > 0.9 &&
                   m_curve.passesThrough(last, next, points[0].point);
        if (isClosed)
            next = points[0];
        m_hasEnded = isClosed;
        for (std::size_t i = m_limits.firstPosition; i < next.point.size(); ++i) {
            if (!Range{0, 1}.contains(next.point[i])) {
                next = onTheEdge(next, i);
                m_hasEnded = true;
            }
        }
        if (m_limits.isBeyondEnd && m_limits.isBeyondEnd(next)) {
            next = m_curve.locate(last, next, m_limits.isBeyondEnd).first;
            m_hasEnded = true;
        }
        // A curve that winds on for ever, as that of r x = sin x, is left once it has shown that.
        if (contains(m_curve.box(), next.point))
            m_foldsOutside = 0;
        else if (next.tangent.back() * last.tangent.back() < -epsilon)
            ++m_foldsOutside;
        end.leaves = !contains(m_limits.reach, next.point) || m_foldsOutside > mostFoldsOutside;
        m_hasEnded = m_hasEnded || end.leaves;
        points.push_back(std::move(next));
    }

    const ImplicitCurve& m_curve;
    const PathLimits& m_limits;
    int m_foldsOutside = 0;
    bool m_hasEnded = false;
};

} // namespace

Path followCurve(const ImplicitCurve& curve, const CurvePoint& seed, const PathLimits& limits,
                 const Cancellation& cancellation)
{
    Follower forwards(curve, seed, limits);
    forwards.run(cancellation);
    Follower backwards(curve, reversed(seed), limits);
    if (!forwards.isClosed)
        backwards.run(cancellation);
    Path path{{}, backwards.crossings, {backwards.end, forwards.end}};
    std::transform(backwards.points.rbegin(), backwards.points.rend() - 1, std::back_inserter(path.points), reversed);
    path.points.insert(path.points.end(), forwards.points.begin(), forwards.points.end());
    path.crossings.insert(path.crossings.end(), forwards.crossings.begin(), forwards.crossings.end());
    return path;
}

bool liesOn(const ImplicitCurve& curve, const Path& path, const State& point)
{
    for (std::size_t i = 0; i < path.points.size(); ++i) {
        if (curve.passesThrough(path.points[i], path.points[std::min(i + 1, path.points.size() - 1)], point))
            return true;
    }
    return false;
}

} // namespace phaselab
