#pragma once

#include "core/numeric/matrix.h"
#include "ui/canvas/drawing.h"

namespace phaselab {

/// Where a 2×2 matrix lies among saddles, nodes and spirals.
class TraceDeterminant {
public:
    explicit TraceDeterminant(const Matrix& matrix);

    Point place() const { return m_place; }
    Pane paneIn(const QRectF& box, double unit) const;
    void paint(QPainter& painter, const Viewport& view, double unit) const;

private:
    Point m_place;
    /// The largest trace that is shown.
    double m_reach = 1;
};

} // namespace phaselab
