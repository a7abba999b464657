#include "ui/panels/axes_bar.h"

#include "ui/panels/value_slider.h"
#include "ui/panels/widgets.h"

#include <QComboBox>
#include <QGridLayout>

namespace phaselab {
namespace {

/// Choosing the variable that is on the other axis swaps the two.
void putOnAxis(std::size_t& axis, std::size_t& otherAxis, int variable)
{
    const std::size_t previous = std::exchange(axis, static_cast<std::size_t>(variable));
    if (otherAxis == axis)
        otherAxis = previous;
}

} // namespace

AxesBar::AxesBar(Document& document, QWidget* parent)
    : QWidget(parent), m_document(document), m_across(new QComboBox), m_up(new QComboBox), m_hiddenRows(new QGridLayout)
{
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 6, 10, 0);
    for (const auto& [chooser, name] : {std::pair(m_across, "Across"), {m_up, "Up"}}) {
        chooser->setObjectName(name);
        chooser->setAccessibleName(name);
        chooser->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        layout->addWidget(plainLabel(name));
        layout->addWidget(chooser);
        layout->addSpacing(6);
    }
    layout->addWidget(plainLabel("A click starts at"));
    layout->addLayout(m_hiddenRows, 1);

    connect(m_across, &QComboBox::activated, this, [this](int variable) {
        m_document.edit("Change Axes",
                        [=](Scene& scene) { putOnAxis(scene.view.horizontal, scene.view.vertical, variable); });
    });
    connect(m_up, &QComboBox::activated, this, [this](int variable) {
        m_document.edit("Change Axes",
                        [=](Scene& scene) { putOnAxis(scene.view.vertical, scene.view.horizontal, variable); });
    });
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
    m_across->setCurrentIndex(static_cast<int>(scene.view.horizontal));
    m_up->setCurrentIndex(static_cast<int>(scene.view.vertical));
    const State slice = shownPlane(scene).slice;
    for (const auto& [variable, slider] : m_hidden)
        slider->display(slice[variable], scene.home[variable].including(slice[variable]));
}

void AxesBar::rebuild(const Scene& scene)
{
    if (std::exchange(m_model, scene.model) != scene.model) {
        for (QComboBox* chooser : {m_across, m_up}) {
            chooser->clear();
            for (const std::string& variable : scene.model->variables)
                chooser->addItem(QString::fromStdString(variable));
        }
    }
    clearLayout(m_hiddenRows);
    m_hidden.clear();
    QWidget* previous = m_up;
    for (std::size_t i = 0; i < scene.size(); ++i) {
        if (i == scene.view.horizontal || i == scene.view.vertical)
            continue;
        const QString name = QString::fromStdString(scene.model->variables[i]);
        auto* slider = new ValueSlider(m_document, name, ValueSlider::Scale::Linear, [i](Scene& changed, double value) {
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
