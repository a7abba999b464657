#include "core/file/scene_reader.h"
#include "core/results/accuracy_chart.h"
#include "core/results/frame.h"
#include "core/scheme/registry.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

Scene withScheme(Scene scene, const std::string& step)
{
    scene.typedSchemes = {{"mine", "Mine", "", step}};
    scene.schemes = {{"mine"}};
    return scene;
}

} // namespace

class TypedSchemeTest : public QObject {
    Q_OBJECT

private slots:
    void theTwoFormulasOfThePapersTakeTheirFirstSteps()
    {
        const auto [a, b, c, d, h, x, y] = std::array{2.0, 1.0, 1.0, 0.2, 1.3, 0.8, 0.25};
        const double g = 1 / (c + x);
        const double p = (1 + h * g * x) * y / (1 + h * d);
        const double corrected = (1 + h * b) * x / (1 + h * b * x + a * h * g * p);
        const double modified = x / (1 - h * b + h * b * x + h * a * g * y);
        Scene scene = openingScene();
        scene.schemes = {{"pesn-corrector"}, {"modified-patankar"}};
        const Frame frame = computeFrame(scene);
        VERIFY_NEAR(frame.orbits->at(0).orbit.state(1), State({corrected, (y + h * g * corrected * p) / (1 + h * d)}),
                    1e-14, 0);
        VERIFY_NEAR(frame.orbits->at(1).orbit.state(1), State({modified, (y + h * g * modified * y) / (1 + h * d)}),
                    1e-14, 0);
    }

    void aTypedPesnGetsAllThatTheBuiltInOneHas()
    {
        Scene scene =
            withScheme(openingScene(),
                       "next x = (x + phi b x)/(1 + φ (b x + a y/(c + x)))\nnext y = (y + phi xy/(c + x))/(1 + phi d)");
        scene.schemes.push_back({"pesn"});
        const Frame frame = computeFrame(scene);
        VERIFY_NEAR(State({frame.problem->schemes[0].threshold.value().value, frame.problem->schemes[0].q.value()}),
                    State({1, 1.25}), 1e-9, 0);
        VERIFY_NEAR(frame.orbits->at(0).orbit.values, frame.orbits->at(1).orbit.values, 1e-9, 0);
        VERIFY_NEAR(State{frame.stability.ofScheme[0][1].decidingModulus},
                    State{frame.stability.ofScheme[1][1].decidingModulus}, 1e-12, 0);
        QCOMPARE(verdictOf(scene, {"mine"}), verdictOf(scene, {"pesn"}));
    }

    void itKnowsTheModelsNamesTheRatesAndItsOwnEarlierLines()
    {
        Scene scene = sceneOf("x' = f(y) + t; y' = -k x + s; f(u) = 2u; s = x y; k = 3");
        scene = withScheme(scene, "next y = y + hy'\nhalf(u) = u/2\nnext x = x + h half(f(next y)) + s + k + t + pi");
        scene.starts = {{1, 2}};
        scene.home = {{0, 1}, {0, 1}};
        const double y = 2 + 0.1 * (-3 + 2);
        VERIFY_NEAR(computeFrame(scene).orbits->at(0).orbit.state(1),
                    State({1 + 0.1 * y + 2 + 3 + std::numbers::pi, y}), 1e-15, 0);
    }

    void stagesAndImplicitStepsAreThoseOfTheBuiltInSchemes_data()
    {
        QTest::addColumn<QString>("step");
        QTest::newRow("midpoint")
            << "a = x + h x'/2;b = y + hy'/2;next x = x + h x'[a, b, t + h/2];next y = y + h y'[a, b, t + h/2]";
        QTest::newRow("implicit-midpoint") << "m(u, U) = (u + U)/2;a = m(x, next x);b = m(y, next y);next x = x + h "
                                              "x'[a, b, t + h/2];next y = y + h y'[a, b, t + h/2]";
        QTest::newRow("trapezoid")
            << "next x = x + h (x' + x'[next x, next y, t + h])/2;next y = y + h (y' + y'[next x, next y, t + h])/2";
        QTest::newRow("symplectic-euler") << "next x = x + h x'[x, next y];next y = y + h y'[x, next y]";
    }

