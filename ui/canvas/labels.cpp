#include "ui/canvas/labels.h"

#include "ui/canvas/stroke.h"
#include "ui/canvas/style.h"

#include <QPainter>

#include <numbers>

namespace phaselab {
namespace {

// Costs, in cells of line covered.
constexpr float forbidden = 1e6F;
constexpr double costOfDistance = 0.05;
constexpr double costOfMoving = 5;

constexpr double costOfBrevity = 3.5;
constexpr int directions = 16;

} // namespace

LabelLayout::LabelLayout(const QRectF& area, double unit, LabelMemory& memory)
    : m_area(area), m_unit(unit), m_font(chartFont(unit)), m_memory(memory), m_ink(area, 4 * unit)
{
}

void LabelLayout::avoid(const Segments& lines)
{
    for (const QLineF& line : lines)
        m_ink.forEachAlong(line, [](float& cell) { cell = std::max(cell, 1.0F); });
}

void LabelLayout::avoidMark(QPointF centre, double radius)
{
    const double half = std::max(0.0, radius - m_ink.cellSize());
    if (m_area.contains(centre))
        block(QRectF(centre - QPointF(half, half), centre + QPointF(half, half)));
}

void LabelLayout::block(const QRectF& box)
{
    m_ink.forEachIn(box, [](float& cell) { cell = forbidden; });
}

QSizeF LabelLayout::sizeOf(const Label& label) const
{
    const QFontMetricsF metrics(m_font);
    double width = 0;
    for (const Label::Line& line : label.lines)
        width = std::max(width, metrics.horizontalAdvance(line.text));
    return {width + 4 * m_unit, metrics.height() * static_cast<double>(label.lines.size())};
}

LabelLayout::Placed LabelLayout::candidate(const Label& label, QSizeF size, QPointF anchor, int direction,
                                           double distance)
{
    const double angle = 2 * std::numbers::pi * (direction + 2) / directions;
    const QPointF heading(std::cos(angle), -std::sin(angle));
    const QPointF touch = anchor + (label.clearance + (5 + distance) * m_unit) * heading;
    // The box meets that point with a corner when it lies diagonally, and with the middle of a side otherwise.
    const QPointF shift(std::clamp(2.7 * heading.x(), -1.0, 1.0) - 1, std::clamp(2.7 * heading.y(), -1.0, 1.0) - 1);
    Placed placed;
    placed.box = QRectF(touch + QPointF(shift.x() * size.width(), shift.y() * size.height()) / 2, size);
    if (distance > 0)
        placed.leader = QLineF(anchor + (label.clearance + m_unit) * heading, touch);
    placed.cost = costOfDistance * distance;
    if (m_area.adjusted(m_unit, m_unit, -m_unit, -m_unit).contains(placed.box))
        m_ink.forEachIn(placed.box, [&](float cell) { placed.cost += cell; });
    else
        placed.cost = forbidden;
    return placed;
}

void LabelLayout::place(const Label& label)
{
    const bool isForCurve = label.anchors.size() > 1;
    const std::vector<double> distances =
        isForCurve ? std::vector{0.0} : std::vector<double>{0, 18, 36, 56, 80, 110, 145, 185, 230};
    std::vector<Label> forms{label};
    if (!label.brief.isEmpty() && label.lines.size() == 1)
        forms.emplace_back(label).lines[0].text = label.brief;
    const auto remembered = m_memory.find(label.key);
    Placed best;
    best.cost = forbidden / 2;
    std::size_t bestIndex = 0;
    const Label* bestForm = nullptr;
    std::size_t index = 0;
    const auto tryAround = [&](const Label& form, QSizeF size, QPointF anchor, double distance) {
        for (int direction = 0; direction < directions; direction += isForCurve ? 4 : 1, ++index) {
            Placed placed = candidate(form, size, anchor, direction, distance);
            placed.cost += (&form == forms.data() ? 0 : costOfBrevity) +
                           (remembered != m_memory.end() && remembered->second == index ? 0 : costOfMoving);
            if (placed.cost < best.cost) {
                best = placed;
                bestIndex = index;
                bestForm = &form;
            }
        }
    };
    for (const Label& form : forms) {
        const QSizeF size = sizeOf(form);
        for (const double distance : distances) {
            for (const QPointF anchor : label.anchors)
                tryAround(form, size, anchor, distance);
        }
    }
    if (bestForm == nullptr)
        return;
    m_memory[label.key] = bestIndex;
    block(best.box);
    if (best.leader)
        avoid({*best.leader});
    best.label = *bestForm;
    m_placed.push_back(best);
}

void LabelLayout::placeAlong(const Segments& curve, Label label)
{
    double length = 0;
    for (const QLineF& segment : curve)
        length += segment.length();
    if (length < 60 * m_unit)
        return;
    for (const QLineF& spot : dashed(curve, 0, length / 31.5))
        label.anchors.push_back(spot.p1());
    std::rotate(label.anchors.begin(), label.anchors.begin() + 2, label.anchors.end());
    place(label);
}

std::vector<QRectF> LabelLayout::boxes() const
{
    std::vector<QRectF> boxes;
    boxes.reserve(m_placed.size());
    for (const Placed& placed : m_placed)
        boxes.push_back(placed.box);
    return boxes;
}

void LabelLayout::draw(QPainter& painter) const
{
    const QFontMetricsF metrics(m_font);
    painter.setFont(m_font);
    for (const Placed& placed : m_placed) {
        if (placed.leader)
            stroke(painter, {*placed.leader}, colours().mutedInk, 0.9 * m_unit);
    }
    for (const Placed& placed : m_placed) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(translucent(colours().paper, 225));
        painter.drawRoundedRect(placed.box, 3 * m_unit, 3 * m_unit);
        QPointF baseline = placed.box.topLeft() + QPointF(2 * m_unit, metrics.ascent());
        for (const Label::Line& line : placed.label.lines) {
            painter.setPen(line.colour);
            painter.drawText(baseline, line.text);
            baseline.ry() += metrics.height();
        }
    }
}

} // namespace phaselab
