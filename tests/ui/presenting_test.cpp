#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/portrait/orbit_shapes.h"
#include "ui/widgets/code_editor.h"
#include "ui/widgets/value_slider.h"
#include "ui/window/theme.h"

#include <QAccessible>
#include <QApplication>
#include <QMenuBar>
#include <QSlider>
#include <QTabWidget>
#include <QTableWidget>
#include <QTest>
#include <QToolBar>

using namespace phaselab;
using namespace phaselab::test;

namespace {

std::vector<OrbitShapes> shapesOf(WindowDriver& app)
{
    const Portrait& portrait = app.portrait().shown();
    return layOutOrbits(portrait, portrait.projection(), app.portrait().viewport(), 1);
}

} // namespace

class PresentingTest : public QObject {
    Q_OBJECT

private slots:
    void init() { applyTheme(768); }

    void presentShowsOnlyWhatTheClassNeeds()
    {
        WindowDriver app;
        const int usualType = app.portrait().fontInfo().pixelSize();
        const Scene before = app.scene();

        app.keys(Qt::Key_F5);
        QTRY_VERIFY(app.find<QMenuBar>() == nullptr);
        QVERIFY(app.window().isFullScreen() && app.settle());
        QVERIFY(app.portrait().fontInfo().pixelSize() >= 1.3 * usualType);
        QVERIFY(app.find<QToolBar>() == nullptr && app.find<CodeEditor>() == nullptr &&
                app.find<QTabWidget>() == nullptr);
        QVERIFY(app.find<ValueSlider>("h") != nullptr && app.find<QFrame>("note") != nullptr);
        VERIFY_CONTAINS(app.verdict(1), "keeps oscillating");

        app.click(app.at({0.9, 0.7}));
        QCOMPARE(app.scene().starts.size(), before.starts.size() + 1);
        app.keys(Qt::Key_Escape);
        QTRY_VERIFY(!app.window().isFullScreen() && app.find<CodeEditor>() != nullptr);
        QCOMPARE(app.portrait().fontInfo().pixelSize(), usualType);
        QCOMPARE(app.window().findChildren<QToolBar*>().size(), 1);
        app.keys({"Ctrl+Z"});
        QCOMPARE(app.scene(), before);
    }

    void aRemoteMovesThroughTheLessonsWhileASliderHasTheFocus()
    {
        WindowDriver app;
        app.keys(Qt::Key_F5);
        QTRY_VERIFY(app.find<QMenuBar>() == nullptr);
        app.slider("h")->setFocus();
        for (const auto& [key, stop] :
             {std::pair(Qt::Key_PageDown, 0U), {Qt::Key_PageDown, 1U}, {Qt::Key_PageUp, 0U}}) {
            app.keys(key);
            QCOMPARE(app.scene().lessonStop, stop);
        }
    }

    void editingTheEquationsEndsThePresentation()
    {
        WindowDriver app;
        app.keys(Qt::Key_F5);
        QTRY_VERIFY(app.find<QMenuBar>() == nullptr);
        app.keys(Qt::Key_F4);
        QTRY_VERIFY(app.find<CodeEditor>() != nullptr && app.window().focusWidget() == app.find<CodeEditor>());
    }

    void stepShowsTheVeryStepThatGoesNegative()
    {
        // Euler on x′ = −x y, y′ = 1 with h = 1/2 multiplies x by 1 − y/2, which is first negative at y = 2.25.
        Scene scene = sceneOf("x' = -x y; y' = 1");
        scene.schemes = {{"euler"}};
        scene.isOfPopulations = true;
        scene.starts = {{1, 0.25}};
        scene.home = {{-1, 2}, {0, 6}};
        setStepSize(scene, 0.5);
        setDuration(scene, 5);
        WindowDriver app(scene);
        State expected = scene.starts[0];
        for (int step = 1; step <= 6; ++step) {
            app.clickTool("Step ›");
            expected = {expected[0] * (1 - expected[1] / 2), expected[1] + 0.5};
            const OrbitShapes shapes = shapesOf(app).front();
            QCOMPARE(shapes.heads.size(), 1U);
            QVERIFY(QLineF(shapes.heads[0], app.portrait().pixelOf(expected)).length() < 0.01);
            QCOMPARE(shapes.firstNegatives.size(), step >= 5 ? 1U : 0U);
        }
        QCOMPARE(app.find<QLabel>("time")->text(), "t = 3, step 6");
        app.keys(Qt::Key_F7);
        QCOMPARE(app.portrait().shown().until, 2.5);
        app.portrait().setFocus();
        app.keys(Qt::Key_End);
        QVERIFY(!app.portrait().shown().until && shapesOf(app).front().heads.empty());
        QCOMPARE(app.undoSteps(), 0);
    }

