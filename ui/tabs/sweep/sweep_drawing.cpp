#include "ui/tabs/sweep/sweep_drawing.h"

#include "core/results/step_table.h"
#include "core/text/numbers.h"
#include "ui/canvas/stroke.h"

#include <QPainter>

namespace phaselab {

SweepDrawing::SweepDrawing(const TabContent& content)
    : Drawing(content.purpose, content.frame), m_sweep(content.result.as<Sweep>()),
      m_variable(content.request.scene.view.sweep.variable), m_marked(content.request.scene.dt)
{
    for (const Parameter& parameter : content.request.scene.parameters)
        m_marked = parameter.name == m_sweep->parameter ? parameter.value : m_marked;
}

double SweepDrawing::positionOf(double value) const
{
    return m_sweep->isLogarithmic() ? std::log10(value) : value;
}

QPointF SweepDrawing::pixelOf(const BranchPoint& point, const Viewport& viewport) const
{
    return viewport.toPixel({positionOf(point.value), point.state[m_variable]});
}

void SweepDrawing::describe(Legend& legend) const
{
    if (isFigure() && !m_sweep->isLogarithmic())
        legend.addStepSize(scene());
    legend.addText(frame().problem->system.dependsOnTime() ? "With t there are no equilibria"
                                                           : "solid: stable, dashed: unstable",
                   colours().mutedInk);
    if (m_sweep->start)
        legend.addText("band: long run from " + pointText(*m_sweep->start), colours().mutedInk);
    if (!isFigure() && m_sweep->isLogarithmic() && m_sweep->diagrams.size() == 1)
        legend.addText("Choose a parameter above, or add a scheme.", colours().accent);
}

/// The portrait's range, with room for the true long run unless that is far larger.
Range SweepDrawing::plottedRange() const
{
    const Range window = shownWindow(scene())[m_variable];
    Range range = window;
    for (const Sweep::LongRun& run : m_sweep->diagrams.front().longRuns) {
        if (!run.extent.empty() &&
            range.including(run.extent[m_variable].low).including(run.extent[m_variable].high).width() <
                2 * window.width())
            range = range.including(run.extent[m_variable].low).including(run.extent[m_variable].high);
    }
    return range == window ? range : range.scaledAbout(range.centre(), 1.05);
}

std::vector<Pane> SweepDrawing::arrange(const QRectF& room)
{
    const std::size_t count = std::min<std::size_t>(m_sweep->diagrams.size(), 12);
    const std::size_t columns = count > 4 || (count > 2 && room.width() > 1.2 * room.height()) ? 2 : 1;
    const std::size_t rows = (count + columns - 1) / columns;
    const QMarginsF margins = usualMargins();
    const QSizeF cell(room.width() / static_cast<double>(columns),
                      (room.height() - margins.bottom()) / static_cast<double>(rows));

    std::vector<Pane> panes;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t row = i / columns;
        const bool isLowest = i + columns >= count;
        const double below = isLowest ? margins.bottom() : 0;
        const QRectF box(room.topLeft() + QPointF(static_cast<double>(i % columns) * cell.width(),
                                                  static_cast<double>(row) * cell.height()),
                         cell + QSizeF(0, below));
        const QString swept = m_sweep->isLogarithmic() ? "Step size h" : QString::fromStdString(m_sweep->parameter);
        const std::optional<std::size_t> scheme = m_sweep->diagrams[i].scheme;
        Pane pane{box, {margins.left(), 21 * unit(), margins.right(), below + 2 * unit()}};
        pane.across = {{positionOf(m_sweep->range.low), positionOf(m_sweep->range.high)},
                       isLowest ? swept : "",
                       m_sweep->isLogarithmic(),
                       isLowest};
        pane.up = {plottedRange(), QString::fromStdString(scene().model->variables[m_variable])};
        pane.title = "True system";
        pane.sample = SchemeStyle{colours().ink};
        if (scheme) {
            const ConfiguredScheme& shown = frame().problem->schemes[*scheme];
            pane.title = QString::fromStdString(m_sweep->isLogarithmic() ? columnTitle(shown) : shown.title());
            pane.sample = styleOf(scene().schemes, *scheme);
        }
        panes.push_back(pane);
    }
    return panes;
}

