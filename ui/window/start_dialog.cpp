#include "ui/window/start_dialog.h"

#include "core/scene/checks.h"
#include "core/text/numbers.h"
#include "ui/document/edits.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/widgets.h"

#include <QDialogButtonBox>
#include <QFormLayout>

namespace phaselab {

StartDialog::StartDialog(Document& document, std::optional<std::size_t> index, QWidget* parent)
    : QDialog(parent), m_document(document), m_index(index)
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(index ? "Edit Start" : "Add Start");
    const Scene& scene = document.scene();
    const Plane plane = shownPlane(scene);
    const Point middle{roundedToResolution(plane.across.centre(), plane.across.width() / 10),
                       roundedToResolution(plane.up.centre(), plane.up.width() / 10)};
    const State start = index ? scene.starts[*index] : plane.lift(middle, plane.slice);

    auto* layout = new QFormLayout(this);
    for (std::size_t i = 0; i < start.size(); ++i) {
        const QString title = QString::fromStdString(axisTitle(scene, i));
        auto* field = new NumberField;
        field->setAccessibleName(title);
        field->setFixedWidth(12 * fontMetrics().height());
        field->setValue(start[i]);
        field->setRule(
            [&document](double value) { checkStart(document.scene(), State(document.scene().size(), value)); });
        layout->addRow(plainLabel(title), field);
        m_fields.push_back(field);
    }
    // Where the time matters, a start has one too.
    const double time = index ? scene.startTime(*index) : scene.model->startTime;
    if (scene.size() == 1 || time != 0 || scene.model->rates.reads(scene.size())) {
        const QString title = QString::fromStdString(axisTitle(scene, scene.size()));
        m_time = new NumberField;
        m_time->setAccessibleName(title);
        m_time->setFixedWidth(12 * fontMetrics().height());
        m_time->setValue(time);
        layout->addRow(plainLabel(title), m_time);
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &StartDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &StartDialog::reject);
    layout->addRow(buttons);
}

void StartDialog::accept()
{
    State start;
    for (NumberField* field : m_fields) {
        if (!field->commit()) {
            field->setFocus();
            return;
        }
        start.push_back(field->value());
    }
    if (m_time != nullptr && !m_time->commit())
        return m_time->setFocus();
    const double time = m_time != nullptr ? m_time->value() : 0;
    if (m_index)
        moveStart(m_document, *m_index, start, time);
    else
        addStart(m_document, start, time);
    QDialog::accept();
}

} // namespace phaselab
