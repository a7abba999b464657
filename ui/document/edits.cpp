#include "ui/document/edits.h"

#include "core/file/catalogue.h"
#include "core/scene/checks.h"
#include "core/text/numbers.h"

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
        if (scene.view.isInSpace) {
            const Box window = enlarged(shownWindow(scene), factor);
            if (std::ranges::all_of(window, std::mem_fn(&Range::isDrawable)))
                scene.view.window = window;
            return;
        }
        const Plane plane = shownPlane(scene);
        setShownRanges(scene, plane.across.scaledAbout(fixed.x, factor), plane.up.scaledAbout(fixed.y, factor));
    });
}

void pan(Document& document, double across, double up)
{
    if (document.scene().view.isInSpace) {
        return document.nudge("Turn", [&](Scene& scene) {
            Turn& turn = scene.view.turn;
            turn = {roundedToResolution(std::remainder(turn.yaw + 200 * across, 360), 0.1),
                    roundedToResolution(std::clamp(turn.pitch + 150 * up, -90.0, 90.0), 0.1)};
        });
    }
    document.nudge("Pan", [&](Scene& scene) {
        const Plane plane = shownPlane(scene);
        setShownRanges(scene, {plane.across.at(across), plane.across.at(1 + across)},
                       {plane.up.at(up), plane.up.at(1 + up)});
    });
}

void openLesson(Document& document, std::size_t stop)
{
    document.replace("Open Lesson", lessonAt(stop));
}

std::optional<std::size_t> neighbouringLesson(const Scene& scene, bool forwards)
{
    if (!forwards)
        return scene.lessonStop > 0U ? std::optional(*scene.lessonStop - 1) : std::nullopt;
    const std::size_t next = scene.lessonStop ? *scene.lessonStop + 1 : 0;
    return next < lessonStops().size() ? std::optional(next) : std::nullopt;
}

void stepThroughLessons(Document& document, bool forwards)
{
    if (const std::optional<std::size_t> stop = neighbouringLesson(document.scene(), forwards))
        openLesson(document, *stop);
}

} // namespace phaselab
