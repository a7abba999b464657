#include "core/equilibria/equilibria.h"
#include "core/file/orbit_csv.h"
#include "core/integrate/orbit.h"
#include "core/text/numbers.h"
#include "tests/support/generator.h"
#include "tests/support/systems.h"

#include <QTest>

#include <numbers>

using namespace phaselab;
using namespace phaselab::test;

namespace {

using std::numbers::pi;

Orbit solve(const std::string& equations, const State& start, double time)
{
    return recordOrbit(planOf(systemOf(equations), "reference", time, 1), start, 1'000'000);
}

/// x′ = v, v′ = −x − μ sign(v) turns about ±μ, and sticks where it first stops between them.
State frictionAt(double x, double friction, double time)
{
    for (; std::abs(x) > friction; time -= pi) {
        const double centre = std::copysign(friction, x);
        if (time < pi)
            return {centre + (x - centre) * std::cos(time), -(x - centre) * std::sin(time)};
        x = 2 * centre - x;
    }
    return {x, 0};
}

} // namespace

class SwitchesTest : public QObject {
    Q_OBJECT

private slots:
    void aSlideWithAnInfiniteBranchKeepsItsStart()
    {
        const Orbit orbit = solve("v' = 1/heaviside(v) - 2; w' = 1", {0, 1}, 1);
        QCOMPARE(toState(orbit.state(0)), (State{0, 1}));
        QVERIFY(allFinite(orbit.values));
    }

    void endsWhereTheClosedFormDoes_data()
    {
        QTest::addColumn<State>("start");
        QTest::addColumn<double>("time");
        QTest::addColumn<State>("end");
        const auto row = [](const char* equations, const State& start, double time, const State& end) {
            QTest::newRow(equations) << start << time << end;
        };
        row("x' = y; y' = -x + heaviside(t - 5)", {0, 0}, 20, {1 - std::cos(15), std::sin(15)});
        row("x' = (t > 1)(t < 1.5)", {0}, 3, {0.5});
        row("x' = 1e5 (abs(t - 7) < 1e-6)", {0}, 10, {0.2});
        row("x' = sin(t) > 0.999999", {0}, 10, {4 * std::acos(0.999999)});
        row("x' = floor(t)", {0}, 4.5, {8});
        row("x' = if(mod(floor(t), 2) == 0, 3, -1)", {0}, 5, {7});
        row("x' = -1e6 (x - 1); y' = heaviside(t - 19.9)", {0, 1}, 20, {1, 1.1});
        row("x' = 1; y' = 1e3 ((x - 4)^2 < 1e-8)", {0, 0}, 10, {10, 0.2});
        row("x' = -y; y' = x; z' = atan2(y, x)", {1, 0, 0}, 1.5 * pi, {0, -1, pi * pi / 8});
        // Smooth pulses.
        row("x' = 50 exp(-(50 (t - 7.3))^2)", {0}, 20, {std::sqrt(pi)});
        row("x' = 1e4/(1 + (1e4 (t - 3))^2)", {0}, 10, {std::atan(7e4) + std::atan(3e4)});
        row("x' = 100 (tanh(1e4 (t - 3)) - tanh(1e4 (t - 3.001)))", {0}, 10, {0.2});
        row("x' = 1; y' = 50 exp(-(50 (x - 7.3))^2)", {0, 0}, 10, {10, std::sqrt(pi)});
        // Sliding, and leaving.
        row("x' = 0.5 - sign(x); y' = 1 - y", {1, 0}, 5, {0, 1 - std::exp(-5)});
        row("x' = t/4 - sign(x)", {0}, 6, {0.5});
        row("x' = (x < 0) - (x > 0); y' = 2 heaviside(x)", {1, 0}, 3, {0, 4});
        row("x' = v; v' = -sign(x + v)", {1, -1}, 2, {std::exp(-2), -std::exp(-2)});
        row("x' = v; v' = -0.5 v/abs(v)", {0, 2}, 9, {4, 0});
        row("x' = -floor(x)", {3.5}, 10, {1});
        // On a switch that leads nowhere, a function has the value that it was typed to have.
        row("x' = sign(x)", {0}, 1, {0});
        row("x' = heaviside(x)", {0}, 1, {1});
        // Edges.
        row("x' = -sqrt(x)", {2}, 10, {0});
        row("x' = -x^(1/3)", {3}, 10, {0});
        row("x' = sqrt(1 - x^2)", {0}, 5, {1});
        row("x' = -sqrt(x - 1); y' = 1", {3, 0}, 5, {1, 5});
        row("x' = -sign(x) sqrt(abs(x))", {-2}, 10, {0});
    }

