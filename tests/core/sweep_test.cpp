#include "core/results/sweep.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

using Bifurcation = Bifurcation;

/// For each point of this kind, the swept value followed by the state.
State pointsOf(const Sweep::Diagram& diagram, Bifurcation::Kind kind)
{
    State numbers;
    for (const Bifurcation& each : diagram.bifurcations) {
        if (each.kind == kind) {
            numbers.push_back(each.point.value);
            numbers.insert(numbers.end(), each.point.state.begin(), each.point.state.end());
        }
    }
    return numbers;
}

} // namespace

class SweepTest : public QObject {
    Q_OBJECT

private slots:
    /// At (A, B/A) the trace is B − 1 − A² and the determinant A². Euler's multipliers reach the circle when
    /// trace + h det = 0, and Kahan's when the trace is 0.
    void theBrusselatorHasItsHopfPoint()
    {
        for (const double a : {0.8, 1.0, 1.5}) {
            Scene scene = loadScene("brusselator", {{"A", a}});
            scene.schemes = {{"euler"}, {"kahan"}};
            setStepSize(scene, 0.1);
            const Sweep sweep = resultOf(sweepFor(scene, std::nullopt));
            const State expected{1 + a * a, 1 + 0.9 * a * a, 1 + a * a};
            QCOMPARE(sweep.diagrams.size(), expected.size());
            for (std::size_t i = 0; i < expected.size(); ++i) {
                const double b = expected[i];
                QCOMPARE(sweep.diagrams[i].bifurcations.size(), 1U);
                VERIFY_NEAR(pointsOf(sweep.diagrams[i], Bifurcation::Kind::Hopf), (State{b, a, b / a}), 1e-7, 0);
                for (const Arc& arc : sweep.diagrams[i].arcs)
                    QCOMPARE(arc.isStable, arc.points[arc.points.size() / 2].value < b);
            }
        }
    }

    void harvestingFoldsAtAQuarterOfRK()
    {
        for (const auto& [r, k] : {std::pair(1.0, 1.0), std::pair(1.3, 0.7)}) {
            const Sweep sweep =
                resultOf(sweepFor(loadScene("logistic-harvesting", {{"r", r}, {"K", k}}), std::nullopt));
            const Sweep::Diagram& truth = sweep.diagrams[0];
            const State fold = pointsOf(truth, Bifurcation::Kind::Fold);
            QCOMPARE(truth.bifurcations.size(), 1U);
            VERIFY_NEAR(fold, (State{r * k / 4, k / 2}), 1e-3, 0);
            QVERIFY(std::abs(fold[0] - r * k / 4) < 1e-7);
            QCOMPARE(truth.arcs.size(), 2U);
            for (const Arc& arc : truth.arcs) {
                QCOMPARE(arc.isStable, arc.points[arc.points.size() / 2].state[0] > k / 2);
                for (const auto& [harvest, stock] : arc.points)
                    QVERIFY(std::abs(r * stock[0] * (1 - stock[0] / k) - harvest) < 1e-8);
            }
        }
    }

    /// The predator invades at d = 1/(1 + c), and the cycle is born at d = (1 − c)/(1 + c).
    void predatorsInvadeAndThenCycle()
    {
        Scene scene = loadScene("rosenzweig-macarthur", {{"c", 0.5}});
        scene.schemes = {{"reference"}};
        scene.view.sweep = {"d", Range{0.1, 0.9}};
        const Sweep::Diagram truth = resultOf(sweepFor(scene, std::nullopt)).diagrams[0];
        QCOMPARE(truth.bifurcations.size(), 2U);
        VERIFY_NEAR(pointsOf(truth, Bifurcation::Kind::Hopf), (State{1.0 / 3, 0.25, 0.28125}), 0, 1e-7);
        VERIFY_NEAR(pointsOf(truth, Bifurcation::Kind::Crossing), (State{2.0 / 3, 1, 0}), 0, 1e-5);
    }

    void aLargeStepMovesTheHopfPointOfTheWeb()
    {
        const Sweep sweep = resultOf(sweepFor(loadScene("web-hopf-moves"), std::nullopt));
        const State truth = pointsOf(sweep.diagrams.at(0), Bifurcation::Kind::Hopf);
        const State sequential = pointsOf(sweep.diagrams.at(1), Bifurcation::Kind::Hopf);
        VERIFY_NEAR(truth, (State{9, 1.0 / 6, 1.0 / 3, 0.5}), 1e-7, 0);
        QCOMPARE(sequential.size(), 4U);
        QVERIFY(std::abs(sequential[0] - 10.38) < 0.005);
    }

    /// Past h = 2 Euler's logistic run has period two, at (2 + h ± √(h² − 4))/(2h).
    void eulerFlipsAsTheStepGrows()
    {
        Scene scene = sceneOf("x' = x (1 - x)");
        scene.home = {{0, 1.5}};
        scene.schemes = {{"euler"}};
        scene.view.sweep.range = Range{1, 2.4};
        const State start{0.3};
        const Sweep sweep = resultOf(sweepFor(scene, start));
        QVERIFY(sweep.diagrams.at(0).bifurcations.empty());
        VERIFY_NEAR(pointsOf(sweep.diagrams.at(1), Bifurcation::Kind::Flip), (State{2, 1}), 1e-7, 0);
        QVERIFY(!sweep.diagrams[1].longRuns.empty());
        for (const auto& [h, extent] : sweep.diagrams[1].longRuns) {
            const double root = std::sqrt(std::max(h * h - 4, 0.0));
            const State expected = h < 2 ? State{1, 1} : State{(2 + h - root) / (2 * h), (2 + h + root) / (2 * h)};
            VERIFY_NEAR((State{extent.at(0).low, extent.at(0).high}), expected, 1e-6, 0);
        }
    }
};

QTEST_APPLESS_MAIN(SweepTest)
#include "sweep_test.moc"
