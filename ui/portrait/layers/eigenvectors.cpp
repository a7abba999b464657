#include "ui/portrait/layer.h"

namespace phaselab {
namespace {

/// All are as long on screen. Their arrows point in or out, as orbits run along them.
void layOutEigenvectors(PaneLayout& pane, const LayerState& state)
{
    const Viewport& viewport = pane.viewport;
    OrbitShapes shapes;
    const std::vector<Equilibrium>& equilibria = state.result.as<Equilibria>()->isolated;
    const double length = equilibria.size() == 1 ? 0.4 * viewport.area().height() : 46 * pane.unit;
    for (std::size_t i = 0; i < std::min<std::size_t>(equilibria.size(), 200); ++i) {
        const QPointF centre = pane.pixelOf(equilibria[i].point);
        for (const Eigenvector& eigenvector :
             realEigenvectors(equilibria[i], widthsOf(shownWindow(pane.frame.scene)))) {
            const QPointF along =
                viewport.toPixelVector(pane.projection.project(equilibria[i].point),
                                       pane.projection.changeAt(equilibria[i].point, eigenvector.direction));
            if (!viewport.area().contains(centre) || !(lengthOf(along) > 1))
                continue;
            const QPointF direction = along / lengthOf(along);
            PolylineClipper clipper(viewport.area(), centre - length * direction);
            clipper.lineTo(centre + length * direction);
            for (const QLineF& line : clipper.finish())
                shapes.lines.push_back(line);
            for (const double side : {-1, 1}) {
                const QPointF tip = centre + side * 0.7 * length * direction;
                if (eigenvector.eigenvalue != 0 && viewport.area().contains(tip))
                    shapes.arrows.push_back({tip, direction * (eigenvector.eigenvalue > 0 ? side : -side)});
            }
        }
    }
    pane.addCurves(Depth::Directions, shapes, colours().accent, 1.4);
}

} // namespace

Layer eigenvectorsLayer()
{
    return {[](const Scene& scene) { return scene.size() > 1 ? equilibriaFor(scene) : AnyComputation(); },
            layOutEigenvectors};
}

} // namespace phaselab
