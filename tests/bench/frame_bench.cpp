// The time from a slider's mouse event to the finished frame of the real window, beside a plain QCustomPlot that only
// draws the same orbits.

#include "tests/support/window_driver.h"
#include "ui/plot/style.h"
#include "ui/window/theme.h"

#include <qcustomplot.h>

#include <cstdio>

using namespace phaselab;

namespace {

constexpr int moves = 200;
constexpr int movesPerPeerFrame = 10;

double quantile(std::vector<double> values, double fraction)
{
    std::sort(values.begin(), values.end());
    return values[static_cast<std::size_t>(fraction * static_cast<double>(values.size() - 1))];
}

template <class Work>
double millisecondsFor(Work work)
{
    QElapsedTimer timer;
    timer.start();
    work();
    return static_cast<double>(timer.nsecsElapsed()) / 1e6;
}

/// One QCPCurve with a 2 px pen for each orbit, with no markers, field, labels or panels, and nothing to compute.
double peerMilliseconds(const Frame& frame, QSize size)
{
    QCustomPlot plot;
    const Plane plane = shownPlane(frame.scene);
    plot.xAxis->setRange(plane.across.low, plane.across.high);
    plot.yAxis->setRange(plane.up.low, plane.up.high);
    for (const DrawnOrbit& drawn : *frame.orbits) {
        auto* curve = new QCPCurve(plot.xAxis, plot.yAxis);
        curve->setPen(QPen(styleOf(frame.scene.schemes, drawn.method).colour, 2));
        for (std::size_t i = 0; i < drawn.orbit.size(); ++i)
            curve->addData(drawn.orbit.state(i)[0], drawn.orbit.state(i)[1]);
    }
    plot.setViewport({{}, size});
    plot.replot();
    return millisecondsFor([&] { plot.replot(); });
}

void measure(QSize size, const QString& slider, Range travel)
{
    applyTheme(size.height());
    Scene scene = openingScene();
    scene.starts = {{0.8, 0.25}, {0.4, 0.4}, {0.1, 0.2}, {0.9, 0.6}, {0.5, 0.8}};
    test::WindowDriver app(scene, size);

    // The loop returns once the paint that drew the current scene has been flushed to the screen.
    QEventLoop loop;
    QObject::connect(&app.portrait(), &PortraitView::redrawn, &loop, [&] {
        if (app.window().worker().isCurrent())
            loop.quit();
    });
    std::vector<double> frames;
    std::vector<double> computing;
    std::vector<double> peer;
    app.press(app.along(slider, travel.low));
    for (int i = 1; frames.size() < moves; ++i) {
        const QPoint position = app.along(slider, travel.at(std::abs(i % 20 - 10) / 10.0));
        const Scene before = app.scene();
        const double time = millisecondsFor([&] {
            app.moveTo(position);
            if (!app.window().worker().isCurrent())
                loop.exec();
        });
        if (app.scene() == before)
            continue;
        frames.push_back(time);
        if (frames.size() % movesPerPeerFrame == 1) {
            computing.push_back(millisecondsFor([&] { computeFrame(app.scene()); }));
            peer.push_back(peerMilliseconds(app.frame(), app.portrait().size()));
        }
    }
    app.release(app.along(slider, travel.low));
    std::printf("%4dx%-4d  %-6s  %6.1f  %6.1f  %9.1f  %6.1f  %5.1fx\n", size.width(), size.height(), qPrintable(slider),
                quantile(frames, 0.5), quantile(frames, 0.95), quantile(computing, 0.5), quantile(peer, 0.5),
                quantile(peer, 0.5) / quantile(frames, 0.5));
}

} // namespace

int main(int argc, char* argv[])
{
    const QApplication application(argc, argv);
    std::printf("Opening scene with 5 starts, %d moves each, on the %s platform. Times in ms; the aim is 16.\n\n",
                moves, qPrintable(QGuiApplication::platformName()));
    std::printf("window     slider  median    95%%   computing    peer   ratio\n");
    for (const QSize size : {QSize(1024, 768), QSize(1920, 1080)}) {
        measure(size, "d", {0.15, 0.3});
        measure(size, "h", {0.55, 0.8});
    }
    return 0;
}
