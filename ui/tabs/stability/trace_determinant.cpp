#include "ui/tabs/stability/trace_determinant.h"

#include "core/text/numbers.h"
#include "ui/canvas/stroke.h"

#include <QPainter>

namespace phaselab {

TraceDeterminant::TraceDeterminant(const Matrix& matrix)
    : m_place{matrix(0, 0) + matrix(1, 1), matrix(0, 0) * matrix(1, 1) - matrix(0, 1) * matrix(1, 0)}
{
    // It grows by factors of two, so that a slider is seen to move the point and not the axes.
    const double needed =
        std::max(1.15 * std::abs(m_place.x), std::sqrt(std::abs(m_place.y) * (m_place.y < 0 ? 9.2 : 4.6)));
    const double smallest = largestMagnitude(matrix.entries());
    if (Range{tiny, huge}.contains(std::max(needed, smallest)))
        m_reach = std::exp2(std::ceil(std::log2(std::max(needed, 2.1 * std::min(smallest, 1.0)))));
}

Pane TraceDeterminant::paneIn(const QRectF& box, double unit) const
{
    const double top = m_reach * m_reach / 4;
    return {box,
            QMarginsF(44, 22, 10, 22) * unit,
            {{-m_reach, m_reach}},
            {{-top / 2, top}},
            QString::fromStdString("Trace " + shortText(m_place.x) + ", determinant " + shortText(m_place.y))};
}

void TraceDeterminant::paint(QPainter& painter, const Viewport& view, double unit) const
{
    const QRectF& area = view.area();
    const QPointF origin = view.toPixel({0, 0});
    painter.fillRect(QRectF(area.topLeft(), origin).toRect(), colours().stableRegion);
    PolylineClipper parabola(area, area.topLeft());
    for (int i = -40; i <= 40; ++i) {
        const double trace = m_reach * i / 40;
        parabola.lineTo(view.toPixel({trace, trace * trace / 4}));
    }
    Segments borders = parabola.finish();
    borders.insert(borders.end(), {QLineF(area.left(), origin.y(), area.right(), origin.y()),
                                   QLineF(origin, {origin.x(), area.top()})});
    stroke(painter, borders, colours().nullcline, 1.2 * unit);

    painter.setFont(chartFont(0.9 * unit));
    const QRectF above =
        QRectF(area.topLeft(), QPointF(area.right(), origin.y())).adjusted(3 * unit, 2 * unit, -3 * unit, -unit);
    const double gap = 4 * unit;
    painter.setPen(colours().good);
    painter.drawText(QRectF(above.topLeft(), QPointF(origin.x() - gap, above.bottom())), Qt::AlignRight | Qt::AlignTop,
                     "stable\nspirals");
    painter.drawText(above, Qt::AlignLeft | Qt::AlignBottom, "nodes");
    painter.setPen(colours().mutedInk);
    painter.drawText(QRectF(QPointF(origin.x() + gap, above.top()), above.bottomRight()), Qt::AlignLeft | Qt::AlignTop,
                     "unstable\nspirals");
    painter.drawText(above, Qt::AlignRight | Qt::AlignBottom, "nodes");
    painter.drawText(area, Qt::AlignHCenter | Qt::AlignBottom, "saddles");
    if (area.contains(view.toPixel(m_place)))
        drawMarker(painter, {colours().accent, Marker::Circle}, view.toPixel(m_place), 5 * unit);
}

} // namespace phaselab
