#include "core/geometry/nullclines.h"

#include "core/formula/derivative.h"
#include "core/formula/factors.h"
#include "core/numeric/bracket.h"

#include <map>

namespace phaselab {
namespace {

constexpr std::size_t side = Lattice::side;
// Of the values at the ends of an edge: a dip this deep could not be told from a root.
constexpr double touching = 1e-8;

/// The zero set of one factor of a rate: roots on the lattice's edges, joined up within each cell.
class Contour {
public:
    /// `factor` gives its value and its two slopes, and `rate` begins with the whole rate.
    Contour(const Program& factor, const Program& rate, const Lattice& lattice, const std::vector<State>& samples,
            double level)
        : m_lattice(lattice), m_factor(factor), m_rate(rate), m_samples(samples), m_level(level)
    {
    }

    std::vector<Polyline> trace()
    {
        for (std::size_t row = 0; row < side; ++row) {
            for (std::size_t column = 0; column < side; ++column) {
                const std::size_t node = Lattice::index(column, row);
                if (column + 1 < side)
                    findRoots({node, node + 1, 0});
                if (row + 1 < side)
                    findRoots({node, node + side, 1});
            }
        }
        for (const auto& cell : m_rootsOfCell)
            joinWithin(cell.second);
        return chains();
    }

private:
    struct Edge {
        std::size_t from;
        std::size_t to;
        std::size_t axis;
    };
    struct Root {
        Point point;
        std::vector<std::size_t> neighbours;
    };
    /// A root, and how far round a cell's border it lies.
    using BorderRoot = std::pair<double, std::size_t>;

    double evaluate(Evaluator<double>& evaluator, Point point, std::size_t output = 0) const
    {
        evaluator.input(0) = point.x;
        evaluator.input(1) = point.y;
        evaluator.run();
        return evaluator.output(output) - (output == 0 ? m_level : 0);
    }

    Point along(const Edge& edge, double fraction) const
    {
        const Point a = m_lattice.point(edge.from);
        const Point b = m_lattice.point(edge.to);
        return {a.x + fraction * (b.x - a.x), a.y + fraction * (b.y - a.y)};
    }

    /// Narrows `part` of an edge to where an output of the program changes sign.
    Range narrowed(const Edge& edge, Range part, std::size_t output, bool negativeAtLow, int halvings)
    {
        const auto isBeyond = [&](double at) {
            return (evaluate(m_factor, along(edge, at), output) < 0) != negativeAtLow;
        };
        return bisect(part, isBeyond, std::ldexp(1.5 * part.width(), -halvings));
    }

    void findRoots(const Edge& edge)
    {
        const double first = m_samples[0][edge.from] - m_level;
        const double last = m_samples[0][edge.to] - m_level;
        if ((first < 0) != (last < 0))
            return addCrossing(edge, {0, 1}, first, last);

        // The factor may dip to 0 or through it and come back, as x² − 2x + 1 does.
        const std::vector<double>& slopes = m_samples[1 + edge.axis];
        if (!(slopes[edge.from] * first < 0 && slopes[edge.to] * last > 0))
            return;
        const double bottom = narrowed(edge, {0, 1}, 1 + edge.axis, slopes[edge.from] < 0, 30).centre();
        const double lowest = evaluate(m_factor, along(edge, bottom));
        if (std::abs(lowest) <= touching * std::max(std::abs(first), std::abs(last))) {
            addRoot(edge, bottom);
        } else if ((lowest < 0) != (first < 0)) {
            addCrossing(edge, {0, bottom}, first, lowest);
            addCrossing(edge, {bottom, 1}, lowest, last);
        }
    }

    /// The sign also changes across a pole or a jump, but only at a root do the values shrink as the gap closes.
    void addCrossing(const Edge& edge, Range part, double first, double last)
    {
        if (std::isnan(first) || std::isnan(last))
            return;
        part = narrowed(edge, part, 0, first < 0, 8);
        const double low = evaluate(m_factor, along(edge, part.low));
        const double high = evaluate(m_factor, along(edge, part.high));
        const double enough = 0.1 * std::abs(last - first);
        if (std::abs(high - low) < enough)
            return addRoot(edge, part.at(low / (low - high)));
        // So steep that it takes a closer look.
        part = narrowed(edge, part, 0, first < 0, 32);
        const double gap = evaluate(m_factor, along(edge, part.high)) - evaluate(m_factor, along(edge, part.low));
        if (std::abs(gap) < enough)
            addRoot(edge, part.centre());
    }

