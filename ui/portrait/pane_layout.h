#pragma once

#include "core/geometry/nullclines.h"
#include "ui/canvas/labels.h"
#include "ui/canvas/stroke.h"
#include "ui/portrait/orbit_shapes.h"

#include <QPainter>

namespace phaselab {

/// What lies on what, from the back. Labels are placed from the front, as the first get the best places.
enum class Depth : std::uint8_t { Fill, Ground, Guides, Bands, Curves, Directions, Orbits, Labels, Marks };

/// One pane of a portrait. First everything is laid out in pixels, so that labels can avoid it, and then it is painted.
class PaneLayout {
public:
    PaneLayout(const Portrait& shown, const Viewport& view, double pixel, LabelMemory& labelMemory)
        : portrait(shown), frame(*shown.frame), viewport(view), unit(pixel), projection(shown.projection()),
          labels(view.area(), pixel, labelMemory)
    {
    }

    void paint(Depth depth, std::function<void(QPainter&)> painting)
    {
        m_paintings.emplace(depth, std::move(painting));
    }
    void label(Depth depth, std::function<void()> placing) { m_placings.emplace(depth, std::move(placing)); }
    /// Lines with their arrows, which labels avoid.
    void addCurves(Depth depth, OrbitShapes shapes, const QColor& colour, double width);
    void labelCurve(Depth depth, Segments curve, const QString& text);
    /// In 3-D, a line down to the floor, which tells how far back a point lies.
    void addStem(StateView point);
    void finish(QPainter& painter);

    QPointF pixelOf(StateView state, double time = 0) const
    {
        return viewport.toPixel(projection.project(state, time));
    }
    Segments traced(const std::vector<Polyline>& branches) const;
    /// In 3-D, what lies outside the box would seem to be somewhere else.
    bool isInBox(StateView point) const
    {
        return !portrait.space || contains(enlarged(portrait.space->box, 1.01), point);
    }
    /// About how many full labels the pane can take.
    double roomForLabels() const { return viewport.area().width() * viewport.area().height() / (25'000 * unit * unit); }

    const Portrait& portrait;
    const Frame& frame;
    const Viewport& viewport;
    const double unit;
    const Projection projection;
    std::optional<Projection> ontoFloor;
    LabelLayout labels;

private:
    std::multimap<Depth, std::function<void(QPainter&)>> m_paintings;
    std::multimap<Depth, std::function<void()>, std::greater<>> m_placings;
};

// What every portrait shows, whichever layers are on.
void layOutGround(PaneLayout& pane);
void layOutEquilibria(PaneLayout& pane);
void layOutRuns(PaneLayout& pane);

} // namespace phaselab
