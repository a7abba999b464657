#include "core/language/typesetting.h"
#include "ui/portrait/layer.h"

namespace phaselab {

Layer nullclinesLayer()
{
    const auto computation = [](const Scene& scene) {
        return scene.view.isInSpace ? AnyComputation() : deferred(findNullclines, systemFor(scene), shownPlane(scene));
    };
    const auto layOut = [](PaneLayout& pane, const LayerState& state) {
        for (const Nullcline& nullcline : *state.result.as<std::vector<Nullcline>>()) {
            const Segments lines = pane.portrait.space ? Segments() : pane.traced(nullcline.branches);
            const bool isFirst = nullcline.variable == pane.portrait.plane.horizontal;
            pane.labels.avoid(lines);
            pane.labelCurve(
                Depth::Guides, lines,
                QString::fromStdString(asMathematics(pane.frame.scene.model->variables[nullcline.variable] + "' = 0")));
            pane.paint(Depth::Guides, [=, unit = pane.unit](QPainter& painter) {
                stroke(painter, dashed(lines, (isFirst ? 7 : 0.8) * unit, (isFirst ? 5.5 : 4) * unit),
                       colours().nullcline, (isFirst ? 1.2 : 1.5) * unit);
            });
        }
    };
    return {computation, layOut};
}

} // namespace phaselab
