#include "core/file/catalogue.h"
#include "core/results/accuracy_chart.h"
#include "core/results/basins.h"
#include "core/results/frame.h"
#include "core/scene/checks.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

Scene withRk45(const std::string& equations, const State& start, std::optional<double> tolerance = std::nullopt)
{
    Scene scene = sceneOf(equations);
    scene.home = Box(scene.size(), {-3, 3});
    scene.starts = {start};
    scene.schemes = {{.id = "rk45", .tolerance = tolerance}};
    return scene;
}

} // namespace

class AdaptiveTest : public QObject {
    Q_OBJECT

private slots:
    /// The figures are those of solve_ivp in SciPy 1.10.
    void takesTheStepsOfSciPy()
    {
        const Scene scene = withRk45("x' = v; v' = 2 (1 - x^2) v - x", {2, 0});
        const Orbit orbit = computeFrame(scene).orbits->at(0).orbit;
        QCOMPARE(orbit.size(), 73U);
        QCOMPARE(orbit.times.back(), 20.0);
        VERIFY_NEAR(State{orbit.times[10]}, State{2.692946307109068}, 1e-10, 0);
        VERIFY_NEAR(orbit.last(), State({-1.720221994398057, 0.40098493213784153}), 1e-7, 0);
        QCOMPARE(2 + 6 * (orbit.size() - 1 + orbit.rejected.size()), 572U);
        for (const auto& [from, trial] : orbit.rejected)
            QVERIFY(trial.time > orbit.times[from + 1]);
    }

    void itsFatesAreTheTrueOnesAtAFairTolerance_data()
    {
        QTest::addColumn<QString>("verdict");
        QTest::newRow("x' = y; y' = 1 - x - y") << "no multipliers | ✓ settles on E₁";
        QTest::newRow("x' = -1000 (x - 1); y' = x - y") << "✓ settles on E₁";
        QTest::newRow("x' = y; y' = (1 - x^2) y - x") << "✓ keeps oscillating";
        QTest::newRow("x' = x^2; y' = -y") << "✓ blows up, t = 0.5";
        QTest::newRow("x' = x; y' = -y") << "✓ grows without bound";
        QTest::newRow("x' = -1; y' = ln(x)") << "breaks down, t = 2";
    }

    void itsFatesAreTheTrueOnesAtAFairTolerance()
    {
        QFETCH(const QString, verdict);
        const Scene scene = withRk45(QTest::currentDataTag(), {2, 0.5}, 1e-5);
        VERIFY_CONTAINS(verdictOf(scene, scene.schemes[0]), verdict);
    }

    void itsBasinsAreThoseOfItsSingleRuns()
    {
        Scene scene = withRk45("x' = y; y' = x - x^3 - 0.4 y", {0, 0}, 1e-2);
        const Problem problem = prepareProblem(scene);
        const Basins basins = resultOf(basinsFor(scene));
        for (std::size_t cell = 0; cell < basins.ofScheme[0].cells.size(); cell += 1237) {
            const Outcome alone = judgeRun(problem.schemes[0].plan, basins.centreOf(cell), widthsOf(scene.home));
            QCOMPARE(basins.equilibria.at(static_cast<std::size_t>(basins.ofScheme[0].cells[cell].equilibrium)),
                     alone.limit.value());
        }
        QVERIFY(basins.ofScheme[0].share > 0.8 && basins.ofScheme[0].share < 1);
    }

    void itTakesAToleranceAndNoStepSize()
    {
        const Scene scene = openingScene();
        VERIFY_CONTAINS(refusalOf([&] { checkScheme(scene, {.id = "rk45", .dt = 1}); }), "takes tol in place of dt");
        VERIFY_CONTAINS(refusalOf([&] { checkScheme(scene, {.id = "rk4", .tolerance = 1e-3}); }), "takes no tol");
        VERIFY_CONTAINS(refusalOf([&] { checkScheme(scene, {.id = "rk45", .tolerance = 0}); }), "tol must lie between");
    }

    void workIsCountedInEvaluations()
    {
        Scene scene = withRk45("x' = y; y' = -x", {1, 0});
        scene.schemes = {{"rk45"}, {"euler"}, {"rk4"}, {"adams-bashforth"}, {"verlet"}, {"kahan"}, {"trapezoid"}};
        const AccuracyChart chart = measureAccuracy(prepareProblem(scene), {1, 0}, 5);
        QVERIFY(std::abs(chart.lines[0].curve.order.value() - 5) < 0.5);
        std::vector<std::int64_t> work;
        for (const AccuracyChart::Line& line : std::span(chart.lines).subspan(1))
            work.push_back(line.curve.samples.at(0).work);
        // Four steps. On a linear system Newton's method solves in one iteration, and confirms that in a second.
        QCOMPARE(work, std::vector<std::int64_t>({4, 16, 5, 4, 12, 28}));
    }
};

QTEST_APPLESS_MAIN(AdaptiveTest)
#include "adaptive_test.moc"
