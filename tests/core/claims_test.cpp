#include "core/file/scene_reader.h"
#include "core/file/scene_writer.h"
#include "core/results/analysis.h"
#include "core/results/fitting.h"
#include "core/results/sweep.h"
#include "core/text/numbers.h"
#include "tests/support/systems.h"

#include <QTest>

#include <numbers>

using namespace phaselab;
using namespace phaselab::test;

namespace {

Scene fitted(const std::string& equations, const std::vector<State>& starts = {})
{
    Scene scene = sceneOf(equations);
    scene.starts = starts;
    ensureHome(scene);
    return scene;
}

Equilibrium atOrigin(const std::string& equations)
{
    const System system = systemOf(equations);
    const Box window(system.size(), {-0.4, 0.5});
    return equilibriaIn(system, window, window).isolated.at(0);
}

std::vector<Cycle> cyclesOf(const std::string& equations, const State& start, double reach = 2)
{
    const System system = systemOf(equations);
    const Box window(system.size(), {-reach, reach});
    return findCycles(system, findEquilibria(system, window), window, {start});
}

/// A planar system in X = a x, Y = b y and with c times the pace: its fate, its kinds and its cycles.
QString summaryOf(const std::array<std::string, 2>& rates, double a, double b, double c)
{
    const auto number = [](double value) { return "(" + exactText(value) + ")"; };
    Scene scene = sceneOf("x = X/" + number(a) + "; y = Y/" + number(b) + "; X' = " + number(a * c) + "(" + rates[0] +
                          "); Y' = " + number(b * c) + "(" + rates[1] + ")");
    scene.starts = {{0.3 * a, 0.4 * b}};
    scene.home = {Range().including(-3 * a).including(3 * a), Range().including(-3 * b).including(3 * b)};
    scene.dt = 0.1 / c;
    scene.time = 20 / c;
    const Analysis analysis = analyse(scene, [](double) {});
    QStringList words;
    for (const Equilibrium& equilibrium : analysis.stability.equilibria.isolated)
        words << QString::fromStdString(titleOf(equilibrium));
    for (const Cycle& cycle : analysis.cycles)
        words << adjectiveOf(cycle) + QString(" cycle");
    words.sort();
    return nameOf(analysis.fates[0].truth.fate) + (": " + words.join(", "));
}

} // namespace

class ClaimsTest : public QObject {
    Q_OBJECT

private slots:
    void fates_data()
    {
        QTest::addColumn<State>("start");
        QTest::addColumn<QString>("scheme");
        QTest::addColumn<QString>("verdict");
        const auto row = [](const char* equations, const State& start, const char* verdict,
                            const char* scheme = "reference") {
            QTest::newRow(equations) << start << scheme << verdict;
        };
        row("x' = v; v' = -x - 0.2 sign(v)", {1, -1}, "settles on (−0.119, 0)");
        row("x' = x (1 - y); y' = y (x - 1)", {800, 1}, "lost to rounding");
        row("x' = x - x y; y' = x y - y", {2, 1}, "lost to rounding", "patankar");
        row("x' = x (1 - x)(y - 0.5 + 0.1 (x - 0.5)); y' = y (1 - y)(0.5 - x)", {0.4, 0.4}, "lost to rounding");
        row("x' = y; y' = x - x^2 - 2 y (y^2/2 - x^2/2 + x^3/3)", {1.1, 0}, "lost to rounding");
        row("x' = y; y' = -sin(x)", {0, 2}, "lost to rounding");
        row("x' = y; y' = -sin(x) ", {0, 1.99999}, "keeps oscillating");
        row("x' = x + y; y' = 4 x - 2 y", {1, -4}, "settles on E₁");
        row("x' = x; y' = -y", {1e-30, 1}, "grows without bound");
        row("x' = -y - x (x^2 + y^2); y' = x - y (x^2 + y^2)", {1, 0}, "settles on E₁");
        row("x' = -x^3", {1}, "✓ settles on E₁", "euler");
        row("x' = y; y' = -x - 1e-9 y", {1, 0}, "settles on E₁");
        row("x' = y; y' = -x - y + heaviside(t - 5)", {0, 0}, "settles on (1, 0)");
        row("theta' = w; w' = -sin(theta)", {0, 2.5}, "keeps oscillating");
        row("x' = 3 v; v' = -2 sin(x)", {1, 0}, "✗ keeps going round", "euler");
        row("x' = v; v' = -sin(x) ", {0, 3}, "✓ keeps oscillating", "verlet");
        row("r' = r (1 - r); theta' = 1", {0.5, 0}, "keeps oscillating");
        row("r' = r (1 - r); z' = 1", {0.5, 0}, "grows without bound");
        row("x' = 2 + sin(x) + cos(1.5 x)/2", {0}, "✓ keeps oscillating", "rk4");
        row("x' = x^2", {0.5}, "blows up, t = 2");
        row("x' = x^2 ", {0.01}, "blows up, t = 100 (not drawn)");
        row("x' = y; y' = -x", {1, 0}, "✗ spirals out, |μ| = 1.005 | ✗ grows without bound", "euler");
        row("x' = 2 y; y' = -sin(x)", {1, 0}, "✗ spirals in", "implicit-euler");
    }

