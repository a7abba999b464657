#include "core/language/typesetting.h"
#include "core/results/quantities.h"
#include "core/text/numbers.h"
#include "ui/canvas/stroke.h"
#include "ui/portrait/orbit_shapes.h"
#include "ui/tabs/task_panel.h"

#include <QFontMetricsF>

namespace phaselab {
namespace {

/// Each variable against time, for every scheme from the selected start.
class TimeDrawing : public Drawing {
public:
    explicit TimeDrawing(const TabContent& content)
        : Drawing(content.purpose, content.frame), m_portrait(Portrait::of(content.frame, scene()))
    {
        m_portrait.until = content.request.until;
        if (content.request.start < scene().starts.size())
            m_portrait.selectedStart = content.request.start;
        for (QuantityCurves& each : quantityCurvesOf(frame(), content.request.start))
            (each.isOfTimeAlone ? m_overlays : m_quantities).push_back(std::move(each));
    }

private:
    void describe(Legend& legend) const override
    {
        if (m_portrait.selectedStart)
            legend.addText("From " + startText(scene(), *m_portrait.selectedStart), colours().ink, true);
        if (isFigure()) {
            legend.addStepSize(scene());
            legend.addShownSchemes(*m_portrait.frame);
        }
        for (std::size_t i = 0; i < m_overlays.size(); ++i)
            legend.addSample({overlayColour(i)}, QString::fromStdString(asMathematics(m_overlays[i].name)));
    }

    static QColor overlayColour(std::size_t index)
    {
        return std::array{colours().outOfSaddle, colours().intoSaddle, colours().level}.at(index % 3);
    }

    Range times() const
    {
        const double end = scene().duration() > 0 ? scene().duration() : 1;
        const double origin = scene().startTime(m_portrait.selectedStart.value_or(0));
        const Range shown{origin - 0.02 * end, origin + end};
        return shown.isDrawable() ? shown : Range{-0.02 * end, end};
    }

    /// An orbit that escapes has no say in the ranges, so it does not flatten the others.
    Plane planeOf(std::size_t pane) const
    {
        if (pane >= scene().size())
            return {1, 0, times(), m_quantities[pane - scene().size()].range, State(1)};
        return {scene().size(),
                pane,
                times(),
                rangeOnItsAxis(scene(), pane, frame().reach[pane]),
                m_portrait.plane.slice,
                {AxisScale(), AxisScale{scene().view.isLogarithmic.at(pane)}}};
    }

    QString titleOf(std::size_t pane, double room) const
    {
        if (pane >= scene().size())
            return QString::fromStdString(asMathematics(m_quantities[pane - scene().size()].name));
        const QString title = QString::fromStdString(axisTitle(scene(), pane));
        const bool fits = QFontMetricsF(chartFont(1.05 * unit())).horizontalAdvance(title) <= room;
        return fits ? title : QString::fromStdString(asMathematics(scene().model->variables[pane]));
    }

    Segments linesOf(const DrawnOrbit& drawn, const Viewport& viewport) const
    {
        const Orbit played = m_portrait.until ? orbitUntil(drawn.orbit, *m_portrait.until) : drawn.orbit;
        return layOutCurves({&played}, false, Projection(Plane{1, 0, {}, {}, State(1)}), viewport, unit()).lines;
    }

    std::vector<Pane> arrange(const QRectF& room) override
    {
        const std::size_t count = scene().size() + m_quantities.size();
        const QMarginsF margins = usualMargins();
        const double height = (room.height() - margins.bottom()) / static_cast<double>(count);
        std::vector<Pane> panes;
        for (std::size_t i = 0; i < count; ++i) {
            const bool isLowest = i + 1 == count;
            const double below = isLowest ? margins.bottom() : 0;
            const Plane plane = planeOf(i);
            panes.push_back(
                {QRectF(room.left(), room.top() + static_cast<double>(i) * height, room.width(), height + below),
                 QMarginsF(margins.left(), 4 * unit(), margins.right(), below + 4 * unit()),
                 {plane.across, isLowest ? QString::fromStdString(axisTitle(scene(), scene().size())) : "", false,
                  isLowest},
                 Axis::of(plane.up, plane.scales[1], titleOf(i, height - 8 * unit()))});
        }
        return panes;
    }

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const override
    {
        if (pane >= scene().size()) {
            for (const DrawnOrbit& drawn : m_quantities[pane - scene().size()].curves) {
                const SchemeStyle style = styleOf(scene(), drawn.scheme);
                stroke(painter, linesOf(drawn, viewport), style.colour,
                       (style.marker == Marker::None ? 1.8 : 1.2) * unit());
            }
            return;
        }
        // Broad and beneath, so that a solution found by hand shows round the true one.
        for (std::size_t i = 0; pane == 0 && i < m_overlays.size(); ++i) {
            for (const DrawnOrbit& drawn : m_overlays[i].curves)
                stroke(painter, linesOf(drawn, viewport), overlayColour(i), 4 * unit());
        }
        if (m_portrait.frame->problem->isOfPopulations)
            drawNegativeRegion(painter, viewport, true);
        if (!m_portrait.selectedStart)
            return paintRemark(painter, viewport.area(), pane == 0 ? "There is no start yet." : "");

        std::vector<OrbitShapes> schemes =
            layOutOrbits(m_portrait, Projection(planeOf(pane)), viewport, unit(), m_portrait.selectedStart);
        for (OrbitShapes& shapes : schemes) {
            // Time runs one way, and a step is marked as negative only in the variable that is.
            shapes.arrows.clear();
            std::erase_if(shapes.firstNegatives, [&](const auto& step) { return viewport.toPoint(step.pixel).y >= 0; });
            std::erase_if(shapes.exits, [&](const Arrow& exit) { return exit.tip.x() >= viewport.area().right() - 1; });
        }
        // Many swings side by side would hide the schemes, so here the true solution lies beneath them.
        std::ranges::stable_partition(schemes,
                                      [](const OrbitShapes& shapes) { return shapes.style.marker == Marker::None; });
        drawOrbits(painter, schemes, 0.85 * unit());
    }

    Portrait m_portrait;
    /// Each of the first has a pane, and the others lie over the first variable.
    std::vector<QuantityCurves> m_quantities;
    std::vector<QuantityCurves> m_overlays;
};

} // namespace

TabParts timeTab()
{
    return {makeDrawing<TimeDrawing>, {}, [](Document& document, const LiveResults& results) {
                return new ChartPanel(document, results, Tab::Time, "Each variable against time");
            }};
}

} // namespace phaselab
