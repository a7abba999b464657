#include "ui/portrait/flow_layers.h"

#include "core/text/numbers.h"
#include "ui/canvas/stroke.h"

namespace phaselab {

FlowLayers::FlowLayers(const Portrait& portrait, const Viewport& viewport, double unit)
    : m_unit(unit), m_areCyclesStale(portrait.areCyclesStale)
{
    const Frame& frame = *portrait.frame;
    const Projection projection = portrait.projection();
    if (frame.backwardOrbits) {
        std::vector<const Orbit*> curves;
        for (const Orbit& orbit : *frame.backwardOrbits)
            curves.push_back(&orbit);
        m_past = layOutCurves(curves, true, projection, viewport, unit);
    }
    if (frame.separatrices) {
        std::array<std::vector<const Orbit*>, 2> curves;
        for (const Separatrix& separatrix : *frame.separatrices)
            curves.at(separatrix.arrives ? 0 : 1).push_back(&separatrix.orbit);
        m_intoSaddles = layOutCurves(curves[0], true, projection, viewport, unit);
        m_outOfSaddles = layOutCurves(curves[1], false, projection, viewport, unit);
    }
    for (std::size_t i = 0; portrait.cycles && i < portrait.cycles->size(); ++i) {
        const Cycle& cycle = (*portrait.cycles)[i];
        m_cycles.push_back({&cycle, layOutCurves({&cycle.orbit}, false, projection, viewport, unit).lines});
    }
    if (frame.scene.view.layers.eigenvectors && frame.scene.size() > 1)
        layOutEigenvectors(portrait, viewport);
}

/// All are as long on screen. Their arrows point in or out, as orbits run along them.
void FlowLayers::layOutEigenvectors(const Portrait& portrait, const Viewport& viewport)
{
    const Projection projection = portrait.projection();
    const std::vector<Equilibrium>& equilibria = portrait.frame->stability.equilibria.isolated;
    const double length = equilibria.size() == 1 ? 0.4 * viewport.area().height() : 46 * m_unit;
    for (std::size_t i = 0; i < std::min<std::size_t>(equilibria.size(), 200); ++i) {
        const QPointF centre = viewport.toPixel(projection.project(equilibria[i].point));
        for (const Eigenvector& eigenvector :
             realEigenvectors(equilibria[i], widthsOf(shownWindow(portrait.frame->scene)))) {
            const Point change = projection.change(eigenvector.direction, 0);
            const QPointF along = viewport.toPixelVector(change.x, change.y);
            if (!viewport.area().contains(centre) || !(lengthOf(along) > 1))
                continue;
            const QPointF direction = along / lengthOf(along);
            PolylineClipper clipper(viewport.area(), centre - length * direction);
            clipper.lineTo(centre + length * direction);
            for (const QLineF& line : clipper.finish())
                m_eigenvectors.lines.push_back(line);
            for (const double side : {-1, 1}) {
                const QPointF tip = centre + side * 0.7 * length * direction;
                if (eigenvector.eigenvalue != 0 && viewport.area().contains(tip))
                    m_eigenvectors.arrows.push_back({tip, direction * (eigenvector.eigenvalue > 0 ? side : -side)});
            }
        }
    }
}

void FlowLayers::reserve(LabelLayout& labels) const
{
    for (const OrbitShapes* shapes : {&m_past, &m_intoSaddles, &m_outOfSaddles, &m_eigenvectors})
        labels.avoid(shapes->lines);
    for (const DrawnCycle& drawn : m_cycles)
        labels.avoid(drawn.lines);
}

void FlowLayers::placeLabels(LabelLayout& labels) const
{
    for (std::size_t i = 0; i < std::min<std::size_t>(m_cycles.size(), 6); ++i) {
        const Cycle& cycle = *m_cycles[i].cycle;
        const QString period =
            m_areCyclesStale ? "updating…" : "period " + QString::fromStdString(shortText(cycle.period));
        labels.placeAlong(m_cycles[i].lines, {QString("cycle %1").arg(i),
                                              {{cycle.isStable ? "stable cycle" : "unstable cycle", colours().ink},
                                               {period, colours().mutedInk}},
                                              {},
                                              2 * m_unit});
    }
}

void FlowLayers::draw(QPainter& painter) const
{
    for (const DrawnCycle& drawn : m_cycles) {
        if (drawn.cycle->isStable)
            stroke(painter, drawn.lines, colours().cycle, 5.8 * m_unit);
        else
            stroke(painter, dashed(drawn.lines, 6 * m_unit, 8 * m_unit), colours().unstableCycle, 3 * m_unit);
    }
    for (const auto& [shapes, colour, width] : {std::tuple(&m_past, colours().past, 1.7),
                                                {&m_outOfSaddles, colours().outOfSaddle, 2.2},
                                                {&m_intoSaddles, colours().intoSaddle, 2.2},
                                                {&m_eigenvectors, colours().accent, 1.4}}) {
        stroke(painter, shapes->lines, colour, width * m_unit);
        for (const Arrow& arrow : shapes->arrows)
            drawArrowhead(painter, colour, arrow.tip + 5 * m_unit * arrow.direction, arrow.direction, 10 * m_unit);
    }
}

void describeFlowLayers(Legend& legend, const Portrait& portrait)
{
    const Frame& frame = *portrait.frame;
    if (frame.separatrices) {
        legend.addSample({colours().intoSaddle}, "into a saddle");
        legend.addSample({colours().outOfSaddle}, "out of a saddle");
    }
    if (frame.backwardOrbits)
        legend.addSample({colours().past}, "before the start");
}

} // namespace phaselab
