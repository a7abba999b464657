#pragma once

#include "core/model/system.h"
#include "core/numeric/box.h"

namespace phaselab {

struct Point {
    double x = 0;
    double y = 0;
};

/// The rectangle of state space that a picture shows. An axis numbered as many as there are variables is the time.
struct Plane {
    std::size_t horizontal = 0;
    std::size_t vertical = 1;
    Range across;
    Range up;
    /// Supplies the variables that are on neither axis.
    State slice;

    bool hasTimeAxis() const { return horizontal == slice.size(); }
    Point project(StateView state, double time = 0) const
    {
        return {hasTimeAxis() ? time : state[horizontal], state[vertical]};
    }

    /// `base` with its coordinates on the axes moved to `point`.
    State lift(Point point, State base) const
    {
        if (!hasTimeAxis())
            base[horizontal] = point.x;
        base[vertical] = point.y;
        return base;
    }

    bool operator==(const Plane&) const = default;
};

/// A program of a point of the plane, which `outputs` makes from the velocity along the axes. With no time axis, t is
/// 0.
Program deriveOnPlane(const System& system, const Plane& plane, const std::string& name,
                      const std::function<Formulas(const Formulas& velocity)>& outputs);

/// Evenly spaced points that cover a plane. They miss round numbers, so that lines such as x = 0 pass between them.
class Lattice {
public:
    static constexpr std::size_t side = 96;

    explicit Lattice(const Plane& plane) : m_across(plane.across), m_up(plane.up) {}

    static std::size_t index(std::size_t column, std::size_t row) { return row * side + column; }
    Point point(std::size_t index) const;

    /// For each output of a program of x and y, its value at every point.
    std::vector<std::vector<double>> sample(const Program& program) const;

private:
    Range m_across;
    Range m_up;
};

/// The velocity at each point of a lattice.
struct DirectionField {
    Lattice lattice;
    std::vector<double> across;
    std::vector<double> up;
};

DirectionField sampleDirectionField(const System& system, const Plane& plane);

} // namespace phaselab
