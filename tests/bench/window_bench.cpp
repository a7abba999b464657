// The real window, worked with mouse events: how soon it answers or, given the argument "memory", how much it holds.

#include "core/file/catalogue.h"
#include "tests/bench/timing.h"
#include "tests/support/window_driver.h"
#include "ui/window/theme.h"

#include <QApplication>
#include <QFile>
#include <QTest>

#include <cstdio>

using namespace phaselab;
using namespace phaselab::bench;
using test::WindowDriver;

namespace {

constexpr QSize small(1024, 768);
constexpr QSize large(1920, 1080);

/// The opening scene, which has the true solution and three schemes, with ten starts.
Scene busyScene()
{
    Scene scene = openingScene();
    scene.starts = spreadThrough({{0.1, 1}, {0.1, 0.8}}, 10);
    return scene;
}

bool showsTheScene(WindowDriver& app)
{
    const Portrait& portrait = app.portrait().shown();
    return portrait.frame->scene == app.scene() && app.portrait().findChild<Chart*>()->isUpToDate();
}

bool showsItsBasins(WindowDriver& app)
{
    return showsTheScene(app) && app.showsCurrentBasins();
}

/// Drags a slider to and fro, and times each move until the picture is finished.
std::vector<double> drag(WindowDriver& app, const QString& slider, int moves, bool (*isFinished)(WindowDriver&))
{
    const Range travel = slider == "h" ? Range{0.55, 0.8} : Range{0.15, 0.35};
    PortraitView& portrait = app.portrait();
    std::vector<double> times;
    QPoint position = app.along(slider, travel.high);
    app.press(position);
    for (int i = 1; i <= moves; ++i) {
        position = app.along(slider, travel.at(std::abs(i % 20 - 10) / 10.0));
        const Scene before = app.scene();
        times.push_back(millisecondsUntilDrawn(
            portrait,
            [&] {
                app.moveTo(position);
                if (app.scene() == before)
                    qFatal("The slider did not move.");
            },
            [&] { return app.scene() != before && isFinished(app); }));
    }
    app.release(position);
    return times;
}

void measureMoves(const Scene& scene, int moves, bool (*isFinished)(WindowDriver&))
{
    for (const QSize size : {small, large}) {
        applyTheme(size.height());
        for (const char* slider : {"d", "h"}) {
            WindowDriver app(scene, size);
            const std::vector<double> times = drag(app, slider, moves, isFinished);
            std::printf("  %4dx%-4d slider %s: median %5.1f ms, 95th percentile %5.1f ms\n", size.width(),
                        size.height(), slider, quantile(times, 0.5), quantile(times, 0.95));
        }
    }
}

void measureLessons()
{
    constexpr int rounds = 3;
    applyTheme(large.height());
    WindowDriver app(openingScene(), large);
    std::map<std::string, std::vector<double>> timesOf;
    for (int round = 0; round < rounds; ++round) {
        for (const std::string& id : lessonIds()) {
            const auto open = [&] { app.window().document().replace("Open", *builtInScene(id)); };
            timesOf[id].push_back(millisecondsUntilDrawn(app.portrait(), open, [&] { return showsTheScene(app); }));
            app.settle();
        }
    }
    std::vector<double> medians;
    std::pair<double, std::string> worst;
    for (const auto& [id, times] : timesOf) {
        medians.push_back(quantile(times, 0.5));
        worst = std::max(worst, {medians.back(), id});
    }
    std::printf("  %zu lessons at %dx%d: median %.1f ms, worst %.1f ms (%s)\n", medians.size(), large.width(),
                large.height(), quantile(medians, 0.5), worst.first, worst.second.c_str());
}

/// A figure of Linux's about this process, or 0 elsewhere.
double megabytesOf(const QByteArray& field)
{
    QFile status("/proc/self/status");
    const QByteArrayList words =
        status.open(QIODevice::ReadOnly) ? status.readAll().simplified().split(' ') : QByteArrayList();
    return words.value(words.indexOf(field) + 1).toDouble() * 1024 / 1e6;
}

void measureMemory()
{
    constexpr int movesInADrag = 100;
    Scene scene = busyScene();
    scene.view.layers = {true, true, true, true, true, true, true, true};
    applyTheme(large.height());
    WindowDriver app(scene, large);
    for (int moves = 0; moves <= 10'000; moves += movesInADrag) {
        if (moves > 0)
            drag(app, moves / movesInADrag % 2 == 0 ? "d" : "h", movesInADrag, showsTheScene);
        if (moves % 2000 != 0)
            continue;
        const auto isDone = [](const auto& layer) { return layer.second.isDone(); };
        if (!QTest::qWaitFor([&] { return std::ranges::all_of(app.portrait().slowLayers(), isDone); }, 300'000))
            qFatal("The layers were never finished.");
        app.settle();
        std::printf("  after %5d moves: %5.1f MB resident, peak %5.1f MB\n", moves, megabytesOf("VmRSS:"),
                    megabytesOf("VmHWM:"));
        std::fflush(stdout);
    }
}

} // namespace

int main(int argc, char* argv[])
{
    const QApplication application(argc, argv);
    if (QApplication::arguments().contains("memory")) {
        std::printf("Memory with every layer on at 1920x1080 (target 150 MB, and no growth)\n");
        measureMemory();
        return 0;
    }
    Scene scene = busyScene();
    std::printf("Slider move to finished frame, 4 schemes and 10 starts (target 16 ms)\n");
    measureMoves(scene, 200, showsTheScene);
    std::printf("Slider move to first basin map (target 100 ms)\n");
    scene.view.layers.basins = true;
    measureMoves(scene, 40, showsItsBasins);
    std::printf("Opening a lesson, until its orbits are drawn (target 100 ms)\n");
    measureLessons();
    return 0;
}
