#include "app/commands.h"
#include "app/progress.h"
#include "app/scene_options.h"
#include "core/scene/study.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

#include <iostream>

namespace phaselab {
namespace {

struct PlannedRun {
    const Method* method;
    std::size_t start;
};

/// Says on standard error which runs do not apply, and refuses the job if none does.
std::vector<PlannedRun> planRuns(const Scene& scene, const Study& study)
{
    std::vector<PlannedRun> runs;
    std::vector<std::string> skipped;
    for (const Method& method : study.methods) {
        for (std::size_t start = 0; method.choice.shown && start < scene.starts.size(); ++start) {
            const std::string obstacle = method.obstacleAt(scene.starts[start]);
            const std::string where = method.obstacle.empty() ? " to start " + std::to_string(start + 1) : "";
            if (obstacle.empty())
                runs.push_back({&method, start});
            else if (start == 0 || method.obstacle.empty())
                skipped.push_back(joined({method.key(), " does not apply", where, ": ", obstacle, "."}, ""));
        }
    }
    if (runs.empty() && !skipped.empty())
        throw InputError(joined(skipped, " "));
    if (scene.starts.empty())
        skipped.emplace_back("There is no start. Give one with --start.");
    for (const std::string& remark : skipped)
        std::cerr << "phaselab: " << remark << '\n';
    return runs;
}

} // namespace

void runTrace(const Arguments& arguments)
{
    const Scene scene = sceneFrom(arguments);
    const Study study = prepareStudy(scene);
    const std::vector<PlannedRun> runs = planRuns(scene, study);

    // On a terminal the rows themselves show the progress.
    std::optional<Progress> progress;
    if (!outputIsTerminal())
        progress.emplace("Tracing");
    std::cout << "scheme,start,step,t," << joined(scene.model->variables, ",") << '\n';
    std::string row;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        const RunPlan& plan = runs[i].method->plan;
        const std::string prefix = runs[i].method->key() + "," + std::to_string(runs[i].start + 1) + ",";
        forEachStep(study.system, plan, scene.starts[runs[i].start], [&](std::int64_t step, StateView state) {
            row.assign(prefix).append(std::to_string(step)).append(",").append(exactText(plan.timeAt(step)));
            for (const double value : state)
                row.append(",").append(exactText(value));
            if (!(std::cout << row << '\n'))
                throw std::runtime_error("Cannot write to standard output.");
            const double ofRun = static_cast<double>(step) / static_cast<double>(plan.steps + 1);
            if (progress)
                progress->setFraction((static_cast<double>(i) + ofRun) / static_cast<double>(runs.size()));
        });
    }
}

} // namespace phaselab
