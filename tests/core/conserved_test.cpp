#include "core/results/analysis.h"
#include "core/results/quantities.h"
#include "core/scheme/registry.h"
#include "core/text/words.h"
#include "tests/support/systems.h"

#include <QTest>
#include <numeric>

using namespace phaselab;
using namespace phaselab::test;

namespace {

Scene sceneAbout(const std::string& equations, const State& start)
{
    Scene scene = sceneOf(equations);
    scene.home = Box(scene.size(), {0, 2});
    scene.starts = {start};
    return scene;
}

} // namespace

class ConservedTest : public QObject {
    Q_OBJECT

private slots:
    void findsWhatTheEquationsKeep_data()
    {
        QTest::addColumn<QString>("names");
        const auto row = [](const char* equations, const char* names) { QTest::newRow(equations) << names; };
        row("S' = -2 S I; I' = 2 I S - I; R' = I", "S + I + R");
        row("S' = -S I/N; I' = I S/(I + R + S) - I; R' = I; N = S + I + R", "N");
        row("S' = C - S E; E' = 3 C - S E; C' = E S - 3 C; P' = 2 C", "E + C, S + C + P");
        row("a' = -2 a^2 + 2 b; b' = a a - b", "a + 2·b");
        row("x' = x y; y' = x y", "x − y");
        row("x' = -0.1 x - 0.2 x; y' = 0.3 x", "x + y");
        row("x' = -x; y' = 0.999999 x - 1e-9 y", "");
        row("x' = -x; y' = x + heaviside(t - 500)", "");
        row("x' = v; v' = -sin(x); E = v^2/2 - cos(x); K = v^2/2", "E");
        row("x' = v; v' = -x - 1e-9 v; E = x^2 + v^2", "");
        row("x' = v; v' = -x - v (x > 1e6); E = x^2 + v^2", "");
        row("x' = v; v' = -x + exp(-1e6 (t - 77)^2); E = x^2 + v^2", "");
        row("x' = v; v' = -sign(x); E = v^2/2 + abs(x); s = sign(x)", "E");
        row("x' = v; v' = -x^(1/3); E = v^2/2 + 0.75 x^(4/3)", "E");
        row("x' = x (1 - y); y' = 0.3 y (x - 1); H = 0.3 (x - ln(x)) + y - ln(y)", "H");
        row("x' = -x; c = x exp(t); s = sin(t)", "c");
    }

    void findsWhatTheEquationsKeep()
    {
        QFETCH(const QString, names);
        const Scene scene = sceneAbout(QTest::currentDataTag(), {});
        std::vector<std::string> found;
        for (const Conserved::Quantity& quantity : conservedBy(systemOf(scene), scene.home).quantities)
            found.push_back(quantity.name);
        QCOMPARE(joined(found).c_str(), names);
    }

    void followsTheParameters()
    {
        Scene scene = sceneAbout("x' = -x y; y' = c x y - d y; c = 0.5; d = 0", {});
        QCOMPARE(resultOf(conservedFor(scene)).quantities.at(0).formula, "x + 2·y");
        setParameter(scene, "c", 0.25);
        const Conserved conserved = resultOf(conservedFor(scene));
        QCOMPARE(evaluateAt(conserved.values, {1, 1})[0], 5.0);
        setParameter(scene, "d", 0.1);
        QVERIFY(resultOf(conservedFor(scene)).quantities.empty());
    }

    /// Euler multiplies a spring's energy by 1 + h² in each step.
    void driftsHaveTheirClosedFormsInTheReportAndInTheTimeTab()
    {
        Scene scene = sceneAbout("x' = v; v' = -x; E = (x^2 + v^2)/2", {1, 0});
        scene.time = 10;
        scene.schemes = {{"euler"}, {"implicit-midpoint"}, {"verlet"}, {"reference"}};
        const double euler = (std::pow(1.01, 100) - 1) / 2;
        const Analysis analysis = analyse(scene, [](double) {});
        const Frame frame = computeFrame(scene);
        std::vector<std::string> verdicts;
        for (std::size_t i = 0; i < 4; ++i) {
            const Drift drift = analysis.drifts[0][i].at(0);
            VERIFY_NEAR(State{drift.largest}, State({State{euler, 0, 0.01 / 8, 0}[i]}), 1e-3, 1e-8);
            VERIFY_NEAR(State{frame.drifts->at(i).at(0).largest}, State{drift.largest}, 1e-12, 1e-8);
            verdicts.push_back(describeDrift(frame.problem->schemes[i], "E", drift).marked());
        }
        QCOMPARE(joined(verdicts), "✗ off by 0.85, ✓ kept, within 0.0012, constant");
        const std::vector<QuantityCurves> curves = quantityCurvesOf(frame, 0);
        QCOMPARE(curves.size(), 1U);
        QCOMPARE(curves[0].name, "Drift of E");
        VERIFY_NEAR(curves[0].curves.at(0).orbit.last(), State{euler}, 1e-12, 0);
    }

    void flowsAreSharedInProportion()
    {
        const auto flows = [](const char* equations) {
            return joined(flowsOf(schemeWithId("mpe"), systemOf(equations)), "; ");
        };
        QCOMPARE(flows("x' = x - 3 x y; y' = x y - y"), "source → x: x; x → y: x·y; x → sink: 2·x·y; y → sink: y");
        QCOMPARE(flows("a' = -a; b' = 0.25 a; c' = 0.75 a"), "a → b: 0.25·a; a → c: 0.75·a");
        // Where the logarithm is negative, the flow runs the other way.
        const System gompertz = systemOf("x' = -x ln(x); y' = y - y");
        VERIFY_NEAR(statesOf(planOf(gompertz, "mpe", 1, 1), {2, 1}).back(), State({2 / (1 + std::log(2)), 1}), 1e-15,
                    0);
        VERIFY_NEAR(statesOf(planOf(gompertz, "mpe", 1, 1), {0.5, 1}).back(), State({0.5 + std::log(2) / 2, 1}), 1e-15,
                    0);
    }

    void aRunRestsWhereItsTotalIs()
    {
        for (const char* lesson : {"robertson", "nutrient-total"}) {
            const Scene scene = loadScene(lesson);
            const Fates fates = judgeStart(prepareProblem(scene), scene.starts[0]);
            for (const State& limit : {fates.truth.limit.value(), fates.ofScheme.back().value().limit.value()})
                VERIFY_NEAR(State{std::accumulate(limit.begin(), limit.end(), 0.0)},
                            State{scene.size() == 3 ? 1.0 : 15.0}, tolerance::samePoint, 0);
        }
    }
};

QTEST_APPLESS_MAIN(ConservedTest)
#include "conserved_test.moc"
