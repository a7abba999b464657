#include "ui/portrait/layer.h"

namespace phaselab {

Layer rejectedLayer()
{
    // They come with the orbits, and are laid out with them, in the Time tab too.
    const auto describe = [](Legend& legend, const Portrait& portrait, const LayerState& /*state*/) {
        const auto isAdaptive = [](const ConfiguredScheme& each) {
            return each.choice.shown && each.definition->isAdaptive();
        };
        if (std::ranges::any_of(portrait.frame->problem->schemes, isAdaptive))
            legend.addText("dotted, ○: rejected steps", colours().mutedInk);
    };
    return {[](const Scene& scene) { return problemFor(scene); },
            [](PaneLayout& /*pane*/, const LayerState& /*state*/) {}, describe};
}

} // namespace phaselab
