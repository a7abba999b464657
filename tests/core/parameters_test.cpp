#include "core/geometry/nullclines.h"
#include "core/results/basins.h"
#include "core/results/frame.h"
#include "core/results/step_table.h"
#include "core/results/sweep.h"
#include "core/scheme/registry.h"
#include "tests/support/generator.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

/// Everything that is derived from a system, as numbers. NaN equals nothing, so it becomes a marker.
State fingerprint(const Scene& scene)
{
    const System system = systemOf(scene);
    const State& at = scene.starts.front();
    State all{1.0 * system.isLinear(), 1.0 * system.dependsOnTime(), 1.0 * system.keepsSigns()};
    const auto append = [&](const State& values) { all.insert(all.end(), values.begin(), values.end()); };
    append(evaluateAt(system.ratesAndJacobian(), at, 0.7));
    append(evaluateAt(system.reversed().gainAndLoss(), at, 0.7));
    for (const char* id : {"pesn-shifted", "nsfd-sequential", "kahan"})
        append(statesOf(planOf(system, id, 0.1, 1), at).back());
    std::ranges::replace_if(
        all, [](double value) { return std::isnan(value); }, -12345);
    return all;
}

} // namespace

class ParametersTest : public QObject {
    Q_OBJECT

private slots:
    void aSliderMoveBuildsNoFormula()
    {
        Scene scene = loadScene("rm-modified-patankar");
        for (const Scheme& scheme : allSchemes())
            scene.schemes.push_back({scheme.id});
        const auto draw = [&](double value) {
            scene.parameters[0].value = value;
            computeFrame(scene,
                         {deferred(findNullclines, systemFor(scene), shownPlane(scene)), separatricesFor(scene)});
            return scene.model->recordings->count();
        };
        const std::size_t first = draw(0.7);
        QVERIFY(first > 20);
        for (const double value : {0.71, 1.3, 2.9})
            QCOMPARE(draw(value), first);
        // Terms drop out at 0, which is another formula, and is remembered too.
        const std::size_t second = draw(0);
        QVERIFY(second > first);
        QCOMPARE(draw(0.71), second);
        QCOMPARE(draw(0), second);
    }

    void earlierValuesLeaveNoTrace()
    {
        Random random(5);
        for (unsigned number = 0; number < 150; ++number) {
            Scene scene = generatedScene(number);
            for (int move = 0; move < 8; ++move) {
                const std::array values{0.0, 1.0, 2.0, -1.0, random.uniform(-3, 3), random.uniform(0, 3)};
                scene.parameters[random.below(scene.parameters.size())].value = values.at(random.below(values.size()));
                Scene fresh = scene;
                auto model = std::make_shared<Model>(*scene.model);
                model->recordings = std::make_shared<Recordings>();
                fresh.model = model;
                QVERIFY2(fingerprint(scene) == fingerprint(fresh), (scene.model->text + parametersText(scene)).c_str());
            }
        }
    }

    void theDerivativeByAParameterHoldsAtZeroToo()
    {
        for (const double a : {0.0, 1.0, 2.5}) {
            const Scene scene = sceneOf("x' = a^2 x + sin(a y); y' = b x^a", {{"a", a}, {"b", 3}});
            const Family family{scene.model, parameterValues(scene), {{0, {0, 1}}}, Box(2, {0, 1})};
            const Matrix jacobian = family.equations()(State{2, 5, a}).value().jacobian;
            const State expected{4 * a + 5 * std::cos(5 * a), 3 * std::pow(2, a) * std::log(2.0)};
            VERIFY_NEAR(State({jacobian(0, 2), jacobian(1, 2)}), expected, 1e-14, 0);
        }
    }

    void aResultIsStaleOnlyIfItsOwnInputsChange()
    {
        const auto staleAfter = [](const std::function<void(Scene&)>& change) {
            Scene scene = openingScene();
            scene.view.sweep.parameter = scene.parameters[0].name;
            const auto all = [&] {
                return std::vector<AnyComputation>{cyclesFor(scene), basinsFor(scene), stepTableFor(scene, {1, 1}),
                                                   sweepFor(scene, State{1, 1})};
            };
            const std::vector<AnyComputation> before = all();
            change(scene);
            std::string stale;
            for (std::size_t i = 0; i < before.size(); ++i)
                stale += before[i] == all()[i] ? '-' : "CBTS"[i];
            return stale;
        };
        QCOMPARE(staleAfter([](Scene& scene) { scene.note = "?"; }), "----");
        QCOMPARE(staleAfter([](Scene& scene) { scene.dt *= 2; }), "-B-S");
        QCOMPARE(staleAfter([](Scene& scene) { scene.starts.clear(); }), "C---");
        QCOMPARE(staleAfter([](Scene& scene) { scene.tableSteps = {1}; }), "--T-");
        QCOMPARE(staleAfter([](Scene& scene) { scene.parameters[0].value /= 2; }), "CBT-");
        QCOMPARE(staleAfter([](Scene& scene) { scene.parameters[1].value /= 2; }), "CBTS");
    }
};

QTEST_APPLESS_MAIN(ParametersTest)
#include "parameters_test.moc"