    void endsWhereTheClosedFormDoes()
    {
        QFETCH(const State, start);
        QFETCH(const double, time);
        QFETCH(const State, end);
        const Orbit orbit = solve(QTest::currentDataTag(), start, time);
        QCOMPARE(orbit.ending, StepResult::Kept);
        VERIFY_NEAR(orbit.last(), end, 1e-7, 1e-8);
    }

    void piecewiseLinearSystemsMatchTheirClosedForms()
    {
        Random random(11);
        for (int trial = 0; trial < 40; ++trial) {
            const double start = random.logUniform(0.1, 10);
            const double friction = random.logUniform(0.02, 1);
            const double time = random.logUniform(1, 60);
            VERIFY_NEAR(solve("x' = v; v' = -x - " + exactText(friction) + " sign(v)", {start, 0}, time).last(),
                        frictionAt(start, friction, time), 0, 1e-7 * start);

            const double rate = random.logUniform(0.01, 3);
            const double period = random.logUniform(0.5, 10);
            const double width = period * random.logUniform(1e-5, 0.9);
            double level = 0;
            for (int dose = 0; dose * period < time; ++dose)
                level += (std::exp(-rate * std::max(time - dose * period - width, 0.0)) -
                          std::exp(-rate * (time - dose * period))) /
                         rate;
            const std::string doses =
                "x' = -" + exactText(rate) + " x + (mod(t, " + exactText(period) + ") < " + exactText(width) + ")";
            VERIFY_NEAR(solve(doses, {0}, time).last(), State{level}, 1e-7, 0);
        }
    }

    void aRelayKeepsItsSwingForEver()
    {
        const Orbit orbit = solve("x' = v; v' = -sign(x)", {1, 0}, 5000);
        VERIFY_NEAR(State{std::abs(orbit.last()[0]) + std::pow(orbit.last()[1], 2) / 2}, State{1}, 1e-7, 0);
    }

    void theTrueSolutionIsTheSameForAnyStepSize()
    {
        std::vector<Scene> scenes{loadScene("lorenz"), loadScene("dry-friction"), loadScene("repeated-doses")};
        for (unsigned number = 0; number < 60; ++number)
            scenes.push_back(generatedScene(number));
        int compared = 0;
        for (const Scene& scene : scenes) {
            const System system = systemOf(scene);
            if (recordOrbit(planOf(system, "reference", 16, 1), scene.starts[0], 3000).times.back() < 16)
                continue;
            const State coarse = statesOf(planOf(system, "reference", 8, 2), scene.starts[0]).back();
            QCOMPARE(statesOf(planOf(system, "reference", 0.125, 128), scene.starts[0]).back(), coarse);
            QCOMPARE(toState(recordOrbit(planOf(system, "reference", 1, 16), scene.starts[0], 3000).last()), coarse);
            ++compared;
        }
        QVERIFY(compared > 25);
    }

    void aRemovableQuotientTakesItsLimit_data()
    {
        QTest::addColumn<double>("at");
        QTest::addColumn<State>("valueAndSlope");
        QTest::newRow("x' = x/(exp(x) - 1)") << 0.0 << State{1, -0.5};
        QTest::newRow("x' = 0.1 (x + 40)/(1 - exp(-(x + 40)/10))") << -40.0 << State{1, 0.05};
        QTest::newRow("x' = 0.01 (x + 55)/(1 - exp(-0.1 x - 5.5))") << -55.0 << State{0.1, 0.005};
        QTest::newRow("x' = sin(3 x)/x") << 0.0 << State{3, 0};
        QTest::newRow("x' = (exp(x) - 1 - x)/x^2") << 0.0 << State{0.5, 1.0 / 6};
        QTest::newRow("x' = (x^2 - 1)/(x - 1)") << 1.0 << State{2, 1};
        QTest::newRow("x' = log(x)/(x - 1)") << 1.0 << State{1, -0.5};
        QTest::newRow("x' = (sqrt(1 + x) - 1)/tanh(x)") << 0.0 << State{0.5, -0.125};
    }

