#include "core/integrate/crossings.h"

namespace phaselab {

namespace {

/// The cubic through two values with given rates lies within the range of these four numbers.
std::array<double, 4> controlPoints(double from, double fromRate, double to, double toRate, double h)
{
    return {from, from + h * fromRate / 3, to - h * toRate / 3, to};
}

double speedOf(StateView gradient, StateView rate)
{
    double speed = gradient.back();
    for (std::size_t i = 0; i < rate.size(); ++i)
        speed += gradient[i] * rate[i];
    return speed;
}

/// A level that is nearly linear in the state and the time is as well resolved by a step as they are.
bool isNearlyLinear(const Evaluator<Interval>& bounds, std::size_t first, StateView widths)
{
    double change = 0;
    double bend = 0;
    for (std::size_t i = 0; i < widths.size(); ++i) {
        change += bounds.output(first + i).magnitude() * widths[i];
        bend += bounds.output(first + i).width() * widths[i];
    }
    return !(bend > change / 2);
}

} // namespace

CrossingSearch::CrossingSearch(Regime& regime, const Knot& from)
    : m_regime(regime), m_from(from), m_cells(regime.cellsAt(from)),
      m_first(regime.levels(from.state, from.time).outputs())
{
}

CrossingSearch::Verdict CrossingSearch::examine(const Knot& to)
{
    const double h = to.time - m_from.time;
    Box box;
    for (std::size_t i = 0; i < to.state.size(); ++i) {
        const auto [low, high] =
            std::ranges::minmax(controlPoints(m_from.state[i], m_from.rate[i], to.state[i], to.rate[i], h));
        box.push_back({low, high});
    }
    State widths = widthsOf(box);
    widths.push_back(h);
    const Evaluator<Interval>& bounds = m_regime.levelBounds(box, {m_from.time, to.time});
    const State last = m_regime.levels(to.state, to.time).outputs();

    m_exits.clear();
    Verdict verdict = Verdict::Clear;
    for (std::size_t i = 0; i < m_cells.size(); ++i) {
        const Range cell = m_cells[i];
        const auto isOutside = [cell](double level) { return level < cell.low || level > cell.high; };
        if (!isOutside(bounds.output(i).low) && !isOutside(bounds.output(i).high))
            continue;
        const std::size_t gradient = m_cells.size() + i * widths.size();
        const auto points =
            controlPoints(m_first[i], speedOf(StateView(m_first).subspan(gradient, widths.size()), m_from.rate),
                          last[i], speedOf(StateView(last).subspan(gradient, widths.size()), to.rate), h);
        if (isOutside(points[3])) {
            m_exits.push_back(
                {i, points[3] < cell.low ? cell.low : cell.high, (std::isnan(points[0]) ? 0 : points[0]) - points[3]});
            verdict = std::max(verdict, Verdict::Crosses);
        }
        if (!isNearlyLinear(bounds, gradient, widths) &&
            !std::ranges::all_of(points, [&](double each) { return each == points[0]; }))
            verdict = Verdict::Unresolved;
        else if ((isOutside(points[1]) && !isOutside(points[2])) || (isOutside(points[2]) && !isOutside(points[3])))
            verdict = std::max(verdict, Verdict::Grazes);
    }
    return verdict;
}

double CrossingSearch::margin(StateView state, double time)
{
    const Evaluator<double>& levels = m_regime.levels(state, time);
    double least = infinity;
    for (const auto& [level, boundary, change] : m_exits) {
        if (const double share = (levels.output(level) - boundary) / change; share < least) {
            least = share;
            m_nearest = level;
        }
    }
    return least;
}

} // namespace phaselab
