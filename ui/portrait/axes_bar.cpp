#include "ui/portrait/axes_bar.h"

#include "ui/portrait/scene_slider.h"
#include "ui/widgets/widgets.h"

#include <QComboBox>
#include <QGridLayout>

namespace phaselab {
AxesBar::AxesBar(Document& document, QWidget* parent)
    : QWidget(parent), m_document(document), m_hiddenRows(new QGridLayout)
{
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 6, 10, 0);
    for (const auto& each : {std::pair("Across", &View::horizontal), {"Up", &View::vertical}, {"Back", &View::depth}}) {
        const Chooser& chooser = m_choosers.emplace_back(Chooser{each.second, plainLabel(each.first), new QComboBox});
        chooser.box->setObjectName(each.first);
        chooser.box->setAccessibleName(each.first);
        chooser.box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        layout->addWidget(chooser.label);
        layout->addWidget(chooser.box);
        connect(chooser.box, &QComboBox::activated, this, [this, axis = chooser.axis](int variable) {
            m_document.edit("Change Axes",
                            [=](Scene& scene) { putOnAxis(scene.view, axis, static_cast<std::size_t>(variable)); });
        });
    }
    layout->addSpacing(6);
    layout->addWidget(plainLabel("Click at"));
    layout->addLayout(m_hiddenRows, 1);

    connect(&document, &Document::sceneChanged, this, &AxesBar::showScene);
    showScene();
}

void AxesBar::showScene()
{
    const Scene& scene = m_document.scene();
    setHidden(scene.size() <= 2);
    if (scene.size() <= 2)
        return;
    if (scene.model != m_model || m_hidden.contains(scene.view.horizontal) || m_hidden.contains(scene.view.vertical))
        rebuild(scene);
    for (const Chooser& chooser : m_choosers) {
        chooser.box->setCurrentIndex(static_cast<int>(scene.view.*chooser.axis));
        // With three variables, the one that is left runs back.
        const bool isNeeded = chooser.axis != &View::depth || (scene.view.isInSpace && scene.size() > 3);
        chooser.label->setVisible(isNeeded);
        chooser.box->setVisible(isNeeded);
    }
    const State slice = shownPlane(scene).slice;
    for (const auto& [variable, slider] : m_hidden)
        slider->display(slice[variable], scene.home[variable].including(slice[variable]));
}

void AxesBar::rebuild(const Scene& scene)
{
    if (std::exchange(m_model, scene.model) != scene.model) {
        for (const Chooser& chooser : m_choosers) {
            chooser.box->clear();
            for (const std::string& variable : scene.model->variables)
                chooser.box->addItem(QString::fromStdString(variable));
        }
    }
    clearLayout(m_hiddenRows);
    m_hidden.clear();
    QWidget* previous = m_choosers.back().box;
    for (std::size_t i = 0; i < scene.size(); ++i) {
        if (i == scene.view.horizontal || i == scene.view.vertical)
            continue;
        const QString name = QString::fromStdString(scene.model->variables[i]);
        auto* slider = sceneSlider(m_document, name, ValueSlider::Scale::Linear, [i](Scene& changed, double value) {
            changed.view.slice = shownPlane(changed).slice;
            changed.view.slice[i] = value;
        });
        slider->setNameWidth(std::min(fontMetrics().horizontalAdvance(name), 4 * fontMetrics().height()));
        const int place = static_cast<int>(m_hidden.size());
        m_hiddenRows->addWidget(slider, place / 2, place % 2);
        m_hidden[i] = slider;
        previous = chainTabOrder(previous, slider);
    }
}

} // namespace phaselab
