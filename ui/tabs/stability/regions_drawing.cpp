#include "ui/tabs/stability/regions_drawing.h"

#include "core/text/numbers.h"
#include "ui/canvas/stroke.h"
#include "ui/tabs/stability/complex_plane.h"
#include "ui/tabs/stability/stability_drawing.h"

#include <QPainter>
#include <QPainterPath>

namespace phaselab {

namespace {

std::vector<RegionsDrawing::Panel> panelsOf(const Frame& frame, std::optional<std::size_t> equilibrium)
{
    constexpr std::size_t mostPanels = 36;
    const std::vector<Equilibrium>& isolated = frame.stability.equilibria.isolated;
    std::vector<RegionsDrawing::Panel> panels;
    for (std::size_t i = 0; i < frame.problem->schemes.size() && panels.size() < mostPanels; ++i) {
        const ConfiguredScheme& scheme = frame.problem->schemes[i];
        if (!scheme.choice.shown || scheme.definition->isTrueSolution())
            continue;
        RegionsDrawing::Panel& panel = panels.emplace_back();
        panel.scheme = i;
        if (!equilibrium || !(*frame.regions)[i].amplification || !scheme.map)
            continue;
        for (const Complex value : isolated[*equilibrium].eigenvalues) {
            panel.points.push_back(scheme.plan.size.phi * value);
            if (scheme.q > 0)
                panel.limits.push_back(value / scheme.q.value_or(1));
        }
        panel.agrees = frame.stability.ofScheme[i][*equilibrium].agrees;
    }
    return panels;
}

/// It changes in a few steps only, so that a slider is seen to move the points and not the axes.
double reachFor(const Frame& frame, const std::vector<RegionsDrawing::Panel>& panels)
{
    constexpr std::array reaches{1.5, 3.4, 8.0};
    constexpr double farthest = 5; // An edge beyond it need not be in the picture.
    double needed = 0;
    const auto include = [&](Complex z) { needed = std::max({needed, std::abs(z.real() + 1), std::abs(z.imag())}); };
    for (const RegionsDrawing::Panel& panel : panels) {
        for (const Complex point : panel.points)
            include(std::abs(point) < reaches.back() ? point : -3.0);
        for (const Polyline& edge :
             (*frame.regions)[panel.scheme].outline({-farthest, farthest}, {-farthest, farthest})) {
            if (std::ranges::any_of(edge, [](Point point) { return std::hypot(point.x, point.y) > farthest; }))
                continue;
            for (const Point point : edge)
                include({std::min(point.x, 2.0), point.y});
        }
    }
    return *std::find_if(reaches.begin(), reaches.end() - 1, [&](double reach) { return needed < 0.95 * reach; });
}

void paintArea(QPainter& painter, const StabilityRegion& region, const Viewport& view, double unit)
{
    const QRectF& area = view.area();
    const Point low = view.toPoint(area.bottomLeft());
    const Point high = view.toPoint(area.topRight());
    QPainterPath inside;
    Segments border;
    for (const Polyline& edge : region.outline({low.x, high.x}, {low.y, high.y})) {
        QPolygonF corners;
        PolylineClipper clipper(area, view.toPixel(edge.back()));
        for (const Point point : edge) {
            const QPointF pixel = view.toPixel(point);
            // Cut to the pane here, as not every kind of file can clip.
            corners << QPointF(std::clamp(pixel.x(), area.left(), area.right()),
                               std::clamp(pixel.y(), area.top(), area.bottom()));
            clipper.lineTo(pixel);
        }
        inside.addPolygon(corners);
        std::ranges::copy(clipper.finish(), std::back_inserter(border));
    }
    painter.fillPath(inside, colours().stableRegion);
    const QPointF origin = view.toPixel({0, 0});
    stroke(painter,
           {QLineF(area.left(), origin.y(), area.right(), origin.y()),
            QLineF(origin.x(), area.top(), origin.x(), area.bottom())},
           colours().field, unit);
    const bool hasArea = inside.boundingRect().width() > unit;
    for (const Range part : hasArea ? std::vector<Range>() : region.onImaginaryAxis({low.y, high.y}))
        border.emplace_back(view.toPixel({0, part.low}), view.toPixel({0, part.high}));
    stroke(painter, border, colours().good, (hasArea ? 1.4 : 3) * unit);
}

} // namespace

RegionsDrawing::RegionsDrawing(const TabContent& content)
    : Drawing(content.purpose, content.frame),
      m_equilibrium(mostTellingEquilibrium(*frame().problem, frame().stability, content.request.equilibrium)),
      m_panels(panelsOf(frame(), m_equilibrium))
{
    const Frame& steady = content.steady && content.steady->regions ? *content.steady : frame();
    m_reach = reachFor(steady, panelsOf(steady, mostTellingEquilibrium(*steady.problem, steady.stability,
                                                                       content.request.equilibrium)));
}

void RegionsDrawing::describe(Legend& legend) const
{
    if (isFigure()) {
        legend.addStepSize(scene());
        describeEquilibrium(legend, frame(), m_equilibrium);
        legend.breakRow();
    }
    if (m_panels.empty())
        return;
    legend.addSwatch(colours().stableRegion, "where the scheme decays");
    if (std::ranges::any_of(m_panels, [](const Panel& panel) { return !panel.limits.empty(); }))
        legend.addText("○ φλ as h → ∞", colours().mutedInk);
}

std::vector<Pane> RegionsDrawing::arrange(const QRectF& room)
{
    if (m_panels.empty())
        return {{.box = room, .margins = {}, .hasAxes = false}};
    const QMarginsF margins = QMarginsF(isFigure() ? 44 : 26, 22, 6, 22) * unit();
    std::vector<Pane> panes;
    for (const QRectF& cell : gridIn(room, m_panels.size()).first) {
        const Panel& panel = m_panels[panes.size()];
        const QSizeF inner = cell.marginsRemoved(margins).size().expandedTo({1, 1});
        const QSizeF reach = inner * (m_reach / std::min(inner.width(), inner.height()));
        const QString mark = !panel.agrees ? "" : *panel.agrees ? "✓ " : "✗ ";
        const ConfiguredScheme& scheme = frame().problem->schemes[panel.scheme];
        panes.push_back({cell,
                         margins,
                         {{-1 - reach.width(), -1 + reach.width()}},
                         {{-reach.height(), reach.height()}},
                         mark + (isFigure() ? legendTextOf(scheme) : QString::fromStdString(scheme.title())),
                         styleOf(scene(), panel.scheme),
                         (*frame().regions)[panel.scheme].amplification.has_value()});
    }
    return panes;
}

void RegionsDrawing::paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const
{
    if (m_panels.empty())
        return paintRemark(painter, viewport.area(), "Add a scheme to see its region of stability.");
    const StabilityRegion& region = (*frame().regions)[m_panels[pane].scheme];
    if (!region.amplification)
        return paintRemark(painter, viewport.area(), QString::fromStdString(region.remark));
    paintArea(painter, region, viewport, unit());
    paintPoints(painter, m_panels[pane], viewport);
}

void RegionsDrawing::paintPoints(QPainter& painter, const Panel& panel, const Viewport& viewport) const
{
    const SchemeStyle style = styleOf(scene(), panel.scheme);
    const auto pixelOf = [&](Complex z) { return viewport.toPixel({z.real(), z.imag()}); };
    // The paths that the points take as h grows.
    for (std::size_t i = 0; i < panel.points.size(); ++i) {
        PolylineClipper path(viewport.area(), pixelOf(0));
        path.lineTo(
            pixelOf(panel.limits.empty() ? std::polar(100 * m_reach, std::arg(panel.points[i])) : panel.limits[i]));
        if (panel.points[i] != 0.0)
            stroke(painter, dashed(path.finish(), 2 * unit(), 3 * unit()), style.colour, unit());
    }
    for (const Complex limit : panel.limits) {
        if (viewport.area().contains(pixelOf(limit)))
            drawMarker(painter, {style.colour, Marker::Circle, true}, pixelOf(limit), 3.5 * unit());
    }
    for (const Complex point : panel.points)
        paintComplexNumber(painter, viewport, style, point, std::min(unit(), viewport.area().height() / 160));
    if (panel.points.empty())
        return;
    const QString text = QString::fromStdString((frame().problem->schemes[panel.scheme].q ? "φλ = " : "hλ = ") +
                                                spectrumText(panel.points));
    painter.setFont(chartFont(0.95 * unit()));
    painter.setPen(colours().ink);
    const QRectF box = viewport.area().marginsRemoved(QMarginsF(4, 2, 2, 2) * unit());
    painter.drawText(box, Qt::AlignLeft | Qt::AlignTop,
                     painter.fontMetrics().elidedText(text, Qt::ElideRight, static_cast<int>(box.width())));
}

} // namespace phaselab
