#include "ui/tabs/sweep/sweep_panel.h"

#include "core/scene/checks.h"
#include "ui/canvas/chart.h"
#include "ui/document/live_results.h"
#include "ui/tabs/sweep/sweep_drawing.h"
#include "ui/widgets/widgets.h"

#include <QComboBox>
#include <QLabel>

namespace phaselab {

namespace {

/// In units.
constexpr double pickingRadius = 7;

/// An orbit diagram needs a start, and any will do that is on no axis of symmetry.
AnyComputation subjectOf(const Scene& scene, std::optional<std::size_t> start)
{
    return sweepFor(scene, start ? scene.starts[*start] : spreadThrough(scene.home, 2).back());
}

void showInPortrait(Scene& scene, const BranchPoint& point, const Sweep& sweep)
{
    if (point.orbit && point.isStable) {
        scene.view.layers.cycles = true;
        scene.view.pickedCycle = std::make_shared<const PickedCycle>(
            PickedCycle{scene.model, parameterValues(scene), {point.period, point.isStable, *point.orbit}});
    }
    // The whole diagram's window, so that the diagram keeps its own.
    const Box shown = shownWindow(scene);
    const Box needed = point.extent.empty() ? boxAround(point.state) : point.extent;
    if (hull(shown, needed) != shown)
        scene.view.window =
            withMargin(hull(scene.view.window.value_or(sweep.swept.windowAbout(sweep.diagrams[0])), needed));
}

} // namespace

TabParts sweepTab()
{
    return {makeDrawing<SweepDrawing>, subjectOf, makePanel<SweepPanel>};
}

SweepPanel::SweepPanel(Document& document, const LiveResults& results)
    : DiagramPanel(document, results, Tab::Sweep, "Sweep"), m_results(results),
      m_swept(new SweptValueEditor("Swept value", "Sweep")), m_variable(narrowChooser("Plotted variable"))
{
    addRow(m_variable, plainLabel("vs"), m_swept);
    connect(m_swept, &SweptValueEditor::edited, this, [this](const SweptValue& swept) {
        change([&](SweptValue& sweep) {
            sweep = swept;
            // With no scheme, h is swept only once it is chosen with a range.
            if (swept.parameter.empty() && !showsAScheme(this->document().scene()))
                sweep.range = rangeOf(this->document().scene(), swept);
        });
    });
    connect(m_variable, &QComboBox::activated, this, [this](int index) {
        change([&](SweepChoice& sweep) {
            sweep.plotsPeriod = index + 1 == m_variable->count();
            sweep.variable = sweep.plotsPeriod ? sweep.variable : static_cast<std::size_t>(index);
        });
    });
    connect(&document, &Document::sceneChanged, this, &SweepPanel::showScene);
    connect(&results, &LiveResults::frameChanged, this, &SweepPanel::selectPickedEquilibrium);
    showScene();
}

void SweepPanel::change(const std::function<void(SweepChoice&)>& edit)
{
    document().edit("Change Sweep", [&](Scene& scene) {
        edit(scene.view.sweep);
        checkSweep(scene, scene.view.sweep);
    });
    showScene();
}

void SweepPanel::showScene()
{
    const Scene& scene = document().scene();
    m_picked.reset();
    if (std::exchange(m_model, scene.model) != scene.model) {
        m_variable->clear();
        for (const std::string& variable : scene.model->variables)
            m_variable->addItem(QString::fromStdString(variable));
        m_variable->addItem("period");
    }
    m_variable->setCurrentIndex(
        static_cast<int>(scene.view.sweep.plotsPeriod ? scene.size() : scene.view.sweep.variable));
    m_swept->display(scene, sweptValueOf(scene));
}

QString SweepPanel::describeAt(std::size_t pane, const Viewport& viewport, QPointF pixel) const
{
    const auto picked =
        SweepPlot(*sweep(), document().scene()).pick(pane, viewport, pixel, pickingRadius * chart().unit());
    return picked ? QString::fromStdString(picked->description) : QString();
}

void SweepPanel::setValuesAt(std::size_t pane, const Viewport& viewport, QPointF pixel)
{
    const std::shared_ptr<const Sweep> shown = task().result().as<Sweep>();
    const auto picked =
        SweepPlot(*shown, document().scene()).pick(pane, viewport, pixel, pickingRadius * chart().unit());
    double value = roundValueAt(shown->axis(), viewport.toPoint(pixel).x);
    // A cycle is known at its own value only, and beside a fold the pointer's value may have no equilibrium.
    if (picked && (picked->branch == nullptr || picked->point->orbit ||
                   std::ranges::none_of(picked->branch->points, [&](const BranchPoint& each) {
                       return (each.value - value) * (picked->point->value - value) <= 0;
                   })))
        value = picked->point->value;
    document().edit("Set Swept Value", [&](Scene& scene) {
        setSweptValue(scene, sweptValueOf(scene), value);
        if (picked)
            showInPortrait(scene, *picked->point, *shown);
    });
    if (picked && picked->point->extent.empty() &&
        (picked->branch == nullptr || picked->branch->of == Branch::Of::Equilibria))
        m_picked = picked->point->state;
    selectPickedEquilibrium();
}

void SweepPanel::selectPickedEquilibrium()
{
    if (!m_picked || !m_results.isCurrent())
        return;
    const State point = *std::exchange(m_picked, std::nullopt);
    const std::vector<Equilibrium>& equilibria = m_results.frame()->stability.equilibria.isolated;
    const State scale = widthsOf(searchedWindow(document().scene()));
    const auto nearest = std::ranges::min_element(
        equilibria, {}, [&](const Equilibrium& each) { return scaledDistance(each.point, point, scale); });
    if (nearest != equilibria.end())
        document().selectEquilibrium(static_cast<std::size_t>(nearest - equilibria.begin()));
}

} // namespace phaselab
