// The final basin map of each gallery model, beside one long orbit in XPPAUT. Arguments choose among them.
#include "core/file/catalogue.h"
#include "core/results/basins.h"
#include "core/results/fitting.h"
#include "tests/bench/timing.h"
#include "tests/bench/xppaut.h"
#include "tests/support/systems.h"

#include <QCoreApplication>

#include <cstdio>

using namespace phaselab;
using namespace phaselab::bench;

namespace {

std::vector<std::pair<std::string, Scene>> scenesToMap()
{
    std::vector<std::pair<std::string, Scene>> scenes;
    for (const BuiltInModel& model : builtInModels()) {
        if (model.isFromGallery || model.id == "rosenzweig-macarthur")
            scenes.emplace_back(model.id, model.scene);
    }
    scenes.emplace_back("frictionless", test::loadScene("pendulum", {{"b", 0}}));
    for (const auto& [name, equations, home] :
         {std::tuple("saddle-loop-2d", "x' = sin(x) (-0.1 cos(x) - cos(y)); y' = sin(y) (cos(x) - 0.1 cos(y))",
                     Box(2, {0, 3.14})),
          {"saddle-loop-3d",
           "x' = x (1 - x - 0.8 y - 1.3 z); y' = y (1 - 1.3 x - y - 0.8 z); z' = z (1 - 0.8 x - 1.3 y - z)",
           Box(3, {0, 1.1})},
          {"driven-pendulum", "x' = v; v' = -sin(x) - 0.5 v + 1.2 cos(2 t/3)", Box(2, {-3, 3})}}) {
        scenes.emplace_back(name, test::sceneOf(equations)).second.home = home;
    }
    return scenes;
}

} // namespace

int main(int argc, char* argv[])
{
    const QCoreApplication application(argc, argv);
    const QStringList chosen = QCoreApplication::arguments().mid(1);
    double baseline = infinity;
    for (int round = 0; round < 3 && hasXppaut(); ++round)
        baseline = std::min(baseline, millisecondsFor([] { endInXppaut(0.01, 2'000'000); }));
    std::printf("Final basin maps, against XPPAUT's %.0f ms for 2 million steps (target: at most twice as long)\n",
                baseline);
    for (const auto& entry : scenesToMap()) {
        if (!chosen.isEmpty() && !chosen.contains(entry.first.c_str()))
            continue;
        Basins basins;
        const double time = millisecondsFor([&] { basins = resultOf(basinsFor(entry.second)); });
        std::printf("  %-24s %3zu x %-4zu %7.0f ms %6.2f times as long\n", entry.first.c_str(), basins.columns,
                    basins.rows, time, time / baseline);
        std::fflush(stdout);
    }
    return 0;
}