void SweepDrawing::paintLongRuns(QPainter& painter, const Sweep::Diagram& diagram, const QColor& colour,
                                 const Viewport& viewport, LabelLayout& labels) const
{
    const QRectF& area = viewport.area();
    const std::vector<Sweep::LongRun>& runs = diagram.longRuns;
    const auto across = [&](std::size_t i) {
        return viewport.toPixel({positionOf(runs[std::min(i, runs.size() - 1)].value), 0}).x();
    };
    const auto up = [&](double value) {
        return std::clamp(viewport.toPixel({0, value}).y(), area.top(), area.bottom());
    };
    QColor band = colour;
    band.setAlpha(55);
    painter.setPen(Qt::NoPen);

    for (std::size_t first = 0, end = 0; first < runs.size(); first = end) {
        const bool isLost = runs[first].extent.empty();
        for (end = first + 1; end < runs.size() && runs[end].extent.empty() == isLost;)
            ++end;
        if (isLost) {
            const QRectF lost(QPointF((across(first) + across(std::max<std::size_t>(first, 1) - 1)) / 2, area.top()),
                              QPointF((across(end - 1) + across(end)) / 2, area.bottom()));
            painter.fillRect(lost, colours().badRegion);
            painter.setFont(chartFont(0.9 * unit()));
            QRectF text(QPointF(), QFontMetricsF(painter.font()).size(0, "run ends"));
            text.moveCenter({lost.center().x(), lost.top() + text.height()});
            if (text.width() < lost.width()) {
                painter.setPen(colours().bad);
                painter.drawText(text, Qt::AlignCenter | Qt::TextDontClip, "run ends");
                painter.setPen(Qt::NoPen);
                labels.block(text);
            }
            continue;
        }
        // A run at rest shows as a thin band round its equilibrium.
        QPolygonF outline;
        for (std::size_t i = first; i < end; ++i) {
            outline.push_back({across(i), up(runs[i].extent[m_variable].high) - 3 * unit()});
            outline.push_front({across(i), up(runs[i].extent[m_variable].low) + 3 * unit()});
        }
        painter.setBrush(band);
        painter.drawPolygon(outline);
    }
}

void SweepDrawing::paintBifurcations(QPainter& painter, const Sweep::Diagram& diagram, const QColor& colour,
                                     const Viewport& viewport, LabelLayout& labels) const
{
    for (const Bifurcation& each : diagram.bifurcations)
        labels.avoidMark(pixelOf(each.point, viewport), 6 * unit());
    // Where there is not room for all, Hopf points and folds are named first.
    std::vector<Bifurcation> byInterest = diagram.bifurcations;
    std::ranges::stable_sort(byInterest, [](const auto& a, const auto& b) { return a.kind < b.kind; });
    const double room = viewport.area().width() * viewport.area().height() / (11'000 * unit() * unit());
    for (std::size_t i = 0; i < byInterest.size() && static_cast<double>(i) < std::min(room, 8.0); ++i) {
        const QString text =
            QString::fromStdString(nameOf(byInterest[i].kind) + (" " + shortText(byInterest[i].point.value, 4)));
        labels.place({QString::number(i), {{text, colour}}, {pixelOf(byInterest[i].point, viewport)}, 6 * unit()});
    }
    labels.draw(painter);

    constexpr std::array markers{Marker::Circle, Marker::Diamond, Marker::Square, Marker::Up};
    for (const Bifurcation& each : diagram.bifurcations) {
        if (viewport.area().contains(pixelOf(each.point, viewport)))
            drawMarker(painter, {colour, markers.at(static_cast<std::size_t>(each.kind)), true},
                       pixelOf(each.point, viewport), 4 * unit());
    }
}

void SweepDrawing::paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const
{
    const Sweep::Diagram& diagram = m_sweep->diagrams[pane];
    const QColor colour = diagram.scheme ? styleOf(scene().schemes, *diagram.scheme).colour : colours().ink;
    const QRectF& area = viewport.area();
    LabelMemory memory;
    LabelLayout labels(area, 0.95 * unit(), memory);
    paintLongRuns(painter, diagram, colour, viewport, labels);

    const auto upright = [&](double value) {
        const double x = viewport.toPixel({positionOf(value), 0}).x();
        return m_sweep->range.contains(value) ? Segments{QLineF(x, area.top(), x, area.bottom())} : Segments();
    };
    for (const Bifurcation& truth : m_sweep->diagrams.front().bifurcations) {
        if (diagram.scheme && truth.kind != Bifurcation::Kind::Crossing)
            stroke(painter, dashed(upright(truth.point.value), unit(), 4 * unit()), colours().mutedInk, unit());
    }
    stroke(painter, upright(m_marked), colours().handle, 2 * unit());

    for (const Arc& arc : diagram.arcs) {
        PolylineClipper clipper(area, pixelOf(arc.points.front(), viewport));
        for (const BranchPoint& point : arc.points)
            clipper.lineTo(pixelOf(point, viewport));
        const Segments lines = clipper.finish();
        labels.avoid(lines);
        stroke(painter, arc.isStable ? lines : dashed(lines, 4 * unit(), 5.5 * unit()), colour,
               (arc.isStable ? 2.4 : 1.3) * unit());
    }
    paintBifurcations(painter, diagram, colour, viewport, labels);
}

} // namespace phaselab
