#include "ui/portrait/layer.h"

namespace phaselab {

Layer separatricesLayer()
{
    const auto layOut = [](PaneLayout& pane, const LayerState& state) {
        for (const bool arrives : {false, true}) {
            std::vector<const Orbit*> curves;
            for (const Separatrix& separatrix : *state.result.as<std::vector<Separatrix>>()) {
                if (separatrix.arrives == arrives)
                    curves.push_back(&separatrix.orbit);
            }
            pane.addCurves(Depth::Curves, layOutCurves(curves, arrives, pane.projection, pane.viewport, pane.unit),
                           arrives ? colours().intoSaddle : colours().outOfSaddle, 2.2);
        }
    };
    return {separatricesFor, layOut, [](Legend& legend, const auto&... /*unused*/) {
                legend.addSample({colours().intoSaddle}, "into a saddle");
                legend.addSample({colours().outOfSaddle}, "out of a saddle");
            }};
}

} // namespace phaselab