    void addRoot(const Edge& edge, double fraction)
    {
        const auto isDefined = [&](double at) { return std::isfinite(evaluate(m_rate, along(edge, at))); };
        if (!isDefined(fraction - 0.01) && !isDefined(fraction + 0.01))
            return;
        const std::size_t root = m_roots.size();
        m_roots.push_back({along(edge, fraction), {}});
        // Cells are named by their lower left node, and their borders run anticlockwise from it.
        const bool isHorizontal = edge.axis == 0;
        const std::size_t line = isHorizontal ? edge.from / side : edge.from % side;
        if (line + 1 < side)
            m_rootsOfCell[edge.from].emplace_back(isHorizontal ? fraction : 4 - fraction, root);
        if (line > 0)
            m_rootsOfCell[edge.from - (isHorizontal ? side : 1)].emplace_back(
                isHorizontal ? 3 - fraction : 1 + fraction, root);
    }

    /// Joins neighbours round the border. Of the two ways to pair them, it takes the one whose chords stay nearer to 0.
    void joinWithin(std::vector<BorderRoot> border)
    {
        if (border.size() % 2 != 0)
            return;
        std::sort(border.begin(), border.end());
        const auto rootAt = [&](std::size_t i) { return border[i % border.size()].second; };
        std::array<double, 2> misfit{};
        for (std::size_t i = 0; border.size() > 2 && i < border.size(); ++i) {
            const Point a = m_roots[rootAt(i)].point;
            const Point b = m_roots[rootAt(i + 1)].point;
            misfit[i % 2] += std::abs(evaluate(m_factor, {(a.x + b.x) / 2, (a.y + b.y) / 2}));
        }
        for (std::size_t i = misfit[1] < misfit[0] ? 1 : 0; i < border.size(); i += 2) {
            m_roots[rootAt(i)].neighbours.push_back(rootAt(i + 1));
            m_roots[rootAt(i + 1)].neighbours.push_back(rootAt(i));
        }
    }

    /// Open branches first, each from one of its ends, and then the loops that remain.
    std::vector<Polyline> chains()
    {
        std::vector<Polyline> branches;
        for (const std::size_t neighbourCount : {1U, 2U}) {
            for (std::size_t first = 0; first < m_roots.size(); ++first) {
                if (m_roots[first].neighbours.size() != neighbourCount)
                    continue;
                branches.push_back({m_roots[first].point});
                for (std::size_t at = first; !m_roots[at].neighbours.empty();) {
                    const std::size_t next = m_roots[at].neighbours.back();
                    std::erase(m_roots[at].neighbours, next);
                    std::erase(m_roots[next].neighbours, at);
                    branches.back().push_back(m_roots[next].point);
                    at = next;
                }
            }
        }
        return branches;
    }

    const Lattice& m_lattice;

    Evaluator<double> m_factor;
    Evaluator<double> m_rate;
    /// The factor and its two slopes at every node.
    const std::vector<State>& m_samples;
    double m_level;
    std::vector<Root> m_roots;
    std::map<std::size_t, std::vector<BorderRoot>> m_rootsOfCell;
};

} // namespace

std::vector<Polyline> traceContour(const Program& function, const Program& domain, const Lattice& lattice,
                                   const std::vector<State>& samples, double level)
{
    return Contour(function, domain, lattice, samples, level).trace();
}

std::vector<Nullcline> findNullclines(const System& system, const Plane& plane, const Cancellation& cancellation)
{
    // Against time, the nullclines of an autonomous equation are its equilibria.
    if (plane.hasTimeAxis() && !system.dependsOnTime())
        return {};
    const Lattice lattice(plane);

    std::vector<Nullcline> nullclines;
    for (std::size_t axis = plane.hasTimeAxis() ? 1 : 0; axis < 2; ++axis) {
        Nullcline nullcline{axis == 0 ? plane.horizontal : plane.vertical, {}};
        // Factor by factor, branches that cross stay separate lines, and a squared factor still changes sign.
        const auto rateAndFactors = [axis](const Formulas& rates) {
            return concatenated({rates[axis]}, vanishingFactors(rates[axis], rates[0].graph().inputs(0, 2)));
        };
        const std::string name = "factors of " + std::to_string(axis);
        const Program rate = deriveOnPlane(system, plane, name, rateAndFactors);
        for (std::size_t i = 1; i < rate.outputs().size(); ++i) {
            cancellation.check();
            const Program factor =
                deriveOnPlane(system, plane, name + ", " + std::to_string(i), [&](const Formulas& rates) {
                    return withJacobian({rateAndFactors(rates)[i]}, rates[0].graph().inputs(0, 2));
                });
            for (Polyline& branch : traceContour(factor, rate, lattice, lattice.sample(factor), 0))
                nullcline.branches.push_back(std::move(branch));
        }
        nullclines.push_back(std::move(nullcline));
    }
    return nullclines;
}

} // namespace phaselab
