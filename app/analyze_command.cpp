#include "app/commands.h"
#include "app/progress.h"
#include "app/report.h"
#include "app/scene_options.h"

#include <iostream>

namespace phaselab {

void runAnalyze(const Arguments& arguments)
{
    std::optional<Progress> progress(std::in_place, "Analysing");
    const Analysis analysis = analyse(sceneFrom(arguments), [&](double done) { progress->setFraction(done); });
    progress.reset();
    std::cout << (arguments.has("json") ? jsonReport(analysis) : readableReport(analysis));
}

} // namespace phaselab