    void fates()
    {
        QFETCH(const State, start);
        QFETCH(const QString, scheme);
        QFETCH(const QString, verdict);
        VERIFY_CONTAINS(verdictOf(fitted(QTest::currentDataTag(), {start}), {scheme.toStdString()}), verdict);
    }

    void theTruthIsFollowedForItsLookAhead()
    {
        // The swings die out only when the clock z has run for a long time.
        Scene scene = fitted("x' = y; y' = -x - y (z > 0.5); z' = (1 - z)/1e5", {{1, 0, 0}});
        scene.lookAhead = 4e6;
        VERIFY_CONTAINS(verdictOf(scene, {"reference"}), "settles");
    }

    void natures_data()
    {
        QTest::addColumn<QString>("title");
        const auto row = [](const char* equations, const char* title) { QTest::newRow(equations) << title; };
        const char* attracting = "attracting, non-hyperbolic";
        const char* repelling = "repelling, non-hyperbolic";
        row("x' = y; y' = -sin(x)", "centre");
        row("x' = -y (x + 1); y' = 2 x (y + 1)", "centre");
        row("x' = y - y^3; y' = -x - y^2", "centre");
        row("x' = y; y' = -x^3", "centre");
        row("x' = y; y' = -x - y^3", attracting);
        row("x' = y; y' = -x - 1e-9 y^3", attracting);
        row("x' = -y + x (x^2 + y^2)^2; y' = x + y (x^2 + y^2)^2", repelling);
        // Guckenheimer and Holmes's formula gives 16 a = f_xy f_xx = ±2.
        row("x' = -y + x^2 + x y; y' = x", repelling);
        row("x' = -y + x^2 - x y; y' = x", attracting);
        row("x' = -y - x z; y' = x - y z; z' = -z + x^2 + y^2", attracting);
        row("x' = x y; y' = -y - x^2", attracting);
        row("x' = x y; y' = -y + x^2", "saddle, non-hyperbolic");
        row("x' = x^2; y' = -y", "half-stable");
        row("x' = x - tanh(x)", repelling);
        row("x' = -x^3 + 0.9 x^2 - 0.27 x + 0.027", attracting);
        // A centre that none of the proofs covers, and a damping that has no series.
        row("x' = -y + x^2; y' = x + 0.5 x y + 0 y^2; z' = -z", "non-hyperbolic");
        row("x' = y; y' = -x - y abs(y)", "non-hyperbolic");
        row("x' = -x; y' = -1e9 y", "stable node");
        row("x' = -x + y; y' = 1e9 (x - 2 y)", "stable node");
        row("x' = y; y' = -x - 1e-11 y", "stable spiral");
        row("x' = -x; y' = -y", "stable star node");
        row("x' = x + y; y' = y", "unstable degenerate node");
    }

    void natures()
    {
        QFETCH(const QString, title);
        const Equilibrium equilibrium = atOrigin(QTest::currentDataTag());
        QCOMPARE(QString::fromStdString(titleOf(equilibrium)), title);
        QCOMPARE(equilibrium.reason.empty(), !equilibrium.nature);
    }

