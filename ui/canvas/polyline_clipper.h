#pragma once

#include <QLineF>
#include <QRectF>

#include <optional>
#include <vector>

namespace phaselab {

/// Separate pieces of line. Qt strokes a wide polyline that crosses itself hundreds of times slower than its segments.
using Segments = std::vector<QLineF>;

/// Turns a path in pixels into the few segments that it takes to draw it: clipped to the view, where Qt would misplace
/// huge coordinates, and with nearly straight runs merged.
class PolylineClipper {
public:
    PolylineClipper(const QRectF& view, QPointF start) : m_view(view), m_last(start) {}

    void lineTo(QPointF point);
    Segments finish();

    /// The last piece of line that led out of the view, if the path has not come back since.
    const std::optional<QLineF>& exit() const { return m_exit; }

private:
    void extend(const QLineF& piece);

    QRectF m_view;
    QPointF m_last;
    Segments m_segments;
    std::optional<QLineF> m_growing;
    /// The direction that the growing segment must keep to, once it is long enough to have one.
    std::optional<QPointF> m_heading;
    std::optional<QLineF> m_exit;
};

/// Drops segments that repeat an earlier one to within half a pixel, as a cycle does that is run a million times.
void dropRepeats(Segments& segments);

/// The dashes of a path.
Segments dashed(const Segments& path, double dash, double gap);

} // namespace phaselab
