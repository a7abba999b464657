#include "tests/support/systems.h"

#include <QTest>

#include <numbers>

using namespace phaselab;
using namespace phaselab::test;
using std::numbers::pi;

namespace {

double thresholdOf(Scene scene, const std::string& scheme)
{
    scene.schemes = {{scheme}};
    return prepareProblem(scene).schemes[0].threshold.value().value;
}

} // namespace

class EquilibriaTest : public QObject {
    Q_OBJECT

private slots:
    void areFound_data()
    {
        QTest::addColumn<QString>("equations");
        QTest::addColumn<Box>("window");
        QTest::addColumn<State>("points");
        QTest::addColumn<QString>("kinds");
        const auto row = [](const char* name, const char* equations, const Box& window, const State& points,
                            const char* kinds) { QTest::newRow(name) << equations << window << points << kinds; };
        const Box square{{-2, 2}, {-2, 2}};
        row("on edges and corners", "x' = x (3 - x - 2y); y' = y (2 - x - y)", {{0, 3}, {0, 2}},
            {0, 0, 0, 2, 1, 1, 3, 0}, "unstable node, stable node, saddle, stable node");
        row("periodic", "x' = y; y' = -sin(x) - y/4", {{-4, 7}, {-1, 1}}, {-pi, 0, 0, 0, pi, 0, 2 * pi, 0},
            "saddle, stable spiral, saddle, stable spiral");
        row("a close pair", "x' = y - x^2; y' = y - 1e-12", square, {-1e-6, 1e-12, 1e-6, 1e-12},
            "unstable node, saddle");
        row("on the edge of the domain", "x' = sqrt(1 - x^2) - y; y' = y", {{-2, 2}, {-2, 2}}, {-1, 0, 1, 0},
            "singular, singular");
        row("a near miss", "x' = x^2 + 1e-12; y' = -y", square, {}, "");
        row("scales far apart", "x' = x (1 - x/1e9); y' = 1e-7 - y", {{0, 2e9}, {0, 1e-6}}, {0, 1e-7, 1e9, 1e-7},
            "saddle, stable node");
        row("far smaller than the window", "x' = x (x - 1e-6) (1 - x)", {{0, 1000}}, {0, 1e-6, 1},
            "stable node, unstable node, stable node");
        row("slow", "x' = -1e-12 x; y' = -3e-12 y", square, {0, 0}, "stable node");
        row("a pole is no root", "x' = 1/(x - 0.5); y' = -y", square, {}, "");
        row("beside a pole", "x' = 1/(x - 0.5) - 1000; y' = -y", square, {0.501, 0}, "stable node");
        row("tan", "x' = tan(x)", {{-2, 4}}, {0, pi}, "unstable node, unstable node");
        row("a jump is no root", "x' = heaviside(x) - 0.5; y' = -y", square, {}, "");
        row("but it can hold a rest", "x' = 0.5 - heaviside(x); y' = -y", square, {0, 0}, "singular");
        row("underflow is no root", "x' = x exp(-x^2)", {{-100, 100}}, {0}, "unstable node");
        row("beside an undefined region", "x' = sqrt(x) - x; y' = -y", square, {0, 0, 1, 0}, "singular, stable node");
        row("0/0", "x' = x - 3 x y/(x + y); y' = x y/(x + y) - 0.3 y", square, {0, 0}, "singular");
        row("0/0 with a weak power", "x' = 1.36 x - 1.24 x/y^1.92*y; y' = 1.65 x/y^1.92*y - 2 y", {{0, 0.9}, {0, 0.8}},
            {0, 0}, "singular");
        row("a kink", "x' = abs(x) - 1; y' = -y", square, {-1, 0, 1, 0}, "stable node, saddle");
        row("a double root", "x' = x^2 - 2x + 1", {{-2, 2}}, {1}, "non-hyperbolic");
        row("a double root off round numbers", "x' = (x - pi/3)^2", {{-2, 2}}, {pi / 3}, "non-hyperbolic");
        row("a triple root", "x' = -x^3; y' = -y", square, {0, 0}, "non-hyperbolic");
        row("touching nullclines", "x' = y - x^2; y' = y", square, {0, 0}, "non-hyperbolic");
        row("a repeated eigenvalue", "x' = -0.1 x + 0.3 y; y' = -0.3 x - 0.7 y", square, {0, 0}, "stable node");
        row("a centre", "x' = y; y' = -x", square, {0, 0}, "centre");
        row("no proof of a centre", "x' = -y + x (x^2 + y^2); y' = x + y (x^2 + y^2)", square, {0, 0},
            "non-hyperbolic");
        row("a relay is not linear", "x' = y; y' = -x - 0.3 sign(x)", square, {0, 0}, "singular");
        row("a weak spiral", "x' = y; y' = -x - 1e-6 y", square, {0, 0}, "stable spiral");
        const double wing = std::sqrt(72);
        row("Lorenz", "x' = 10 (y - x); y' = x (28 - z) - y; z' = x y - 8/3*z", {{-20, 20}, {-30, 30}, {0, 50}},
            {-wing, -wing, 27, 0, 0, 0, wing, wing, 27}, "saddle-focus, saddle, saddle-focus");
        row("time", "x' = t - x", {{-2, 2}}, {}, "");
    }

