#pragma once

#include "core/geometry/plane.h"

#include <QLineF>
#include <QRectF>

namespace phaselab {

/// Maps the ranges of two axes onto a rectangle of pixels.
class Viewport {
public:
    Viewport(const QRectF& area, Range across, Range up)
        : m_area(area), m_across(across), m_up(up), m_xScale(area.width() / across.width()),
          m_yScale(area.height() / up.width())
    {
    }

    const QRectF& area() const { return m_area; }

    QPointF toPixel(Point point) const
    {
        return {m_area.left() + (point.x - m_across.low) * m_xScale, m_area.bottom() - (point.y - m_up.low) * m_yScale};
    }

    Point toPoint(QPointF pixel) const
    {
        return {m_across.low + (pixel.x() - m_area.left()) / m_xScale,
                m_up.low + (m_area.bottom() - pixel.y()) / m_yScale};
    }

    /// The point at a pixel, with no more digits than a pixel can tell. Within two pixels of an axis it lies on the
    /// axis, as a click there means an absent species and not a slightly negative one.
    Point toRoundPoint(QPointF pixel) const;

    /// A velocity as it looks on screen.
    QPointF toPixelVector(double across, double up) const { return {across * m_xScale, -up * m_yScale}; }

private:
    QRectF m_area;
    Range m_across;
    Range m_up;
    double m_xScale;
    double m_yScale;
};

/// How far along a line its nearest point to `pixel` lies, from 0 to 1.
inline double nearestShare(const QLineF& line, QPointF pixel)
{
    const QPointF along = line.p2() - line.p1();
    const double share = QPointF::dotProduct(pixel - line.p1(), along) / QPointF::dotProduct(along, along);
    return share > 0 ? std::min(share, 1.0) : 0;
}

inline double lengthOf(QPointF vector)
{
    return std::sqrt(QPointF::dotProduct(vector, vector));
}

} // namespace phaselab
