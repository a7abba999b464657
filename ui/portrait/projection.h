#pragma once

#include "core/scene/scene.h"

#include <array>

namespace phaselab {

/// The box that a 3-D view shows, and from where.
struct Space {
    /// The variables that run across, into the picture, and up.
    std::array<std::size_t, 3> axes{};
    Box box;
    Turn turn;

    static Space of(const Scene& scene);
    /// Half the width and half the height that the box can take up, whatever its yaw.
    Point reach() const;

    bool operator==(const Space&) const = default;
};

/// Takes states and times to the plane of a picture.
class Projection {
public:
    explicit Projection(const Plane& plane);
    /// The box becomes a cube of side 2 about the origin.
    explicit Projection(const Space& space);

    Point project(StateView state, double time = 0) const
    {
        if (m_polar)
            return m_polar->project(state);
        const Point moved = change(state, time);
        return {m_origin.x + moved.x, m_origin.y + moved.y};
    }

    /// What a small change of a state becomes.
    Point changeAt(StateView state, StateView direction) const;
    /// In 3-D, the box outside which nothing is drawn. Otherwise empty.
    const std::vector<std::pair<std::size_t, Range>>& limits() const { return m_limits; }
    /// What a change of state and time becomes, unless the view is polar.
    Point change(StateView state, double time) const
    {
        Point sum{time * m_ofTime, 0};
        for (std::size_t i = 0; i < state.size(); ++i) {
            sum.x += state[i] * m_ofVariable[i].x;
            sum.y += state[i] * m_ofVariable[i].y;
        }
        return sum;
    }

    /// The same view of every state with one variable set to `value`, as for a shadow.
    Projection flattened(std::size_t variable, double value) const;
    /// For orbits that are held backwards.
    Projection reversedInTime() const;
    /// `base`, moved in two variables until it appears at `point`. Nothing if their plane is seen nearly edge on.
    std::optional<State> lift(Point point, State base, std::size_t first, std::size_t second) const;

private:
    Point m_origin;
    std::vector<Point> m_ofVariable;
    double m_ofTime = 0;
    std::optional<Plane> m_polar;
    std::vector<std::pair<std::size_t, Range>> m_limits;
};

} // namespace phaselab
