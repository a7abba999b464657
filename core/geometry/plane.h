#pragma once

#include "core/model/system.h"
#include "core/numeric/box.h"

namespace phaselab {

struct Point {
    double x = 0;
    double y = 0;
};

/// How the values of a range are spread along an axis.
struct AxisScale {
    bool isLogarithmic = false;

    double valueAt(Range range, double fraction) const
    {
        return isLogarithmic ? range.low * std::pow(range.high / range.low, fraction) : range.at(fraction);
    }
    double fractionOf(Range range, double value) const
    {
        return isLogarithmic ? std::log(value / range.low) / std::log(range.high / range.low)
                             : (value - range.low) / range.width();
    }
    /// Of that fraction, by the value.
    double slopeAt(Range range, double value) const
    {
        return 1 / (isLogarithmic ? value * std::log(range.high / range.low) : range.width());
    }
    /// The part of a range between two fractions of it, which may lie outside.
    Range partOf(Range range, Range fractions) const
    {
        return {valueAt(range, fractions.low), valueAt(range, fractions.high)};
    }
    bool operator==(const AxisScale&) const = default;
};

/// The rectangle of state space that a picture shows. An axis numbered as many as there are variables is the time.
struct Plane {
    std::size_t horizontal = 0;
    std::size_t vertical = 1;
    Range across;
    Range up;
    /// Supplies the variables that are on neither axis.
    State slice;
    /// Across and up.
    std::array<AxisScale, 2> scales = {};
    /// Whether the two variables are a radius and an angle. The ranges are then those of r cos θ and r sin θ.
    bool isPolar = false;

    Point pointAt(Point fractions) const
    {
        return {scales[0].valueAt(across, fractions.x), scales[1].valueAt(up, fractions.y)};
    }
    bool hasTimeAxis() const { return horizontal == slice.size(); }
    Point project(StateView state, double time = 0) const
    {
        if (isPolar)
            return {state[horizontal] * std::cos(state[vertical]), state[horizontal] * std::sin(state[vertical])};
        return {hasTimeAxis() ? time : state[horizontal], state[vertical]};
    }

    /// `base` with its coordinates on the axes moved to `point`.
    State lift(Point point, State base) const
    {
        if (isPolar)
            point = {std::hypot(point.x, point.y), std::atan2(point.y, point.x)};
        if (!hasTimeAxis())
            base[horizontal] = point.x;
        base[vertical] = point.y;
        return base;
    }

    bool operator==(const Plane&) const = default;
};

/// A program of a point of the plane, which `outputs` makes from the system's inputs there. With no time axis, t is 0.
Program recordOnPlane(const System& system, const Plane& plane, const std::string& name,
                      const std::function<Formulas(const Formulas& inputs)>& outputs);
/// The same from the rates of the two variables on the axes.
Program deriveOnPlane(const System& system, const Plane& plane, const std::string& name,
                      const std::function<Formulas(const Formulas& rates)>& outputs);
/// How fast a point moves across and up.
Program velocityOn(const System& system, const Plane& plane);

/// Evenly spaced points that cover a plane. They miss round numbers, so that lines such as x = 0 pass between them.
class Lattice {
public:
    static constexpr std::size_t side = 96;

    explicit Lattice(const Plane& plane);

    static std::size_t index(std::size_t column, std::size_t row) { return row * side + column; }
    Point point(std::size_t index) const { return {m_diagonal[index % side].x, m_diagonal[index / side].y}; }

    /// For each output of a program of x and y, its value at every point.
    std::vector<std::vector<double>> sample(const Program& program) const;

private:
    std::array<Point, side> m_diagonal;
};

/// The velocity at each point of a lattice.
struct DirectionField {
    Lattice lattice;
    std::vector<double> across;
    std::vector<double> up;
};

DirectionField sampleDirectionField(const System& system, const Plane& plane);

} // namespace phaselab
