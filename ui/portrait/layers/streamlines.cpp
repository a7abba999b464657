#include "core/geometry/streamlines.h"
#include "ui/canvas/colours.h"
#include "ui/portrait/layer.h"

namespace phaselab {

Layer streamlinesLayer()
{
    const auto computation = [](const Scene& scene) {
        return scene.view.isInSpace ? AnyComputation() : deferred(findStreamlines, systemFor(scene), shownPlane(scene));
    };
    const auto layOut = [](PaneLayout& pane, const LayerState& state) {
        OrbitShapes shapes;
        for (const Polyline& line : *state.result.as<std::vector<Polyline>>()) {
            const Segments lines = pane.portrait.space ? Segments() : pane.traced({line});
            shapes.lines.insert(shapes.lines.end(), lines.begin(), lines.end());
            const QPointF tip = pane.viewport.toPixel(line[line.size() / 2]);
            const QPointF along = tip - pane.viewport.toPixel(line[line.size() / 2 - 1]);
            if (!lines.empty() && lengthOf(along) > 0 && !pane.portrait.plane.hasTimeAxis())
                shapes.arrows.push_back({tip, along / lengthOf(along)});
        }
        pane.addCurves(Depth::Guides, shapes, colours().past, 1.1);
    };
    return {computation, layOut};
}

} // namespace phaselab
