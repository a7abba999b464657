#pragma once

#include "core/numeric/box.h"
#include "core/numeric/newton.h"

namespace phaselab {

struct CurvePoint {
    State point;
    /// Of length 1 in the scale.
    State tangent;
    /// The sign of the Jacobian with the tangent as its last row. It changes where another curve crosses.
    bool isPositive = true;
};

/// The solutions of n equations in n + 1 unknowns, one point at a time. It serves one thread.
class ImplicitCurve {
public:
    /// The last row of the equations' value and Jacobian is spare. `box` sets the scale, which grows outside it.
    ImplicitCurve(Lineariser equations, Box box) : m_equations(std::move(equations)), m_box(std::move(box)) {}

    const Box& box() const { return m_box; }
    const Lineariser& equations() const { return m_equations; }
    State scaleAt(StateView point) const;
    /// The inner product of two vectors, in the scale at `point`.
    double inner(StateView a, StateView b, StateView point) const;
    double distance(StateView a, StateView b) const;

    /// Where the curve meets the plane through `guess` across `direction`. The tangent is on the side of `direction`.
    std::optional<CurvePoint> correct(const State& guess, const State& direction) const;
    /// A point of the curve near `guess`, which may be rough.
    std::optional<CurvePoint> nearest(const State& guess) const;
    /// The directions in which the equations do not change, flattest first.
    std::vector<State> flatDirections(const State& point) const;
    /// The curve between two neighbours.
    std::optional<CurvePoint> between(const CurvePoint& from, const CurvePoint& to, double fraction) const;
    /// The two points on either side of where `isBeyond` comes true. They stay apart if the curve has a gap there.
    std::pair<CurvePoint, CurvePoint> locate(CurvePoint from, CurvePoint to,
                                             const std::function<bool(const CurvePoint&)>& isBeyond) const;
    /// Whether the piece between two neighbours holds this solution.
    bool passesThrough(const CurvePoint& from, const CurvePoint& to, const State& point) const;

private:
    Lineariser m_equations;
    Box m_box;
};

} // namespace phaselab
