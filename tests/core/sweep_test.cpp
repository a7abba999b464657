#include "core/results/sweep.h"
#include "tests/support/diagrams.h"

#include <QDir>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;
using enum Bifurcation::Kind;

class SweepTest : public QObject {
    Q_OBJECT

private slots:
    /// At (A, B/A) the trace is B − 1 − A² and the determinant A². Euler's multipliers reach the circle when
    /// trace + h det = 0, and Kahan's when the trace is 0.
    void theBrusselatorHasItsHopfPoint()
    {
        for (const double a : {0.8, 1.5}) {
            Scene scene = loadScene("brusselator", {{"A", a}});
            scene.schemes = {{"euler"}, {"kahan"}, {"pesn"}};
            setStepSize(scene, 0.1);
            const Sweep sweep = resultOf(sweepFor(scene, std::nullopt));
            const State expected{1 + a * a, 1 + 0.9 * a * a, 1 + a * a, 1 + a * a};
            QCOMPARE(sweep.diagrams.size(), expected.size());
            for (std::size_t i = 0; i < expected.size(); ++i) {
                const double b = expected[i];
                QCOMPARE(kindsOf(sweep.diagrams[i]), i == 0 ? "supercritical Hopf" : "Neimark–Sacker");
                VERIFY_NEAR(pointsOf(sweep.diagrams[i], i == 0 ? Hopf : NeimarkSacker), (State{b, a, b / a}), 1e-6, 0);
                for (const BranchPoint& point : sweep.diagrams[i].branches.at(0).points)
                    QVERIFY(std::abs(point.value - b) < 1e-5 || point.isStable == (point.value < b));
            }
        }
    }

    void harvestingFoldsAtAQuarterOfRK()
    {
        for (const auto& [r, k] : {std::pair(1.0, 1.0), std::pair(1.3, 0.7)}) {
            const Diagram truth = diagramOf(loadScene("logistic-harvesting", {{"r", r}, {"K", k}}));
            QCOMPARE(kindsOf(truth), "fold");
            VERIFY_NEAR(pointsOf(truth, Fold), (State{r * k / 4, k / 2}), 1e-8, 0);
            QCOMPARE(truth.branches.size(), 1U);
            for (const BranchPoint& point : truth.branches[0].points) {
                const double stock = point.state[0];
                QVERIFY(std::abs(r * stock * (1 - stock / k) - point.value) < 1e-12);
                QVERIFY(std::abs(stock - k / 2) < 1e-8 || point.isStable == (stock > k / 2));
            }
        }
    }

    /// The predator invades at d = 1/(1 + c), and the cycle is born at d = (1 − c)/(1 + c).
    void predatorsInvadeAndThenCycle()
    {
        Scene scene = loadScene("rosenzweig-macarthur", {{"c", 0.5}});
        scene.schemes = {{"reference"}};
        scene.view.sweep = {{"d", Range{0.1, 0.9}}};
        const Diagram truth = diagramOf(scene);
        QCOMPARE(kindsOf(truth), "supercritical Hopf, branch point");
        VERIFY_NEAR(pointsOf(truth, Hopf), (State{1.0 / 3, 0.25, 0.28125}), 0, 1e-7);
        VERIFY_NEAR(pointsOf(truth, Crossing), (State{2.0 / 3, 1, 0}), 0, 1e-7);
    }

    /// The prey falls to 10⁻²⁰, and the period is checked against the true solution's returns.
    void aCycleCloseToExtinctionHasItsPeriod()
    {
        const std::string equations = "x' = x (1 - x/p) - x y/(1 + x); y' = x y/(1 + x) - 0.4 y";
        const Diagram truth = diagramOf(equations, {1, 30}, {{0, 30}, {0, 30}});
        const BranchPoint& last = truth.branches.back().points.back();
        QCOMPARE(last.value, 30);
        QVERIFY(last.extent[0].low < 1e-15 && last.isStable == true);
        const std::vector<State> states =
            statesOf(planOf(systemOf(sceneOf(equations, {{"p", 30}})), "reference", last.period, 1), last.state);
        VERIFY_NEAR(states.back(), last.state, 1e-4, 0);
    }

    void aLargeStepMovesTheHopfPointOfTheWeb()
    {
        const Sweep sweep = resultOf(sweepFor(loadScene("web-hopf-moves"), std::nullopt));
        const State sequential = pointsOf(sweep.diagrams.at(1), NeimarkSacker);
        VERIFY_NEAR(pointsOf(sweep.diagrams.at(0), Hopf), (State{9, 1.0 / 6, 1.0 / 3, 0.5}), 1e-7, 0);
        QCOMPARE(sequential.size(), 4U);
        QVERIFY(std::abs(sequential[0] - 10.38) < 0.005);
    }

