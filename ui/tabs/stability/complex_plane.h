#pragma once

#include "ui/canvas/drawing.h"

namespace phaselab {

/// Complex numbers against the region where they mean stability, with equal scales on both axes.
struct ComplexPlane {
    enum class Region : std::uint8_t {
        /// For eigenvalues.
        LeftHalfPlane,
        /// For multipliers.
        UnitDisc,
    };

    struct Series {
        SchemeStyle style;
        Spectrum values;
    };

    Region region = Region::LeftHalfPlane;
    QString title;
    std::vector<Series> series;
    /// The numbers that set the axes, if not those.
    std::vector<Series> scaledFor = {};

    Pane paneIn(const QRectF& box, double unit) const;
    void paint(QPainter& painter, const Viewport& view, double unit) const;
};

/// A marker, or for a number beyond the pane an arrow at the edge that points to it.
void paintComplexNumber(QPainter& painter, const Viewport& view, const SchemeStyle& style, Complex value, double unit);

} // namespace phaselab
