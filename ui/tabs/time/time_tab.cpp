#include "core/text/numbers.h"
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
    }

private:
    void describe(Legend& legend) const override
    {
        if (m_portrait.selectedStart)
            legend.addText("From " + pointText(scene().starts[*m_portrait.selectedStart]), colours().ink, true);
        if (isFigure()) {
            legend.addStepSize(scene());
            legend.addShownSchemes(*m_portrait.frame);
        }
    }

    /// An orbit that escapes has no say in the ranges, so it does not flatten the others.
    Plane planeOf(std::size_t variable) const
    {
        const double end = scene().duration() > 0 ? scene().duration() : 1;
        return {scene().size(), variable, {-0.02 * end, end}, frame().reach[variable], m_portrait.plane.slice};
    }

    std::vector<Pane> arrange(const QRectF& room) override
    {
        const std::size_t count = scene().size();
        const QMarginsF margins = usualMargins();
        const double height = (room.height() - margins.bottom()) / static_cast<double>(count);
        std::vector<Pane> panes;
        for (std::size_t i = 0; i < count; ++i) {
            const bool isLowest = i + 1 == count;
            const double below = isLowest ? margins.bottom() : 0;
            QString title = QString::fromStdString(axisTitle(scene(), i));
            if (QFontMetricsF(chartFont(1.05 * unit())).horizontalAdvance(title) > height - 8 * unit())
                title = QString::fromStdString(scene().model->variables[i]);
            const Plane plane = planeOf(i);
            panes.push_back(
                {QRectF(room.left(), room.top() + static_cast<double>(i) * height, room.width(), height + below),
                 QMarginsF(margins.left(), 4 * unit(), margins.right(), below + 4 * unit()),
                 {plane.across, isLowest ? "Time t" : "", false, isLowest},
                 {plane.up, title}});
        }
        return panes;
    }

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const override
    {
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
};

} // namespace

TabParts timeTab()
{
    return {makeDrawing<TimeDrawing>, {}, [](Document& document, const LiveResults& results) {
                return new ChartPanel(document, results, Tab::Time, "Each variable against time");
            }};
}

} // namespace phaselab
