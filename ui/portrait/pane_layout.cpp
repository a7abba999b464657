#include "ui/portrait/pane_layout.h"

#include "core/text/numbers.h"
#include "ui/portrait/space_box.h"

namespace phaselab {

void PaneLayout::addCurves(Depth depth, OrbitShapes shapes, const QColor& colour, double width)
{
    labels.avoid(shapes.lines);
    paint(depth, [=, this, curves = std::move(shapes)](QPainter& painter) {
        stroke(painter, curves.lines, colour, width * unit);
        for (const Arrow& arrow : curves.arrows)
            drawArrowhead(painter, colour, arrow.tip + 5 * unit * arrow.direction, arrow.direction, 10 * unit);
    });
}

void PaneLayout::labelCurve(Depth depth, Segments curve, const QString& text)
{
    label(depth, [=, this, lines = std::move(curve)] {
        labels.placeAlong(lines, {text, {{text, colours().mutedInk}}, {}, 0});
    });
}

void PaneLayout::addStem(StateView point)
{
    if (ontoFloor && isInBox(point))
        paint(Depth::Ground,
              [this, stem = traced({{projection.project(point), ontoFloor->project(point)}})](QPainter& painter) {
                  stroke(painter, dashed(stem, 3 * unit, 4 * unit), colours().rule, unit);
              });
}

void PaneLayout::finish(QPainter& painter)
{
    for (const auto& placing : m_placings)
        placing.second();
    paint(Depth::Labels, std::bind_front(&LabelLayout::draw, &labels));
    for (const auto& painting : m_paintings)
        painting.second(painter);
}

Segments PaneLayout::traced(const std::vector<Polyline>& branches) const
{
    Segments all;
    for (const Polyline& branch : branches) {
        PolylineClipper clipper(viewport.area(), viewport.toPixel(branch.front()));
        for (const Point point : branch)
            clipper.lineTo(viewport.toPixel(point));
        const Segments segments = clipper.finish();
        all.insert(all.end(), segments.begin(), segments.end());
    }
    return all;
}

void layOutGround(PaneLayout& pane)
{
    if (!pane.portrait.space) {
        if (pane.frame.problem->isOfPopulations && !pane.portrait.plane.isPolar)
            pane.paint(Depth::Ground, [&](QPainter& painter) {
                drawNegativeRegion(painter, pane.viewport, pane.portrait.plane.hasTimeAxis());
            });
        return;
    }
    const SpaceBox box(*pane.portrait.space, pane.frame.scene, pane.viewport, pane.unit);
    for (const QRectF& text : box.textBoxes())
        pane.labels.block(text);
    pane.ontoFloor = pane.projection.flattened(pane.portrait.space->axes[2], box.floor());
    Segments shadows;
    for (const OrbitShapes& shapes : layOutOrbits(pane.portrait, *pane.ontoFloor, pane.viewport, pane.unit))
        std::ranges::copy_if(shapes.lines, std::back_inserter(shadows),
                             [&](const QLineF& line) { return box.isOnFloor(line); });
    pane.paint(Depth::Ground, [=, &pane](QPainter& painter) {
        box.draw(painter);
        stroke(painter, shadows, colours().shadow, 1.2 * pane.unit);
    });
}

void layOutRuns(PaneLayout& pane)
{
    constexpr double startRadius = 5.5;
    const double unit = pane.unit;
    std::vector<OrbitShapes> orbits = layOutOrbits(pane.portrait, pane.projection, pane.viewport, unit);
    for (const OrbitShapes& shapes : orbits) {
        pane.labels.avoid(shapes.lines);
        for (const OrbitShapes::NegativeStep& negative : shapes.firstNegatives)
            pane.labels.avoidMark(negative.pixel, 8 * unit);
        // A scheme that flies out of the picture needs no words for it, and has its verdict.
        if (!shapes.ends.empty() && (shapes.ends.back().isInView || shapes.style.marker == Marker::None)) {
            const OrbitShapes::End& end = shapes.ends.back();
            const QColor colour = textColourOf(shapes.style);
            const Label label{"end of " + shapes.style.colour.name(),
                              {{QString::fromStdString("ends at " + pane.frame.scene.model->independent + " = " +
                                                       shortText(end.ending.time, 4)),
                                colour},
                               {reasonOf(end.ending.result), colour}},
                              {end.pixel},
                              8 * unit};
            pane.label(Depth::Marks, [&pane, label] { pane.labels.place(label); });
        }
        if (shapes.firstNegatives.empty())
            continue;
        const auto& [pixel, step, isInView] = shapes.firstNegatives.back();
        const Label label{shapes.style.colour.name(),
                          {{QString("negative at step %1").arg(step), textColourOf(shapes.style)}},
                          {pixel},
                          8 * unit};
        pane.label(Depth::Orbits, [&pane, label] { pane.labels.place(label); });
    }
    pane.paint(Depth::Orbits, [unit, all = std::move(orbits)](QPainter& painter) { drawOrbits(painter, all, unit); });

    for (std::size_t i = 0; i < pane.portrait.starts.size(); ++i) {
        const QPointF centre = pane.pixelOf(pane.portrait.starts[i], pane.portrait.startTimes[i]);
        pane.labels.avoidMark(centre, (startRadius + 2) * unit);
        pane.addStem(pane.portrait.starts[i]);
        if (!pane.viewport.area().contains(centre) || !pane.isInBox(pane.portrait.starts[i]))
            continue;
        // A start is a yellow handle, so that it cannot be taken for an equilibrium.
        pane.paint(Depth::Marks, [=, isSelected = i == pane.portrait.selectedStart](QPainter& painter) {
            const double radius = (isSelected ? startRadius + 1.5 : startRadius - 1) * unit;
            painter.setPen(QPen(colours().ink, (isSelected ? 1.8 : 1.1) * unit));
            painter.setBrush(colours().handle);
            painter.drawEllipse(centre, radius, radius);
            drawMarker(painter, {colours().onHandle, Marker::Circle}, centre, 1.3 * unit);
        });
    }
}

} // namespace phaselab
