#include "core/file/scene_reader.h"
#include "core/results/fitting.h"
#include "tests/support/systems.h"

#include <QFile>
#include <QStringEncoder>
#include <QTemporaryDir>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

class SceneTest : public QObject {
    Q_OBJECT

private slots:
    void readsFormatOne()
    {
        const Scene scene = loadScene("data/format-1.toml");
        QCOMPARE(scene.title + scene.note + scene.source + scene.modelName,
                 "Räuber – BeuteText, <b>not</b> markup.A testFood chain");
        QCOMPARE(scene.labels, std::vector<std::string>({"Plant", "", "Carnivore"}));
        QCOMPARE(scene.parameters[parametersByName(scene)[2]], Parameter({"r", 0.123456789012345, {0, 4}}));
        QCOMPARE(parametersText(scene), "d = 0.1, m = 0.25, r = 0.123457");
        QCOMPARE(State({scene.dt, scene.time}), State({0.3, 60}));
        QCOMPARE(scene.starts, std::vector<State>({{0.5, 0.25, 0.125}, {1, 2, 3}}));
        QCOMPARE(scene.home, Box({{0, 1}, {0, 2}, {0, 3}}));
        QCOMPARE(std::pair(scene.view.horizontal, scene.view.vertical), std::pair(std::size_t(2), std::size_t(0)));
        QCOMPARE(scene.view.slice, State({0.1, 0.2, 0.3}));
        QVERIFY(!scene.view.layers.field && scene.view.layers.nullclines && !scene.view.window);
        QCOMPARE(scene.schemes, std::vector<SchemeChoice>({{"pesn", 1.5, 0.2}, {"rk4", {}, {}, false}}));
    }

    void readsTheOptionalKeysOfFormatOne()
    {
        const Scene scene = loadScene("data/format-1-views.toml");
        QCOMPARE(scene.draft, "x' = (");
        QCOMPARE(scene.typedSchemes.at(0).id + scene.typedSchemes.at(0).name, "halfHalf steps");
        QCOMPARE(scene.lookAhead, 5000);
        QCOMPARE(scene.tableSteps, State({0.1, 1}));
        QCOMPARE(Box({scene.dtRange, scene.timeRange}), Box({{0.02, 20}, {2, 200}}));
        View view;
        view.window = Box{{1, 2}, {1, 3}, {1, 4}};
        view.horizontal = 2;
        view.vertical = 0;
        view.depth = 1;
        view.layers = {false, false, true, true, true, false, true, true};
        view.isSideBySide = view.isInSpace = true;
        view.turn = {-40, 10};
        view.tab = Tab::Sweep;
        view.basinScheme = 1;
        view.sweep = {"a", Range{-1, 0.5}, 1};
        QCOMPARE(scene.view, view);
    }

