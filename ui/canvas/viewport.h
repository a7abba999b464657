#pragma once

#include "core/geometry/plane.h"

#include <QLineF>
#include <QRectF>

#include <numbers>

namespace phaselab {

/// Maps the ranges of two axes onto a rectangle of pixels.
class Viewport {
public:
    /// The range of an axis that takes logarithms is in exponents of ten.
    Viewport(const QRectF& area, Range across, Range up, std::array<bool, 2> takesLogarithms = {})
        : m_area(area), m_across(across), m_up(up), m_xScale(area.width() / across.width()),
          m_yScale(area.height() / up.width()), m_takesLogarithms(takesLogarithms)
    {
    }

    const QRectF& area() const { return m_area; }

    QPointF toPixel(Point point) const
    {
        point = {coordinateOf(point.x, 0), coordinateOf(point.y, 1)};
        return {m_area.left() + (point.x - m_across.low) * m_xScale, m_area.bottom() - (point.y - m_up.low) * m_yScale};
    }

    Point toPoint(QPointF pixel) const
    {
        return {valueOf(m_across.low + (pixel.x() - m_area.left()) / m_xScale, 0),
                valueOf(m_up.low + (m_area.bottom() - pixel.y()) / m_yScale, 1)};
    }

    /// The point at a pixel, with no more digits than a pixel can tell. Within two pixels of an axis it lies on the
    /// axis, as a click there means an absent species and not a slightly negative one.
    Point toRoundPoint(QPointF pixel) const;

    /// A velocity at a point, as it looks on screen.
    QPointF toPixelVector(Point at, Point velocity) const
    {
        return {velocity.x * m_xScale * slopeAt(at.x, 0), -velocity.y * m_yScale * slopeAt(at.y, 1)};
    }

private:
    /// What is not above 0 lies far beyond the low end.
    double coordinateOf(double value, std::size_t axis) const
    {
        return !m_takesLogarithms[axis] ? value : value > 0 ? std::log10(value) : -1000;
    }
    double valueOf(double coordinate, std::size_t axis) const
    {
        return m_takesLogarithms[axis] ? std::pow(10, coordinate) : coordinate;
    }
    double slopeAt(double value, std::size_t axis) const
    {
        return m_takesLogarithms[axis] ? std::numbers::log10e / value : 1;
    }

    QRectF m_area;
    Range m_across;
    Range m_up;
    double m_xScale;
    double m_yScale;
    std::array<bool, 2> m_takesLogarithms;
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
