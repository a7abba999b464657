#include "ui/portrait/orbit_shapes.h"

#include "core/numeric/parallel.h"
#include "ui/canvas/pixel_grid.h"
#include "ui/canvas/stroke.h"
#include "ui/portrait/orbit_pieces.h"

#include <QPaintEngine>
#include <QPainter>

namespace phaselab {
namespace {

constexpr double markerRadius = 2.7;

/// Lays out the orbits of one scheme, which share the room for markers and arrowheads.
class OrbitLayout {
public:
    OrbitLayout(const Projection& projection, const Viewport& viewport, double unit, bool marksNegatives)
        : m_projection(projection), m_viewport(viewport), m_unit(unit), m_marksNegatives(marksNegatives),
          m_markerRoom(viewport.area(), 3 * markerRadius * unit),
          m_rejectedRoom(viewport.area(), 3 * markerRadius * unit), m_arrowRoom(viewport.area(), 48 * unit)
    {
    }

    OrbitShapes take()
    {
        dropRepeats(m_shapes.lines);
        return std::move(m_shapes);
    }

    void add(const Orbit& orbit)
    {
        if (m_projection.limits().empty())
            return addWhole(orbit);
        for (const Orbit& piece : piecesWithin(orbit, m_projection.limits()))
            addWhole(piece);
    }

    void addWhole(const Orbit& orbit)
    {
        PolylineClipper clipper(m_viewport.area(), pixelOf(orbit, 0));
        if (orbit.isSmooth())
            traceSmoothly(clipper, orbit);
        else
            traceSteps(clipper, orbit);
        if (orbit.overshoot)
            clipper.lineTo(
                m_viewport.toPixel(m_projection.project(*orbit.overshoot, orbit.origin + orbit.times.back())));

        const Segments lines = clipper.finish();
        m_shapes.lines.insert(m_shapes.lines.end(), lines.begin(), lines.end());
        if (orbit.isSmooth())
            addArrows(lines);
        if (const std::optional<QLineF>& exit = clipper.exit(); exit && exit->length() > 0)
            m_shapes.exits.push_back({exit->p2(), (exit->p2() - exit->p1()) / exit->length()});
        if (orbit.ending != StepResult::Kept) {
            const std::optional<QLineF>& exit = clipper.exit();
            if (const QPointF last = exit ? exit->p2() : pixelOf(orbit, orbit.size() - 1);
                exit || m_viewport.area().contains(last))
                m_shapes.ends.push_back({last, {orbit.ending, orbit.origin + orbit.times.back()}, !exit});
        }
        if (m_marksNegatives && orbit.firstNegative > 0U)
            markNegative(orbit, orbit.firstNegative.value_or(0));
    }

    void addGrowing(const Orbit& orbit)
    {
        add(orbit);
        if (const QPointF head = pixelOf(orbit, orbit.size() - 1);
            !orbit.overshoot && m_viewport.area().contains(head) && isWithin(orbit.last(), m_projection.limits()))
            m_shapes.heads.push_back(head);
    }

    void addRejected(const Orbit& orbit, double until)
    {
        for (const auto& [from, trial] : orbit.rejected) {
            if (orbit.times[from] >= until || !allFinite(trial.state) || !isWithin(trial.state, m_projection.limits()))
                continue;
            const QPointF end = m_viewport.toPixel(m_projection.project(trial.state, orbit.origin + trial.time));
            const bool isInView = m_viewport.area().contains(end);
            if (isInView && !m_rejectedRoom.claim(end))
                continue;
            PolylineClipper clipper(m_viewport.area(), pixelOf(orbit, from));
            clipper.lineTo(end);
            std::ranges::copy(dashed(clipper.finish(), 1.5 * m_unit, 3 * m_unit),
                              std::back_inserter(m_shapes.rejectedLines));
            if (isInView)
                m_shapes.rejectedEnds.push_back(end);
        }
    }

private:
    /// A step that lands beyond the picture is marked where it leaves.
    void markNegative(const Orbit& orbit, std::size_t step)
    {
        const QPointF pixel = pixelOf(orbit, step);
        PolylineClipper clipper(m_viewport.area(), pixelOf(orbit, step - 1));
        clipper.lineTo(pixel);
        if (m_viewport.area().contains(pixel))
            m_shapes.firstNegatives.push_back({pixel, step, true});
        else if (const std::optional<QLineF>& exit = clipper.exit())
            m_shapes.firstNegatives.push_back({exit->p2(), step, false});
    }

    QPointF pixelOf(const Orbit& orbit, std::size_t index) const
    {
        return m_viewport.toPixel(m_projection.project(orbit.state(index), orbit.origin + orbit.times[index]));
    }

