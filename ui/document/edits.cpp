#include "ui/document/edits.h"

#include "core/file/catalogue.h"
#include "core/scene/checks.h"
#include "core/text/numbers.h"

namespace phaselab {

void addStart(Document& document, const State& start, double time)
{
    document.edit("Add Start", [&](Scene& scene) { setStart(scene, scene.starts.size(), start, time); });
}

void moveStart(Document& document, std::size_t index, const State& start, double time)
{
    document.edit("Move Start", [&](Scene& scene) {
        if (index < scene.starts.size())
            setStart(scene, index, start, time);
    });
}

void removeSelectedStart(Document& document)
{
    if (const std::optional<std::size_t> index = document.selectedStart())
        document.edit("Remove Start", [index](Scene& scene) { removeStart(scene, *index); });
}

void zoom(Document& document, Point fixed, double factor, std::optional<std::size_t> onlyAxis)
{
    document.nudge("Zoom", [&](Scene& scene) {
        if (scene.view.isInSpace) {
            const Box window = enlarged(shownWindow(scene), factor);
            if (std::ranges::all_of(window, std::mem_fn(&Range::isDrawable)))
                scene.view.window = window;
            return;
        }
        const Plane plane = shownPlane(scene);
        setShownRanges(scene,
                       onlyAxis == 1U ? plane.across
                                      : plane.scales[0].partOf(plane.across, Range{0, 1}.scaledAbout(fixed.x, factor)),
                       onlyAxis == 0U ? plane.up
                                      : plane.scales[1].partOf(plane.up, Range{0, 1}.scaledAbout(fixed.y, factor)));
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
        setShownRanges(scene, plane.scales[0].partOf(plane.across, {across, 1 + across}),
                       plane.scales[1].partOf(plane.up, {up, 1 + up}));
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

bool canStepThroughLessons(const Document& document, bool forwards)
{
    return neighbouringLesson(document.scene(), forwards) || (!forwards && document.canLeaveLessons());
}

void stepThroughLessons(Document& document, bool forwards)
{
    if (!forwards && document.canLeaveLessons())
        document.leaveLessons();
    else if (const std::optional<std::size_t> stop = neighbouringLesson(document.scene(), forwards))
        openLesson(document, *stop);
}

} // namespace phaselab
