// The longest pause of the window's thread while it holds ten million points. It also builds in commit 4e3e3f4.

#include "tests/support/window_driver.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QTest>
#include <QTimer>

#include <cstdio>

using namespace phaselab;

int main(int argc, char* argv[])
{
    const QApplication application(argc, argv);
    test::WindowDriver app(openingScene(), {1920, 1080});
    QElapsedTimer sinceTick;
    qint64 longest = 0;
    qint64 longestOfAll = 0;
    QTimer tick;
    QObject::connect(&tick, &QTimer::timeout, [&] { longest = std::max(longest, sinceTick.restart()); });
    tick.start(1);

    const auto measure = [&](const char* name, const std::function<void()>& action) {
        longest = 0;
        sinceTick.start();
        action();
        QTest::qWait(300);
        if (!app.settle())
            qFatal("The picture was never finished.");
        QTest::qWait(1000);
        std::printf("  %-22s %6lld ms\n", name, longest);
        longestOfAll = std::max(longestOfAll, longest);
    };

    std::printf("Longest pause of the window's thread\n");
    Scene scene = app.scene();
    scene.starts.resize(1);
    scene.steps = 3'300'000;
    scene.dt = 0.001;
    measure("opening", [&] { app.window().document().replace("Open", scene); });
    const QPoint middle = app.centreOf(&app.portrait());
    measure("hovering", [&] { app.moveTo(middle); });
    measure("panning", [&] { app.drag(middle + QPoint(200, -200), middle + QPoint(220, -200)); });
    measure("moving a slider", [&] { app.click(app.along("d", 0.3)); });
    measure("opening the Time tab", [&] { app.openTab("Time"); });
    measure("moving it back", [&] { app.click(app.along("d", 0.2)); });
    std::printf("  longest pause: %lld ms\n", longestOfAll);
    return 0;
}
