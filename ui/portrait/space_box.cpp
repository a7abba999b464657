#include "ui/portrait/space_box.h"

#include "core/text/numbers.h"
#include "ui/canvas/stroke.h"
#include "ui/canvas/style.h"

#include <QFontMetricsF>
#include <QPainter>

#include <numbers>

namespace phaselab {

namespace {

/// About `count` round numbers in the range.
std::vector<double> roundNumbersIn(Range range, double count)
{
    const double rough = range.width() / count;
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    const double step = decade * (rough > 7 * decade ? 10 : rough > 3.2 * decade ? 5 : rough > 1.4 * decade ? 2 : 1);
    std::vector<double> numbers;
    for (double k = std::ceil(range.low / step - tolerance::samePoint);
         k * step <= range.high + tolerance::samePoint * step && numbers.size() < 20; ++k)
        numbers.push_back(roundedToDigits(k * step, 14));
    return numbers;
}

} // namespace

SpaceBox::SpaceBox(const Space& space, const Scene& scene, const Viewport& viewport, double unit)
    : m_space(space), m_projection(space), m_viewport(viewport), m_unit(unit)
{
    const double yaw = space.turn.yaw * std::numbers::pi / 180;
    m_far = {std::sin(yaw) > 0 ? rangeOf(0).low : rangeOf(0).high, std::cos(yaw) > 0 ? rangeOf(1).high : rangeOf(1).low,
             space.turn.pitch >= 0 ? rangeOf(2).low : rangeOf(2).high};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        addWall(axis);
        addScale(axis, QString::fromStdString(axisTitle(scene, space.axes[axis])));
    }
}

double SpaceBox::nearEnd(std::size_t axis) const
{
    return m_far[axis] == rangeOf(axis).low ? rangeOf(axis).high : rangeOf(axis).low;
}

QPointF SpaceBox::pixelOf(const Corner& corner) const
{
    State state(m_space.box.size());
    for (std::size_t axis = 0; axis < 3; ++axis)
        state[m_space.axes[axis]] = corner[axis];
    return m_viewport.toPixel(m_projection.project(state));
}

QLineF SpaceBox::edge(Corner through, std::size_t axis) const
{
    through[axis] = rangeOf(axis).low;
    const QPointF from = pixelOf(through);
    through[axis] = rangeOf(axis).high;
    return {from, pixelOf(through)};
}

void SpaceBox::addWall(std::size_t normal)
{
    const std::size_t first = (normal + 1) % 3;
    const std::size_t second = (normal + 2) % 3;
    Corner opposite = m_far;
    opposite[second] = nearEnd(second);
    const QLineF one = edge(m_far, first);
    const QLineF other = edge(opposite, first);
    m_walls.emplace_back(QList{one.p1(), one.p2(), other.p2(), other.p1()});

    for (const auto& [along, across] : {std::pair(first, second), {second, first}}) {
        Corner through = m_far;
        for (const double value : roundNumbersIn(rangeOf(across), 4)) {
            through[across] = value;
            m_grid.push_back(edge(through, along));
        }
    }
}

/// The floor's axes run along its two near edges, and the upright one along the leftmost edge.
void SpaceBox::addScale(std::size_t axis, const QString& title)
{
    Corner through = m_far;
    if (axis < 2) {
        through[1 - axis] = nearEnd(1 - axis);
    } else {
        Corner other = m_far;
        through[0] = nearEnd(0);
        other[1] = nearEnd(1);
        through = pixelOf(other).x() < pixelOf(through).x() ? other : through;
    }
    const QLineF line = edge(through, axis);
    if (line.length() < 30 * m_unit)
        return;
    m_axes.push_back(line);

    QPointF outwards = QPointF(line.dy(), -line.dx()) / line.length();
    if (QPointF::dotProduct(outwards, line.center() - m_viewport.toPixel({0, 0})) < 0)
        outwards = -outwards;
    const Range range = rangeOf(axis);
    for (const double value : roundNumbersIn(range, 4)) {
        const QPointF at = line.pointAt((value - range.low) / range.width());
        m_axes.emplace_back(at, at + 4 * m_unit * outwards);
        addText(QString::fromStdString(shortText(value, 14)), at + 7 * m_unit * outwards, outwards, false);
    }
    if (axis < 2)
        addText(title, line.center() + 27 * m_unit * outwards, outwards, true);
    else
        addUprightTitle(title, line);
}

void SpaceBox::addText(const QString& text, QPointF anchor, QPointF outwards, bool isTitle)
{
    QRectF box({}, QFontMetricsF(chartFont((isTitle ? 1.05 : 0.95) * m_unit)).size(0, text));
    box.moveCenter(anchor +
                   QPointF(std::clamp(1.5 * outwards.x(), -1.0, 1.0) * box.width(), outwards.y() * box.height()) / 2);
    const QRectF room = m_viewport.area().adjusted(3 * m_unit, 0, -3 * m_unit, 0);
    const auto isCovered = [&] {
        return std::ranges::any_of(m_texts, [&](const Text& other) { return other.box.intersects(box); });
    };
    box.moveLeft(std::max(room.left(), std::min(box.left(), room.right() - box.width())));
    // A title that was pushed onto the numbers steps past them.
    for (int step = 0; isTitle && isCovered() && step < 20; ++step)
        box.translate(0, std::copysign(3 * m_unit, outwards.y()));
    box.moveTop(std::max(room.top(), std::min(box.top(), room.bottom() - box.height())));
    if (isTitle || !isCovered())
        m_texts.push_back({text, box, isTitle});
}

/// Left of all the numbers, reading upwards.
void SpaceBox::addUprightTitle(const QString& title, const QLineF& axis)
{
    double right = axis.x1();
    for (const Text& text : m_texts) {
        if (!text.isTitle && text.box.center().y() < axis.y1())
            right = std::min(right, text.box.left());
    }
    QRectF box({}, QFontMetricsF(chartFont(1.05 * m_unit)).size(0, title).transposed());
    box.moveCenter(axis.center());
    box.moveLeft(std::max(m_viewport.area().left(), right - box.width() - 3 * m_unit));
    m_texts.push_back({title, box, true, true});
}

bool SpaceBox::isOnFloor(const QLineF& line) const
{
    return m_walls.back().containsPoint(line.p1(), Qt::OddEvenFill) &&
           m_walls.back().containsPoint(line.p2(), Qt::OddEvenFill);
}

std::vector<QRectF> SpaceBox::textBoxes() const
{
    std::vector<QRectF> boxes;
    boxes.reserve(m_texts.size());
    for (const Text& text : m_texts)
        boxes.push_back(text.box);
    return boxes;
}

void SpaceBox::draw(QPainter& painter) const
{
    painter.setPen(QPen(colours().field, m_unit));
    painter.setBrush(colours().wall);
    for (const QPolygonF& wall : m_walls)
        painter.drawPolygon(wall);
    stroke(painter, m_grid, colours().grid, m_unit);
    stroke(painter, m_axes, colours().mutedInk, 1.1 * m_unit);
    for (const Text& text : m_texts) {
        painter.setFont(chartFont((text.isTitle ? 1.05 : 0.95) * m_unit));
        painter.setPen(text.isTitle ? colours().ink : colours().mutedInk);
        painter.save();
        painter.translate(text.box.center());
        painter.rotate(text.isUpright ? -90 : 0);
        painter.drawText(QRectF(-1, -1, 2, 2), Qt::AlignCenter | Qt::TextDontClip, text.text);
        painter.restore();
    }
}

} // namespace phaselab
