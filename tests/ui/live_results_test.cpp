#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/window/theme.h"

#include <QSignalSpy>
#include <QTableWidget>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

/// Millions of steps, so that the scene can change while they are computed.
void makeSlow(Scene& scene)
{
    scene.schemes = {{"implicit-euler"}};
    scene.dt = 1e-4;
}

} // namespace

class LiveResultsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { applyTheme(768); }

    void theNewestSceneWinsAndTheLastPortraitStaysMeanwhile()
    {
        Document document(openingScene());
        const LiveResults results(document);
        QTRY_VERIFY(results.isCurrent());
        const QSignalSpy frames(&results, &LiveResults::frameChanged);
        document.edit("Slow", makeSlow);
        QVERIFY(!results.isCurrent());
        QCOMPARE(results.frame()->scene, openingScene());

        for (int i = 1; i <= 50; ++i)
            document.edit("Quick", [i](Scene& scene) { scene.dt = 0.01 * i; });
        QTRY_VERIFY_WITH_TIMEOUT(results.isCurrent(), 60'000);
        QCOMPARE(results.frame()->scene.dt, 0.5);
        QVERIFY(frames.size() <= 2);
    }

    void aDragThatNeverPausesStillShowsFrames()
    {
        Document document(openingScene());
        const LiveResults results(document);
        int frames = 0;
        connect(&results, &LiveResults::frameChanged, this, [&] { ++frames; });
        // The scene changes between any two turns of the event loop, so no frame can be current when it arrives.
        const QDeadlineTimer patience(60'000);
        while (frames < 10 && !patience.hasExpired()) {
            document.nudge("Drag", [](Scene& scene) { scene.dt += 1e-9; });
            QCoreApplication::processEvents();
        }
        QVERIFY(frames >= 10);
    }

    void fatesOfAnOlderSceneAreNeverOffered()
    {
        Document document(openingScene());
        const LiveResults results(document);
        QTRY_VERIFY(results.fates() != nullptr);
        QCOMPARE(results.fates()->ofScheme[1].value().fate, Fate::Oscillating);
        bool hadFatesWithTheFrame = true;
        connect(&results, &LiveResults::frameChanged, this, [&] { hadFatesWithTheFrame = results.fates() != nullptr; });
        document.edit("Step", [](Scene& scene) { scene.dt = 0.1; });
        QTRY_VERIFY(results.isCurrent() && results.fates() != nullptr);
        QVERIFY(!hadFatesWithTheFrame);
        QCOMPARE(results.fates()->ofScheme[1].value().fate, Fate::Equilibrium);
    }

    void aSceneBeyondALimitIsExplainedAndItsOldResultsAreGreyed()
    {
        WindowDriver app;
        app.type("h", "1e-5");
        QTRY_VERIFY(app.status().contains("10,000,000 points"));
        QCOMPARE(app.frame().scene, openingScene());
        QVERIFY(!app.find<QTableWidget>("verdicts")->isEnabled());
        app.keys({"Ctrl+Z"});
        QVERIFY(app.settle());
        QVERIFY(app.find<QTableWidget>("verdicts")->isEnabled());
        QVERIFY(!app.status().contains("points"));
    }

    void theWindowMayCloseDuringWork()
    {
        auto app = std::make_unique<WindowDriver>();
        app->window().document().edit("Slow", makeSlow);
        QVERIFY(!app->window().results().isCurrent());
        const QPointer<QWidget> portrait = &app->portrait();
        app.reset();
        QTest::qWait(20);
        QVERIFY(portrait.isNull());
    }
};

QTEST_MAIN(LiveResultsTest)
#include "live_results_test.moc"
