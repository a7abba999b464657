#include "ui/widgets/range_dialog.h"

#include "core/text/input_error.h"
#include "core/text/numbers.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/widgets.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>

namespace phaselab {

RangeDialog::RangeDialog(const QString& title, Range range, QWidget* parent)
    : QDialog(parent), m_rows(new QFormLayout(this)), m_from(new NumberField), m_to(new NumberField),
      m_problem(paragraph())
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(title);
    for (const auto& [field, name, value] : {std::tuple(m_from, "From", range.low), {m_to, "To", range.high}}) {
        field->setObjectName(name);
        field->setAccessibleName(name);
        field->setFixedWidth(13 * fontMetrics().height());
        // Panning leaves more digits than anyone chose.
        const double rounded = roundedToResolution(value, range.width() / 10'000);
        field->setValue(rounded == 0 && value != 0 ? roundedToDigits(value, 4) : rounded);
        addRow(name, field);
    }
    m_problem->setObjectName("problem");
}

void RangeDialog::addRow(const QString& label, QWidget* control)
{
    m_rows->addRow(plainLabel(label), control);
}

void RangeDialog::ask(Apply apply)
{
    m_apply = std::move(apply);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &RangeDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &RangeDialog::reject);
    m_rows->addRow(m_problem);
    m_rows->addRow(buttons);
    m_problem->hide();
    open();
    m_from->setFocus();
    m_from->selectAll();
}

void RangeDialog::accept()
{
    for (NumberField* field : {m_from, m_to}) {
        if (!field->commit())
            return field->setFocus();
    }
    try {
        const Range range{m_from->value(), m_to->value()};
        if (!range.isDrawable())
            throw InputError(range.width() > 0 ? "This range is too narrow or too large to compute with."
                                               : "A range runs from a lower number to a higher one.");
        m_apply(range);
        QDialog::accept();
    } catch (const InputError& error) {
        m_problem->setText(QString::fromUtf8(error.what()));
        m_problem->show();
        resize(width(), layout()->totalHeightForWidth(width()));
    }
}

} // namespace phaselab
