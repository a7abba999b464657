#include "ui/tabs/plane/plane_panel.h"

#include "core/scene/checks.h"
#include "core/text/numbers.h"
#include "ui/canvas/chart.h"
#include "ui/document/document.h"
#include "ui/tabs/plane/plane_drawing.h"
#include "ui/widgets/widgets.h"

#include <QLabel>

namespace phaselab {

TabParts planeTab()
{
    return {makeDrawing<PlaneDrawing>,
            [](const Scene& scene, std::optional<std::size_t> /*start*/) { return parameterPlaneFor(scene); },
            makePanel<PlanePanel>};
}

PlanePanel::PlanePanel(Document& document, const LiveResults& results)
    : DiagramPanel(document, results, Tab::Plane, "Parameter plane"),
      m_editors{new SweptValueEditor("Value across", "Across"), new SweptValueEditor("Value up", "Up")}
{
    for (const std::size_t axis : {0U, 1U}) {
        QLabel* label = plainLabel(axis == 0 ? "Across" : "Up");
        label->setMinimumWidth(fontMetrics().horizontalAdvance("Across "));
        addRow(label, m_editors.at(axis));
        connect(m_editors.at(axis), &SweptValueEditor::edited, this,
                [this, axis](const SweptValue& swept) { choose(axis, swept); });
    }
    connect(&document, &Document::sceneChanged, this, &PlanePanel::showScene);
    showScene();
}

void PlanePanel::choose(std::size_t axis, const SweptValue& swept)
{
    document().edit("Change Parameter Plane", [&](Scene& scene) {
        std::vector<SweptValue> axes = planeAxesOf(scene);
        // What is on the other axis already changes places with it.
        if (swept.parameter == axes[1 - axis].parameter)
            std::swap(axes[0], axes[1]);
        else
            axes[axis] = swept;
        scene.view.plane = {axes[0], axes[1]};
        checkPlane(scene, *scene.view.plane);
    });
    showScene();
}

void PlanePanel::showScene()
{
    const std::vector<SweptValue> axes = planeAxesOf(document().scene());
    for (const std::size_t axis : {0U, 1U}) {
        m_editors.at(axis)->setEnabled(!axes.empty());
        m_editors.at(axis)->display(document().scene(), axes.empty() ? SweptValue() : axes[axis]);
    }
}

ValuePair PlanePanel::valuesAt(const Viewport& viewport, QPointF pixel) const
{
    const std::vector<SweptAxis>& axes = plane()->swept.family.axes;
    return {roundValueAt(axes[0], viewport.toPoint(pixel).x), roundValueAt(axes[1], viewport.toPoint(pixel).y)};
}

QString PlanePanel::describeAt(std::size_t pane, const Viewport& viewport, QPointF pixel) const
{
    const SweptScene& swept = plane()->swept;
    if (pane >= plane()->diagrams.size())
        return {};
    ValuePair values = valuesAt(viewport, pixel);
    std::string title;
    if (const RegionMaps& maps = plane()->regions; !maps.cells.empty()) {
        const auto indexOf = [&](std::size_t axis) {
            const double place = swept.family.axes[axis].positionOf(values.at(axis)) * static_cast<double>(maps.side);
            return std::min(static_cast<std::size_t>(place), maps.side - 1);
        };
        title =
            titleOf(maps.regions[maps.cells[pane][indexOf(1) * maps.side + indexOf(0)]], swept.family.model->variables);
    }
    const double radius = 6 * chart().unit();
    const auto isNear = [&](const ValuePair& from, const ValuePair& to) {
        const QLineF line(pixelOf(*plane(), from, viewport), pixelOf(*plane(), to, viewport));
        return lengthOf(line.pointAt(nearestShare(line, pixel)) - pixel) < radius;
    };
    for (const BifurcationCurve& curve : plane()->diagrams[pane].curves) {
        if (std::ranges::adjacent_find(curve.points, isNear) != curve.points.end())
            title = titleOf(curve.kind) + " curve";
        for (const std::size_t end : {0U, 1U}) {
            const ValuePair& last = end == 0 ? curve.points.front() : curve.points.back();
            if (!curve.stopped.at(end).empty() && isNear(last, last))
                title += ", stopped: " + curve.stopped.at(end);
        }
    }
    for (const SpecialPoint& each : plane()->diagrams[pane].specialPoints) {
        if (isNear(each.values, each.values)) {
            title = titleOf(each.kind) + (" point, at " + pointText(each.state, 4));
            values = each.values;
        }
    }
    const auto valueText = [&](std::size_t axis) {
        return (swept.family.axes[axis].parameter ? swept.nameOf(axis) : "h") + " = " + shortText(values.at(axis), 6);
    };
    return QString::fromStdString(title + (title.empty() ? "" : "\n") + valueText(0) + ", " + valueText(1));
}

void PlanePanel::setValuesAt(std::size_t /*pane*/, const Viewport& viewport, QPointF pixel)
{
    const ValuePair values = valuesAt(viewport, pixel);
    document().edit("Set Values", [&](Scene& scene) {
        const std::vector<SweptValue> axes = planeAxesOf(scene);
        setSweptValue(scene, axes[0], values[0]);
        setSweptValue(scene, axes[1], values[1]);
    });
}

} // namespace phaselab
