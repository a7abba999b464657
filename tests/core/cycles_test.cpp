#include "core/results/frame.h"
#include "tests/support/systems.h"

#include <QTest>

#include <numbers>

using namespace phaselab;
using namespace phaselab::test;

namespace {

std::vector<Cycle> cyclesIn(const Scene& scene)
{
    const Problem problem = prepareProblem(scene);
    return findCycles(problem.system, stabilityAtHome(problem).equilibria, scene.home, scene.starts);
}

std::vector<Cycle> cyclesIn(const std::string& equations)
{
    Scene scene = sceneOf(equations);
    scene.home = {{-3, 3}, {-3, 3}};
    scene.starts = {{0.5, 0.5}};
    return cyclesIn(scene);
}

/// Whether fine RK4 steps come back to the cycle's first point after its period.
bool closes(const System& system, const Cycle& cycle)
{
    constexpr int steps = 20'000;
    const State start = toState(cycle.orbit.state(0));
    return isNear(statesOf(planOf(system, "rk4", cycle.period / steps, steps), start).back(), start, 1e-5, 1e-6);
}

} // namespace

class CyclesTest : public QObject {
    Q_OBJECT

private slots:
    void vanDerPolHasItsKnownPeriod()
    {
        // For small μ the period is 2π (1 + μ²/16 − 5 μ⁴/3072).
        for (const auto& [mu, period] : {std::pair(0.1, 6.2871113), std::pair(1.0, 6.6632869)}) {
            const std::vector<Cycle> cycles = cyclesIn(loadScene("van-der-pol", {{"μ", mu}}));
            QCOMPARE(cycles.size(), 1U);
            QCOMPARE(cycles[0].isStable, true);
            VERIFY_NEAR(State{cycles[0].period}, State{period}, 1e-6, 0);
        }
    }

    /// r′ = r (r² − 1)(4 − r²)/10 and θ′ = 1 + r².
    void anUnstableCycleLiesInsideAStableOne()
    {
        std::vector<Cycle> cycles =
            cyclesIn("s = x^2 + y^2; g = (s - 1)(4 - s)/10; x' = g x - (1 + s) y; y' = g y + (1 + s) x");
        QCOMPARE(cycles.size(), 2U);
        QVERIFY(cycles[0].isStable != cycles[1].isStable);
        for (const Cycle& cycle : cycles) {
            const double radius = cycle.isStable == true ? 2 : 1;
            VERIFY_NEAR(State{cycle.period}, State{2 * std::numbers::pi / (1 + radius * radius)}, 1e-6, 0);
            for (std::size_t i = 0; i < cycle.orbit.size(); ++i)
                QVERIFY(std::abs(std::hypot(cycle.orbit.state(i)[0], cycle.orbit.state(i)[1]) - radius) < 1e-6);
        }
    }

    void isNoLimitCycle_data()
    {
        QTest::addColumn<QString>("equations");
        QTest::newRow("centre") << "x' = y; y' = -x";
        QTest::newRow("Lotka-Volterra") << "x' = x (1 - y); y' = y (x - 1)";
        QTest::newRow("pendulum") << "x' = y; y' = -sin(x)";
        QTest::newRow("slow spiral in") << "x' = y; y' = -x - 0.0001 y";
        QTest::newRow("slow spiral out") << "x' = y; y' = -x + 0.001 y";
        QTest::newRow("weak focus") << "x' = y; y' = -x - 0.01 y^3";
    }

    void isNoLimitCycle()
    {
        QFETCH(QString, equations);
        QCOMPARE(cyclesIn(equations.toStdString()).size(), 0U);
    }

    void everWiderLoopsAreNoCycle() { QCOMPARE(cyclesIn(loadScene("bd-unstable")).size(), 0U); }

    /// Rosenzweig–MacArthur has one cycle when its equilibrium is unstable.
    void predatorsHaveOneCycle()
    {
        const Scene scene = loadScene("rm-corrector-hides-cycle");
        const std::vector<Cycle> cycles = cyclesIn(scene);
        QCOMPARE(cycles.size(), 1U);
        QCOMPARE(cycles[0].isStable, true);
        QVERIFY(closes(systemOf(scene), cycles[0]));
    }
};

QTEST_APPLESS_MAIN(CyclesTest)
#include "cycles_test.moc"