    void anEntryThatIsOnlyRoundingIsZero()
    {
        const Equilibria found =
            findEquilibria(systemOf("x' = x (1.1 - 0.3 y); y' = y (0.7 x - 0.3)"), {{0.1, 1}, {1, 5}});
        QCOMPARE(found.isolated.at(0).jacobian(0, 0), 0);
        QCOMPARE(found.isolated.at(0).eigenvalues[0].real(), 0);
    }

    void onlyAnIsolatedClosedOrbitIsACycle()
    {
        QVERIFY(cyclesOf("x' = y; y' = -sin(x)", {0, 2}, 7).empty());
        QVERIFY(cyclesOf("x' = y; y' = x - x^3 - y (y^2/2 - x^2/2 + x^4/4)", {1.8, 0}).empty());
        QVERIFY(cyclesOf("x' = y; y' = -x - y^3", {1, 0}).empty());
        QVERIFY(cyclesOf("x' = y; y' = -sin(x) - 1e-7 y", {1, 0}).empty());
        QVERIFY(cyclesOf("x' = u; y' = v; u' = -x - 2 x y; v' = -y - x^2 + y^2", {0, 0.1, 0.3, 0}, 1.4).empty());
        QCOMPARE(cyclesOf("x' = y; y' = -x + 1e-5 (1 - x^2) y", {1, 0}, 3).at(0).isStable, true);

        const std::vector<Cycle> half =
            cyclesOf("x' = -y + x (x^2 + y^2 - 1)^2; y' = x + y (x^2 + y^2 - 1)^2", {0.9, 0});
        QCOMPARE(half.size(), 1U);
        QVERIFY(!half[0].isStable.has_value());
        VERIFY_NEAR(State{half[0].period}, State{2 * std::numbers::pi}, 1e-6, 0);
    }

    void noHamiltonianOrGradientSystemHasACycle()
    {
        Random random(5);
        for (int trial = 0; trial < 16; ++trial) {
            const auto number = [&] {
                return " (" +
                       exactText(roundedToDigits(random.logUniform(0.2, 2) * (random.below(2) == 0 ? 1 : -1), 2)) +
                       ") ";
            };
            // The slopes of x⁴/4 + y⁴/4 + a x²/2 + b y²/2 + c x y + d sin x + e x² y.
            const std::string definitions = "a =" + number() + "; b =" + number() + "; c =" + number() +
                                            "; d =" + number() + "; g =" + number() +
                                            "; p = x^3 + a x + c y + d cos(x) + 2 g x y; q = y^3 + b y + c x + g x^2; ";
            for (const char* rates : {"x' = q; y' = -p", "x' = -p; y' = -q"})
                QVERIFY2(cyclesOf(definitions + rates, {0.3, 0.7}, 3).empty(), (definitions + rates).c_str());
        }
    }

    void scalingAndMirroringChangeNothing()
    {
        Random random(3);
        for (int trial = 0; trial < 24; ++trial) {
            const std::string k = "(" + exactText(roundedToDigits(random.logUniform(0.3, 2), 2)) + ")";
            const std::vector<std::array<std::string, 2>> families{{"y", k + " (1 - x^2) y - x"},
                                                                   {"y", "x - x^3 - 0.2 " + k + " y"},
                                                                   {"x (1 - y)", k + " y (x - 1)"},
                                                                   {"y", "-x - " + k + " y^3"},
                                                                   {"x (3 - x - 2 y)/2", "y (2 - " + k + " x - y)"},
                                                                   {"x - x^3/3 - y + 0.1", "0.1 (x - 0.5 " + k + " y)"},
                                                                   {"y", "-x - 0.1 " + k + " sign(y)"},
                                                                   {"x^2 + " + k + " y", "-y"}};
            const auto& rates = families[static_cast<std::size_t>(trial) % families.size()];
            const auto factor = [&] { return roundedToDigits(random.logUniform(1e-4, 1e4), 2); };
            QCOMPARE(summaryOf(rates, -factor(), factor(), factor()), summaryOf(rates, 1, 1, 1));
        }
    }