    void stepVisitsTheStepsOfEveryScheme()
    {
        Scene scene = openingScene();
        scene.schemes = {{"euler", {}, 0.3}, {"rk4", {}, 0.5}};
        WindowDriver app(scene);
        State times;
        for (int i = 0; i < 8; ++i) {
            app.keys(Qt::Key_Right);
            times.push_back(app.window().document().playhead().value_or(-1));
        }
        VERIFY_NEAR(times, State({0.3, 0.5, 0.6, 0.9, 1, 1.2, 1.5, 1.8}), 1e-12, 0);
    }

    void theTrueSolutionGrowsSmoothlyWithTheScrubber()
    {
        Scene scene = sceneOf("x' = -y; y' = x");
        scene.schemes = {{"reference"}};
        scene.starts = {{1, 0}};
        scene.home = {{-1, 1}, {-1, 1}};
        setStepSize(scene, 1);
        setDuration(scene, 6);
        WindowDriver app(scene);
        const QSlider* scrubber = app.find<QSlider>("scrubber");
        app.drag(scrubber->mapTo(&app.window(), QPoint(20, 8)), app.centreOf(scrubber));
        const double time = app.portrait().shown().until.value_or(-1);
        QVERIFY(std::abs(time - 3) < 0.1);
        QVERIFY(QLineF(shapesOf(app).front().heads.at(0), app.portrait().pixelOf(State{std::cos(time), std::sin(time)}))
                    .length() < 0.5);
    }

    void playRunsPausesAndEnds()
    {
        WindowDriver app;
        const Document& document = app.window().document();
        app.keys(Qt::Key_Space);
        QTRY_VERIFY(document.playhead() > 0.0);
        app.clickTool("Pause");
        const std::optional<double> paused = document.playhead();
        QTest::qWait(60);
        QVERIFY(paused && document.playhead() == paused);

        app.keys({"Shift+F8"});
        app.keys(Qt::Key_F7);
        app.keys(Qt::Key_F6);
        QTRY_VERIFY(!app.window().playback().isPlaying());
        QVERIFY(!document.playhead());

        app.keys(Qt::Key_F6);
        app.keys(Qt::Key_PageDown);
        QVERIFY(!app.window().playback().isPlaying() && !app.portrait().shown().until);
    }

    void theDarkThemeReachesEveryPart()
    {
        WindowDriver app;
        const auto brightness = [&] {
            return app.window()
                .grab()
                .toImage()
                .scaled(1, 1, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                .pixelColor(0, 0)
                .lightness();
        };
        QVERIFY(brightness() > 210);
        app.keys({"Ctrl+Shift+D"});
        QTRY_VERIFY(brightness() < 60);
        QCOMPARE(preferredTheme(), Theme::Dark);
        QVERIFY(app.find<QTableWidget>("verdicts")->item(0, 0)->foreground().color().lightness() > 200);
        app.keys({"Ctrl+Shift+D"});
        QTRY_VERIFY(brightness() > 210);
    }

    void theSizeAndThePanelsAreRemembered()
    {
        WindowDriver app(openingScene(), {780, 700});
        app.keys({"Ctrl+3"});
        QVERIFY(app.window().close());
        MainWindow next(openingScene());
        next.showToFitScreen();
        QCOMPARE(next.size(), app.window().size());
        QVERIFY(!next.findChild<QTabWidget*>()->isVisible() && next.findChild<CodeEditor*>()->isVisible());
    }

    void everyControlHasAName()
    {
        WindowDriver app(loadScene("food-web"));
        QStringList nameless;
        int controls = 0;
        for (const char* tab : {"Stability", "Time", "Steps", "Accuracy", "Sweep", "Plane"}) {
            app.window().findChild<QAction*>(tab)->trigger();
            for (QWidget* widget : app.window().findChildren<QWidget*>()) {
                if (!widget->isVisible() || (widget->focusPolicy() & Qt::TabFocus) == 0 ||
                    widget->focusProxy() != nullptr)
                    continue;
                ++controls;
                if (QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty())
                    nameless << widget->metaObject()->className() + (" " + widget->objectName());
            }
        }
        QVERIFY(controls > 100);
        QVERIFY2(nameless.isEmpty(), qPrintable(nameless.join(", ")));
    }
};

QTEST_MAIN(PresentingTest)
#include "presenting_test.moc"
