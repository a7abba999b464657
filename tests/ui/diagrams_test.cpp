#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/tabs/plane/plane_panel.h"
#include "ui/tabs/sweep/sweep_panel.h"

#include <QLabel>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

/// In the window's coordinates.
template <class Panel>
QPoint placeOf(WindowDriver& app, Point point, std::size_t pane = 0)
{
    const Chart& chart = app.find<Panel>()->chart();
    return chart.mapTo(&app.window(), chart.viewports().at(pane).toPixel(point).toPoint());
}

QString hoverAt(WindowDriver& app, QPoint position)
{
    app.moveTo(position);
    const QLabel* label = app.find<QLabel>("hover");
    return label != nullptr ? label->text() : QString();
}

double valueOf(WindowDriver& app, const std::string& name)
{
    return std::ranges::find(app.scene().parameters, name, &Parameter::name)->value;
}

std::vector<Cycle> shownCycles(WindowDriver& app)
{
    const LayerState& layer = app.portrait().shown().layer(&Layers::cycles);
    return layer.result.value && !layer.isStale ? *layer.result.as<std::vector<Cycle>>() : std::vector<Cycle>();
}

} // namespace

class DiagramsTest : public QObject {
    Q_OBJECT

private slots:
    /// The cycles have r² = ½ ± √(¼ + μ), and the multiplier exp(4π r² (1 − 2 r²)).
    void thePointerNamesWhatItRestsOn()
    {
        WindowDriver app(loadScene("hopf-subcritical"));
        QVERIFY(app.openTab("Sweep"));
        QCOMPARE(hoverAt(app, placeOf<SweepPanel>(app, {0, 0})),
                 "subcritical Hopf\nμ = 0, at (0, 0), period 6.2832\neigenvalues ±1i");
        VERIFY_CONTAINS(hoverAt(app, placeOf<SweepPanel>(app, {0.3, 0})),
                        QRegularExpression("^unstable equilibrium\n.*\neigenvalues 0.(29|3).* ± 1i"));
        VERIFY_CONTAINS(hoverAt(app, placeOf<SweepPanel>(app, {-0.1875, 0.5})),
                        QRegularExpression("^unstable cycle\n.*6.2832\nFloquet multipliers 1, 4\\."));
        QCOMPARE(hoverAt(app, placeOf<SweepPanel>(app, {-0.4, 1.2})), "");
    }

    /// Lorenz's cycles are saddles, which no orbit finds in either direction of time.
    void aClickOnAnUnstableCycleShowsItInThePortrait()
    {
        Scene scene = loadScene("lorenz");
        scene.view.sweep = {{"ρ", Range{0, 30}}};
        WindowDriver app(scene);
        QVERIFY(app.openTab("Sweep"));
        const Branch branch = app.find<SweepPanel>()->sweep()->diagrams[0].branches.back();
        const BranchPoint target =
            std::ranges::min(branch.points, {}, [](const BranchPoint& each) { return std::abs(each.value - 20); });
        const int steps = app.undoSteps();
        app.click(placeOf<SweepPanel>(app, {target.value, target.extent[0].high}));
        QVERIFY(std::abs(valueOf(app, "ρ") - 20) < 0.7 && app.find<SweepPanel>()->task().isDone());
        QCOMPARE(app.undoSteps(), steps + 1);
        QTRY_VERIFY_WITH_TIMEOUT(!shownCycles(app).empty(), 60'000);
        const Cycle cycle = shownCycles(app).front();
        const State start = toState(cycle.orbit.state(0));
        QVERIFY(cycle.isStable == false);
        VERIFY_NEAR(statesOf(planOf(systemOf(app.scene()), "reference", cycle.period, 1), start).back(), start, 1e-5,
                    0);
        app.type("ρ", "10");
        QVERIFY(app.settle());
        QTRY_VERIFY_WITH_TIMEOUT(shownCycles(app).empty(), 60'000);
    }

    void aClickOnABranchSelectsItsEquilibrium()
    {
        WindowDriver app(loadScene("budworm"));
        QVERIFY(app.openTab("Sweep"));
        app.click(placeOf<SweepPanel>(app, {0.429, 2.992}));
        QVERIFY(app.settle());
        QVERIFY(std::abs(valueOf(app, "r") - 0.429) < 0.004);
        const Equilibrium& picked =
            app.frame().stability.equilibria.isolated.at(app.window().document().selectedEquilibrium().value());
        QVERIFY(std::abs(picked.point[0] - 3) < 0.1 && picked.isStable() == false);
    }

    void thePeriodCanBePlotted()
    {
        WindowDriver app(loadScene("saddle-loop"));
        QVERIFY(app.openTab("Sweep"));
        app.choose("Plotted variable", "period");
        QVERIFY(app.settle() && app.scene().view.sweep.plotsPeriod);
        QTRY_VERIFY(app.isPainted());
        VERIFY_CONTAINS(hoverAt(app, placeOf<SweepPanel>(app, {-0.92, 7.662})), "stable cycle");
    }

    void draggingTheDotDrivesThePortrait()
    {
        WindowDriver app(loadScene("rm-plane"), {1400, 900});
        QVERIFY(app.openTab("Plane"));
        VERIFY_CONTAINS(hoverAt(app, placeOf<PlanePanel>(app, {0.5, 6}, 1)), "disagrees");
        VERIFY_CONTAINS(hoverAt(app, placeOf<PlanePanel>(app, {1.0 / 3, 6})), "Hopf curve");
        const int steps = app.undoSteps();
        app.drag(placeOf<PlanePanel>(app, {0.4, 1.5}, 2), placeOf<PlanePanel>(app, {0.6, 5}, 2));
        QVERIFY(app.settle() && app.find<PlanePanel>()->task().isDone());
        VERIFY_NEAR(State({valueOf(app, "d"), app.frame().scene.dt}), State({0.6, 5}), 0.03, 0);
        QCOMPARE(app.undoSteps(), steps + 1);

        app.choose("Value up", "d");
        QCOMPARE(app.scene().view.plane.value()[0].parameter + "|" + app.scene().view.plane.value()[1].parameter, "|d");
    }
};

QTEST_MAIN(DiagramsTest)
#include "diagrams_test.moc"
