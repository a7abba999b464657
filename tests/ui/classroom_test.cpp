#include "core/results/fitting.h"
#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/tabs/stability/stability_panel.h"
#include "ui/widgets/range_dialog.h"
#include "ui/widgets/value_slider.h"
#include "ui/window/theme.h"

#include <QCheckBox>
#include <QLabel>
#include <QSlider>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

Scene fitted(const std::string& equations)
{
    Scene scene = sceneOf(equations);
    ensureHome(scene);
    return scene;
}

/// On the numbers of an axis, in the window's coordinates.
QPoint onAxis(WindowDriver& app, std::size_t axis)
{
    const QRectF area = app.portrait().viewport().area();
    const QPointF pixel =
        axis == 0 ? QPointF(area.center().x(), area.bottom() + 12) : QPointF(area.left() - 12, area.center().y());
    return app.portrait().mapTo(&app.window(), pixel.toPoint());
}

/// Into the dialog that has just opened.
void typeRange(WindowDriver& app, const QString& from, const QString& to)
{
    QTRY_VERIFY(app.find<RangeDialog>() && app.find<RangeDialog>()->isAncestorOf(QApplication::focusWidget()));
    app.typeText(from);
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
    app.typeText(to + "\n");
}

} // namespace

class ClassroomTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { applyTheme(768); }

    /// The solutions are y = x − 1 + C exp(−x).
    void aClickInASlopeFieldGivesTheSolutionThroughIt()
    {
        WindowDriver app(fitted("dy/dx = x - y"));
        QVERIFY(app.settle());
        app.click(app.at({2, 1.5}));
        QVERIFY(app.settle());
        const double x = app.scene().startTime(0);
        const double y = app.scene().starts.at(0)[0];
        VERIFY_NEAR(State({x, y}), State({2, 1.5}), 0, 0.03);
        const Orbit& orbit = app.frame().orbits->at(0).orbit;
        QVERIFY(orbit.times.front() < -5 && orbit.times.back() > 2);
        for (std::size_t k = 0; k < orbit.size(); ++k)
            VERIFY_NEAR(orbit.state(k), State{x + orbit.times[k] - 1 + (y - x + 1) * std::exp(-orbit.times[k])}, 1e-6,
                        1e-7);

        app.drag(app.at({x, y}), app.at({-1, -2}));
        VERIFY_NEAR(State({app.scene().startTime(0), app.scene().starts.at(0)[0]}), State({-1, -2}), 0, 0.03);
    }

    void shiftAndDragLaysARowOfStarts()
    {
        WindowDriver app(fitted("x'' = -x"));
        QVERIFY(app.settle());
        QTest::mousePress(app.window().windowHandle(), Qt::LeftButton, Qt::ShiftModifier, app.at({0.2, 1}));
        app.moveTo(app.at({1, 1}));
        app.release(app.at({1.8, 1}));
        QVERIFY(app.scene().starts.size() > 4 && app.undoSteps() == 1 && !app.scene().view.window);
        VERIFY_NEAR(app.scene().starts.back(), State({1.8, 1}), 0, 0.02);
    }

    void anAxisIsSetWhereItStands()
    {
        WindowDriver app(loadScene("sir"));
        QVERIFY(app.settle());
        const Plane before = shownPlane(app.scene());
        app.wheel(onAxis(app, 0), 2);
        QVERIFY(shownPlane(app.scene()).across.width() < 0.8 * before.across.width() &&
                shownPlane(app.scene()).up == before.up);

        QTest::mouseDClick(app.window().windowHandle(), Qt::LeftButton, {}, onAxis(app, 1));
        typeRange(app, "2", "1");
        VERIFY_CONTAINS(app.find<QLabel>("problem", app.find<RangeDialog>())->text(), "from a lower number");
        QTest::keyClick(app.find<RangeDialog>(), Qt::Key_Escape);
        QTRY_VERIFY(app.find<RangeDialog>() == nullptr);

        app.rightClick(onAxis(app, 1));
        QTRY_VERIFY(app.find<QCheckBox>("Logarithmic"));
        QTest::mouseClick(app.find<QCheckBox>("Logarithmic"), Qt::LeftButton, {}, {5, 8});
        app.find<QWidget>("From")->setFocus(Qt::TabFocusReason);
        typeRange(app, "1e-4", "1");
        QVERIFY(app.settle());
        QCOMPARE(shownPlane(app.scene()).up, (Range{1e-4, 1}));
        const QPointF middle = app.portrait().viewport().area().center();
        app.click(app.portrait().mapTo(&app.window(), middle.toPoint()));
        VERIFY_NEAR(State{app.scene().starts.back()[1]}, State{0.01}, 0.05, 0);
    }

    void equalScalesMakeACircleRound()
    {
        Scene scene = fitted("x'' = -x");
        scene.home = {{-4, 4}, {-1, 1}};
        scene.view.hasEqualScales = true;
        WindowDriver app(scene);
        QVERIFY(app.settle());
        const QPoint unit = app.at({1, -1}) - app.at({0, 0});
        QVERIFY(unit.x() > 30 && std::abs(unit.x() - unit.y()) <= 1);
    }

    void aSliderRunsByItselfWithinItsLimits()
    {
        WindowDriver app(loadScene("damping"));
        QVERIFY(app.settle());
        app.rightClick(app.along("b", 0.5));
        app.pick("Limits…");
        typeRange(app, "1", "3");
        QCOMPARE(app.scene().parameters[0], (Parameter{"b", 1, {1, 3}}));

        QVERIFY(app.settle());
        app.rightClick(app.along("b", 0.5));
        app.pick("Run by Itself");
        QTRY_VERIFY_WITH_TIMEOUT(app.frame().scene.parameters[0].value > 2.7, 30'000);
        QTRY_VERIFY_WITH_TIMEOUT(app.frame().scene.parameters[0].value < 2.6, 30'000);
        QCOMPARE(app.undoSteps(), 2);
        app.click(app.along("b", 0.5));
        QVERIFY(!app.find<ValueSlider>("b")->isRunning() && app.settle());
    }

    void anEquilibriumKeepsItsNumberThroughADrag()
    {
        WindowDriver app(loadScene("competing-species"));
        QVERIFY(app.settle());
        const auto nameOfLast = [&] {
            const std::vector<Equilibrium>& all = app.frame().stability.equilibria.isolated;
            return app.frame().stability.nameOf(
                static_cast<std::size_t>(std::ranges::find(all, State{3, 0}, &Equilibrium::point) - all.begin()));
        };
        QCOMPARE(nameOfLast(), "E₄");
        app.drag(app.along("a", 0.5), app.along("a", 0.28));
        QVERIFY(app.settle());
        QCOMPARE(app.frame().stability.equilibria.isolated.size(), 3U);
        QCOMPARE(nameOfLast(), "E₄");
    }

    void nothingMovesFromTabToTabOrDuringADrag()
    {
        WindowDriver app(loadScene("damping", {{"b", 0.4}}));
        QVERIFY(app.openTab("Stability"));
        const auto edgeOfPlane = [&] {
            return app.find<Chart>({}, app.find<StabilityPanel>())->viewports().back().toPoint({0, 0}).x;
        };
        const double edge = edgeOfPlane();
        const QRect portrait = app.portrait().geometry();
        app.press(app.along("b", 0.1));
        app.moveTo(app.along("b", 0.95));
        QVERIFY(app.settle());
        QCOMPARE(edgeOfPlane(), edge);
        app.release(app.along("b", 0.95));
        QTRY_VERIFY(edgeOfPlane() < 2 * edge);
        for (const char* tab : {"Time", "Sweep"})
            QVERIFY(app.openTab(tab) && app.portrait().geometry() == portrait);
    }

    void pageUpBringsBackTheSceneBeforeTheTour()
    {
        const Scene own = fitted("x'' = -x");
        WindowDriver app(own);
        QVERIFY(app.settle());
        app.keys(Qt::Key_PageDown);
        QCOMPARE(app.scene().lessonStop, 0U);
        app.keys(Qt::Key_PageUp);
        QCOMPARE(app.scene(), own);
    }

    void aPresentationShowsTheEquations()
    {
        WindowDriver app(loadScene("damping"));
        QVERIFY(app.settle());
        app.keys(Qt::Key_F5);
        QTRY_VERIFY(app.find<QLabel>("printed"));
        QCOMPARE(app.find<QLabel>("printed")->text(), "x″ + b x′ + x = 0");
    }
};

QTEST_MAIN(ClassroomTest)
#include "classroom_test.moc"
