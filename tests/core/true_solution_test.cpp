#include "core/integrate/orbit.h"
#include "tests/support/systems.h"

#include <QTest>

#include <numbers>

using namespace phaselab;
using namespace phaselab::test;

namespace {

Orbit solve(const std::string& equations, const State& start, double time)
{
    const System system = systemOf(equations);
    return recordOrbit(planOf(system, "reference", time, 1), start, 1'000'000);
}

State endOf(const Orbit& orbit)
{
    return toState(orbit.state(orbit.size() - 1));
}

} // namespace

class TrueSolutionTest : public QObject {
    Q_OBJECT

private slots:
    void isSampledAtTheSchemesTimes()
    {
        const System system = systemOf("x' = x (1 - x)");
        const std::vector<State> states = statesOf(planOf(system, "reference", 0.7, 10), {0.1});
        QCOMPARE(states.size(), 11U);
        for (std::size_t k = 0; k < states.size(); ++k)
            VERIFY_NEAR(states[k], State{1 / (1 + 9 * std::exp(-0.7 * static_cast<double>(k)))}, 1e-8, 0);
    }

    void isSmoothBetweenItsOwnSteps()
    {
        const Orbit orbit = solve("x' = y; y' = -x", {0, 1}, 200);
        for (std::size_t i = 0; i + 1 < orbit.size(); ++i)
            VERIFY_NEAR(State{orbit.between(i, 0.4, 0)},
                        State{std::sin(std::lerp(orbit.times[i], orbit.times[i + 1], 0.4))}, 0, 1e-3);
    }

    void followsTinyValuesRelatively()
    {
        VERIFY_NEAR(endOf(solve("x' = -x", {1e-9}, 300)), State{1e-9 * std::exp(-300)}, 1e-5, 0);

        // Lotka–Volterra keeps x − 4 ln x + y − 4 ln y, and this orbit passes within 1e-18 of an axis.
        const State end = endOf(solve("x' = x (4 - y); y' = y (x - 4)", {200, 1}, 30));
        VERIFY_NEAR(State{end[0] - 4 * std::log(end[0]) + end[1] - 4 * std::log(end[1])},
                    State{201 - 4 * std::log(200)}, 1e-7, 0);
    }

    void takesFewStepsWhenStiff()
    {
        const Orbit forced = solve("x' = -1e6 (x - cos(t)) - sin(t)", {0}, 20);
        VERIFY_NEAR(endOf(forced), State{std::cos(20)}, 1e-6, 0);
        QVERIFY2(forced.size() < 50'000, qPrintable(QString::number(forced.size())));

        const Orbit robertson =
            solve("a' = -0.04 a + 1e4 b c; b' = 0.04 a - 1e4 b c - 3e7 b^2; c' = 3e7 b^2", {1, 0, 0}, 400);
        VERIFY_NEAR(endOf(robertson), State({0.450518668, 3.22290144e-6, 0.549478109}), 1e-6, 0);
        QVERIFY(robertson.size() < 2000);
    }

    void anAbsentSpeciesDoesNotSlowAStiffRun()
    {
        const Orbit orbit = solve("x' = -1e6 x/(1 + y); y' = 3e6 x/(1 + y) - 2 y", {0, 1}, 5);
        VERIFY_NEAR(endOf(orbit), State({0, std::exp(-10)}), 1e-7, 0);
        QVERIFY2(orbit.size() < 300, qPrintable(QString::number(orbit.size())));
    }

    void doesNotStallOnAVariableThatSettlesAtZero()
    {
        const Orbit pendulum = solve("x' = y; y' = -sin(x) - 0.5 y", {6, 0}, 1000);
        VERIFY_NEAR(endOf(pendulum), State({2 * std::numbers::pi, 0}), 0, 1e-9);
        QVERIFY(pendulum.size() < 2000);
        QVERIFY(solve("x' = 1 - exp(x)", {1}, 1000).size() < 2000);
    }

    void isDrawnStillOnceItRests()
    {
        const Orbit orbit = solve("x' = -2 cos(x) - cos(y); y' = -2 cos(y) - cos(x)", {0.5, 0}, 1e90);
        VERIFY_NEAR(widthsOf(orbit.extent(orbit.size() / 2)), State(2), 0, 1e-6);
    }

    void crossesAJumpInTime() { VERIFY_NEAR(endOf(solve("x' = heaviside(t - 1)", {0}, 3)), State{2}, 1e-7, 0); }

    void endsAtABlowUp()
    {
        for (const auto& [equation, time] :
             {std::pair("x' = x^2", 1.0), {"x' = x^5", 0.25}, {"x' = exp(x)", std::exp(-1)}}) {
            const Orbit orbit = solve(equation, {1}, 5);
            QCOMPARE(orbit.ending, StepResult::Diverged);
            VERIFY_NEAR(State{orbit.times.back()}, State{time}, 1e-7, 0);
        }
    }

    void endsWhereTheRatesAreUndefined()
    {
        for (const char* equation : {"x' = -1/x", "x' = sqrt(x - 0.5) - 2", "x' = log(-x)", "x' = 1/(2 - x)"})
            QVERIFY2(solve(equation, {1}, 5).ending == StepResult::Failed, equation);
    }

    void letsAPopulationDieOutExactly()
    {
        const Orbit orbit = solve("x' = -5 x y; y' = y", {1, 1}, 20);
        QCOMPARE(orbit.ending, StepResult::Kept);
        QVERIFY(!anyNegative(orbit.values));
    }
};

QTEST_APPLESS_MAIN(TrueSolutionTest)
#include "true_solution_test.moc"
