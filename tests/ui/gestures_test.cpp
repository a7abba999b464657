#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/tabs/stability/stability_panel.h"
#include "ui/widgets/number_field.h"
#include "ui/window/start_dialog.h"
#include "ui/window/theme.h"

#include <QLabel>
#include <QTabWidget>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

/// A little more than one pixel of the opening scene.
constexpr double pixel = 0.004;

State rangesOf(const Scene& scene)
{
    const Plane plane = shownPlane(scene);
    return {plane.across.low, plane.across.high, plane.up.low, plane.up.high};
}

} // namespace

class GesturesTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { applyTheme(768); }

    void aClickAddsAStartThere()
    {
        WindowDriver app;
        QCOMPARE(app.status(), "Click to start an orbit");
        app.click(app.at({0.9, 0.7}));
        QVERIFY(app.settle());
        QCOMPARE(app.scene().starts.size(), 2U);
        VERIFY_NEAR(app.scene().starts[1], State({0.9, 0.7}), 0, pixel);
        QCOMPARE(app.frame().orbits->size(), 8U);
        QCOMPARE(app.window().document().selectedStart(), 1U);
        QCOMPARE(app.status(), "");

        // The start is drawn under the pointer.
        QCOMPARE(app.window().grab().toImage().pixelColor(app.at({0.9, 0.7}) + QPoint(3, 0)), colours().handle);
    }

    void aClickOnAnAxisMeansAnAbsentSpecies()
    {
        WindowDriver app;
        app.click(app.at({0.6, 0}) + QPoint(0, 1));
        QVERIFY(app.settle());
        QVERIFY(app.scene().starts.at(1)[1] == 0);
        VERIFY_CONTAINS(app.verdict(3), "✓ settles on E₃");
    }

    void aShakyClickIsStillAClick()
    {
        WindowDriver app;
        const QPoint spot = app.at({0.9, 0.7});
        app.drag(spot, spot + QPoint(2, 2));
        QCOMPARE(app.scene().starts.size(), 2U);
        QCOMPARE(app.scene().view, openingScene().view);
    }

    void aClickOutsideTheAxesAddsNothing()
    {
        WindowDriver app;
        app.click(app.at({-0.15, 0.5}));
        QCOMPARE(app.undoSteps(), 0);
    }

    void aPanMovesTheViewAndAddsNoStart()
    {
        WindowDriver app;
        const QPoint from = app.at({0.9, 0.8});
        const QPoint to = app.at({0.6, 0.7});
        app.drag(from, to);
        QVERIFY(app.settle());
        QCOMPARE(app.scene().starts, openingScene().starts);
        QVERIFY((app.at({0.9, 0.8}) - to).manhattanLength() <= 2);
        QCOMPARE(app.undoSteps(), 1);

        // Coming back to where it began does not make it a click.
        app.press(from);
        app.moveTo(to);
        app.moveTo(from);
        app.release(from);
        QCOMPARE(app.scene().starts, openingScene().starts);
    }

    void theWheelZoomsAboutThePointer()
    {
        WindowDriver app;
        const QPoint spot = app.at({0.9, 0.2});
        app.wheel(spot, 2);
        app.wheel(spot, 1);
        QVERIFY(app.settle());
        QVERIFY(shownPlane(app.scene()).across.width() < 0.7 * shownPlane(openingScene()).across.width());
        QVERIFY((app.at({0.9, 0.2}) - spot).manhattanLength() <= 2);
        QCOMPARE(app.scene().starts, openingScene().starts);
    }

    void zoomStopsBeforeTheNumbersRunOut()
    {
        WindowDriver app;
        const QPoint spot = app.at({0.25, 0.47});
        for (const int notches : {10, -10}) {
            for (int i = 0; i < 200; ++i)
                app.wheel(spot, notches);
            QVERIFY(app.settle());
            QVERIFY(shownPlane(app.scene()).across.isDrawable());
        }
        app.clickTool("Reset View");
        QCOMPARE(app.scene(), openingScene());
    }

    void aDraggedStartTakesItsOrbitsAlong()
    {
        WindowDriver app;
        app.press(app.at({0.8, 0.25}));
        app.moveTo(app.at({0.9, 0.5}));
        QVERIFY(app.settle());
        VERIFY_NEAR(app.frame().orbits->back().orbit.state(0), State({0.9, 0.5}), 0, pixel);
        app.moveTo(app.at({0.7, 0.9}));
        app.release(app.at({0.7, 0.9}));
        QCOMPARE(app.scene().starts.size(), 1U);
        VERIFY_NEAR(app.scene().starts[0], State({0.7, 0.9}), 0, pixel);
        QCOMPARE(app.undoSteps(), 1);
    }

    void aStartIsRemovedByDeleteOrFromItsMenu()
    {
        WindowDriver app;
        app.click(app.at({0.9, 0.7}));
        app.click(app.at({1.0, 0.5}));
        app.click(app.at({0.8, 0.25}));
        app.keys(Qt::Key_Delete);
        QCOMPARE(app.scene().starts.size(), 2U);
        VERIFY_NEAR(app.scene().starts[0], State({0.9, 0.7}), 0, pixel);

        app.rightClick(app.at({1.0, 0.5}));
        app.pick("Remove Start");
        QCOMPARE(app.scene().starts.size(), 1U);
        VERIFY_NEAR(app.scene().starts[0], State({0.9, 0.7}), 0, pixel);
    }

    void aStartsMenuEditsItsCoordinates()
    {
        WindowDriver app;
        app.rightClick(app.at({0.8, 0.25}));
        app.pick("Edit Start…");
        auto* dialog = app.find<StartDialog>();
        NumberField* field = dialog->findChildren<NumberField*>().at(1);
        field->selectAll();
        QTest::keyClicks(field, "none\r");
        QVERIFY(dialog->isVisible());
        QCOMPARE(field->text(), "none");
        field->selectAll();
        QTest::keyClicks(field, "0.123456789\r");
        QCOMPARE(app.scene().starts, std::vector<State>({{0.8, 0.123456789}}));
    }

    void hoveringDescribesAPoint()
    {
        WindowDriver app;
        const StateView step = app.frame().orbits->at(2).orbit.state(7);
        app.moveTo(app.at({step[0], step[1]}));
        VERIFY_CONTAINS(app.find<QLabel>("callout")->text(), "Patankar–Euler\nstep 7, t = 9.1\nx = 0.");
        app.moveTo(app.at({0.25, 0.469}));
        QCOMPARE(app.find<QLabel>("callout")->text(), "E₂ stable spiral\nx = 0.25, y = 0.4688\nλ = −0.05 ± 0.343i");
        app.moveTo(app.at({1.0, 0.8}));
        QVERIFY(app.find<QLabel>("callout") == nullptr);
    }

    void aClickOnAnEquilibriumShowsItsStability()
    {
        WindowDriver app;
        app.keys({"Ctrl+3"});
        QVERIFY(app.settle());
        QVERIFY(app.find<QTabWidget>() == nullptr);
        app.click(app.at({1, 0}));
        const Spectrum shown = app.find<StabilityPanel>()->drawing().eigenvalues().series.at(0).values;
        VERIFY_NEAR(State({shown[0].real(), shown[1].real()}), State({0.3, -1}), 1e-12, 0);
        QCOMPARE(app.scene(), openingScene());
    }

    void aTapAddsAStartAndAPinchZooms()
    {
        const std::unique_ptr<QPointingDevice> device(QTest::createTouchDevice());
        QPointingDevice* screen = device.get();
        WindowDriver app;
        QWindow* window = app.window().windowHandle();
        QTest::touchEvent(window, screen).press(0, app.at({0.9, 0.7}));
        QTest::touchEvent(window, screen).release(0, app.at({0.9, 0.7}));
        QCOMPARE(app.scene().starts.size(), 2U);

        const QPoint middle = app.at({0.6, 0.8});
        const QPoint spread(30, 0);
        QTest::touchEvent(window, screen).press(0, middle - spread);
        QTest::touchEvent(window, screen).move(0, middle - spread).press(1, middle + spread);
        QTest::touchEvent(window, screen).move(0, middle - 2 * spread).move(1, middle + 2 * spread);
        QTest::touchEvent(window, screen).move(0, middle - 2 * spread).release(1, middle + 2 * spread);
        QTest::touchEvent(window, screen).release(0, middle - 2 * spread);
        QCOMPARE(app.scene().starts.size(), 2U);
        VERIFY_NEAR(State{shownPlane(app.scene()).up.width()}, State{shownPlane(openingScene()).up.width() / 2}, 1e-6,
                    0);
        QCOMPARE(app.undoSteps(), 2);
    }

    void undoAndRedoWalkThroughEveryGesture()
    {
        WindowDriver app;
        const std::vector<std::function<void()>> gestures{[&] {
                                                              app.click(app.at({0.9, 0.7}));
                                                          },
                                                          [&] {
                                                              app.drag(app.at({0.9, 0.7}), app.at({0.5, 0.9}));
                                                          },
                                                          [&] { app.drag(app.along("a", 0.4), app.along("a", 0.8)); },
                                                          [&] { app.drag(app.along("a", 0.1), app.along("a", 0.3)); },
                                                          [&] {
                                                              app.drag(app.at({1, 0.8}), app.at({0.9, 0.9}));
                                                          },
                                                          [&] {
                                                              app.wheel(app.at({0.5, 0.5}), 1);
                                                          },
                                                          [&] { app.clickTool("Fit"); },
                                                          [&] { app.keys({"Ctrl+U"}); },
                                                          [&] { app.clickTool("Clear Starts"); },
                                                          [&] { app.choose("model", "Three-species food web"); },
                                                          [&] { app.type("h", "0.25"); }};
        std::vector<Scene> scenes{app.scene()};
        for (const auto& gesture : gestures) {
            gesture();
            QVERIFY(app.settle());
            QVERIFY2(app.scene() != scenes.back(), qPrintable(QString::number(scenes.size())));
            scenes.push_back(app.scene());
        }
        for (std::size_t i = scenes.size() - 1; i-- > 0;) {
            app.keys({"Ctrl+Z"});
            QCOMPARE(app.scene(), scenes[i]);
        }
        QVERIFY(app.settle());
        QCOMPARE(app.frame().orbits->back().orbit.values, computeFrame(openingScene()).orbits->back().orbit.values);
        for (std::size_t i = 1; i < scenes.size(); ++i) {
            app.keys({"Ctrl+Shift+Z"});
            QCOMPARE(app.scene(), scenes[i]);
        }
    }

    void undoSurvivesAnyMixOfGestures()
    {
        WindowDriver app;
        Random random(31);
        const auto anywhere = [&] {
            const QRectF area = app.portrait().viewport().area();
            const QPointF pixel(random.uniform(area.left(), area.right()), random.uniform(area.top(), area.bottom()));
            return app.portrait().mapTo(&app.window(), pixel.toPoint());
        };
        const std::array shortcuts{"Del", "F3", "Ctrl+F", "Ctrl+Z", "Ctrl+Y", "Ctrl+L", "Ctrl+U", "Ctrl+0", "Alt+Up"};
        for (int i = 0; i < 400; ++i) {
            switch (random.below(7)) {
            case 0: app.click(anywhere()); break;
            case 1: app.drag(anywhere(), anywhere()); break;
            case 2: app.wheel(anywhere(), random.below(2) == 0 ? 3 : -3); break;
            case 3: app.click(app.along(random.below(2) == 0 ? "h" : "T", random.uniform(0.1, 0.9))); break;
            case 4: app.moveTo(anywhere()); break;
            case 5: app.keys({shortcuts.at(random.below(shortcuts.size()))}); break;
            default:
                if (random.below(3) == 0)
                    app.choose("model", QString::fromStdString(builtInModels()[random.below(15)].scene.modelName));
            }
            QTest::qWait(static_cast<int>(random.below(4)));
        }
        QVERIFY(app.undoSteps() > 50);
        for (int steps = app.undoSteps(); steps > 0; --steps)
            app.keys({"Ctrl+Z"});
        QCOMPARE(app.scene(), openingScene());
        QVERIFY(app.settle());
        VERIFY_CONTAINS(app.verdict(3), "✓ settles on E₂");
    }

    void theKeyboardPansAndZooms()
    {
        WindowDriver app;
        const Range across = shownPlane(app.scene()).across;
        app.keys({"Alt+Right"});
        VERIFY_NEAR(State{rangesOf(app.scene())[0]}, State{across.at(0.1)}, 1e-12, 0);
        app.keys({"Ctrl+-"});
        VERIFY_NEAR(State{shownPlane(app.scene()).across.width()}, State{1.25 * across.width()}, 1e-12, 0);
        app.keys({"Ctrl+0"});
        QCOMPARE(rangesOf(app.scene()), rangesOf(openingScene()));
    }
};

QTEST_MAIN(GesturesTest)
#include "gestures_test.moc"
