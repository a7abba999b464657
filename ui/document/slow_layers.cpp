#include "ui/document/slow_layers.h"

namespace phaselab {

namespace {

using SharedBasins = std::shared_ptr<const Basins>;
using SharedCycles = std::shared_ptr<const std::vector<Cycle>>;

void keepWhatDecidesBasins(Scene& scene)
{
    const View view = std::exchange(scene.view, {});
    scene.view.window = view.window;
    scene.view.horizontal = view.horizontal;
    scene.view.vertical = view.vertical;
    scene.view.slice = view.slice;
    scene.view.times = view.times;
    scene.starts.clear();
}

void mapAllBasins(const Task::Context& context)
{
    mapBasins(
        context.frame,
        [&](Basins basins, double progress) {
            context.publish(std::make_shared<const Basins>(std::move(basins)), progress);
        },
        context.cancellation);
}

void keepWhatDecidesCycles(Scene& scene)
{
    scene.view.window = std::exchange(scene.view, {}).window;
    std::sort(scene.starts.begin(), scene.starts.end());
    scene.schemes.clear();
    scene.dt = scene.time = 0;
}

void findAllCycles(const Task::Context& context)
{
    const Frame& frame = context.frame;
    context.publish(std::make_shared<const std::vector<Cycle>>(
                        cyclesOf(frame.scene, *frame.problem, frame.stability,
                                 hull(frame.scene.home, shownWindow(frame.scene)), context.cancellation)),
                    1);
}

} // namespace

SlowLayers::SlowLayers(const Document& document, const LiveResults& results)
    : m_document(document), m_basins(document, results, Task::Pace::Live, keepWhatDecidesBasins, mapAllBasins),
      m_cycles(document, results, Task::Pace::Live, keepWhatDecidesCycles, findAllCycles)
{
    const auto followSwitches = [this] {
        const View& view = m_document.scene().view;
        m_basins.setWanted(view.layers.basins && !view.isInSpace);
        m_cycles.setWanted(view.layers.cycles);
    };
    connect(&document, &Document::sceneChanged, this, followSwitches);
    connect(&m_basins, &Task::changed, this, &SlowLayers::changed);
    connect(&m_cycles, &Task::changed, this, &SlowLayers::changed);
    followSwitches();
}

SharedBasins SlowLayers::basins() const
{
    const Scene& scene = m_document.scene();
    const auto* result = m_basins.result<SharedBasins>();
    if (result == nullptr || !scene.view.layers.basins || scene.view.isInSpace)
        return nullptr;
    const Scene& mapped = m_basins.frame()->scene;
    const auto isSameScheme = [](const SchemeChoice& a, const SchemeChoice& b) {
        return a.id == b.id && a.shown == b.shown;
    };
    const bool fits = mapped.model == scene.model && mapped.lessonStop == scene.lessonStop &&
                      mapped.view.horizontal == scene.view.horizontal && mapped.view.vertical == scene.view.vertical &&
                      std::equal(mapped.schemes.begin(), mapped.schemes.end(), scene.schemes.begin(),
                                 scene.schemes.end(), isSameScheme);
    return fits ? *result : nullptr;
}

SharedCycles SlowLayers::cycles() const
{
    const Scene& scene = m_document.scene();
    const auto* result = m_cycles.result<SharedCycles>();
    const bool fits = result != nullptr && scene.view.layers.cycles && m_cycles.frame()->scene.model == scene.model &&
                      m_cycles.frame()->scene.lessonStop == scene.lessonStop;
    return fits ? *result : nullptr;
}

} // namespace phaselab
