#include "ui/canvas/legend.h"

#include "core/language/typesetting.h"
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

QString legendTextOf(const ConfiguredScheme& scheme)
{
    const std::string automaticQ = scheme.q && !scheme.choice.q ? ", q = " + shortText(*scheme.q) : "";
    return QString::fromStdString(scheme.title() + automaticQ + (scheme.obstacle.empty() ? "" : " (does not apply)"));
}

void Legend::addStepSize(const Scene& scene)
{
    if (showsAScheme(scene))
        add({QString::fromStdString("h = " + shortText(scene.dt, 6)), colours().ink, true}, entryGap, "h = 0.00");
}

void Legend::addShownSchemes(const Frame& frame)
{
    for (std::size_t i = 0; i < frame.scene.schemes.size(); ++i) {
        if (frame.scene.schemes[i].shown)
            addScheme(frame, i);
    }
}

void Legend::addSample(const SchemeStyle& style, const QString& text)
{
    add({text, colours().ink, false, style}, entryGap);
}

void Legend::addSwatch(const QColor& colour, const QString& text)
{
    add({text, colours().ink, false, std::nullopt, colour}, entryGap);
}

void Legend::addText(const std::string& text, const QColor& colour, bool bold)
{
    add({QString::fromStdString(text), colour, bold}, entryGap);
}

void Legend::addCaption(const Scene& scene)
{
    if (!scene.modelName.empty())
        add({QString::fromStdString(scene.modelName), colours().ink, true}, entryGap);
    for (const std::string& line : equationLines(scene, 10))
        add({QString::fromStdString(line), colours().ink}, 1.5 * entryGap);
    breakRow();
    for (const std::size_t i : parametersByName(scene)) {
        const Parameter& parameter = scene.parameters[i];
        if (m_entries.size() < 48)
            add({QString::fromStdString(asMathematics(parameter.name) + " = " + shortText(parameter.value, 6)),
                 colours().mutedInk},
                entryGap);
    }
    add({QString::fromStdString("T = " + shortText(scene.duration(), 6)), colours().mutedInk}, entryGap);
    breakRow();
}

void Legend::addScheme(const Frame& frame, std::size_t index, const QString& remark)
{
    const ConfiguredScheme& scheme = frame.problem->schemes[index];
    // Room is kept for a changing q, or the picture would jump whenever the legend took another row.
    const QString widest = scheme.q ? QString::fromStdString(scheme.definition->name) + ", q = 0.000" : QString();
    add({legendTextOf(scheme) + remark, scheme.obstacle.empty() ? colours().ink : colours().mutedInk, false,
         styleOf(frame.scene, index)},
        entryGap, widest);
}

void Legend::add(Entry entry, double gap, const QString& widestText)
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

void Legend::breakRow()
{
    if (m_cursor.x() > 0)
        m_cursor = {0, m_cursor.y() + m_rowHeight};
}

void Legend::draw(QPainter& painter, QPointF topLeft) const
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