    void areFound()
    {
        QFETCH(const QString, equations);
        QFETCH(const Box, window);
        QFETCH(const State, points);
        QFETCH(const QString, kinds);
        const Equilibria found = findEquilibria(systemOf(equations.toStdString()), window);
        State coordinates;
        QStringList names;
        for (const Equilibrium& equilibrium : found.isolated) {
            coordinates.insert(coordinates.end(), equilibrium.point.begin(), equilibrium.point.end());
            names << nameOf(equilibrium.kind);
        }
        VERIFY_NEAR(coordinates, points, 1e-9, 0);
        QCOMPARE(names.join(", "), kinds);
        QVERIFY(found.curves.empty());
    }

    void areAllFoundWhenThereAreMany()
    {
        QCOMPARE(findEquilibria(systemOf("x' = sin(y); y' = sin(x)"), {{-32, 32}, {-32, 32}}).isolated.size(),
                 21U * 21U);
        QString equations;
        for (int i = 0; i < 8; ++i)
            equations += QString("x%1' = x%1 (1 - x%1 - 0.1 x%2);").arg(i).arg((i + 1) % 8);
        QCOMPARE(findEquilibria(systemOf(equations.toStdString()), Box(8, {0, 1.5})).isolated.size(), 256U);
    }

    /// Each stage u rests where u/(1 + u) = 1/2, and the last two are switches with three rests each.
    void areAllFoundInEightVariables()
    {
        std::string equations = "x1' = 0.5 - x1/(1 + x1); y' = x6 y - y^3; z' = (z - y/2) (1 - z^2)";
        for (int i = 2; i <= 6; ++i)
            equations += QString("; x%1' = x%2/(1 + x%2) - x%1/(1 + x%1)").arg(i).arg(i - 1).toStdString();
        Box window(8, {0, 5});
        window[1] = window[2] = {-2, 3};
        const Equilibria found = findEquilibria(systemOf(equations), window);
        QCOMPARE(found.isolated.size(), 9U);
        auto each = found.isolated.begin();
        for (const double y : {-1.0, 0.0, 1.0}) {
            for (const double z : {-1.0, y / 2, 1.0}) {
                const State expected{1, y, z, 1, 1, 1, 1, 1};
                VERIFY_NEAR(each->point, expected, 1e-12, 1e-12);
                ++each;
            }
        }
    }

    void aCurveIsOneObject_data()
    {
        QTest::addColumn<QString>("equations");
        QTest::addColumn<int>("curves");
        QTest::addColumn<int>("isolated");
        QTest::newRow("SIR") << "s' = -2 s i; i' = 2 s i - i/2" << 1 << 0;
        QTest::newRow("a slanted line") << "x' = 0.1 x - 0.3 y; y' = 0.9 y - 0.3 x" << 1 << 0;
        QTest::newRow("a circle and a point") << "x' = x (1 - x^2 - y^2); y' = y (1 - x^2 - y^2)" << 1 << 1;
        QTest::newRow("a cross") << "x' = -x y; y' = x y" << 2 << 0;
        QTest::newRow("a plane") << "s' = -2 s i; i' = 2 s i - i/2; r' = i/2" << 1 << 0;
        QTest::newRow("a line of 0/0") << "x' = -x log(x); y' = -x y" << 1 << 1;
        QTest::newRow("everywhere") << "x' = 0; y' = 0" << 1 << 0;
    }