    void stagesAndImplicitStepsAreThoseOfTheBuiltInSchemes()
    {
        QFETCH(QString, step);
        for (const char* force : {"cos(t)", "0"}) {
            Scene scene = withScheme(sceneOf(std::string("x' = y; y' = -sin(x) - y^3/3 - y/5 + ") + force),
                                     step.replace(';', '\n').toStdString());
            scene.schemes.push_back({QTest::currentDataTag()});
            scene.home = {{-1, 1}, {-1, 1}};
            scene.starts = {{2, 0.3}};
            scene.dt = 0.4;
            const Frame frame = computeFrame(scene);
            VERIFY_NEAR(frame.orbits->at(0).orbit.values, frame.orbits->at(1).orbit.values, 1e-9, 1e-12);
            QCOMPARE(schemeOf(scene, "mine").evaluations, schemeWithId(QTest::currentDataTag()).evaluations -
                                                              (scene.schemes[1].id == "symplectic-euler" ? 1 : 0));
            for (std::size_t i = 0; i < frame.stability.equilibria.isolated.size(); ++i)
                VERIFY_NEAR(State{frame.stability.ofScheme[0][i].decidingModulus},
                            State{frame.stability.ofScheme[1][i].decidingModulus}, 1e-12, 0);
        }
    }

    void aStepThatDoesNotConvergeIsAResult()
    {
        // X = x + h X² has no solution once 4 h x > 1, which from 1 with h = 0.1 is in the sixth step.
        Scene scene = withScheme(sceneOf("x' = x^2"), "next x = x + h x'[next x]");
        scene.home = {{-1, 3}};
        scene.starts = {{1}};
        VERIFY_CONTAINS(verdictOf(scene, {"mine"}), "✗ breaks down, step 6: the implicit step has no solution");
    }

    void aFileMayGiveItsOwnSchemeTheIdOfALaterOne()
    {
        const Scene scene = readScene(
            "format = 1\n[model]\nequations = \"x' = -x\"\n[[typed_schemes]]\nid = 'rk45'\nstep = 'next x = x + 7 h'\n"
            "[run]\nstarts = [[1]]\n[view]\nwindow = [[0, 1]]\n[[schemes]]\nid = 'rk45'\ndt = 0.5",
            {}, builtInModel);
        VERIFY_NEAR(computeFrame(scene).orbits->at(0).orbit.state(1), State{4.5}, 0, 0);
        QVERIFY(showsAScheme(scene));
    }

    void aModelsOwnHIsNotTheStepSize()
    {
        Scene scene = sceneOf("x' = x - h; h = 5");
        scene.starts = {{1}};
        scene.home = {{0, 1}};
        VERIFY_CONTAINS(refusalOf([&] { schemeOf(withScheme(scene, "next x = x + h x'"), "mine"); }),
                        "step size dt. Here “h” is the model's own");
        VERIFY_NEAR(computeFrame(withScheme(scene, "next x = x + dt (x - h)")).orbits->at(0).orbit.state(1), State{0.6},
                    1e-15, 0);
    }

