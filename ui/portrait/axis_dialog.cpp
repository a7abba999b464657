#include "ui/portrait/axis_dialog.h"

#include "core/text/input_error.h"
#include "ui/document/document.h"
#include "ui/widgets/range_dialog.h"

#include <QCheckBox>
#include <QLineEdit>

namespace phaselab {

void askAboutAxis(Document& document, std::size_t axis, QWidget* parent)
{
    const Scene& shown = document.scene();
    const Plane plane = shownPlane(shown);
    const std::size_t variable = axis == 0 ? plane.horizontal : plane.vertical;
    const bool isVariable = variable < shown.size() && !plane.isPolar;
    auto* dialog =
        new RangeDialog(axis == 0 ? "Horizontal Axis" : "Vertical Axis", axis == 0 ? plane.across : plane.up, parent);

    auto* label = new QLineEdit(QString::fromStdString(isVariable ? shown.labels[variable] : shown.timeLabel), dialog);
    label->setObjectName("Label");
    label->setAccessibleName("Label");
    auto* logarithmic = new QCheckBox("&Logarithmic", dialog);
    logarithmic->setObjectName("Logarithmic");
    logarithmic->setChecked(plane.scales.at(axis).isLogarithmic);
    logarithmic->setEnabled(isVariable);
    auto* equal = new QCheckBox("&Equal scales on both axes", dialog);
    equal->setObjectName("Equal");
    equal->setChecked(shown.view.hasEqualScales || plane.isPolar);
    for (QWidget* control : std::initializer_list<QWidget*>{label, equal})
        control->setEnabled(!plane.isPolar);
    dialog->addRow("Label", label);
    dialog->addRow("", logarithmic);
    dialog->addRow("", equal);

    dialog->ask([=, &document, model = shown.model](Range range) {
        if (logarithmic->isChecked() && range.high <= 0)
            throw InputError("A logarithmic axis shows only numbers above 0.");
        if (document.scene().model != model)
            return;
        document.edit("Change Axis", [&](Scene& scene) {
            if (!plane.isPolar) {
                (isVariable ? scene.labels[variable] : scene.timeLabel) = label->text().trimmed().toStdString();
                scene.view.hasEqualScales = equal->isChecked();
            }
            if (isVariable)
                scene.view.isLogarithmic.at(variable) = logarithmic->isChecked();
            setShownRange(scene, axis, range);
        });
    });
}

} // namespace phaselab
