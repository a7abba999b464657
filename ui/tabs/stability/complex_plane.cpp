#include "ui/tabs/stability/complex_plane.h"

#include "ui/canvas/stroke.h"

#include <QPainter>
#include <QPainterPath>

#include <numbers>

namespace phaselab {

namespace {

using Region = ComplexPlane::Region;

struct Square {
    double centre;
    double half;
};

bool holdsAll(const ComplexPlane& plane, Square square)
{
    for (const ComplexPlane::Series& each : plane.series) {
        for (const Complex value : each.values) {
            if (std::max(std::abs(value.real() - square.centre), std::abs(value.imag())) > 0.92 * square.half)
                return false;
        }
    }
    return true;
}

/// The view changes in a few steps only, so that a slider is seen to move the numbers and not the axes.
Square squareFor(const ComplexPlane& plane)
{
    if (plane.region == Region::UnitDisc) {
        for (const Square square : {Square{0.8, 0.6}, Square{0, 1.35}, Square{0, 2.7}}) {
            if (holdsAll(plane, square))
                return square;
        }
        return {0, 5.4};
    }

    const double radius = plane.series.empty() ? 0 : spectralRadius(plane.series.front().values);
    if (radius < tiny * tiny || radius > huge * huge)
        return {0, 1.2};
    const double decade = std::pow(10, std::floor(std::log10(radius)));
    for (const double factor : {1.2, 2.4, 6.0}) {
        if (holdsAll(plane, {0, factor * decade}))
            return {0, factor * decade};
    }
    return {0, 12 * decade};
}

void paintRegion(QPainter& painter, Region region, const Viewport& view, double unit)
{
    const QRectF& area = view.area();
    const QPointF origin = view.toPixel({0, 0});
    const QPen border(colours().good, 1.2 * unit);
    if (region == Region::UnitDisc) {
        // Cut to the pane here, as not every kind of file can clip.
        QPainterPath disc;
        disc.addEllipse(QRectF(view.toPixel({-1, 1}), view.toPixel({1, -1})));
        QPainterPath pane;
        pane.addRect(area);
        painter.fillPath(disc.intersected(pane), colours().stableRegion);
        PolylineClipper circle(area, view.toPixel({1, 0}));
        for (int degrees = 1; degrees <= 360; ++degrees) {
            const Complex point = std::polar(1.0, degrees * std::numbers::pi / 180);
            circle.lineTo(view.toPixel({point.real(), point.imag()}));
        }
        stroke(painter, circle.finish(), colours().good, 1.2 * unit);
    } else {
        painter.fillRect(QRectF(area.topLeft(), QPointF(origin.x(), area.bottom())).toRect(), colours().stableRegion);
    }
    painter.setPen(QPen(colours().field, 1));
    painter.drawLine(QLineF(area.left(), origin.y(), area.right(), origin.y()));
    painter.setPen(region == Region::UnitDisc ? painter.pen() : border);
    if (origin.x() > area.left())
        painter.drawLine(QLineF(origin.x(), area.top(), origin.x(), area.bottom()));
}

/// Inside the region, where neither its border nor an axis runs through it.
void paintRegionName(QPainter& painter, Region region, const Viewport& view, double unit)
{
    painter.setFont(chartFont(0.95 * unit));
    painter.setPen(colours().good);
    const QString text = region == Region::UnitDisc ? "stable:\n|μ| < 1" : "stable:\nRe λ < 0";
    const double gap = 4 * unit;
    QRectF box(view.area().topLeft() + QPointF(gap, gap), painter.fontMetrics().size(0, text));
    if (region == Region::UnitDisc) {
        const QPointF origin = view.toPixel({0, 0});
        box.moveBottomRight(origin - QPointF(gap, gap));
        if (box.left() < view.area().left())
            box.moveLeft(std::max(origin.x(), view.area().left()) + gap);
        const Point corner = view.toPoint(box.left() < origin.x() ? box.topLeft() : box.topRight());
        if (std::hypot(corner.x, corner.y) > 1)
            return;
    }
    painter.drawText(box, text);
}

} // namespace

Pane ComplexPlane::paneIn(const QRectF& box, double unit) const
{
    const QMarginsF margins = QMarginsF(44, 22, 10, 22) * unit;
    const QSizeF inner = box.marginsRemoved(margins).size().expandedTo({1, 1});
    const auto [centre, half] = squareFor({region, {}, scaledFor.empty() ? series : scaledFor});
    const QSizeF reach = inner * (half / std::min(inner.width(), inner.height()));
    return {
        box, margins, {{centre - reach.width(), centre + reach.width()}}, {{-reach.height(), reach.height()}}, title};
}

void ComplexPlane::paint(QPainter& painter, const Viewport& view, double unit) const
{
    paintRegion(painter, region, view, unit);
    paintRegionName(painter, region, view, unit);
    for (const Series& each : series) {
        for (const Complex value : each.values)
            paintComplexNumber(painter, view, each.style, value, unit);
    }
}

void paintComplexNumber(QPainter& painter, const Viewport& view, const SchemeStyle& style, Complex value, double unit)
{
    const QPointF pixel = view.toPixel({value.real(), value.imag()});
    if (view.area().contains(pixel))
        return drawMarker(painter, style, pixel, 4.6 * unit);
    const QRectF inner = view.area().marginsRemoved(QMarginsF(1, 1, 1, 1) * 2 * unit);
    const QPointF origin = view.toPixel({0, 0});
    const QPointF direction(std::cos(std::arg(value)), -std::sin(std::arg(value)));
    PolylineClipper ray(inner, inner.contains(origin) ? origin : inner.center());
    ray.lineTo((inner.contains(origin) ? origin : inner.center()) + (inner.width() + inner.height()) * direction);
    if (const std::optional<QLineF>& exit = ray.exit())
        drawArrowhead(painter, style.colour, exit->p2(), direction, 12 * unit);
}

} // namespace phaselab
