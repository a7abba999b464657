#include "ui/portrait/callout.h"

#include "ui/document/live_results.h"

namespace phaselab {

Callout::Callout(QWidget* parent)
    : QLabel(parent), m_search([this](const Found& found, double /*progress*/) { present(found); },
                               [this](const QString& /*reason*/) { hide(); })
{
    setObjectName("callout");
    setTextFormat(Qt::PlainText);
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
}

void Callout::describe(const Picker& picker, QPointF pixel, double unit, const std::shared_ptr<const void>& owner)
{
    m_unit = unit;
    if (isLarge(*picker.portrait().frame))
        m_search.request([picker, pixel, owner](const auto&... /*unused*/) { return picker.describe(pixel); });
    else
        present(picker.describe(pixel));
}

void Callout::dismiss()
{
    m_search.cancel();
    hide();
}

void Callout::present(const Found& found)
{
    setVisible(found.has_value());
    if (!found)
        return;
    setText(found->text);
    adjustSize();
    const int gap = qRound(14 * m_unit);
    const QPoint at = found->pixel.toPoint();
    const int left = at.x() + gap + width() < parentWidget()->width() ? at.x() + gap : at.x() - gap - width();
    const int top = at.y() - gap - height() > 0 ? at.y() - gap - height() : at.y() + gap;
    move(std::max(0, left), top);
}

} // namespace phaselab
