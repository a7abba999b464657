// A frame of 20 orbits of 2,000 points, beside a plain QCustomPlot with the same 2 px pen.

#include "tests/bench/timing.h"
#include "ui/canvas/chart.h"
#include "ui/canvas/stroke.h"
#include "ui/document/scene_source.h"
#include "ui/portrait/orbit_shapes.h"

#include <qcustomplot.h>

#include <cstdio>

using namespace phaselab;
using namespace phaselab::bench;

namespace {

constexpr QSize size(1280, 800);
constexpr double penWidth = 2;
constexpr int rounds = 7;

/// The portrait's axes and lines, and nothing that the baseline does not draw.
class Lines : public Drawing {
public:
    explicit Lines(Portrait portrait) : Drawing(Purpose::Window, portrait.frame), m_portrait(std::move(portrait)) {}

    void paintPane(QPainter& painter, std::size_t /*pane*/, const Viewport& viewport) const override
    {
        for (const OrbitShapes& shapes : layOutOrbits(m_portrait, m_portrait.projection(), viewport, 1))
            stroke(painter, shapes.lines, Qt::blue, penWidth);
    }

private:
    void describe(Legend& /*legend*/) const override {}
    std::vector<Pane> arrange(const QRectF& room) override
    {
        return {{room, usualMargins(), {m_portrait.plane.across}, {m_portrait.plane.up}}};
    }

    Portrait m_portrait;
};

void measure(const char* name, double h)
{
    Scene scene = *builtInScene("rm-corrector-hides-cycle");
    scene.schemes = {{"guarded-kahan"}};
    scene.starts = spreadThrough({{0.1, 0.8}, {0.1, 0.4}}, 20);
    scene.dt = h;
    scene.steps = 1999;
    const Portrait portrait = Portrait::of(std::make_shared<const Frame>(computeFrame(scene)), scene);

    Chart chart;
    chart.resize(size);
    chart.show();
    std::vector<double> ours(5 * std::size_t{rounds});
    for (double& time : ours)
        time = millisecondsUntilDrawn(
            chart, [&] { chart.setDrawing(std::make_shared<Lines>(portrait)); }, [] { return true; });

    QCustomPlot plot;
    plot.xAxis->setRange(portrait.plane.across.low, portrait.plane.across.high);
    plot.yAxis->setRange(portrait.plane.up.low, portrait.plane.up.high);
    for (const DrawnOrbit& drawn : *portrait.frame->orbits) {
        auto* curve = new QCPCurve(plot.xAxis, plot.yAxis);
        curve->setPen(QPen(Qt::blue, penWidth));
        for (std::size_t i = 0; i < drawn.orbit.size(); ++i)
            curve->addData(drawn.orbit.state(i)[0], drawn.orbit.state(i)[1]);
    }
    plot.resize(size);
    plot.show();
    QCoreApplication::processEvents();
    std::vector<double> baseline(rounds);
    for (double& time : baseline)
        time = millisecondsFor([&] { plot.replot(QCustomPlot::rpImmediateRefresh); });

    std::printf("  %-12s %6.1f ms, QCPCurve %7.1f ms: %.1f times as fast (target 10)\n", name, quantile(ours, 0.5),
                quantile(baseline, 0.5), quantile(baseline, 0.5) / quantile(ours, 0.5));
}

} // namespace

int main(int argc, char* argv[])
{
    const QApplication application(argc, argv);
    std::printf("A frame of 20 orbits of 2,000 points at %dx%d, median\n", size.width(), size.height());
    measure("smooth", 0.05);
    measure("large steps", 2);
    return 0;
}
