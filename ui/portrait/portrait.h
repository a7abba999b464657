#pragma once

#include "core/results/frame.h"
#include "ui/portrait/projection.h"

#include <QString>

namespace phaselab {

struct LayerState {
    bool isOn = false;
    /// Empty until it has arrived.
    AnyResult result = {};
    bool isStale = false;

    bool operator==(const LayerState&) const = default;
};

/// What a portrait shows. The view and the starts may be newer than the frame, so that they follow the pointer at once.
struct Portrait {
    std::shared_ptr<const Frame> frame;
    Plane plane;
    /// Takes the place of the plane in the 3-D view.
    std::optional<Space> space;
    bool isSideBySide = false;
    std::vector<State> starts;
    State startTimes;
    bool hasEqualScales = false;
    std::optional<std::size_t> selectedStart;
    std::optional<std::size_t> selectedEquilibrium;
    /// In one of the panels side by side, the scheme that is drawn over the true solution. One past the last is none.
    std::optional<std::size_t> onlyScheme;
    /// While the orbits are played, the time that they have reached.
    std::optional<double> until;
    /// By scheme, where its runs end up. Empty unless known.
    std::vector<QString> fates;

    /// In the order of `layerTable`.
    std::array<LayerState, layerTable.size()> layers;
    std::size_t basinScheme = 0;

    /// A frame with the view and the starts of `scene`, nothing selected, and as yet no slow layer's result.
    static Portrait of(const std::shared_ptr<const Frame>& frame, const Scene& scene);

    const LayerState& layer(bool Layers::*which) const
    {
        return layers.at(
            static_cast<std::size_t>(std::ranges::find(layerTable, which, &LayerRow::isOn) - layerTable.begin()));
    }
    Projection projection() const { return space ? Projection(*space) : Projection(plane); }

    bool shows(std::size_t scheme) const
    {
        return frame->scene.schemes[scheme].shown &&
               (!onlyScheme || scheme == onlyScheme || frame->problem->schemes[scheme].definition->isTrueSolution());
    }

    /// With a time axis an equilibrium is a line, whose mark stands near the right end.
    Point markOf(StateView fixedPoint) const { return projection().project(fixedPoint, plane.across.at(0.96)); }

    bool operator==(const Portrait&) const = default;
};

} // namespace phaselab
