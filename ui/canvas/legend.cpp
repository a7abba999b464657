#include "ui/canvas/legend.h"

#include "core/text/numbers.h"

#include <QFontMetricsF>
#include <QPainter>

namespace phaselab {
namespace {

constexpr double sampleWidth = 22;
constexpr double sampleRoom = sampleWidth + 4;
constexpr double swatchRoom = 16;
constexpr double entryGap = 12;

} // namespace

QString legendTextOf(const Method& method)
{
    const std::string automaticQ = method.q && !method.choice.q ? ", q = " + shortText(*method.q) : "";
    return QString::fromStdString(method.title() + automaticQ + (method.obstacle.empty() ? "" : " (does not apply)"));
}

void Heading::addStepSize(const Scene& scene)
{
    add({QString::fromStdString("h = " + shortText(scene.dt, 6)), colours().ink, true}, entryGap, "h = 0.00");
}

void Heading::addShownMethods(const Frame& frame)
{
    for (std::size_t i = 0; i < frame.scene.schemes.size(); ++i) {
        if (frame.scene.schemes[i].shown)
            addMethod(frame, i);
    }
}

void Heading::addSample(const SchemeStyle& style, const QString& text)
{
    add({text, colours().ink, false, style}, entryGap);
}

void Heading::addSwatch(const QColor& colour, const QString& text)
{
    add({text, colours().ink, false, std::nullopt, colour}, entryGap);
}

void Heading::addText(const std::string& text, const QColor& colour, bool bold)
{
    add({QString::fromStdString(text), colour, bold}, entryGap);
}

void Heading::addCaption(const Scene& scene)
{
    if (!scene.modelName.empty())
        add({QString::fromStdString(scene.modelName), colours().ink, true}, entryGap);
    for (const std::string& line : equationLines(scene, 10))
        add({QString::fromStdString(line), colours().ink}, 1.5 * entryGap);
    breakRow();
    for (const std::size_t i : parametersByName(scene)) {
        const Parameter& parameter = scene.parameters[i];
        if (m_entries.size() < 48)
            add({QString::fromStdString(parameter.name + " = " + shortText(parameter.value, 6)), colours().mutedInk},
                entryGap);
    }
    add({QString::fromStdString("T = " + shortText(scene.duration(), 6)), colours().mutedInk}, entryGap);
    breakRow();
}

void Heading::addMethod(const Frame& frame, std::size_t index, const QString& remark)
{
    const Method& method = frame.study->methods[index];
    // Room is kept for a changing q, or the picture would jump whenever the legend took another row.
    const QString widest = method.q ? QString::fromStdString(method.scheme->name) + ", q = 0.000" : QString();
    add({legendTextOf(method) + remark, method.obstacle.empty() ? colours().ink : colours().mutedInk, false,
         styleOf(frame.scene.schemes, index)},
        entryGap, widest);
}

void Heading::add(Entry entry, double gap, const QString& widestText)
{
    const QFontMetricsF metrics(chartFont(m_unit, entry.bold));
    const double indent = (entry.sample ? sampleRoom : entry.swatch ? swatchRoom : 0) * m_unit;
    entry.text = metrics.elidedText(entry.text, Qt::ElideRight, m_width - indent);
    const double width =
        indent + std::max(metrics.horizontalAdvance(entry.text), metrics.horizontalAdvance(widestText));
    if (m_cursor.x() + width > m_width)
        breakRow();
    entry.position = m_cursor;
    m_cursor.rx() += width + gap * m_unit;
    m_entries.push_back(entry);
}

void Heading::breakRow()
{
    if (m_cursor.x() > 0)
        m_cursor = {0, m_cursor.y() + m_rowHeight};
}

void Heading::draw(QPainter& painter, QPointF topLeft) const
{
    for (const Entry& entry : m_entries) {
        QRectF box(topLeft + entry.position, QSizeF(sampleWidth * m_unit, m_rowHeight));
        if (entry.sample) {
            drawSample(painter, *entry.sample, box, m_unit);
            box.translate(sampleRoom * m_unit, 0);
        }
        if (entry.swatch) {
            painter.setPen(QPen(colours().rule, 0.8 * m_unit));
            painter.setBrush(*entry.swatch);
            painter.drawRect(QRectF(box.left(), box.center().y() - 6 * m_unit, 12 * m_unit, 12 * m_unit));
            box.translate(swatchRoom * m_unit, 0);
        }
        painter.setFont(chartFont(m_unit, entry.bold));
        painter.setPen(entry.colour);
        painter.drawText(QPointF(box.left(), box.center().y() + 4.3 * m_unit), entry.text);
    }
}

} // namespace phaselab
