#include "tests/support/systems.h"
#include "tests/support/window_driver.h"
#include "ui/canvas/chart.h"
#include "ui/document/live_results.h"
#include "ui/tabs/sweep/sweep_panel.h"
#include "ui/window/theme.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDialog>
#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

Scene withEveryLayer(Scene scene)
{
    scene.view.layers = {true, true, true, true, true, true, true, true};
    scene.view.tab = Tab::Sweep;
    return scene;
}

/// Whatever claims to be current was computed from the present model, values and step size.
bool isHonest(WindowDriver& app)
{
    const Scene& scene = app.scene();
    const auto hasPresentSystem = [&](const Frame& frame) {
        return frame.scene.model == scene.model &&
               std::equal(scene.parameters.begin(), scene.parameters.end(), frame.scene.parameters.begin(),
                          [](const Parameter& a, const Parameter& b) { return a.value == b.value; });
    };
    const auto isPresent = [&](const Frame& frame) { return hasPresentSystem(frame) && frame.scene.dt == scene.dt; };
    const Portrait& portrait = app.portrait().shown();
    for (const auto& [row, task] : app.portrait().slowLayers()) {
        const bool claimsToBeCurrent = portrait.layers[row].result.value && !portrait.layers[row].isStale;
        if (claimsToBeCurrent &&
            !(layerTable[row].isOn == &Layers::basins ? isPresent(*task.frame()) : hasPresentSystem(*task.frame())))
            return false;
    }
    return !app.window().results().isCurrent() || isPresent(app.frame());
}

/// Clicks, drags and types at random. It writes no file and does not quit.
class Monkey {
public:
    Monkey(WindowDriver& app, unsigned seed) : m_app(app), m_random(seed) {}

    void act()
    {
        if (auto* menu = QApplication::activePopupWidget())
            actIn(*menu);
        else if (auto* dialog = QApplication::activeModalWidget())
            actIn(*dialog);
        else
            actInWindow();
        QTest::qWait(m_random.below(20) == 0 ? 15 : 0);
    }

    void closeAll()
    {
        while (QWidget* open = QApplication::activePopupWidget() ? QApplication::activePopupWidget()
                                                                 : QApplication::activeModalWidget())
            open->close();
        m_app.window().activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&m_app.window()));
    }

private:
    QPoint placeIn(const QWidget& widget)
    {
        return {static_cast<int>(m_random.uniform(1, widget.width())),
                static_cast<int>(m_random.uniform(1, widget.height()))};
    }

    void actIn(QWidget& open)
    {
        const auto* menu = qobject_cast<QMenu*>(&open);
        const bool touchesFiles =
            qobject_cast<QFileDialog*>(&open) != nullptr || (menu != nullptr && menu->title() == "&File");
        auto* question = qobject_cast<QMessageBox*>(&open);
        if (question != nullptr && question->button(QMessageBox::Discard) != nullptr && m_random.below(2) == 0)
            QTest::mouseClick(question->button(QMessageBox::Discard), Qt::LeftButton);
        else if (touchesFiles || question != nullptr || m_random.below(4) == 0)
            closeAll();
        else if (m_random.below(2) == 0)
            QTest::mouseClick(open.windowHandle(), Qt::LeftButton, {}, placeIn(open));
        else
            QTest::keyClick(open.windowHandle(),
                            std::array{Qt::Key_Down, Qt::Key_Return, Qt::Key_2}.at(m_random.below(3)));
    }

    void actInWindow()
    {
        static const QStringList keys =
            QString(
                "Tab Shift+Tab Space Return Escape Delete Backspace Left Right Up Down Home End PgUp PgDown PgDown "
                "F2 F3 F4 F5 F6 F7 F8 Ctrl+Z Ctrl+Y Ctrl+B Ctrl+T Ctrl+D Ctrl+U Ctrl+G Ctrl+P Ctrl+K Ctrl+J Ctrl+R "
                "Ctrl+M Ctrl+F Ctrl+0 Ctrl+L Ctrl+N Ctrl+E "
                "Ctrl+I Ctrl+1 Ctrl+2 Ctrl+3 Ctrl+Return Ctrl+Shift+A Alt+1 Alt+2 Alt+3 Alt+4 Alt+5 Alt+Left Alt+Up")
                .split(' ');
        if (!m_app.window().isActiveWindow())
            closeAll();
        const QPoint place = placeIn(m_app.window());
        switch (m_random.below(10)) {
        case 0:
        case 1:
        case 2: return m_app.click(place);
        case 3:
        case 4: return m_app.drag(place, place + (placeIn(m_app.window()) - place) / 4);
        case 5:
            return m_random.below(3) == 0 ? m_app.rightClick(place)
                                          : m_app.wheel(place, m_random.below(2) == 0 ? 1 : -1);
        case 6:
            return QTest::keyClick(m_app.window().windowHandle(),
                                   std::string_view("xyab12.-+/^(='").at(m_random.below(14)));
        default: return m_app.keys(keys[static_cast<qsizetype>(m_random.below(static_cast<std::size_t>(keys.size())))]);
        }
    }

    WindowDriver& m_app;
    Random m_random;
};

} // namespace

