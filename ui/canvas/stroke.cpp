#include "ui/canvas/stroke.h"
#include "ui/canvas/line_mask.h"

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <array>
#include <cmath>

namespace phaselab {
namespace {

QRectF boundsOf(const Segments& segments)
{
    QPointF low = segments.front().p1();
    QPointF high = low;
    for (const QLineF& line : segments) {
        low = {std::min({low.x(), line.x1(), line.x2()}), std::min({low.y(), line.y1(), line.y2()})};
        high = {std::max({high.x(), line.x1(), line.x2()}), std::max({high.y(), line.y1(), line.y2()})};
    }
    return {low, high};
}

/// One path makes a far smaller file than its segments one by one, and more so without the points too close to see.
QPainterPath joinedPath(const Segments& segments, double width)
{
    QPainterPath path;
    for (std::size_t i = 0; i < segments.size(); ++i) {
        if (i == 0 || segments[i].p1() != segments[i - 1].p2())
            path.moveTo(segments[i].p1());
        const bool isEnd = i + 1 == segments.size() || segments[i + 1].p1() != segments[i].p2();
        if (isEnd || (segments[i].p2() - path.currentPosition()).manhattanLength() > width / 2)
            path.lineTo(segments[i].p2());
    }
    return path;
}

} // namespace

void stroke(QPainter& painter, const Segments& segments, const QColor& colour, double width)
{
    constexpr std::size_t fewSegments = 16;
    const qreal ratio = painter.device()->devicePixelRatio();
    if (painter.paintEngine()->type() != QPaintEngine::Raster) {
        if (!segments.empty())
            painter.strokePath(joinedPath(segments, width),
                               QPen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        return;
    }
    auto* image = dynamic_cast<QImage*>(painter.device());
    if (segments.size() <= fewSegments || width * ratio > LineMask::widestLine || image == nullptr ||
        image->depth() != 32 || !painter.transform().isIdentity()) {
        // Round caps would take Qt's slow path.
        painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::SquareCap));
        painter.drawLines(segments.data(), static_cast<int>(segments.size()));
        return;
    }
    const QTransform toDevice = QTransform::fromScale(ratio, ratio);
    LineMask mask(toDevice.mapRect(boundsOf(segments)), width * ratio);
    for (const QLineF& segment : segments)
        mask.add({segment.p1() * ratio, segment.p2() * ratio});
    mask.blendInto(*image,
                   painter.hasClipping() ? toDevice.mapRect(painter.clipBoundingRect()).toRect() : image->rect(),
                   colour.rgb());
}

} // namespace phaselab
