#include "app/commands.h"
#include "app/progress.h"
#include "app/scene_options.h"
#include "core/results/accuracy_chart.h"
#include "core/text/input_error.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

#include <iostream>

namespace phaselab {

void runAccuracy(const Arguments& arguments)
{
    const Scene scene = sceneFrom(arguments);
    if (scene.starts.empty())
        throw InputError("Errors are measured from a start. Give one with --start.");
    std::optional<Progress> progress(std::in_place, "Measuring");
    const Problem problem = startingAt(resultOf(schemesFor(scene)), scene.startTime(0));
    AccuracyChart chart = measureAccuracy(problem, scene.starts[0], scene.duration());
    progress.reset();
    std::erase_if(chart.lines, [](const AccuracyChart::Line& line) { return !line.scheme; });

    std::vector<std::string> omissions;
    for (const ConfiguredScheme& scheme : problem.schemes) {
        if (const std::string obstacle = scheme.obstacleAt(chart.start); scheme.choice.shown && !obstacle.empty())
            omissions.push_back(scheme.key() + " does not apply: " + obstacle + ".");
    }
    if (chart.lines.empty())
        throw InputError(omissions.empty() ? "There is no scheme to measure. Give one with --scheme."
                                           : joined(omissions, " "));
    for (const AccuracyChart::Line& line : chart.lines) {
        if (line.curve.samples.empty())
            omissions.push_back("No error of " + line.key + " can be measured: its runs are exact, or end early.");
    }
    for (const std::string& omission : omissions)
        std::cerr << "phaselab: " << omission << '\n';

    Table table = tableOf(chart, exactText);
    for (std::vector<std::string>& row : table)
        row.push_back(&row == &table.front() ? "until" : exactText(problem.origin + chart.horizon));
    std::cout << separatedText(table, ",");
}

} // namespace phaselab