    QPointF pixelBetween(const Orbit& orbit, std::size_t index, double fraction) const
    {
        std::array<double, maxVariables> state{};
        for (std::size_t i = 0; i < orbit.dimension; ++i)
            state[i] = orbit.between(index, fraction, i);
        const double time = orbit.origin + std::lerp(orbit.times[index], orbit.times[index + 1], fraction);
        return m_viewport.toPixel(m_projection.project({state.data(), orbit.dimension}, time));
    }

    /// Cuts each of the solver's steps into as many pieces as its bend needs at this zoom.
    void traceSmoothly(PolylineClipper& clipper, const Orbit& orbit) const
    {
        QPointF from = pixelOf(orbit, 0);
        for (std::size_t i = 0; i + 1 < orbit.size(); ++i) {
            const QPointF to = pixelOf(orbit, i + 1);
            const double bend = std::max(lengthOf(pixelBetween(orbit, i, 0.25) - (3 * from + to) / 4),
                                         lengthOf(pixelBetween(orbit, i, 0.75) - (from + 3 * to) / 4));
            const QRectF reach = QRectF(from, to).normalized().adjusted(-2 * bend, -2 * bend, 2 * bend, 2 * bend);
            if (std::isfinite(bend) && reach.intersects(m_viewport.area())) {
                const int pieces = static_cast<int>(std::min(std::sqrt(8 * bend), 1000.0)) + 1;
                for (int piece = 1; piece < pieces; ++piece)
                    clipper.lineTo(pixelBetween(orbit, i, static_cast<double>(piece) / pieces));
            }
            clipper.lineTo(to);
            from = to;
        }
    }

    /// Every step gets a marker while they stay apart. Once they would merge, only a few do.
    void traceSteps(PolylineClipper& clipper, const Orbit& orbit)
    {
        const double apart = 3 * markerRadius * m_unit;
        QPointF lastMarked = pixelOf(orbit, 0);
        bool hasSkipped = false;
        for (std::size_t i = 1; i < orbit.size(); ++i) {
            const QPointF pixel = pixelOf(orbit, i);
            clipper.lineTo(pixel);
            hasSkipped = lengthOf(pixel - lastMarked) < (hasSkipped ? 3.5 * apart : apart);
            if (hasSkipped)
                continue;
            lastMarked = pixel;
            if (m_viewport.area().contains(pixel) && m_markerRoom.claim(pixel))
                m_shapes.markers.push_back(pixel);
        }
    }

    void addArrows(const Segments& lines)
    {
        double toNext = 45 * m_unit;
        for (const QLineF& line : lines) {
            const double length = line.length();
            for (; toNext < length; toNext += 190 * m_unit) {
                const QPointF tip = line.pointAt(toNext / length);
                if (m_arrowRoom.claim(tip))
                    m_shapes.arrows.push_back({tip, (line.p2() - line.p1()) / length});
            }
            toNext -= length;
        }
    }