    /// Past h = 2 Euler's logistic run has period two, at (2 + h ± √(h² − 4))/(2h), until h = √6.
    void eulerDoublesItsPeriodAsTheStepGrows()
    {
        Scene scene = loadScene("euler-cascade");
        scene.schemes.push_back({"pesn"});
        const Sweep sweep = resultOf(sweepFor(scene, State{0.3}));
        QCOMPARE(kindsOf(sweep.diagrams.at(0)) + "|" + kindsOf(sweep.diagrams.at(1)) + "|" +
                     kindsOf(sweep.diagrams.at(2)),
                 "|flip|");
        VERIFY_NEAR(pointsOf(sweep.diagrams[1], Flip), (State{2, 1}), 1e-7, 0);
        QVERIFY(sweep.diagrams[1].longRuns.size() > 200);
        for (const auto& [h, dots] : sweep.diagrams[1].longRuns) {
            const double root = std::sqrt(std::max(h * h - 4, 0.0));
            if (h < 1.99 || (h > 2.01 && h < 2.44))
                VERIFY_NEAR(dots.at(0), (h < 2 ? State{1} : State{(2 + h - root) / (2 * h), (2 + h + root) / (2 * h)}),
                            1e-6, 0);
            QVERIFY(h < 2.46 || h > 2.54 || dots.at(0).size() == 4);
            QVERIFY(h < 2.95 || h > 2.955 || dots.at(0).size() > 50);
        }
    }

    /// Heun's step on the logistic equation also rests where h² x² − h (h + 2) x + 2 + h = 0, from h = 2 on.
    void heunHasABranchOfFalseEquilibria()
    {
        Scene scene = loadScene("euler-cascade");
        scene.schemes = {{"rk2"}};
        const Diagram heun = resultOf(sweepFor(scene, std::nullopt)).diagrams.at(1);
        QCOMPARE(std::ranges::count(heun.branches, Branch::Of::Spurious, &Branch::of), 1);
        for (const BranchPoint& point : heun.branches.back().points) {
            const double h = point.value;
            const double x = point.state[0];
            QVERIFY(std::abs(h * h * x * x - h * (h + 2) * x + 2 + h) < 1e-7);
        }
        QCOMPARE(kindsOf(heun), "branch point, flip, flip");
        VERIFY_NEAR(State({heun.bifurcations[0].point.value, heun.bifurcations[1].point.value}),
                    State({2, std::sqrt(8.0)}), 1e-6, 0);
    }

    void eachKindIsFoundWhereItMustBe_data()
    {
        QTest::addColumn<QString>("equations");
        QTest::addColumn<QString>("kinds");
        QTest::addColumn<State>("values");
        const QString circle = "x' = x (1 - x^2 - y^2) - y; y' = y (1 - x^2 - y^2) + x; ";
        QTest::newRow("a tiny isola") << "x' = 0.000004 - (x - 0.3)^2 - (p - 0.41)^2"
                                      << "fold, fold" << State{0.408, 0.412};
        QTest::newRow("a barely imperfect pitchfork") << "x' = 0.000002 + p x - x^3"
                                                      << "fold" << State{3e-4};
        QTest::newRow("no fold at an inflection") << "x' = p - x^3"
                                                  << "" << State();
        QTest::newRow("a corner") << "x' = p - 0.2 - abs(x)"
                                  << "discontinuity" << State{0.2};
        QTest::newRow("a neutral saddle") << "x' = y; y' = x + p y"
                                          << "" << State();
        QTest::newRow("a linear centre") << "x' = y; y' = -x + p y"
                                         << "degenerate Hopf" << State{0};
        QTest::newRow("a conservative fold") << "x' = y; y' = p - x^2"
                                             << "fold" << State{0};
        QTest::newRow("a snic")
            << "w = p + 1.2 - y/sqrt(x^2 + y^2); x' = x (1 - x^2 - y^2) - w y; y' = y (1 - x^2 - y^2) + w x"
            << "SNIC, fold" << State{-0.2, -0.2};
        QTest::newRow("a snic on a circle") << "θ' = p + 1.2 - sin(θ)"
                                            << "SNIC, fold" << State{-0.2, -0.2};
        QTest::newRow("a torus")
            << circle + "g = p - 0.3 + 0.2 (x^2 + y^2) - u^2 - v^2; u' = g u - 0.37 v; v' = 0.37 u + g v"
            << "torus, supercritical Hopf" << State{0.1, 0.3};
        // A disturbance that turns half as fast as the cycle, and grows at the rate p − 0.5 + 0.25.
        QTest::newRow("a period doubling") << circle + "u' = (p - 0.5 + x/4 - u^2 - v^2) u + (y/4 - 0.5) v; v' = (y/4 "
                                                       "+ 0.5) u + (p - 0.5 - x/4 - u^2 - v^2) v"
                                           << "period doubling, supercritical Hopf" << State{0.25, 0.5};
        QTest::newRow("an isola of cycles") << "g = 0.09 - p^2 - (x^2 + y^2 - 1)^2; x' = g x - y; y' = g y + x"
                                            << "fold of cycles, fold of cycles" << State{-0.3, 0.3};
    }

