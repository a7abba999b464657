#include "ui/portrait/layer.h"

namespace phaselab {
namespace {

constexpr double crossRadius = 4.5;

bool isReached(const Frame& frame, std::size_t scheme, StateView point)
{
    constexpr double underTheCross = 5e-3; // Of the home window.
    return std::ranges::any_of(*frame.orbits, [&](const DrawnOrbit& drawn) {
        return drawn.scheme == scheme &&
               scaledDistance(drawn.orbit.last(), point, widthsOf(frame.scene.home)) < underTheCross;
    });
}

void layOutCrosses(PaneLayout& pane, const LayerState& state)
{
    const SpuriousPoints& points = *state.result.as<SpuriousPoints>();
    for (std::size_t scheme = 0; scheme < points.size(); ++scheme) {
        const SchemeStyle style = styleOf(pane.frame.scene, scheme);
        // One label for each scheme, on the cross that a run ends on if there is one.
        std::optional<QPointF> named;
        for (const State& point : points[scheme]) {
            const bool isEnd = isReached(pane.frame, scheme, point);
            const QPointF centre = pane.viewport.toPixel(pane.portrait.markOf(point));
            // A population model's negative fixed points mean nothing, unless a run ends there.
            if (!pane.portrait.shows(scheme) || !pane.isInBox(point) || !pane.viewport.area().contains(centre) ||
                (pane.frame.problem->isOfPopulations && anyNegative(point) && !isEnd))
                continue;
            named = named && !isEnd ? named : centre;
            pane.labels.avoidMark(centre, (crossRadius + 2) * pane.unit);
            pane.paint(Depth::Marks, [=, &pane](QPainter& painter) {
                drawCross(painter, style.colour, centre, crossRadius * pane.unit);
            });
        }
        if (const QColor colour = textColourOf(style); named)
            pane.label(Depth::Marks, [=, &pane] {
                pane.labels.place({"cross" + colour.name(),
                                   {{"false equilibrium", colour}},
                                   {*named},
                                   (crossRadius + 3) * pane.unit});
            });
    }
}

std::optional<Picker::Description> pickCross(const Picker& picker, const LayerState& state, QPointF pixel)
{
    const SpuriousPoints& points = *state.result.as<SpuriousPoints>();
    for (std::size_t scheme = 0; scheme < points.size(); ++scheme) {
        if (const auto index = picker.markAt(points[scheme], pixel); index && picker.portrait().shows(scheme))
            return picker.describeMark(picker.portrait().frame->problem->schemes[scheme].title() +
                                           " rests here, but the system does not",
                                       points[scheme][*index]);
    }
    return std::nullopt;
}

} // namespace

Layer spuriousLayer()
{
    return {.computation = spuriousPointsFor, .layOut = layOutCrosses, .pick = pickCross};
}

} // namespace phaselab
