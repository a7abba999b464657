#include "ui/portrait/projection.h"

#include <numbers>

namespace phaselab {

namespace {

constexpr double degree = std::numbers::pi / 180;

} // namespace

Space Space::of(const Scene& scene)
{
    // The margin is for labels, which have room round the box here. Without it, the walls are at 0.
    const View& view = scene.view;
    return {{view.horizontal, view.depth, view.vertical},
            view.window ? withoutMargin(*view.window) : scene.home,
            view.turn};
}

Point Space::reach() const
{
    const double pitch = turn.pitch * degree;
    return {std::numbers::sqrt2, std::cos(pitch) + std::numbers::sqrt2 * std::abs(std::sin(pitch))};
}

Projection::Projection(const Plane& plane) : m_ofVariable(plane.slice.size()), m_ofTime(plane.hasTimeAxis() ? 1 : 0)
{
    if (plane.isPolar)
        m_polar = plane;
    if (!plane.hasTimeAxis())
        m_ofVariable[plane.horizontal].x = 1;
    m_ofVariable[plane.vertical].y = 1;
}

Projection::Projection(const Space& space) : m_ofVariable(space.box.size())
{
    const double yaw = space.turn.yaw * degree;
    const double pitch = space.turn.pitch * degree;
    const std::array<Point, 3> alongAxes{{{std::cos(yaw), -std::sin(yaw) * std::sin(pitch)},
                                          {std::sin(yaw), std::cos(yaw) * std::sin(pitch)},
                                          {0, std::cos(pitch)}}};
    for (std::size_t i = 0; i < alongAxes.size(); ++i) {
        const double scale = 2 / space.box[space.axes[i]].width();
        m_limits.emplace_back(space.axes[i], enlarged(space.box, 1.01)[space.axes[i]]);
        m_ofVariable[space.axes[i]] = {scale * alongAxes[i].x, scale * alongAxes[i].y};
    }
    const Point centre = change(centreOf(space.box), 0);
    m_origin = {-centre.x, -centre.y};
}

Point Projection::changeAt(StateView state, StateView direction) const
{
    constexpr double nudge = 1e-6; // Of the direction, which is about as long as the window.
    if (!m_polar)
        return change(direction, 0);
    const Point from = project(state);
    const Point to = project(moved(state, nudge, direction));
    return {(to.x - from.x) / nudge, (to.y - from.y) / nudge};
}

Projection Projection::flattened(std::size_t variable, double value) const
{
    Projection projection = *this;
    projection.m_origin = {m_origin.x + value * m_ofVariable[variable].x,
                           m_origin.y + value * m_ofVariable[variable].y};
    projection.m_ofVariable[variable] = {};
    return projection;
}

Projection Projection::reversedInTime() const
{
    Projection projection = *this;
    projection.m_ofTime = -m_ofTime;
    return projection;
}

std::optional<State> Projection::lift(Point point, State base, std::size_t first, std::size_t second) const
{
    const Point a = m_ofVariable[first];
    const Point b = m_ofVariable[second];
    const double determinant = a.x * b.y - a.y * b.x;
    if (!(std::abs(determinant) > 0.2 * std::hypot(a.x, a.y) * std::hypot(b.x, b.y)))
        return std::nullopt;
    const Point from = project(base);
    const Point gap{point.x - from.x, point.y - from.y};
    base[first] += (gap.x * b.y - gap.y * b.x) / determinant;
    base[second] += (a.x * gap.y - a.y * gap.x) / determinant;
    return base;
}

} // namespace phaselab
