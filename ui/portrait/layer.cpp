#include "ui/portrait/layer.h"

namespace phaselab {

const std::array<Layer, layerTable.size()>& allLayers()
{
#define PHASELAB_ROW(key, ...) key##Layer(),
    static const std::array layers{PHASELAB_LAYERS(PHASELAB_ROW)};
#undef PHASELAB_ROW
    return layers;
}

std::vector<AnyComputation> quickLayersOf(const Scene& scene)
{
    std::vector<AnyComputation> computations(layerTable.size());
    for (std::size_t i = 0; i < layerTable.size(); ++i) {
        if (scene.view.layers.*layerTable[i].isOn && !allLayers()[i].isSlow)
            computations[i] = allLayers()[i].computation(scene);
    }
    return computations;
}

Portrait Portrait::of(const std::shared_ptr<const Frame>& frame, const Scene& scene)
{
    Portrait portrait;
    portrait.frame = frame;
    portrait.plane = shownPlane(scene);
    if (scene.view.isInSpace)
        portrait.space = Space::of(scene);
    portrait.isSideBySide = scene.view.isSideBySide;
    portrait.starts = scene.starts;
    portrait.startTimes = startTimesOf(scene);
    portrait.hasEqualScales = scene.view.hasEqualScales || portrait.plane.isPolar;
    portrait.basinScheme = scene.view.basinScheme;
    for (std::size_t i = 0; i < layerTable.size(); ++i) {
        if (allLayers()[i].isSlow)
            portrait.layers[i].isOn = scene.view.layers.*layerTable[i].isOn && allLayers()[i].computation(scene).call;
        else if (i < frame->extras.size())
            portrait.layers[i] = {frame->extras[i].value != nullptr, frame->extras[i]};
    }
    return portrait;
}

} // namespace phaselab
