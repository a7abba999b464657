#include "ui/canvas/stroke.h"

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <array>
#include <cmath>

namespace phaselab {
namespace {

/// Wider lines would show their slanted ends.
constexpr double widestFastLine = 6;

/// Device pixels that take segments of one colour and width, with a margin so wide that no pixel needs a bounds check.
class Canvas {
public:
    Canvas(const QRectF& bounds, const QColor& colour, double width)
        : m_area(bounds.marginsAdded(QMarginsF(1, 1, 1, 1) * (2 * width + 5)).toAlignedRect()),
          m_image(m_area.size(), QImage::Format_ARGB32_Premultiplied), m_width(width)
    {
        if (m_image.isNull())
            throw std::bad_alloc();
        m_image.fill(Qt::transparent);
        for (std::size_t i = 0; i < m_shades.size(); ++i) {
            const double distance = (static_cast<double>(i) + 0.5) / shadesInAPixel - shadeReach;
            const double cover = std::clamp((width + 1) / 2 - std::abs(distance), 0.0, 1.0);
            m_shades[i] = qPremultiply(qRgba(colour.red(), colour.green(), colour.blue(), qRound(255 * cover)));
        }
    }

    /// Walks along the axis that the segment follows most, and shades a short run of pixels across it at each step.
    void add(const QLineF& segment)
    {
        // From here on, whole numbers are the centres of pixels, and x is the axis of the walk.
        QLineF line = segment.translated(-m_area.left() - 0.5, -m_area.top() - 0.5);
        std::ptrdiff_t alongStride = 1;
        std::ptrdiff_t acrossStride = m_area.width();
        if (std::abs(line.dy()) > std::abs(line.dx())) {
            line = {line.p1().transposed(), line.p2().transposed()};
            std::swap(alongStride, acrossStride);
        }
        const double slope = line.dx() == 0 ? 0 : line.dy() / line.dx();
        const double cosine = 1 / std::sqrt(1 + slope * slope);
        const double halfRun = (m_width + 1) / 2 / cosine;
        const int run = static_cast<int>(2 * halfRun) + 1;
        // Running on a little closes the joints.
        const double overlap = std::max(0.5, m_width * cosine / 2);
        const int first = static_cast<int>(std::min(line.x1(), line.x2()) - overlap) + 1;
        const int last = static_cast<int>(std::max(line.x1(), line.x2()) + overlap);

        constexpr double toFixed = shadesInAPixel * (1 << fractionBits);
        const auto shadeStep = static_cast<std::uint32_t>(cosine * toFixed);
        auto* pixels = reinterpret_cast<QRgb*>(m_image.bits());
        for (int x = first; x <= last; ++x) {
            const double middle = line.y1() + slope * (x - line.x1());
            const int y = static_cast<int>(middle - halfRun) + 1;
            auto shade = static_cast<std::uint32_t>(((y - middle) * cosine + shadeReach) * toFixed);
            QRgb* pixel = pixels + x * alongStride + y * acrossStride;
            // Alpha is the top byte, so the larger number is the more opaque shade.
            for (int i = 0; i < run; ++i, pixel += acrossStride, shade += shadeStep)
                *pixel = std::max(*pixel, m_shades[shade >> fractionBits]);
        }
    }

    void drawOnto(QPainter& painter, qreal ratio)
    {
        m_image.setDevicePixelRatio(ratio);
        painter.drawImage(QPointF(m_area.topLeft()) / ratio, m_image);
    }

private:
    static constexpr int shadesInAPixel = 32;
    static constexpr int shadeReach = static_cast<int>(widestFastLine);
    static constexpr unsigned fractionBits = 16;

    QRect m_area;
    QImage m_image;
    double m_width;
    /// By signed distance from the line.
    std::array<QRgb, std::size_t{2} * shadeReach * shadesInAPixel> m_shades{};
};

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
    if (segments.size() <= fewSegments || width * ratio > widestFastLine) {
        // Round caps would take Qt's slow path.
        painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::SquareCap));
        painter.drawLines(segments.data(), static_cast<int>(segments.size()));
        return;
    }
    const QRectF bounds = boundsOf(segments);
    Canvas canvas({bounds.topLeft() * ratio, bounds.size() * ratio}, colour, width * ratio);
    for (const QLineF& segment : segments)
        canvas.add({segment.p1() * ratio, segment.p2() * ratio});
    canvas.drawOnto(painter, ratio);
}

} // namespace phaselab
