#pragma once

#include "core/scene/frame.h"

namespace phaselab {

/// What a portrait shows. The plane and the starts may be newer than the frame, so that they follow the pointer at
/// once.
struct Picture {
    std::shared_ptr<const Frame> frame;
    Plane plane;
    std::vector<State> starts;
    std::optional<std::size_t> selectedStart;
    std::optional<std::size_t> selectedEquilibrium;

    /// A frame as it is, with nothing selected.
    static Picture of(const std::shared_ptr<const Frame>& frame)
    {
        return {frame, shownPlane(frame->scene), frame->scene.starts, {}, {}};
    }

    /// With a time axis an equilibrium is a line, whose mark stands near the right end.
    Point markOf(const Equilibrium& equilibrium) const
    {
        return plane.project(equilibrium.point, plane.across.at(0.96));
    }

    bool operator==(const Picture&) const = default;
};

} // namespace phaselab
