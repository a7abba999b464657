#include "ui/portrait/layer.h"

namespace phaselab {

Layer backwardLayer()
{
    const auto layOut = [](PaneLayout& pane, const LayerState& state) {
        std::vector<const Orbit*> curves;
        for (const Orbit& orbit : *state.result.as<std::vector<Orbit>>())
            curves.push_back(&orbit);
        pane.addCurves(Depth::Bands, layOutCurves(curves, true, pane.projection, pane.viewport, pane.unit),
                       colours().past, 1.7);
    };
    return {backwardOrbitsFor, layOut,
            [](Legend& legend, const auto&... /*unused*/) { legend.addSample({colours().past}, "before the start"); }};
}

} // namespace phaselab