    void aCurveIsOneObject()
    {
        QFETCH(const QString, equations);
        const System system = systemOf(equations.toStdString());
        const Equilibria found = findEquilibria(system, Box(system.size(), {-2, 2}));
        QTEST(static_cast<int>(found.curves.size()), "curves");
        QTEST(static_cast<int>(found.isolated.size()), "isolated");
        // Just beside each point, since the rates may be 0/0 on it.
        for (const State& point : found.curves.front().points)
            VERIFY_NEAR(evaluateAt(system.rates(), moved(point, 1e-14, State(system.size(), 1))), State(system.size()),
                        0, 1e-12);
    }

    void matchTheirClosedFormInRosenzweigMacArthur()
    {
        Random random(21);
        for (int trial = 0; trial < 200; ++trial) {
            const double a = random.logUniform(0.5, 5);
            const double b = random.logUniform(0.3, 3);
            const double c = random.logUniform(0.02, 2);
            const double d = random.uniform(0.01, 0.99 / (1 + c));
            const Scene scene = loadScene("rosenzweig-macarthur", {{"a", a}, {"b", b}, {"c", c}, {"d", d}});
            const Equilibria found = findEquilibria(systemOf(scene), {{-0.5, 1.5}, {0, 20}});
            const double x = c * d / (1 - d);
            QCOMPARE(found.isolated.size(), 3U);
            VERIFY_NEAR(found.isolated[1].point, State({x, b * (1 - x) * (c + x) / a}), 1e-11, 0);
            QCOMPARE(found.isolated[1].isStable(), x > (1 - c) / 2);
        }
    }

    /// For λ = α ± iω, Euler's |1 + φλ| and implicit Euler's 1/|1 − φλ| reach 1 at φ = 2|α|/|λ|².
    void thresholdMatchesItsClosedForm()
    {
        Random random(22);
        for (int trial = 0; trial < 60; ++trial) {
            const double omega = random.logUniform(1e-6, 1e6);
            const double alpha = omega * random.logUniform(1e-4, 10);
            const auto spiral = [&](double real) {
                Scene scene = sceneOf("x' = a x - w y; y' = w x + a y", {{"a", real}, {"w", omega}});
                scene.home = {{-1, 1}, {-1, 1}};
                return scene;
            };
            const State expected{(alpha * alpha + omega * omega) / (2 * alpha)};
            VERIFY_NEAR(State{thresholdOf(spiral(-alpha), "esn-euler")}, expected, 1e-5, 0);
            VERIFY_NEAR(State{thresholdOf(spiral(alpha), "esn-implicit-euler")}, expected, 1e-5, 0);
            QCOMPARE(thresholdOf(spiral(-alpha), "esn-implicit-euler"), 0.0);
        }
    }

    void thresholdCountsTenHomeWindowsAndNoNegativePopulations()
    {
        // The slope at 9 is −9, so Euler fails there at φ = 2/9.
        Scene scene = sceneOf("x' = x (9 - x)");
        scene.home = {{0, 2}};
        VERIFY_NEAR(State{thresholdOf(scene, "esn-euler")}, State{4.5}, 1e-8, 0);
        scene.home = {{0, 1}};
        scene.view.window = Box{{0, 100}};
        QCOMPARE(thresholdOf(scene, "esn-euler"), 0.0);

        Scene negative = sceneOf("x' = x (3 + x)");
        negative.home = {{0, 2}};
        QCOMPARE(thresholdOf(negative, "esn-euler"), 0.0);
    }

    void noQIsKnownToBeSafeAtANonHyperbolicPoint()
    {
        Scene scene = loadScene("linear-holling1");
        scene.schemes = {{"pesn"}};
        QCOMPARE(prepareProblem(scene).schemes[0].threshold.value().coversAll, false);
    }
};

QTEST_APPLESS_MAIN(EquilibriaTest)
#include "equilibria_test.moc"
