#include "ui/widgets/number_field.h"

#include "core/numeric/box.h"
#include "core/text/input_error.h"
#include "core/text/numbers.h"
#include "ui/canvas/colours.h"
#include "ui/widgets/widgets.h"

#include <QKeyEvent>
#include <QLocale>
#include <QTimer>
#include <QToolTip>

namespace phaselab {

std::optional<double> parseTypedNumber(QString text, const QLocale& locale)
{
    return parseNumber(text.replace(locale.decimalPoint(), ".").simplified().toStdString());
}

NumberField::NumberField(QWidget* parent) : QLineEdit(parent)
{
    setFixedWidth(fontMetrics().horizontalAdvance("0.00000") + 10);
    connect(this, &QLineEdit::editingFinished, this, &NumberField::commit);
    showValue();
}

void NumberField::setValue(double value)
{
    if (std::exchange(m_value, value) != value)
        showValue();
}

void NumberField::showValue()
{
    constexpr Range spelledOut{1e-5, 1e7}; // As much as the field has room for.
    const bool isPlain = spelledOut.contains(std::abs(m_value));
    setText(isPlain ? QString::number(m_value, 'f', QLocale::FloatingPointShortest)
                    : QString::fromStdString(exactText(m_value)));
    setCursorPosition(0);
    complain({});
}

bool NumberField::commit()
{
    if (!isModified())
        return true;
    const std::optional<double> typed = parseTypedNumber(text(), locale());
    try {
        if (!typed)
            throw InputError("“" + text().toStdString() + "” is not a number. Type one such as 0.5 or 1e-3.");
        if (m_rule)
            m_rule(*typed);
    } catch (const InputError& error) {
        complain(QString::fromUtf8(error.what()));
        QToolTip::showText(mapToGlobal(rect().bottomLeft()), toolTip(), this);
        return false;
    }
    m_value = *typed;
    showValue();
    if (hasFocus())
        selectAll();
    emit entered(*typed);
    return true;
}

void NumberField::complain(const QString& complaint)
{
    if (std::exchange(m_complaint, complaint) == complaint)
        return;
    setToolTip(plainToolTip(complaint));
    setStyleSheet(complaint.isEmpty() ? ""
                                      : QString("QLineEdit { background: %1; color: %2; }")
                                            .arg(colours().badRegion.name(), colours().bad.name()));
}

bool NumberField::event(QEvent* event)
{
    // With nothing half typed, undo and the other shortcuts belong to the window. X11 would edit the text with some.
    if (event->type() == QEvent::ShortcutOverride && !isModified()) {
        const auto* key = static_cast<QKeyEvent*>(event);
        constexpr std::array ofText{QKeySequence::Copy, QKeySequence::Cut, QKeySequence::Paste,
                                    QKeySequence::SelectAll};
        const bool isALetter = key->key() >= Qt::Key_A && key->key() <= Qt::Key_Z;
        if (key->modifiers().testFlag(Qt::ControlModifier) && isALetter &&
            std::ranges::none_of(ofText, [key](auto standard) { return key->matches(standard); }))
            return false;
    }
    return QLineEdit::event(event);
}

void NumberField::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape && isModified())
        showValue();
    else
        QLineEdit::keyPressEvent(event);
}

void NumberField::focusInEvent(QFocusEvent* event)
{
    QLineEdit::focusInEvent(event);
    // After the click has placed the cursor, so that typing replaces the number.
    if (event->reason() == Qt::MouseFocusReason && !isModified())
        QTimer::singleShot(0, this, &QLineEdit::selectAll);
}

} // namespace phaselab
