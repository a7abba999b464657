#include "ui/tabs/sweep/sweep_plot.h"

#include "core/language/typesetting.h"
#include "core/text/numbers.h"
#include "ui/tabs/diagram_drawing.h"

namespace phaselab {

namespace {

std::string titleOf(const Branch& branch, const BranchPoint& point)
{
    const std::string noun =
        std::array{"equilibrium", "false equilibrium", "cycle"}.at(static_cast<std::size_t>(branch.of));
    return !point.isStable ? noun + ", stability undecided" : (*point.isStable ? "stable " : "unstable ") + noun;
}

/// Rounding leaves a trace of an imaginary part, and a cycle's multiplier can be beyond any number.
std::string multipliersText(const Spectrum& exponents)
{
    Spectrum multipliers;
    for (const Complex exponent : exponents) {
        if (exponent.real() > std::log(huge))
            return "above 1e100";
        const Complex value = std::exp(exponent);
        multipliers.emplace_back(value.real(),
                                 std::abs(value.imag()) > tolerance::longRounding * std::abs(value) ? value.imag() : 0);
    }
    return spectrumText(multipliers, 4);
}

} // namespace

SweepPlot::SweepPlot(const Sweep& sweep, const Scene& scene) : m_sweep(sweep), m_choice(scene.view.sweep)
{
    m_turn = sweep.swept.family.systemAt(State{0.5}).structure().periods[variable()];
    m_upright = plotsPeriod() ? periodAxis()
                              : Axis{stateRange(scene),
                                     QString::fromStdString(asMathematics(scene.model->variables[variable()]))};
}

Axis SweepPlot::periodAxis() const
{
    Range periods{infinity, 0};
    for (const Branch& branch : m_sweep.diagrams[0].branches) {
        for (const BranchPoint& point : branch.points) {
            if (point.period > 0)
                periods = {std::min(periods.low, point.period), std::max(periods.high, point.period)};
        }
    }
    if (periods.high > 30 * periods.low)
        return {{std::log10(periods.low / 1.5), std::log10(periods.high * 1.5)}, "Period", true};
    return {{0, periods.high > 0 ? 1.12 * periods.high : 1}, "Period"};
}

/// A window that was chosen stays. Any other grows to hold the true branches, and the long runs unless they are far
/// off.
Range SweepPlot::stateRange(const Scene& scene) const
{
    const Range window = shownWindow(scene)[variable()];
    if (scene.view.window)
        return window;
    const Range branches = m_sweep.swept.windowAbout(m_sweep.diagrams[0])[variable()];
    Range range = branches;
    for (const Sweep::Panel& panel : m_sweep.diagrams) {
        const Range near = branches.scaledAbout(branches.centre(), panel.scheme ? 1.6 : 3);
        for (const LongRun& run : panel.longRuns) {
            const State none;
            const State& dots = run.dots.empty() || m_turn > 0 ? none : run.dots[variable()];
            if (!dots.empty() && near.contains(dots.front()) && near.contains(dots.back()))
                range = range.including(dots.front()).including(dots.back());
        }
    }
    return range == window ? range : range.scaledAbout(range.centre(), 1.08);
}

std::optional<QPointF> SweepPlot::pixelOf(const BranchPoint& point, bool isUpperSide, const Viewport& viewport) const
{
    double height = notANumber;
    if (plotsPeriod())
        height = point.period == 0 || !isUpperSide ? height
                 : m_upright.isLogarithmic         ? std::log10(point.period)
                                                   : point.period;
    else if (point.extent.empty())
        height = isUpperSide ? point.state[variable()] : height;
    else if (const Range range = point.extent[variable()]; m_turn == 0 || range.width() < 0.99 * m_turn)
        height = isUpperSide ? range.high : range.low;
    return std::isnan(height) ? std::nullopt
                              : std::optional(viewport.toPixel({coordinateOf(m_sweep.axis(), point.value), height}));
}

std::vector<QPointF> SweepPlot::pixelsOf(const Bifurcation& bifurcation, const Viewport& viewport) const
{
    std::vector<QPointF> pixels;
    for (const bool isUpperSide : {true, false}) {
        if (const std::optional<QPointF> pixel = pixelOf(bifurcation.point, isUpperSide, viewport))
            pixels.push_back(*pixel);
    }
    if (pixels.empty() && bifurcation.hasInfinitePeriod())
        pixels.push_back(*pixelOf({bifurcation.point.value, bifurcation.point.state}, true, viewport));
    std::erase_if(pixels, [&](QPointF pixel) { return !viewport.area().contains(pixel); });
    return pixels;
}

std::string SweepPlot::describe(const std::string& title, const BranchPoint& point, bool isOfAStep, bool isAtRest) const
{
    std::string text =
        title + "\n" + (m_sweep.axis().parameter ? m_sweep.swept.nameOf(0) : "h") + " = " + shortText(point.value, 6);
    if (isAtRest)
        text += ", at " + pointText(point.state, 4);
    if (point.period > 0 && (point.extent.empty() || !isAtRest))
        text += ", period " + shortText(point.period, 5);
    if (!point.exponents.empty() && isAtRest && !isOfAStep)
        text += "\neigenvalues " + spectrumText(point.exponents, 4);
    else if (!point.exponents.empty())
        text += (isAtRest ? "\nmultipliers " : "\nFloquet multipliers 1, ") + multipliersText(point.exponents);
    return text;
}

std::string SweepPlot::stopsNear(const Branch& branch, const Viewport& viewport, QPointF pixel, double radius) const
{
    std::string text;
    for (const std::size_t end : {0U, 1U}) {
        const BranchPoint& last = end == 0 ? branch.points.front() : branch.points.back();
        const auto isNear = [&](bool isUpperSide) {
            return lengthOf(pixelOf(last, isUpperSide, viewport).value_or(QPointF()) - pixel) < radius;
        };
        if (!branch.stopped.at(end).empty() && (isNear(true) || isNear(false)))
            text += "\nstopped: " + branch.stopped.at(end);
    }
    return text;
}

std::optional<SweepPlot::Pick> SweepPlot::pick(std::size_t pane, const Viewport& viewport, QPointF pixel,
                                               double radius) const
{
    const Sweep::Panel& panel = m_sweep.diagrams.at(pane);
    std::optional<Pick> best;
    double nearest = radius;
    const auto isNearer = [&](double distance) { return distance < nearest && (nearest = distance) >= 0; };
    for (const Bifurcation& each : panel.bifurcations) {
        for (const QPointF mark : pixelsOf(each, viewport)) {
            if (isNearer(lengthOf(mark - pixel)))
                best = {&each.point, nullptr,
                        describe(titleOf(each), each.point, pane > 0,
                                 each.point.extent.empty() || each.hasInfinitePeriod())};
        }
    }
    if (best)
        return best;
    for (const Branch& branch : panel.branches) {
        for (std::size_t k = 0; k < 2 * branch.points.size(); ++k) {
            const std::size_t i = k / 2;
            const std::size_t next = std::min(i + 1, branch.points.size() - 1);
            const std::optional<QPointF> from = pixelOf(branch.points[i], k % 2 == 0, viewport);
            const std::optional<QPointF> to = pixelOf(branch.points[next], k % 2 == 0, viewport);
            const double share = from && to ? nearestShare({*from, *to}, pixel) : 0;
            // A negative population gives way to what lies on top of it.
            if (from && to &&
                isNearer(lengthOf(*from + share * (*to - *from) - pixel) +
                         (m_sweep.swept.counts(branch.points[i].state) ? 0 : 2)))
                best = {&branch.points[share < 0.5 ? i : next], &branch, {}};
        }
    }
    if (!best)
        return best;
    const Branch& branch = *best->branch;
    best->description =
        describe(titleOf(branch, *best->point), *best->point, pane > 0, branch.of != Branch::Of::Cycles);
    best->description += stopsNear(branch, viewport, pixel, radius);
    return best;
}

} // namespace phaselab