    void eachKindIsFoundWhereItMustBe()
    {
        QFETCH(const QString, equations);
        QFETCH(const QString, kinds);
        QFETCH(const State, values);
        const std::size_t size = sceneOf(equations.toStdString(), {{"p", 0}}).size();
        const Diagram diagram = diagramOf(equations.toStdString(), {-0.9, 0.7}, Box(size, {-2, 2}));
        QCOMPARE(kindsOf(diagram), kinds);
        VERIFY_NEAR(valuesOf(diagram), values, 0, 1e-6);
    }

    /// Both of the Oregonator's Hopf points are subcritical, and each branch turns back in a canard.
    void theNoiseOfAStiffCanardMakesNoMarks()
    {
        QCOMPARE(
            kindsOf(diagramOf("x' = (0.0008 y - x y + x (1 - x))/0.04; y' = (p z - 0.0008 y - x y)/0.0004; z' = x - z",
                              {0, 3}, {{0, 1}, {0, 100}, {0, 0.5}})),
            "fold of cycles, subcritical Hopf, subcritical Hopf, fold of cycles");
        QCOMPARE(kindsOf(diagramOf("x' = 100 (y - x^3/3 + x); y' = p - x", {0, 1.5}, {{-3, 3}, {-1, 1}})),
                 "supercritical Hopf");
    }

    void aBranchThatCannotGoOnSaysWhy()
    {
        const Diagram diagram = diagramOf("x' = p - sqrt(x)", {-1, 1}, {{-1, 2}});
        QCOMPARE(diagram.branches.size(), 1U);
        QVERIFY(!diagram.branches[0].stopped[0].empty() && diagram.branches[0].stopped[1].empty());
        QVERIFY(std::abs(diagram.branches[0].points.front().value) < 1e-3);
        VERIFY_CONTAINS(diagramOf("S' = -p S I; I' = p S I - I", {1, 2}, {{0, 1}, {0, 1}}).remarks.at(0).c_str(),
                        "not isolated");
    }

    /// Its two Hopf points are where v² = 1 − ε b, and the second lies outside the gallery's window.
    void thePictureGrowsToHoldTheBranches()
    {
        const Scene scene = loadScene("fitzhugh-nagumo");
        const Sweep sweep = resultOf(sweepFor(scene, std::nullopt));
        QCOMPARE(kindsOf(sweep.diagrams[0]), "fold of cycles, subcritical Hopf, subcritical Hopf, fold of cycles");
        const State second = sweep.diagrams[0].bifurcations[2].point.state;
        VERIFY_NEAR(State{second[0]}, State{std::sqrt(1 - 0.08 * 0.8)}, 1e-8, 0);
        QVERIFY(!contains(shownWindow(scene), second) && contains(sweep.swept.windowAbout(sweep.diagrams[0]), second));
    }

    void everyChangeOfStabilityInTheGalleryHasAMark()
    {
        for (const QFileInfo& file : QDir("../resources/gallery").entryInfoList({"*.toml"})) {
            Scene scene = loadScene(file.baseName());
            scene.schemes = {{"euler"}};
            for (const Parameter& parameter : scene.size() < 4 ? scene.parameters : std::vector<Parameter>()) {
                scene.view.sweep = {{parameter.name}};
                for (const Diagram& diagram : resultOf(sweepFor(scene, std::nullopt)).diagrams)
                    QVERIFY2(unmarkedChangesOf(diagram, parameter.range).empty(),
                             qPrintable(file.baseName() + " " + parameter.name.c_str() +
                                        textOf(unmarkedChangesOf(diagram, parameter.range))));
            }
        }
    }
};

QTEST_APPLESS_MAIN(SweepTest)
#include "sweep_test.moc"