    void aMistakeIsNamedWithItsLineInTheFile_data()
    {
        QTest::addColumn<QString>("step");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* step, const char* message) { QTest::newRow(step) << step << message; };
        row("next x = x + h;next y = y + zeta", "line 7, column 14: “zeta” is not known");
        row("next x = x + h", "line 6: The line “next y = …” is missing");
        row("next x = x + h x'[x];next y = y",
            "line 6, column 18: A rate takes a value for each variable, as in x'[x, y]");
        row("next x = x + h x'[x, y;next y = y", "line 6, column 18: This bracket is never closed: a “]”");
        row("next x = x + h [x];next y = y", "line 6, column 16: Square brackets belong after a rate");
        row("next x = (x + h];next y = y", "line 6, column 16: This “]” closes no square bracket");
        row("next x = x + h next z;next y = y", "line 6, column 16: “next z” is not known");
        row("next x = x;next x = h;next y = y", "line 7, column 1: “next x” is given twice");
        row("next z = h", "line 6, column 1: “z” is not a variable");
        row("x = x + h", "line 6, column 1: A scheme gives each variable its new value");
        row("x' = h", "line 6, column 1: A scheme gives each variable its new value");
        row("a = 3;next x = h;next y = y", "line 6, column 1: “a” has a meaning already");
        row("next x = x;next y = y", "never uses the step size h");
        row("next x = (x + h;next y = y", "line 6, column 10: This bracket is never closed");
        row("g = g + 1;next x = g h;next y = y", "line 6, column 1: “g” is defined in terms of itself");
    }

    void aMistakeIsNamedWithItsLineInTheFile()
    {
        QFETCH(QString, step);
        QFETCH(const QString, message);
        const QString file =
            "format = 1\nmodel = 'rosenzweig-macarthur'\n[[typed_schemes]]\nid = 'mine'\nstep = \"\"\"\n" +
            step.replace(';', '\n') + "\n\"\"\"";
        VERIFY_CONTAINS(refusalOf([&] { readScene(file.toStdString(), {}, builtInModel); }), message);
    }

    void aMistakeInALessonIsNamedWithItsLine()
    {
        const auto refusal = [](const std::string& rest) {
            return refusalOf([&] { readScene("format = 1\n" + rest, {}, builtInModel); });
        };
        VERIFY_CONTAINS(refusal("model = 'food-wbe'"),
                        "line 2, column 9: There is no built-in model “food-wbe”. Did you mean “food-web”?");
        VERIFY_CONTAINS(refusal("model = 'food-web'\n[parameters]\nZ = 1"), "line 4, column 5: “Z” is not a parameter");
        VERIFY_CONTAINS(refusal("model = 'food-web'\n[[schemes]]\nid = 'pesn-corrector'"),
                        "line 3, column 1: There is no scheme “pesn-corrector” for this model");
        VERIFY_CONTAINS(refusal("model = 'linear-ratio'\n[view]\n3d = true"),
                        "line 4, column 6: The 3-D view needs three");
        VERIFY_CONTAINS(refusal("model = 'food-web'\n[view]\ntab = 'x'"),
                        "line 4, column 7: “tab” needs one of stability, time");
        VERIFY_CONTAINS(refusal("model = 'food-web'\n[[typed_schemes]]\nid = '=1+1'"),
                        "line 4, column 6: A scheme's id begins with a letter");
    }

    void eachSchemeStopsAgreeingAtItsClosedForm()
    {
        // λ = −0.05 ± 0.343i, so Euler fails at −2 Re λ/|λ|² = 5/6. Patankar's step fails at φ = 1.
        Scene scene = openingScene();
        scene.schemes = {{"euler"}, {"patankar"}, {"pesn", 0.5}, {"pesn"}, {"kahan"}};
        const StepLimits limits = computeFrame(scene).stepLimits;
        VERIFY_NEAR(State({limits[0].value().h, limits[1].value().h, limits[2].value().h}),
                    State({5.0 / 6, 1, -std::log(0.5) / 0.5}), 1e-8, 0);
        QCOMPARE(limits[0].value().equilibrium, 1U);
        QVERIFY(!limits[3] && !limits[4]);
    }

    void errorsAndOrdersMatchTheClosedFormsOfDecay()
    {
        Scene scene = sceneOf("x' = -x");
        scene.home = {{0, 1}};
        scene.time = 2;
        scene.schemes = {{"euler"}, {"rk2"}, {"pesn", 3}};
        const AccuracyChart chart = measureAccuracy(prepareProblem(scene), {1}, scene.duration());
        QCOMPARE(chart.horizon, 2.0);
        // With h = 1/2, Euler halves x, and is furthest from the truth at t = 1.
        VERIFY_NEAR(State({chart.lines[0].curve.samples[0].h, chart.lines[0].curve.samples[0].error}),
                    State({0.5, std::exp(-1) - 0.25}), 1e-8, 0);
        State orders;
        for (const AccuracyChart::Line& line : chart.lines)
            orders.push_back(line.curve.order.value());
        QCOMPARE(chart.lines.at(3).schemeId, "guarded-kahan");
        VERIFY_NEAR(orders, State({1, 2, 1, 2, 4}), 0.03, 0);
    }

    void spuriousPointsAreThoseOfHeunsSchemeOnTheLogisticEquation()
    {
        for (const double h : {1.9, 2.1, 2.5, 4.0}) {
            Scene scene = sceneOf("x' = x (1 - x)");
            scene.home = {{-0.5, 2}};
            scene.dt = h;
            scene.schemes = {{"rk2"}, {"euler"}};
            const SpuriousPoints spurious = resultOf(spuriousPointsFor(scene));
            QVERIFY(spurious[1].empty());
            QCOMPARE(spurious[0].size(), h > 2 ? 2U : 0U);
            for (std::size_t i = 0; i < spurious[0].size(); ++i)
                VERIFY_NEAR(spurious[0][i], State{(2 + h + (i == 0 ? -1 : 1) * std::sqrt(h * h - 4)) / (2 * h)}, 1e-12,
                            0);
        }
    }
};

QTEST_APPLESS_MAIN(TypedSchemeTest)
#include "typed_scheme_test.moc"

#include <numbers>
