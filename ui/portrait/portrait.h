#pragma once

#include "core/results/basins.h"

#include "ui/portrait/projection.h"

#include <QString>

namespace phaselab {

/// What a portrait shows. The view and the starts may be newer than the frame, so that they follow the pointer at once.
struct Picture {
    std::shared_ptr<const Frame> frame;
    Plane plane;
    /// Takes the place of the plane in the 3-D view.
    std::optional<Space> space;
    bool isSideBySide = false;
    std::vector<State> starts;
    std::optional<std::size_t> selectedStart;
    std::optional<std::size_t> selectedEquilibrium;
    /// In one of the panels side by side, the method that is drawn over the true solution. One past the last is none.
    std::optional<std::size_t> onlyMethod;
    /// While the orbits are played, the time that they have reached.
    std::optional<double> until;
    /// By method, where its runs end up. Empty unless known.
    std::vector<QString> fates;

    /// Null unless their layer is on and they have arrived.
    std::shared_ptr<const Basins> basins;
    std::shared_ptr<const std::vector<Cycle>> cycles;
    bool areBasinsStale = false;
    bool areCyclesStale = false;
    bool wantsBasins = false;
    std::size_t basinScheme = 0;

    /// A frame with the view and the starts of `scene`, and nothing selected.
    static Picture of(const std::shared_ptr<const Frame>& frame, const Scene& scene)
    {
        Picture picture;
        picture.frame = frame;
        picture.plane = shownPlane(scene);
        if (scene.view.isInSpace)
            picture.space = Space::of(scene);
        picture.isSideBySide = scene.view.isSideBySide;
        picture.starts = scene.starts;
        picture.wantsBasins = scene.view.layers.basins && !scene.view.isInSpace;
        picture.basinScheme = scene.view.basinScheme;
        return picture;
    }

    Lens lens() const { return space ? Lens(*space) : Lens(plane); }

    bool shows(std::size_t method) const
    {
        return frame->scene.schemes[method].shown &&
               (!onlyMethod || method == onlyMethod || frame->study->methods[method].scheme->isTrueSolution());
    }

    /// With a time axis an equilibrium is a line, whose mark stands near the right end.
    Point markOf(StateView restingPoint) const { return lens().project(restingPoint, plane.across.at(0.96)); }

    bool operator==(const Picture&) const = default;
};

} // namespace phaselab
