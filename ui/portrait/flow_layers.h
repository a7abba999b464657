#pragma once

#include "ui/canvas/labels.h"
#include "ui/canvas/legend.h"
#include "ui/portrait/orbit_shapes.h"

namespace phaselab {

/// The true system's skeleton in one pane, in pixels: eigenvectors, separatrices, limit cycles, and orbits run
/// backwards.
class FlowLayers {
public:
    FlowLayers(const Portrait& portrait, const Viewport& viewport, double unit);

    /// Keeps labels off its lines.
    void reserve(LabelLayout& labels) const;
    void placeLabels(LabelLayout& labels) const;
    void draw(QPainter& painter) const;

private:
    struct DrawnCycle {
        const Cycle* cycle;
        Segments lines;
    };

    void layOutEigenvectors(const Portrait& portrait, const Viewport& viewport);

    double m_unit;
    bool m_areCyclesStale;
    OrbitShapes m_past;
    OrbitShapes m_intoSaddles;
    OrbitShapes m_outOfSaddles;
    OrbitShapes m_eigenvectors;
    std::vector<DrawnCycle> m_cycles;
};

/// Adds the lines of these layers to the legend.
void describeFlowLayers(Legend& legend, const Portrait& portrait);

} // namespace phaselab
