#include "app/commands.h"
#include "app/progress.h"
#include "app/scene_options.h"
#include "core/file/orbit_csv.h"

#include <iostream>

namespace phaselab {

void runTrace(const Arguments& arguments)
{
    const Scene scene = sceneFrom(arguments);
    const OrbitCsv csv(scene);
    for (const std::string& omission : csv.omissions())
        std::cerr << "phaselab: " << omission << '\n';
    if (scene.starts.empty())
        std::cerr << "phaselab: There is no start. Give one with --start.\n";

    // On a terminal the rows themselves show the progress.
    std::optional<Progress> progress;
    if (!outputIsTerminal())
        progress.emplace("Tracing");
    const std::vector<std::string> endings = csv.write([&](const std::string& line, double fraction) {
        if (!(std::cout << line))
            throw std::runtime_error("Cannot write to standard output.");
        if (progress)
            progress->setFraction(fraction);
    });
    progress.reset();
    for (const std::string& ending : endings)
        std::cerr << "phaselab: " << ending << '\n';
}

} // namespace phaselab
