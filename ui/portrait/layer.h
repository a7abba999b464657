#pragma once

#include "ui/canvas/legend.h"
#include "ui/portrait/pane_layout.h"
#include "ui/portrait/picking.h"

namespace phaselab {

/// What a row of `layerTable` does. Only the first two parts are needed.
struct Layer {
    /// None where the layer has nothing to show.
    std::function<AnyComputation(const Scene&)> computation;
    /// Called once there is a result.
    std::function<void(PaneLayout&, const LayerState&)> layOut;
    std::function<void(Legend&, const Portrait&, const LayerState&)> describe = {};
    std::function<std::optional<Picker::Description>(const Picker&, const LayerState&, QPointF)> pick = {};
    /// Whether no frame is to wait for it.
    bool isSlow = false;
    /// Whether a slow result for one scene may stay, marked as stale, on the picture of another of the same model.
    std::function<bool(const Scene&, const Scene&)> stillFits = {};
};

#define PHASELAB_ROW(key, ...) Layer key##Layer();
PHASELAB_LAYERS(PHASELAB_ROW)
#undef PHASELAB_ROW

/// In the order of `layerTable`.
const std::array<Layer, layerTable.size()>& allLayers();
/// What a frame must hold for the layers that it waits for.
std::vector<AnyComputation> quickLayersOf(const Scene& scene);

} // namespace phaselab
