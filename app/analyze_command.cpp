#include "app/commands.h"
#include "app/progress.h"
#include "app/report.h"
#include "app/scene_options.h"
#include "core/results/frame.h"

#include <iostream>

namespace phaselab {
namespace {

Analysis analyse(const Arguments& arguments)
{
    Progress progress("Analysing");
    const Scene scene = sceneFrom(arguments);
    Analysis analysis{scene, prepareProblem(scene), {}, {}, {}, {}, {}};
    analysis.stability = analyseStability(analysis.problem, scene.home, scene.home);
    for (const State& start : scene.starts) {
        analysis.fates.push_back(judgeStart(scene, analysis.problem, start));
        progress.setFraction(static_cast<double>(analysis.fates.size()) / static_cast<double>(scene.starts.size()));
    }
    analysis.cycles = cyclesOf(scene, analysis.problem, analysis.stability, scene.home);
    analysis.stepLimits = findStepLimits(analysis.problem, analysis.stability.equilibria);

    constexpr std::size_t guesses = 2000;
    for (const ConfiguredScheme& scheme : analysis.problem.schemes) {
        std::vector<State> reached;
        for (const Fates& fates : analysis.fates) {
            if (const std::optional<Outcome>& outcome = fates.ofScheme[analysis.spurious.size()];
                outcome && outcome->fate == Fate::Spurious)
                reached.push_back(*outcome->limit);
        }
        analysis.spurious.push_back(spuriousPointsOf(analysis.problem, scheme, scene.home, reached, guesses));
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