    void namesTheCauseAndPlaceOfAMistake_data()
    {
        QTest::addColumn<QString>("from");
        QTest::addColumn<QString>("to");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* from, const char* to, const char* message) {
            QTest::newRow(to) << from << to << message;
        };
        row("format = 1", "format = 2", "newer");
        row("format = 1", "# none", "“format = 1” is missing");
        row("title =", "titel =", "line 3, column 1: The key “titel” is not known. Did you mean “title”?");
        row("\"A test\"", "\"A test", "line 5");
        row("- y z", "- y (z", "line 11, column 20: This bracket is never closed");
        row("d = 0.1", "d = nan", "line 19, column 5: “d” needs a finite number");
        row("d = 0.1", "d = 0.1\nzeta = 1", "“zeta” is not a parameter");
        row("dt = 0.3", "dt = 0", "line 22, column 6: The step size");
        row("time = 60", "steps = 1.5", "whole number");
        row("[1, 2, 3]", "[1, 2]", "A start needs 3 numbers");
        row("[0, 2], ", "[2, 2], ", "a range [low, high]");
        row("\"z\", \"x\"", "\"z\", \"q\"", "“q” is not a variable");
        row("\"rk4\"", "\"rk5\"", "no scheme “rk5”");
        row("shown = false", "q = 1", "takes no q");
    }

    void namesTheCauseAndPlaceOfAMistake()
    {
        QFETCH(const QString, from);
        QFETCH(const QString, to);
        QFETCH(const QString, message);
        const QString text = QString::fromStdString(contentsOf("data/format-1.toml")).replace(from, to);
        VERIFY_CONTAINS(refusalOf([&] { readScene(text.toStdString()); }), message);
    }

    void refusesEndlessKeys()
    {
        VERIFY_CONTAINS(refusalOf([] { readScene((QString("a.").repeated(400'000) + "a = 1").toStdString()); }), "200");
    }

    void roundsTheStepCountUpUnlessItIsWhole()
    {
        Scene scene = sceneOf("x' = 1");
        for (const auto& [time, dt, steps] :
             {std::tuple(0.3, 0.1, 3), {2.1, 0.7, 3}, {1.0, 0.3, 4}, {0.0, 1.0, 0}, {1e-9, 1.0, 1}}) {
            scene.time = time;
            QCOMPARE(scene.length().stepCount(dt), steps);
        }
        VERIFY_CONTAINS(refusalOf([&] { scene.length().stepCount(1e-19); }), "1,000,000,000 steps");
    }

    void panAndZoomChangeNoOrbitAndNoName()
    {
        Scene scene = loadScene("rosenzweig-macarthur", {{"d", 0.8}, {"c", 0.5}});
        const Frame before = computeFrame(scene);
        setShownRanges(scene, {-50, 50}, {-50, 50});
        const Frame after = computeFrame(scene);
        for (std::size_t i = 0; i < before.orbits->size(); ++i)
            QCOMPARE(after.orbits->at(i).orbit.values, before.orbits->at(i).orbit.values);
        QCOMPARE(before.stability.equilibria.isolated.size(), 2U);
        QCOMPARE(after.stability.equilibria.isolated.size(), 3U);
        VERIFY_NEAR(after.stability.equilibria.isolated[2].point, State({2, -1.25}), 1e-12, 0);
    }

    void anEarlierFrameNeverChangesTheResult()
    {
        const Frame earlier = computeFrame(openingScene());
        const std::vector<std::function<void(Scene&)>> changes{
            [](Scene& scene) { scene.dt = 0.5; },           [](Scene& scene) { scene.time = 9; },
            [](Scene& scene) { scene.steps = 9; },          [](Scene& scene) { scene.parameters[0].value = 0.7; },
            [](Scene& scene) { scene.schemes[3].q = 9; },   [](Scene& scene) { scene.schemes[3].shown = false; },
            [](Scene& scene) { scene.starts[0][0] = 0.1; }, [](Scene& scene) { scene.home = {{0, 0.01}, {0, 0.01}}; }};
        for (const auto& change : changes) {
            Scene scene = openingScene();
            change(scene);
            const Frame reused = computeFrame(scene, {}, &earlier);
            QCOMPARE(reused.orbits->back().orbit.values, computeFrame(scene).orbits->back().orbit.values);
            QVERIFY(reused.orbits->back().orbit.values != earlier.orbits->back().orbit.values);
        }
    }

    void positiveSchemesDoNotRunWhereTheyDoNotApply()
    {
        Scene spring = sceneOf("x' = y; y' = -x; x(0) = 1; y(0) = 1");
        spring.home = fittedHome(spring);
        spring.schemes = {{"pesn"}, {"euler"}};
        const Frame frame = computeFrame(spring);
        QCOMPARE(frame.problem->schemes[0].obstacle, "the equations let y go negative");
        QCOMPARE(frame.orbits->size(), 1U);

        Scene negative = openingScene();
        negative.starts = {{-0.1, 0.5}};
        QCOMPARE(computeFrame(negative).orbits->size(), 2U);
    }

    void fitsAHomeWindowToAnyScale()
    {
        const Box large = fittedHome(sceneOf("H' = H (3 - H/4000 - L/80); L' = L (H/9000 - 0.4)"));
        QVERIFY(contains(large, State{12000, 0}) && contains(large, State{3600, 168}) && large[1].high < 1000);
        const Box both = fittedHome(sceneOf("x' = x - x^3"));
        QVERIFY(contains(both, State{-1}) && contains(both, State{1}));
        QVERIFY(fittedHome(sceneOf("x' = y; y' = -sin(x)"))[0].width() < 40);
        const Box small = fittedHome(sceneOf("x' = y; y' = -x; x(0) = 1e-9; y(0) = 0"));
        QVERIFY(contains(small, State{1e-9, 0}) && small[0].width() < 1e-8 && small[1].width() < 1e-8);
    }

    void fitIgnoresAnOrbitThatEscapes()
    {
        Scene scene = loadScene("logistic-holling1");
        const Frame frame = computeFrame(scene);
        QCOMPARE(frame.orbits->at(1).orbit.ending, StepResult::Diverged);
        const Box window = fittedWindow(frame);
        QVERIFY(window[0].width() < 1.5 && window[1].width() < 1.5);
        const Orbit& bounded = frame.orbits->at(2).orbit;
        for (std::size_t i = 0; i < bounded.size(); ++i)
            QVERIFY(contains(window, bounded.state(i)));
    }
};

QTEST_APPLESS_MAIN(SceneTest)
#include "scene_test.moc"
