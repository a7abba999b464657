#include "ui/tabs/sweep/sweep_drawing.h"

#include "core/text/numbers.h"
#include "ui/canvas/colours.h"
#include "ui/canvas/stroke.h"

#include <QPainter>

#include <ranges>

namespace phaselab {

namespace {

QColor colourOfBranch(Branch::Of of, const QColor& ofEquilibria)
{
    return of == Branch::Of::Cycles ? colours().accent : of == Branch::Of::Spurious ? colours().number : ofEquilibria;
}

Marker markerOf(Bifurcation::Kind kind)
{
    using enum Bifurcation::Kind;
    switch (kind) {
    case Hopf:
    case NeimarkSacker:
    case Torus: return Marker::Circle;
    case Fold:
    case FoldOfCycles: return Marker::Diamond;
    case Crossing:
    case CrossingOfCycles: return Marker::Square;
    case Flip:
    case PeriodDoubling: return Marker::Up;
    case Discontinuity: return Marker::Hourglass;
    default: return Marker::Pentagon;
    }
}

/// Solid where it is stable, dashed where it is not, and dotted where that is undecided.
void strokeBranch(QPainter& painter, const Segments& lines, std::optional<bool> isStable, const QColor& colour,
                  double unit)
{
    if (!isStable)
        stroke(painter, dashed(lines, 0.5 * unit, 4 * unit), colour, 1.4 * unit);
    else if (*isStable)
        stroke(painter, lines, colour, 2.4 * unit);
    else
        stroke(painter, dashed(lines, 4 * unit, 5.5 * unit), colour, 1.4 * unit);
}

} // namespace

SweepDrawing::SweepDrawing(const TabContent& content)
    : DiagramDrawing(content.purpose, content.frame), m_sweep(content.result.as<Sweep>()),
      m_plot(*m_sweep, content.request.scene),
      m_marked(presentValueOf(content.request.scene, sweptValueOf(content.request.scene)))
{
}

double SweepDrawing::acrossAt(double value, const Viewport& viewport) const
{
    return viewport.toPixel({coordinateOf(m_sweep->axis(), value), 0}).x();
}

void SweepDrawing::describe(Legend& legend) const
{
    const auto someBranch = [&](auto test) {
        return std::ranges::any_of(
            m_sweep->diagrams, [&](const Sweep::Panel& panel) { return std::ranges::any_of(panel.branches, test); });
    };
    const auto isPartlyUndecided = [this](const Branch& branch) {
        const auto areUndecided = [this](const BranchPoint& a, const BranchPoint& b) {
            return !a.isStable && !b.isStable && m_sweep->swept.counts(a.state);
        };
        return std::ranges::adjacent_find(branch.points, areUndecided) != branch.points.end();
    };
    const auto has = [&](Branch::Of of) { return someBranch([of](const Branch& branch) { return branch.of == of; }); };
    if (isFigure() && m_sweep->axis().parameter && m_sweep->diagrams.size() > 1 && !m_plot.plotsPeriod())
        legend.addStepSize(scene());
    if (someBranch([](const Branch& /*any*/) { return true; }))
        legend.addText("solid: stable, dashed: unstable", colours().mutedInk);
    if (someBranch(isPartlyUndecided))
        legend.addText("dotted: neutral or undecided", colours().mutedInk);
    if (has(Branch::Of::Cycles))
        legend.addSample({colourOfBranch(Branch::Of::Cycles, {})},
                         m_plot.plotsPeriod() ? "cycles" : "cycles, least and greatest");
    if (has(Branch::Of::Spurious) && !m_plot.plotsPeriod())
        legend.addSample({colourOfBranch(Branch::Of::Spurious, {})}, "false equilibria");
    if (m_sweep->start && !m_plot.plotsPeriod())
        legend.addText("dots: long run from " + pointText(*m_sweep->start), colours().mutedInk);
    if (someBranch([](const Branch& branch) { return !std::ranges::all_of(branch.stopped, std::ranges::empty); }))
        describeStops(legend);
    Diagram all;
    for (const Sweep::Panel& panel : m_sweep->diagrams)
        all.append({{}, {}, panel.scheme && panel.branches.empty() ? std::vector<std::string>() : panel.remarks});
    for (const std::string& remark : all.remarks)
        legend.addText(remark, colours().mutedInk);
    if (!isFigure() && !m_sweep->axis().parameter && m_sweep->diagrams.size() == 1)
        legend.addText("h changes nothing until you add a scheme.", colours().accent);
}

std::vector<Pane> SweepDrawing::arrange(const QRectF& room)
{
    const std::size_t count = m_plot.plotsPeriod() ? 1 : std::min(m_sweep->diagrams.size(), mostPanes);
    const std::size_t columns = count > 4 || (count > 3 && room.width() > 1.2 * room.height()) ? 2 : 1;
    return panesIn(room, m_sweep->swept, count, columns, m_plot.upright());
}

void SweepDrawing::paintLostRuns(QPainter& painter, const Sweep::Panel& panel, const Viewport& viewport,
                                 LabelLayout& labels) const
{
    const QRectF& area = viewport.area();
    const std::vector<LongRun>& runs = panel.longRuns;
    const auto edgeBefore = [&](std::size_t i) {
        return (acrossAt(runs[std::min(i, runs.size() - 1)].value, viewport) +
                acrossAt(runs[i > 0 ? i - 1 : 0].value, viewport)) /
               2;
    };
    for (std::size_t first = 0, end = 0; first < runs.size(); first = end) {
        for (end = first + 1; end < runs.size() && runs[end].dots.empty() == runs[first].dots.empty();)
            ++end;
        if (!runs[first].dots.empty())
            continue;
        const QRectF lost(QPointF(edgeBefore(first), area.top()), QPointF(edgeBefore(end), area.bottom()));
        painter.fillRect(lost, colours().badRegion);
        painter.setFont(chartFont(0.9 * unit()));
        QRectF text(QPointF(), QFontMetricsF(painter.font()).size(0, "run ends"));
        text.moveCenter({lost.center().x(), lost.top() + text.height()});
        if (text.width() < lost.width()) {
            painter.setPen(colours().bad);
            painter.drawText(text, Qt::AlignCenter | Qt::TextDontClip, "run ends");
            labels.block(text);
        }
    }
}

void SweepDrawing::paintLongRuns(QPainter& painter, const Sweep::Panel& panel, const Viewport& viewport) const
{
    const double size = 1.4 * unit();
    std::vector<QRectF> dots;
    for (const LongRun& run : panel.longRuns) {
        double last = infinity;
        for (std::size_t k = 0; !run.dots.empty() && k < run.dots[m_plot.variable()].size(); ++k) {
            const QPointF pixel =
                viewport.toPixel({coordinateOf(m_sweep->axis(), run.value), run.dots[m_plot.variable()][k]});
            if (viewport.area().contains(pixel) && std::abs(pixel.y() - last) > size / 2) {
                dots.emplace_back(pixel - QPointF(size, size) / 2, QSizeF(size, size));
                last = pixel.y();
            }
        }
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(translucent(colourOf(panel.scheme), 160));
    painter.drawRects(dots.data(), static_cast<int>(dots.size()));
}

void SweepDrawing::paintBranch(QPainter& painter, const Branch& branch, const QColor& colour, const Viewport& viewport,
                               LabelLayout* labels) const
{
    const std::vector<BranchPoint>& points = branch.points;
    // Of the piece that begins at a point. An end alone may be undecided, as where a rate is 0.
    const auto lookOf = [&](std::size_t i) {
        return std::pair(points[i].isStable ? points[i].isStable : points[i + 1].isStable,
                         m_sweep->swept.counts(points[i].state) && m_sweep->swept.counts(points[i + 1].state));
    };
    for (const bool isUpperSide : {true, false}) {
        const auto pixelAt = [&](std::size_t i) { return m_plot.pixelOf(points[i], isUpperSide, viewport); };
        for (std::size_t first = 0, last = 0; first + 1 < points.size(); first = std::max(last, first + 1)) {
            if (!pixelAt(first))
                continue;
            PolylineClipper clipper(viewport.area(), *pixelAt(first));
            for (last = first; last + 1 < points.size() && lookOf(last) == lookOf(first) && pixelAt(last + 1);)
                clipper.lineTo(*pixelAt(++last));
            const Segments lines = clipper.finish();
            const auto [isStable, counts] = lookOf(first);
            // A negative population would pass for a real state on the axis of another variable.
            if (!counts && std::min(points[first].state[m_plot.variable()], points[last].state[m_plot.variable()]) >= 0)
                continue;
            if (labels != nullptr)
                labels->avoid(lines);
            strokeBranch(painter, lines, isStable, counts ? colour : colours().rule, unit());
        }
    }
}

void SweepDrawing::paintBifurcations(QPainter& painter, const Sweep::Panel& panel, const Viewport& viewport,
                                     LabelLayout& labels) const
{
    std::vector<const Bifurcation*> shown;
    for (const Bifurcation& each : panel.bifurcations) {
        const std::vector<QPointF> pixels = m_plot.pixelsOf(each, viewport);
        if (!pixels.empty() && (m_sweep->swept.counts(each.point.state) || each.point.state[m_plot.variable()] < 0))
            shown.push_back(&each);
        for (const QPointF pixel : pixels)
            labels.avoidMark(pixel, 6 * unit());
    }
    const auto colourOfMark = [&](const Bifurcation& each) {
        return each.point.extent.empty() ? colourOf(panel.scheme) : colours().accent;
    };
    // Where there is not room for all, the most telling are named.
    std::ranges::stable_sort(shown, {}, &Bifurcation::kind);
    const double room = viewport.area().width() * viewport.area().height() / (13'000 * unit() * unit());
    QStringList named;
    for (const Bifurcation* each : shown) {
        const QString text = QString::fromStdString(titleOf(*each) + " " + shortText(each->point.value, 4));
        if (static_cast<double>(named.size()) < std::min(room, 10.0) && !named.contains(text)) {
            labels.place({text, {{text, colourOfMark(*each)}}, m_plot.pixelsOf(*each, viewport), 6 * unit()});
            named << text;
        }
    }
    labels.draw(painter);
    for (const Bifurcation* each : shown) {
        for (const QPointF pixel : m_plot.pixelsOf(*each, viewport))
            drawMarker(painter, {colourOfMark(*each), markerOf(each->kind), each->isSupercritical != true}, pixel,
                       4 * unit());
    }
}

void SweepDrawing::paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const
{
    const Sweep::Panel& panel = m_sweep->diagrams[pane];
    const QRectF& area = viewport.area();
    LabelMemory memory;
    LabelLayout labels(area, 0.95 * unit(), memory);
    if (!m_plot.plotsPeriod())
        paintLostRuns(painter, panel, viewport, labels);
    if (m_sweep->axis().range.contains(m_marked)) {
        const double across = acrossAt(m_marked, viewport);
        const Segments marker{QLineF(across, area.top(), across, area.bottom())};
        stroke(painter, marker, colours().handle, 2 * unit());
        labels.avoid(marker);
    }
    for (const Branch& branch : pane > 0 ? std::span(m_sweep->diagrams[0].branches) : std::span<const Branch>())
        paintBranch(painter, branch, colours().field, viewport, nullptr);
    if (!m_plot.plotsPeriod())
        paintLongRuns(painter, panel, viewport);
    for (const Branch& branch : panel.branches | std::views::reverse)
        paintBranch(painter, branch, colourOfBranch(branch.of, colourOf(panel.scheme)), viewport, &labels);
    paintBifurcations(painter, panel, viewport, labels);
    for (const Branch& branch : panel.branches) {
        for (std::size_t k = 0; k < 4; ++k) {
            const BranchPoint& end = k < 2 ? branch.points.front() : branch.points.back();
            const std::optional<QPointF> pixel = m_plot.pixelOf(end, k % 2 == 0, viewport);
            if (pixel && area.contains(*pixel) && !branch.stopped.at(k / 2).empty())
                paintStop(painter, *pixel);
        }
    }
    if (panel.scheme && panel.branches.empty() && !panel.remarks.empty())
        paintRemark(painter, area, QString::fromStdString(panel.remarks[0]));
    else if (m_plot.plotsPeriod() && std::ranges::count(panel.branches, Branch::Of::Cycles, &Branch::of) == 0)
        paintRemark(painter, area, "No cycles have been found in this range.");
}

} // namespace phaselab
