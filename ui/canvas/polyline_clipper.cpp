#include "ui/canvas/polyline_clipper.h"

#include "ui/canvas/viewport.h"

#include <unordered_set>
#include <utility>

namespace phaselab {
namespace {

constexpr double shortestSegment = 1.5;
constexpr double largestDeviation = 0.5;
constexpr double slack = 1e-3; // In pixels: more than rounding, and too little to see.

/// Moves `outer` along the line from `inner` until it is within the bounds of `view`. Working from the inner end keeps
/// the digits that matter when the outer one is far away.
QPointF pulledIn(QPointF outer, QPointF inner, const QRectF& view)
{
    const QPointF along = outer - inner;
    if (const double x = std::clamp(outer.x(), view.left(), view.right()); x != outer.x())
        outer = {x, inner.y() + along.y() * ((x - inner.x()) / along.x())};
    if (const double y = std::clamp(outer.y(), view.top(), view.bottom()); y != outer.y())
        outer = {inner.x() + along.x() * ((y - inner.y()) / along.y()), y};
    return outer;
}

bool isInside(QPointF point, const QRectF& view)
{
    return point.x() >= view.left() && point.x() <= view.right() && point.y() >= view.top() &&
           point.y() <= view.bottom();
}

std::optional<QLineF> clipped(QPointF a, QPointF b, const QRectF& view)
{
    if (std::max(a.x(), b.x()) < view.left() || std::min(a.x(), b.x()) > view.right() ||
        std::max(a.y(), b.y()) < view.top() || std::min(a.y(), b.y()) > view.bottom())
        return std::nullopt;
    const QLineF piece(pulledIn(a, b, view), pulledIn(b, a, view));
    const QRectF lenient = view.adjusted(-slack, -slack, slack, slack);
    return isInside(piece.p1(), lenient) && isInside(piece.p2(), lenient) ? std::optional(piece) : std::nullopt;
}

} // namespace

void PolylineClipper::lineTo(QPointF point)
{
    const QPointF from = std::exchange(m_last, point);
    const bool endsInside = isInside(point, m_view);
    const std::optional<QLineF> piece =
        endsInside && isInside(from, m_view) ? QLineF(from, point) : clipped(from, point, m_view);
    if (!piece)
        return;
    extend(*piece);
    m_exit = endsInside ? std::nullopt : piece;
}

void PolylineClipper::extend(const QLineF& piece)
{
    if (m_growing) {
        const QPointF whole = piece.p2() - m_growing->p1();
        const bool staysStraight =
            !m_heading || (std::abs(m_heading->x() * whole.y() - m_heading->y() * whole.x()) < largestDeviation &&
                           QPointF::dotProduct(*m_heading, piece.p2() - piece.p1()) > -slack);
        if (staysStraight && m_growing->p2() == piece.p1()) {
            m_growing->setP2(piece.p2());
        } else {
            m_segments.push_back(*m_growing);
            m_growing.reset();
        }
    }
    if (!m_growing) {
        m_growing = piece;
        m_heading.reset();
    }
    if (!m_heading) {
        const QPointF whole = m_growing->p2() - m_growing->p1();
        if (const double length = lengthOf(whole); length >= shortestSegment)
            m_heading = whole / length;
    }
}

Segments PolylineClipper::finish()
{
    if (m_growing)
        m_segments.push_back(*m_growing);
    m_growing.reset();
    return std::move(m_segments);
}

void dropRepeats(Segments& segments)
{
    // Fewer are drawn faster than they are compared.
    constexpr std::size_t manySegments = 20'000;
    if (segments.size() < manySegments)
        return;
    std::unordered_set<std::uint64_t> seen;
    std::erase_if(segments, [&](const QLineF& line) {
        std::uint64_t key = 0;
        for (const double coordinate : {line.x1(), line.y1(), line.x2(), line.y2()})
            key = key << 16U | static_cast<std::uint16_t>(2 * std::abs(coordinate));
        return !seen.insert(key).second;
    });
}

Segments dashed(const Segments& path, double dash, double gap)
{
    Segments dashes;
    double dashStart = 0;
    for (const QLineF& segment : path) {
        const double length = segment.length();
        while (length > 0 && dashStart < length) {
            dashes.emplace_back(segment.pointAt(std::max(0.0, dashStart / length)),
                                segment.pointAt(std::min(1.0, (dashStart + dash) / length)));
            if (dashStart + dash > length)
                break;
            dashStart += dash + gap;
        }
        dashStart -= length;
    }
    return dashes;
}

} // namespace phaselab
