#include "ui/tabs/view_choice.h"

#include <QHBoxLayout>
#include <QRadioButton>

namespace phaselab {

QWidget* viewChoice(Document& document, bool View::*flag, const QString& ifOff, const QString& ifOn)
{
    auto* choice = new QWidget;
    auto* row = new QHBoxLayout(choice);
    row->setContentsMargins(8, 0, 4, 0);
    for (const bool isOn : {false, true}) {
        auto* button = new QRadioButton(isOn ? ifOn : ifOff);
        button->setObjectName(button->text());
        row->addWidget(button);
        const auto show = [=, &document] {
            if (document.scene().view.*flag == isOn)
                button->setChecked(true);
        };
        show();
        QObject::connect(&document, &Document::sceneChanged, button, show);
        QObject::connect(button, &QRadioButton::toggled, &document, [=, &document](bool isChosen) {
            if (isChosen && document.scene().view.*flag != isOn)
                document.edit("Show " + button->text(), [=](Scene& scene) { scene.view.*flag = isOn; });
        });
    }
    row->addStretch();
    return choice;
}

} // namespace phaselab
