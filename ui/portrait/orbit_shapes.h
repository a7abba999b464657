#pragma once

#include "ui/canvas/polyline_clipper.h"
#include "ui/canvas/style.h"
#include "ui/canvas/viewport.h"
#include "ui/portrait/portrait.h"

namespace phaselab {

struct Arrow {
    QPointF tip;
    QPointF direction;
};

/// All orbits of one scheme, in pixels.
struct OrbitShapes {
    struct NegativeStep {
        QPointF pixel;
        std::size_t step = 0;
        bool isInView = true;
    };

    /// Where a run ends early, or leaves the picture before that.
    struct End {
        QPointF pixel;
        Ending ending;
        bool isInView = true;
    };

    SchemeStyle style;
    Segments lines;
    std::vector<QPointF> markers;
    /// Where growing orbits have got to.
    std::vector<QPointF> heads;
    /// Along the true solution.
    std::vector<Arrow> arrows;
    /// Where orbits leave the picture for good.
    std::vector<Arrow> exits;
    std::vector<NegativeStep> firstNegatives;
    std::vector<End> ends;
    /// The trials that an adaptive scheme threw away, and where they would have led.
    Segments rejectedLines;
    std::vector<QPointF> rejectedEnds;
};

/// One for each scheme that the picture shows, with the true solution last so that it lies on top. With `onlyStart`,
/// the orbits from other starts are left out.
std::vector<OrbitShapes> layOutOrbits(const Portrait& portrait, const Projection& projection, const Viewport& viewport,
                                      double unit, std::optional<std::size_t> onlyStart = std::nullopt);

/// Curves of the true system. The arrows of those that are held backwards point forwards all the same.
OrbitShapes layOutCurves(const std::vector<const Orbit*>& curves, bool areBackwards, const Projection& projection,
                         const Viewport& viewport, double unit);

/// The pink band where a population would be negative.
void drawNegativeRegion(QPainter& painter, const Viewport& viewport, bool hasTimeAxis);

void drawOrbits(QPainter& painter, const std::vector<OrbitShapes>& schemes, double unit);

} // namespace phaselab