    void nothingIsLeftOutForBeingNegative()
    {
        QCOMPARE(resultOf(separatricesFor(fitted("x' = x; y' = -y"))).size(), 4U);

        Scene pitchfork = fitted("x' = r x - x^3; r = 1");
        pitchfork.view.sweep = {{"r", Range{-1, 1}}};
        const Sweep sweep = resultOf(sweepFor(pitchfork, std::nullopt));
        Range reached;
        for (const Branch& branch : sweep.diagrams[0].branches)
            reached = reached.including(branch.points.front().state[0]).including(branch.points.back().state[0]);
        VERIFY_NEAR(State({reached.low, reached.high}), State({-1, 1}), 1e-9, 0);
        QCOMPARE(sweep.diagrams[0].bifurcations.at(0).point.value, 0);
    }

    void populationsAreASettingOfTheScene()
    {
        QVERIFY(!prepareProblem(loadScene("linear-2x2", {{"c", 0}})).isOfPopulations);
        QVERIFY(loadScene("lotka-volterra").isOfPopulations);

        Scene typed = sceneOf("x' = x (1 - x)");
        addScheme(typed, {"euler"});
        QVERIFY(!typed.isOfPopulations);
        QVERIFY(!readScene(writeScene(typed)).isOfPopulations);
        addScheme(typed, {"patankar"});
        QVERIFY(typed.isOfPopulations);

        QVERIFY(readScene("format = 1\nmodel.equations = \"x' = x (1 - x)\"").isOfPopulations);
        QVERIFY(!readScene("format = 1\nmodel.equations = \"x' = -1 - x\"").isOfPopulations);
    }

    void theWindowHoldsBoundedOrbitsAtAnyScale()
    {
        for (const double people : {1e-3, 1.0, 1e6, 1e10}) {
            Scene scene = fitted("S' = -0.3 S I/N; I' = 0.3 S I/N - 0.1 I; R' = 0.1 I; N = " + exactText(people),
                                 {{0.99999 * people, 1e-5 * people, 0}});
            const double peak = people * (1 - (1 + std::log(3)) / 3);
            QVERIFY2(scene.home[1].contains(peak) && scene.home[1].width() < 4 * peak,
                     qPrintable(textOf(widthsOf(scene.home))));

            scene.home[1] = {0, 1e-5 * people};
            scene.view.tab = Tab::Time;
            const Frame frame = computeFrame(scene);
            QVERIFY(fittedWindow(frame)[1].contains(peak));
            QVERIFY(frame.reach[1].contains(peak));
        }
        QVERIFY(fitted("x' = y; y' = -x + 1e-5 x^2", {{1, 0}}).home[0].width() < 8);
    }

    void theGalleryKeepsItsClaims()
    {
        VERIFY_CONTAINS(verdictOf(loadScene("step-force"), {"reference"}), "settles on (1, 0)");
        VERIFY_CONTAINS(verdictOf(loadScene("dry-friction"), {"reference"}), "settles on (0.1, 0)");
        QVERIFY(!verdictOf(loadScene("dry-friction"), {"rk4"}).contains("settles"));
        VERIFY_CONTAINS(verdictOf(loadScene("repeated-doses"), {"reference"}), "keeps oscillating");
        VERIFY_CONTAINS(verdictOf(loadScene("hodgkin-huxley"), {"reference"}), "settles on E₁");
        VERIFY_CONTAINS(verdictOf(loadScene("hodgkin-huxley", {{"I", 10}}), {"reference"}), "keeps oscillating");
        VERIFY_CONTAINS(verdictOf(loadScene("hodgkin-huxley"), {"euler", std::nullopt, 0.1}), "✗ blows up");
        VERIFY_CONTAINS(verdictOf(loadScene("three-species"), {"reference"}), "lost to rounding");
        VERIFY_CONTAINS(verdictOf(loadScene("three-species", {{"b", 1.1}}), {"reference"}), "settles");
    }
};

QTEST_APPLESS_MAIN(ClaimsTest)
#include "claims_test.moc"
