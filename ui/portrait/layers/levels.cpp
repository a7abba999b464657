#include "core/geometry/levels.h"
#include "core/language/typesetting.h"
#include "core/text/numbers.h"
#include "ui/canvas/colours.h"
#include "ui/portrait/layer.h"

namespace phaselab {

namespace {

using Levels = std::vector<LevelCurve>;

AnyComputation levelsFor(const Scene& scene)
{
    const std::optional<std::size_t> quantity = levelQuantityOf(scene);
    if (scene.view.isInSpace)
        return {};
    // With no quantity there is an empty result, so that the legend can say what is missing.
    if (!quantity)
        return deferred(+[] { return Levels(); });
    std::vector<State> starts = scene.starts;
    for (std::size_t i = 0; i < starts.size(); ++i)
        starts[i].push_back(scene.startTime(i));
    return deferred(findLevelCurves, systemFor(scene), shownPlane(scene), *quantity, equilibriaFor(scene), starts);
}

std::string quantityNameOf(const Scene& scene)
{
    return asMathematics(scene.model->quantityNames[levelQuantityOf(scene).value()]);
}

void layOutLevels(PaneLayout& pane, const LayerState& state)
{
    int labelled = 0;
    for (const LevelCurve& level : *state.result.as<Levels>()) {
        OrbitShapes shapes;
        shapes.lines = pane.portrait.space ? Segments() : pane.traced(level.branches);
        const bool isPlain = level.through == LevelCurve::Through::Nothing;
        const bool isOfASaddle = level.through == LevelCurve::Through::Saddle;
        pane.addCurves(isPlain ? Depth::Guides : Depth::Bands, shapes,
                       isOfASaddle ? colours().intoSaddle : colours().level,
                       isPlain       ? 0.9
                       : isOfASaddle ? 2.2
                                     : 4);
        if (!isPlain && ++labelled <= 4)
            pane.labelCurve(Depth::Bands, shapes.lines,
                            QString::fromStdString(quantityNameOf(pane.frame.scene) + " = " + shortText(level.value)));
    }
}

void describeLevels(Legend& legend, const Portrait& portrait, const LayerState& /*state*/)
{
    const Scene& scene = portrait.frame->scene;
    if (levelQuantityOf(scene))
        legend.addSample({colours().level}, QString::fromStdString("levels of " + quantityNameOf(scene)));
    else
        legend.addText("For level curves, add a line such as E = x² + y².", colours().accent);
}

} // namespace

Layer levelsLayer()
{
    return {levelsFor, layOutLevels, describeLevels};
}

} // namespace phaselab
