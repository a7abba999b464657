#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/window/theme.h"

#include <QPainter>
#include <QSignalSpy>
#include <QTableWidget>
#include <QTest>
#include <QThread>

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

    void theNewestSceneWinsAndTheLastPictureStaysMeanwhile()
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

    void aJobRunsOnlyTheNewestAndTurnsAnExceptionIntoAMessage()
    {
        QStringList heard;
        Job<QString> job([&](const QString& result, double) { heard << result; },
                         [&](const QString& problem) { heard << "failed: " + problem; });
        job.request([](const auto&, const Cancellation& stop) -> QString {
            for (;;)
                stop.check();
        });
        for (const char* name : {"second", "third"})
            job.request([name](const auto&, const auto&) { return name; });
        QTRY_VERIFY(!job.isBusy());
        job.request([](const auto&, const auto&) -> QString { throw std::out_of_range("no such row"); });
        QTRY_COMPARE(heard, QStringList({"third", "failed: no such row"}));
    }

    void aChartPaintsOffTheWindowsThread()
    {
        struct Probe : Drawing {
            using Drawing::Drawing;
            void paintPane(QPainter& painter, std::size_t, const Viewport& viewport) const override
            {
                painter.fillRect(viewport.area(), QThread::currentThread() == qApp->thread() ? Qt::red : Qt::green);
            }
            void describe(Legend&) const override {}
            std::vector<Pane> arrange(const QRectF& room) override { return {{room, usualMargins()}}; }
        };
        Chart chart;
        chart.resize(300, 200);
        chart.show();
        chart.setDrawing(std::make_shared<Probe>(Drawing::Purpose::Window, nullptr));
        QTRY_VERIFY(chart.isUpToDate());
        QCOMPARE(chart.grab().toImage().pixelColor(150, 80), QColor(Qt::green));
    }
};

QTEST_MAIN(LiveResultsTest)
#include "live_results_test.moc"
