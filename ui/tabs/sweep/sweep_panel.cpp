#include "ui/tabs/sweep/sweep_panel.h"

#include "core/scene/checks.h"
#include "core/text/numbers.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/widgets.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QMouseEvent>

namespace phaselab {

namespace {

QComboBox* narrowChooser(const QString& name)
{
    auto* chooser = new QComboBox;
    chooser->setObjectName(name);
    chooser->setAccessibleName(name);
    chooser->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    chooser->setMinimumContentsLength(2);
    return chooser;
}

} // namespace

TabParts sweepTab()
{
    return {makeDrawing<SweepDrawing>, sweepFor, makePanel<SweepPanel>};
}

SweepPanel::SweepPanel(Document& document, const LiveResults& results)
    : ChartPanel(document, results, Tab::Sweep, "Sweep"), m_document(document),
      m_parameter(narrowChooser("Swept value")), m_from(new NumberField), m_to(new NumberField),
      m_variable(narrowChooser("Plotted variable"))
{

    m_from->setAccessibleName("Sweep from");
    m_to->setAccessibleName("Sweep to");
    auto* row = new QHBoxLayout;
    row->setContentsMargins(8, 0, 8, 0);
    row->setSpacing(4);
    row->addWidget(m_variable, 1);
    row->addWidget(plainLabel("against"));
    row->addWidget(m_parameter, 1);
    row->addWidget(m_from);
    row->addWidget(plainLabel("to"));
    row->addWidget(m_to);
    static_cast<QVBoxLayout*>(layout())->insertLayout(layout()->count() - 1, row);
    for (NumberField* field : {m_from, m_to})
        field->setFixedWidth(fontMetrics().horizontalAdvance("0.0000") + 8);

    connect(m_parameter, &QComboBox::activated, this, [this](int index) {
        change([&](const Scene& /*scene*/, SweepChoice& sweep) {
            sweep = {m_parameter->itemData(index).toString().toStdString(), std::nullopt, sweep.variable};
        });
    });
    connect(m_variable, &QComboBox::activated, this, [this](int index) {
        change(
            [index](const Scene& /*scene*/, SweepChoice& sweep) { sweep.variable = static_cast<std::size_t>(index); });
    });
    // An end that passes the other takes it along, so that the two can be typed in either order.
    connect(m_from, &NumberField::entered, this, [this](double low) {
        change([low](const Scene& scene, SweepChoice& sweep) {
            const Range old = sweepRangeOf(scene);
            sweep.range = {low, low < old.high ? old.high : low + old.width()};
        });
    });
    connect(m_to, &NumberField::entered, this, [this](double high) {
        change([high](const Scene& scene, SweepChoice& sweep) {
            const Range old = sweepRangeOf(scene);
            sweep.range = {high > old.low ? old.low : sweep.parameter.empty() ? high / 100 : high - old.width(), high};
        });
    });
    connect(&document, &Document::sceneChanged, this, &SweepPanel::showScene);
    showScene();
}

void SweepPanel::change(const std::function<void(const Scene&, SweepChoice&)>& edit)
{
    m_document.edit("Change Sweep", [&](Scene& scene) {
        edit(scene, scene.view.sweep);
        checkSweep(scene, scene.view.sweep);
    });
    showScene();
}

void SweepPanel::showScene()
{
    const Scene& scene = m_document.scene();
    if (std::exchange(m_model, scene.model) != scene.model) {
        m_parameter->clear();
        m_variable->clear();
        const auto isH = [](const Parameter& each) { return each.name == "h"; };
        m_parameter->addItem(std::ranges::any_of(scene.parameters, isH) ? "step" : "h", QString());
        for (const std::size_t i : parametersByName(scene))
            m_parameter->addItem(QString::fromStdString(scene.parameters[i].name),
                                 QString::fromStdString(scene.parameters[i].name));
        for (const std::string& variable : scene.model->variables)
            m_variable->addItem(QString::fromStdString(variable));
    }
    m_parameter->setCurrentIndex(
        std::max(0, m_parameter->findData(QString::fromStdString(scene.view.sweep.parameter))));
    m_variable->setCurrentIndex(static_cast<int>(scene.view.sweep.variable));
    m_from->setValue(sweepRangeOf(scene).low);
    m_to->setValue(sweepRangeOf(scene).high);
}

void SweepPanel::setValueAt(QPointF pixel)
{
    if (!m_draggedPane || *m_draggedPane >= chart().viewports().size() || !task().isCurrent())
        return;
    const double position = chart().viewports()[*m_draggedPane].toPoint(chart().mapFrom(this, pixel)).x;
    const Range range = sweep()->range;
    const double value = std::clamp(sweep()->isLogarithmic() ? roundedToDigits(std::pow(10, position), 2)
                                                             : roundedToResolution(position, range.width() / 100),
                                    range.low, range.high);
    m_document.edit("Set Swept Value", [value](Scene& scene) { setSweptValue(scene, value); });
}

void SweepPanel::mousePressEvent(QMouseEvent* event)
{
    for (std::size_t pane = 0; pane < chart().viewports().size() && event->button() == Qt::LeftButton; ++pane) {
        if (chart().viewports()[pane].area().contains(chart().mapFrom(this, event->position()))) {
            m_draggedPane = pane;
            m_document.beginDrag();
            setValueAt(event->position());
        }
    }
}

void SweepPanel::mouseMoveEvent(QMouseEvent* event)
{
    setValueAt(event->position());
}

void SweepPanel::mouseReleaseEvent(QMouseEvent* /*event*/)
{
    if (std::exchange(m_draggedPane, std::nullopt))
        m_document.endDrag();
}

} // namespace phaselab
