#pragma once

#include "core/scene/frame.h"
#include "ui/plot/projection.h"
#include "ui/plot/style.h"
#include "ui/plot/track.h"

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

    SchemeStyle style;
    Segments lines;
    std::vector<QPointF> markers;
    /// Along the true solution.
    std::vector<Arrow> arrows;
    /// Where orbits leave the picture for good.
    std::vector<Arrow> exits;
    std::vector<NegativeStep> firstNegatives;
};

/// One for each scheme that is shown, with the true solution last so that it lies on top.
std::vector<OrbitShapes> layOutOrbits(const Frame& frame, const Plane& plane, const Projection& projection,
                                      double unit);

void drawOrbits(QPainter& painter, const std::vector<OrbitShapes>& schemes, double unit);

} // namespace phaselab