    const Projection& m_projection;
    const Viewport& m_viewport;
    double m_unit;
    bool m_marksNegatives;
    PixelGrid m_markerRoom;
    PixelGrid m_rejectedRoom;
    PixelGrid m_arrowRoom;
    OrbitShapes m_shapes;
};

/// Stamps one small image, which is far quicker than filling each marker.
void drawMarkers(QPainter& painter, const OrbitShapes& shapes, double radius)
{
    if (painter.paintEngine()->type() != QPaintEngine::Raster) {
        for (const QPointF marker : shapes.markers)
            drawMarker(painter, shapes.style, marker, radius);
        return;
    }

    const qreal ratio = painter.device()->devicePixelRatio();
    const int side = 2 * static_cast<int>(std::ceil(1.8 * radius * ratio)) + 1;
    QImage stamp(side, side, QImage::Format_ARGB32_Premultiplied);
    stamp.setDevicePixelRatio(ratio);
    stamp.fill(Qt::transparent);
    const QPointF middle(side / ratio / 2, side / ratio / 2);
    {
        QPainter stampPainter(&stamp);
        stampPainter.setRenderHint(QPainter::Antialiasing);
        drawMarker(stampPainter, shapes.style, middle, radius);
    }
    for (const QPointF marker : shapes.markers)
        painter.drawImage(QPointF(((marker - middle) * ratio).toPoint()) / ratio, stamp);
}

void drawFailures(QPainter& painter, const OrbitShapes& shapes, double unit)
{
    for (const OrbitShapes::End& end : shapes.ends) {
        painter.setPen(QPen(shapes.style.colour, 2.4 * unit));
        for (const QPointF arm : {QPointF(5, 5) * unit, QPointF(5, -5) * unit}) {
            if (end.isInView)
                painter.drawLine(end.pixel - arm, end.pixel + arm);
        }
    }
    for (const OrbitShapes::NegativeStep& negative : shapes.firstNegatives) {
        if (!negative.isInView)
            continue;
        painter.setPen(QPen(shapes.style.colour, 2 * unit));
        painter.setBrush(colours().paper);
        painter.drawEllipse(negative.pixel, 7 * unit, 7 * unit);
        painter.drawLine(negative.pixel - QPointF(2.8 * unit, 0), negative.pixel + QPointF(2.8 * unit, 0));
    }
}

} // namespace

std::vector<OrbitShapes> layOutOrbits(const Portrait& portrait, const Projection& projection, const Viewport& viewport,
                                      double unit, std::optional<std::size_t> onlyStart)
{
    const Frame& frame = *portrait.frame;
    std::vector<std::size_t> shown;
    for (std::size_t scheme = 0; scheme < frame.scene.schemes.size(); ++scheme) {
        if (portrait.shows(scheme))
            shown.push_back(scheme);
    }
    std::vector<OrbitShapes> schemes(shown.size());
    forEachInParallel(shown.size(), [&](std::size_t i) {
        OrbitLayout layout(projection, viewport, unit, frame.problem->isOfPopulations);
        for (const DrawnOrbit& drawn : *frame.orbits) {
            if (drawn.scheme != shown[i] || drawn.start != onlyStart.value_or(drawn.start))
                continue;
            if (portrait.until)
                layout.addGrowing(orbitUntil(drawn.orbit, *portrait.until));
            else
                layout.add(drawn.orbit);
            if (frame.scene.view.layers.rejected)
                layout.addRejected(drawn.orbit, portrait.until.value_or(infinity));
        }
        schemes[i] = layout.take();
    });
    // The theme belongs to this thread.
    for (std::size_t i = 0; i < shown.size(); ++i)
        schemes[i].style = styleOf(frame.scene, shown[i]);
    std::ranges::stable_partition(schemes,
                                  [](const OrbitShapes& shapes) { return shapes.style.marker != Marker::None; });
    return schemes;
}

OrbitShapes layOutCurves(const std::vector<const Orbit*>& curves, bool areBackwards, const Projection& projection,
                         const Viewport& viewport, double unit)
{
    const Projection timed = areBackwards ? projection.reversedInTime() : projection;
    OrbitLayout layout(timed, viewport, unit, false);
    for (const Orbit* curve : curves)
        layout.add(*curve);
    OrbitShapes shapes = layout.take();
    shapes.exits.clear();
    shapes.ends.clear();
    for (Arrow& arrow : shapes.arrows)
        arrow.direction *= areBackwards ? -1 : 1;
    return shapes;
}

void drawNegativeRegion(QPainter& painter, const Viewport& viewport, bool hasTimeAxis)
{
    const QRectF& area = viewport.area();
    const QPointF origin = viewport.toPixel({0, 0});
    const double x = std::clamp(origin.x(), area.left(), area.right());
    const double y = std::clamp(origin.y(), area.top(), area.bottom());
    painter.fillRect(QRectF(QPointF(area.left(), y), area.bottomRight()).toRect(), colours().negativeRegion);
    if (!hasTimeAxis)
        painter.fillRect(QRectF(area.topLeft(), QPointF(x, area.bottom())).toRect(), colours().negativeRegion);
}

void drawOrbits(QPainter& painter, const std::vector<OrbitShapes>& schemes, double unit)
{
    for (const OrbitShapes& shapes : schemes) {
        const bool isTrue = shapes.style.marker == Marker::None;
        stroke(painter, shapes.rejectedLines, shapes.style.colour, unit);
        for (const QPointF end : shapes.rejectedEnds)
            drawMarker(painter, {shapes.style.colour, Marker::Circle, true}, end, markerRadius * unit);
        stroke(painter, shapes.lines, shapes.style.colour, (isTrue ? 2.1 : 1.25) * unit);
        drawMarkers(painter, shapes, markerRadius * unit);
        for (const Arrow& arrow : shapes.arrows)
            drawArrowhead(painter, shapes.style.colour, arrow.tip + 5 * unit * arrow.direction, arrow.direction,
                          11 * unit);
        for (const Arrow& exit : shapes.exits)
            drawArrowhead(painter, shapes.style.colour, exit.tip, exit.direction, 15 * unit);
    }
    for (const OrbitShapes& shapes : schemes) {
        const bool isTrue = shapes.style.marker == Marker::None;
        const Marker marker = isTrue ? Marker::Circle : shapes.style.marker;
        for (const QPointF head : shapes.heads) {
            drawMarker(painter, {colours().paper, marker}, head, (isTrue ? 5 : 7.5) * unit);
            drawMarker(painter, {shapes.style.colour, marker, shapes.style.hollow}, head, (isTrue ? 4 : 6) * unit);
        }
    }
    for (const OrbitShapes& shapes : schemes)
        drawFailures(painter, shapes, unit);
}

} // namespace phaselab
