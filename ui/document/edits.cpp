#include "ui/document/edits.h"

#include "core/scene/checks.h"

namespace phaselab {

void addStart(Document& document, const State& start)
{
    document.edit("Add Start", [&](Scene& scene) {
        checkStart(scene, start);
        checkStartCount(scene.starts.size() + 1);
        scene.starts.push_back(start);
    });
}

void moveStart(Document& document, std::size_t index, const State& start)
{
    document.edit("Move Start", [&](Scene& scene) {
        checkStart(scene, start);
        if (index < scene.starts.size())
            scene.starts[index] = start;
    });
}

void removeSelectedStart(Document& document)
{
    if (const std::optional<std::size_t> index = document.selectedStart()) {
        const auto offset = static_cast<std::ptrdiff_t>(*index);
        document.edit("Remove Start", [offset](Scene& scene) { scene.starts.erase(scene.starts.begin() + offset); });
    }
}

void zoom(Document& document, Point fixed, double factor)
{
    document.nudge("Zoom", [&](Scene& scene) {
        const Plane plane = shownPlane(scene);
        setShownRanges(scene, plane.across.scaledAbout(fixed.x, factor), plane.up.scaledAbout(fixed.y, factor));
    });
}

void pan(Document& document, double across, double up)
{
    document.nudge("Pan", [&](Scene& scene) {
        const Plane plane = shownPlane(scene);
        setShownRanges(scene, {plane.across.at(across), plane.across.at(1 + across)},
                       {plane.up.at(up), plane.up.at(1 + up)});
    });
}

} // namespace phaselab
