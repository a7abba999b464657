#include "ui/plot/heading.h"

#include "core/text/numbers.h"
#include "core/text/words.h"

#include <QPainter>

namespace phaselab {
namespace {

constexpr double sampleWidth = 22;
constexpr double sampleRoom = sampleWidth + 4;
constexpr double entryGap = 12;

} // namespace

Heading::Heading(const Picture& picture, bool withCaption, double width, double unit)
    : m_width(width), m_unit(unit), m_rowHeight(19 * unit)
{
    const Frame& frame = *picture.frame;
    const Scene& scene = frame.scene;
    if (withCaption)
        addCaption(scene);
    add({QString::fromStdString("h = " + shortText(scene.dt, 6)), colours::ink, true}, entryGap, "h = 0.00");
    for (std::size_t i = 0; i < scene.schemes.size(); ++i) {
        if (scene.schemes[i].shown)
            addMethod(frame, i);
    }

    std::vector<std::string> hidden;
    for (std::size_t i = 0; i < scene.size(); ++i) {
        if (i != picture.plane.horizontal && i != picture.plane.vertical)
            hidden.push_back(scene.model->variables[i] + " = " + shortText(picture.plane.slice[i]));
    }
    if (!hidden.empty() && (scene.view.layers.field || scene.view.layers.nullclines))
        add({QString::fromStdString("grey layers: at " + joined(hidden)), colours::mutedInk}, entryGap);
    if (frame.study->system.dependsOnTime() && !picture.plane.hasTimeAxis())
        add({"grey layers: at t = 0", colours::mutedInk}, entryGap);
}

void Heading::addCaption(const Scene& scene)
{
    if (!scene.modelName.empty())
        add({QString::fromStdString(scene.modelName), colours::ink, true}, entryGap);
    for (const std::string& line : equationLines(scene, 10))
        add({QString::fromStdString(line), colours::ink}, 1.5 * entryGap);
    breakRow();
    for (const std::size_t i : parametersByName(scene)) {
        const Parameter& parameter = scene.parameters[i];
        if (m_entries.size() < 48)
            add({QString::fromStdString(parameter.name + " = " + shortText(parameter.value, 6)), colours::mutedInk},
                entryGap);
    }
    add({QString::fromStdString("T = " + shortText(scene.duration(), 6)), colours::mutedInk}, entryGap);
    breakRow();
}

void Heading::addMethod(const Frame& frame, std::size_t index)
{
    const Method& method = frame.study->methods[index];
    Entry entry{QString::fromStdString(method.title()), colours::ink, false, styleOf(frame.scene.schemes, index)};
    // Room is kept for a changing q, or the picture would jump whenever the legend took another row.
    const QString widest = method.q ? QString::fromStdString(method.scheme->name) + ", q = 0.000" : QString();
    if (method.q && !method.choice.q)
        entry.text += QString::fromStdString(", q = " + shortText(*method.q));
    if (!method.obstacle.empty()) {
        entry.text += " (does not apply)";
        entry.colour = colours::mutedInk;
    }
    add(entry, entryGap, widest);
}

void Heading::add(Entry entry, double gap, const QString& widestText)
{
    const QFontMetricsF metrics(chartFont(m_unit, entry.bold));
    const double indent = entry.sample ? sampleRoom * m_unit : 0;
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
        painter.setFont(chartFont(m_unit, entry.bold));
        painter.setPen(entry.colour);
        painter.drawText(QPointF(box.left(), box.center().y() + 4.3 * m_unit), entry.text);
    }
}

} // namespace phaselab
