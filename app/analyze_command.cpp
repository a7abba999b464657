#include "app/commands.h"
#include "app/progress.h"
#include "app/report.h"
#include "app/scene_options.h"

#include <iostream>

namespace phaselab {
namespace {

Analysis analyse(const Arguments& arguments)
{
    Progress progress("Analysing");
    const Scene scene = sceneFrom(arguments);
    Analysis analysis{scene, prepareStudy(scene), {}, {}};
    analysis.stability = analyseStability(analysis.study, scene.home, scene.home);
    for (const State& start : scene.starts) {
        analysis.fates.push_back(judgeStart(scene, analysis.study, start));
        progress.setFraction(static_cast<double>(analysis.fates.size()) / static_cast<double>(scene.starts.size()));
    }
    return analysis;
}

} // namespace

void runAnalyze(const Arguments& arguments)
{
    const Analysis analysis = analyse(arguments);
    std::cout << (arguments.has("json") ? jsonReport(analysis) : readableReport(analysis));
}

} // namespace phaselab
