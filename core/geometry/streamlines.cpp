#include "core/geometry/streamlines.h"

namespace phaselab {

namespace {

// All lengths are shares of the picture.
constexpr double spacing = 0.05;
constexpr double closest = 0.45 * spacing;
constexpr double longestStep = 0.008;
constexpr double shortestStep = 0.0005;
constexpr auto cellsInARow = static_cast<std::size_t>(1 / spacing);

double distance(Point a, Point b)
{
    return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

Point stepped(Point from, double length, Point direction)
{
    return {from.x + length * direction.x, from.y + length * direction.y};
}

/// After Jobard and Lefer: a line begins where none is near, and ends where it comes too close to one.
class Filler {
public:
    Filler(const System& system, const Plane& plane)
        : m_plane(plane), m_velocity(velocityOn(system, plane)), m_cells(cellsInARow * cellsInARow)
    {
    }

    /// Empty if there is no room.
    Polyline lineThrough(Point seed)
    {
        if (isNear(seed, spacing))
            return {};
        Polyline line{seed};
        if (!extend(line, -1)) {
            std::ranges::reverse(line);
            extend(line, 1);
        } else {
            std::ranges::reverse(line);
        }
        if (static_cast<double>(line.size()) * longestStep < 1.5 * spacing)
            return {};
        for (Point& point : line) {
            m_cells[cellOf(point.y) * cellsInARow + cellOf(point.x)].push_back(point);
            point = m_plane.pointAt(point);
        }
        return line;
    }

private:
    static std::size_t cellOf(double fraction)
    {
        return static_cast<std::size_t>(std::clamp(fraction * cellsInARow, 0.0, cellsInARow - 1.0));
    }

    bool isNear(Point point, double reach) const
    {
        for (std::size_t row = cellOf(point.y - reach); row <= cellOf(point.y + reach); ++row) {
            for (std::size_t column = cellOf(point.x - reach); column <= cellOf(point.x + reach); ++column) {
                if (std::ranges::any_of(m_cells[row * cellsInARow + column],
                                        [&](Point other) { return distance(point, other) < reach; }))
                    return true;
            }
        }
        return false;
    }

    /// Of length 1, or not finite.
    Point directionAt(Point fractions)
    {
        const Point point = m_plane.pointAt(fractions);
        m_velocity.setInputs(std::array{point.x, point.y});
        m_velocity.run();
        const Point change{m_velocity.output(0) * m_plane.scales[0].slopeAt(m_plane.across, point.x),
                           m_velocity.output(1) * m_plane.scales[1].slopeAt(m_plane.up, point.y)};
        return stepped({}, 1 / distance({}, change), change);
    }

    /// A step of RK4 along the direction field. Nothing if that turns too much on the way.
    std::optional<Point> next(Point from, double length)
    {
        constexpr double widestTurn = 0.25;
        const Point k1 = directionAt(from);
        const Point k2 = directionAt(stepped(from, length / 2, k1));
        const Point k3 = directionAt(stepped(from, length / 2, k2));
        const Point k4 = directionAt(stepped(from, length, k3));
        if (!(distance(k1, k2) + distance(k1, k3) + distance(k1, k4) < 2 * widestTurn))
            return std::nullopt;
        return stepped(from, length / 6, stepped(stepped(stepped(k1, 2, k2), 2, k3), 1, k4));
    }

    /// Returns whether the line has closed.
    bool extend(Polyline& line, double sign)
    {
        constexpr std::size_t mostPoints = 2000;
        constexpr std::size_t ownNeighbours = 12;
        const Point seed = line.back();
        const std::size_t first = line.size();
        for (double step = longestStep; step >= shortestStep && line.size() < mostPoints;) {
            const std::optional<Point> point = next(line.back(), sign * step);
            if (!point) {
                step /= 2;
                continue;
            }
            if (isNear(*point, closest))
                return false;
            const bool hasComeBack = line.size() > first + ownNeighbours && distance(*point, seed) < step &&
                                     std::abs(distance(*point, seed) + distance(line.back(), seed) - step) < step / 50;
            line.push_back(hasComeBack ? seed : *point);
            if (hasComeBack || !Range{0, 1}.contains(point->x) || !Range{0, 1}.contains(point->y))
                return hasComeBack;
            if (meetsItself(line, seed))
                return false;
            step = std::min(2 * step, longestStep);
        }
        return false;
    }

    /// As a spiral does. Beside the seed it goes on, as it may be about to close.
    static bool meetsItself(const Polyline& line, Point seed)
    {
        std::size_t i = line.size() - 1;
        while (i > 0 && distance(line[i], line.back()) < 2 * closest)
            --i;
        const auto isTooClose = [&](Point other) { return distance(other, line.back()) < closest / 2; };
        return distance(line.back(), seed) > closest &&
               std::any_of(line.begin(), line.begin() + static_cast<std::ptrdiff_t>(i), isTooClose);
    }

    const Plane& m_plane;
    Evaluator<double> m_velocity;
    std::vector<Polyline> m_cells;
};

} // namespace

std::vector<Polyline> findStreamlines(const System& system, const Plane& plane, const Cancellation& cancellation)
{
    // The same seeds every time, so that the lines move smoothly with a slider.
    constexpr std::size_t seeds = 1200;
    Filler filler(system, plane);
    std::vector<Polyline> lines;
    for (const State& seed : spreadThrough({{0, 1}, {0, 1}}, seeds)) {
        cancellation.check();
        if (Polyline line = filler.lineThrough({seed[0], seed[1]}); !line.empty())
            lines.push_back(std::move(line));
    }
    return lines;
}

} // namespace phaselab