class EnduranceTest : public QObject {
    Q_OBJECT

private slots:
    void init() { applyTheme(768); }

    void randomInputCanAllBeUndone_data()
    {
        QTest::addColumn<QString>("source");
        QTest::addColumn<unsigned>("seed");
        QTest::newRow("two variables") << "rosenzweig-macarthur" << 1U;
        QTest::newRow("three variables") << "food-web" << 2U;
        if (const int seed = qEnvironmentVariableIntValue("PHASELAB_SEED"); seed != 0)
            QTest::newRow("chosen") << "pendulum" << static_cast<unsigned>(seed);
    }

    void randomInputCanAllBeUndone()
    {
        QFETCH(const QString, source);
        QFETCH(const unsigned, seed);
        WindowDriver app(loadScene(source));
        const Scene first = app.scene();
        Monkey monkey(app, seed);
        for (int i = 0; i < 1500; ++i) {
            monkey.act();
            QVERIFY2(isHonest(app), qPrintable(QString("After gesture %1").arg(i)));
        }
        monkey.closeAll();
        QVERIFY(app.undoSteps() > 100);
        app.portrait().setFocus();
        for (int steps = app.undoSteps(); steps > 0; --steps)
            app.keys({"Ctrl+Z"});
        QCOMPARE(app.undoSteps(), 0);
        QCOMPARE(app.scene(), first);
        QVERIFY(app.settle());
        QCOMPARE(app.frame().scene, first);
    }

    void rapidChangesNeverShowAStaleResultAsCurrent()
    {
        Random random(5);
        const std::array sources{"rosenzweig-macarthur", "van-der-pol", "competing-species", "food-web", "pendulum"};
        for (int round = 0; round < 6; ++round) {
            WindowDriver app(withEveryLayer(openingScene()));
            int lies = 0;
            connect(&app.portrait(), &PortraitView::redrawn, this, [&] { lies += isHonest(app) ? 0 : 1; });
            for (int i = 0; i < 25; ++i) {
                if (random.below(5) == 0)
                    app.window().document().replace(
                        "Model", withEveryLayer(loadScene(sources.at(random.below(sources.size())))));
                else
                    app.drag(app.along("h", random.uniform(0.3, 0.8)), app.along("h", random.uniform(0.3, 0.8)));
                QTest::qWait(static_cast<int>(random.below(40)));
                QVERIFY(isHonest(app));
            }
            QCOMPARE(lies, 0);
            // The window closes in the midst of its work.
            app.drag(app.along("h", 0.4), app.along("h", 0.6));
            QTest::qWait(10 * round);
            QVERIFY(app.window().close());
        }
    }

    void aNewFrameNeverComesWithTheOldFates()
    {
        Document document(openingScene());
        const LiveResults results(document);
        QTRY_VERIFY_WITH_TIMEOUT(results.fates() != nullptr, 60'000);
        document.edit("Too many points", [](Scene& scene) { scene.steps = 9'000'000; });
        QTRY_VERIFY_WITH_TIMEOUT(!results.refusal().isEmpty(), 60'000);
        bool fits = true;
        connect(&results, &LiveResults::statusChanged, this, [&] {
            fits = fits && (results.fates() == nullptr ||
                            results.fates()->ofScheme.size() == results.frame()->scene.schemes.size());
        });
        document.edit("Another scheme", [](Scene& scene) {
            scene.steps = 100;
            scene.schemes.push_back({"rk4"});
        });
        QTRY_VERIFY_WITH_TIMEOUT(!results.isLagging(), 60'000);
        QVERIFY(fits);
    }

    void basinsCatchUpWithTheSlider()
    {
        // Euler multiplies x and y by 1 − h, so it has the true fate everywhere if h < 2, and nowhere if h > 2.
        Scene scene = sceneOf("x' = -x; y' = -y");
        scene.schemes = {{"reference"}, {"euler"}};
        scene.home = {{1, 2}, {1, 2}};
        WindowDriver app(scene);
        app.clickTool("Basins");
        for (const auto& [h, share] : {std::pair("1.5", 1.0), {"2.5", 0.0}}) {
            app.type("h", h);
            QTRY_VERIFY_WITH_TIMEOUT(app.showsCurrentBasins(), 60'000);
            QCOMPARE(app.basins()->ofScheme[1].share, share);
        }
    }

    void aClickInTheSweepSetsTheValue()
    {
        Scene scene = loadScene("logistic-harvesting");
        scene.view.sweep = {scene.parameters.front().name, Range{1, 3}, 0};
        WindowDriver app(scene);
        QVERIFY(app.openTab("Sweep"));
        const Chart& chart = app.find<SweepPanel>()->chart();
        const Viewport& pane = chart.viewports().front();
        app.click(chart.mapTo(&app.window(), QPointF(pane.toPixel({2.5, 0}).x(), pane.area().center().y()).toPoint()));
        VERIFY_NEAR(State{app.scene().parameters.front().value}, State{2.5}, 0.01, 0);
    }
};

QTEST_MAIN(EnduranceTest)
#include "endurance_test.moc"