    void aRemovableQuotientTakesItsLimit()
    {
        QFETCH(const double, at);
        QFETCH(const State, valueAndSlope);
        const System system = systemOf(QTest::currentDataTag());
        for (const double beside : {0.0, 1e-13, -1e-9})
            VERIFY_NEAR(evaluateAt(system.ratesAndJacobian(), {at + beside}), valueAndSlope, 0, 1e-8);
        for (const double beside : {0.02, -0.04, 0.3, 2.0})
            VERIFY_NEAR(evaluateAt(system.rates(), {at + beside}), evaluateAt(system.model().rates, {at + beside}),
                        1e-10, 0);
    }

    void aPoleStaysOneAsASliderMoves()
    {
        Scene scene = sceneOf("x' = (x - a)/(exp(x - 1) - 1)", {{"a", 1}});
        QCOMPARE(evaluateAt(systemOf(scene).rates(), {1})[0], 1);
        setParameter(scene, "a", 0.5);
        QVERIFY(std::isinf(evaluateAt(systemOf(scene).rates(), {1})[0]));
    }

    void restsOnASwitchAreFound()
    {
        const Box window{{-2, 2}, {-2, 2}};
        const Equilibria friction = findEquilibria(systemOf("x' = v; v' = -x - 0.5 sign(v)"), window);
        QVERIFY(friction.isolated.empty());
        QCOMPARE(friction.curves.size(), 1U);
        const auto [left, right] = std::ranges::minmax(friction.curves[0].points);
        VERIFY_NEAR(left, State({-0.5, 0}), 0, 1e-3);
        VERIFY_NEAR(right, State({0.5, 0}), 0, 1e-3);

        const Equilibria relay = findEquilibria(systemOf("x' = 0.5 - sign(x - y/2); y' = 1 - y"), window);
        QCOMPARE(relay.isolated.size(), 1U);
        VERIFY_NEAR(relay.isolated[0].point, State({0.5, 1}), 1e-9, 0);
        QCOMPARE(titleOf(relay.isolated[0]), "rest on a switch");
        QCOMPARE(findEquilibria(systemOf("x' = abs(x)"), {{-1, 1}}).isolated.at(0).kind, Kind::Singular);
        QCOMPARE(findEquilibria(systemOf("x' = -x - x abs(x)"), {{-1, 1}}).isolated.at(0).kind, Kind::StableNode);
    }

    void aRunThatEndsEarlySaysWhenAndWhy()
    {
        const auto ending = [](const std::string& equations) {
            Scene scene = sceneOf(equations);
            scene.home = Box(scene.size(), {-1, 1});
            scene.time = 2000;
            return QString::fromStdString(OrbitCsv(scene).write([](const std::string&, double) {}).at(0));
        };
        VERIFY_CONTAINS(ending("x' = -sign(x); y' = -sign(y); x(0) = 1; y(0) = 2"), "t = 2: it slides on two switches");
        VERIFY_CONTAINS(ending("x' = x^2; x(0) = 0.3"), "t = 3.3333: it blows up");
        VERIFY_CONTAINS(ending("x' = x; x(0) = 1"), "it grows without bound");
        VERIFY_CONTAINS(ending("x' = x log(x); x(0) = 2"), "it grows without bound");
        VERIFY_CONTAINS(ending("x' = x (1 - x/1e13); x(0) = 1"), "passes 10¹²");
        VERIFY_CONTAINS(ending("x' = -1; y' = sqrt(x); x(0) = 1.25; y(0) = 0"), "t = 1.25: the rates are undefined");
        VERIFY_CONTAINS(ending("x' = x (1 - y); y' = y (x - 1); x(0) = 800; y(0) = 1"), "too small to follow");
    }
};

QTEST_APPLESS_MAIN(SwitchesTest)
#include "switches_test.moc"
