#pragma once

#include "core/results/swept_scene.h"
#include "ui/canvas/drawing.h"

namespace phaselab {

/// Where a value stands on a chart's axis: itself, or its logarithm.
double coordinateOf(const SweptAxis& axis, double value);
/// The value there, within the range and with no more digits than a pointer can tell.
double roundValueAt(const SweptAxis& axis, double coordinate);

/// What the drawings of a sweep and of a parameter plane share: one pane for the true system, and one for each scheme.
class DiagramDrawing : public Drawing {
public:
    using Drawing::Drawing;

protected:
    static constexpr std::size_t mostPanes = 12;

    static Axis axisOf(const SweptScene& swept, std::size_t axis);
    QColor colourOf(std::optional<std::size_t> scheme) const;
    /// `columns` of them, which share the axis at the bottom.
    std::vector<Pane> panesIn(const QRectF& room, const SweptScene& swept, std::size_t count, std::size_t columns,
                              const Axis& up) const;
    /// The end of a branch or a curve that had to be given up.
    void paintStop(QPainter& painter, QPointF pixel) const;
    void describeStops(Legend& legend) const;
};

} // namespace phaselab
