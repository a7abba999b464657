#include "core/scheme/registry.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

template <class Matches>
void addSchemeRows(Matches matches)
{
    QTest::addColumn<QString>("id");
    for (const Scheme& scheme : allSchemes()) {
        if (!scheme.isTrueSolution() && matches(scheme))
            QTest::newRow(scheme.id.c_str()) << QString::fromStdString(scheme.id);
    }
}

std::string currentScheme()
{
    return QTest::currentDataTag();
}

/// From the errors at time 1 with 128 and with 256 steps.
double measuredOrder(const System& system, const State& start, const State& exact, double q)
{
    const auto error = [&](int steps) {
        const State end = statesOf(planOf(system, currentScheme(), 1.0 / steps, steps, q), start).back();
        return largestMagnitude(moved(end, -1, exact));
    };
    return std::log2(error(128) / error(256));
}

} // namespace

namespace {

const std::vector<BuiltInModel>& populationModels()
{
    static const std::vector<BuiltInModel> models = [] {
        std::vector<BuiltInModel> all = builtInModels();
        std::erase_if(all, [](const BuiltInModel& model) { return !systemOf(model.scene).keepsSigns(); });
        return all;
    }();
    return models;
}

} // namespace

class SchemesTest : public QObject {
    Q_OBJECT

private slots:
    void takesTheStepOfItsFormula_data()
    {
        addSchemeRows([](const Scheme&) { return true; });
    }

    /// Worked by hand for x′ = 2x − x², from x = 3 with h = 0.1: f = −3, J = −4, G = 6, L = 3 and c = 2.
    void takesTheStepOfItsFormula()
    {
        const auto f = [](double x) { return 2 * x - x * x; };
        const auto heun = [&](double h) { return 3 + h / 2 * (-3 + f(3 - 3 * h)); };
        const auto implicit = [](double h) {
            return (2 * h - 1 + std::sqrt((1 - 2 * h) * (1 - 2 * h) + 12 * h)) / (2 * h);
        };
        const double phi = (1 - std::exp(-0.1 * 5)) / 5;
        const double own = (std::exp(2 * 0.1) - 1) / 2;
        const double guarded = 0.1 / std::pow(1 + std::pow(0.1 * 4, 4), 0.25);
        const double k2 = f(3 - 0.15);
        const double k3 = f(3 + 0.05 * k2);
        const std::map<std::string, double> expected{{"euler", 2.7},
                                                     {"implicit-euler", implicit(0.1)},
                                                     {"rk2", heun(0.1)},
                                                     {"rk4", 3 + 0.1 / 6 * (-3 + 2 * k2 + 2 * k3 + f(3 + 0.1 * k3))},
                                                     {"esn-euler", 3 - 3 * phi},
                                                     {"esn-implicit-euler", implicit(phi)},
                                                     {"esn-rk2", heun(phi)},
                                                     {"patankar", 3.6 / 1.3},
                                                     {"pesn", (3 + 6 * phi) / (1 + 3 * phi)},
                                                     {"pesn-shifted", (3 + 12 * phi) / (1 + 5 * phi)},
                                                     {"nsfd-sequential", (3 + 6 * own) / (1 + 3 * own)},
                                                     {"kahan", 3 - 0.3 / 1.2},
                                                     {"guarded-kahan", 3 - 3 * guarded / (1 + 2 * guarded)}};
        const System system = systemOf("x' = 2x - x^2");
        const RunPlan plan = planOf(system, currentScheme(), 0.1, 1, schemeWithId(currentScheme()).takesQ() ? 5 : 0);
        const State next = statesOf(plan, {3}).back();
        VERIFY_NEAR(next, State{expected.at(currentScheme())}, 1e-13, 0);
    }

    void hasItsDeclaredOrder_data() { takesTheStepOfItsFormula_data(); }

    void hasItsDeclaredOrder()
    {
        const Scheme& scheme = schemeWithId(currentScheme());
        // An epidemic whose total is 1, so that i is logistic; and x = 1/√(1 + 2t + 2t²).
        const System coupled = systemOf("s' = -3 s i + i; i' = 3 s i - i");
        const double infected = (2.0 / 3) / (1 + (2.0 / 3 / 0.1 - 1) * std::exp(-2));
        const System forced = systemOf("x' = -(1 + 2t) x^3");
        for (const double q : {0.0, scheme.takesQ() ? 1.5 : 0.0}) {
            const State declared{q > 0 ? 1.0 : scheme.order};
            VERIFY_NEAR(State{measuredOrder(coupled, {0.9, 0.1}, {1 - infected, infected}, q)}, declared, 0, 0.1);
            VERIFY_NEAR(State{measuredOrder(forced, {1}, {1 / std::sqrt(5)}, q)}, declared, 0, 0.1);
        }
    }

    void convergesWithEightVariables_data() { takesTheStepOfItsFormula_data(); }

    /// A chain of decays, whose solution is the Poisson distribution.
    void convergesWithEightVariables()
    {
        const System system =
            systemOf("a' = -a; b' = a - b; c' = b - c; d' = c - d; f' = d - f; g' = f - g; i' = g - i; j' = i - j");
        State exact{std::exp(-2)};
        for (int k = 1; k < 8; ++k)
            exact.push_back(exact.back() * 2 / k);
        const State end = statesOf(planOf(system, currentScheme(), 1e-3, 2000), {1, 0, 0, 0, 0, 0, 0, 0}).back();
        VERIFY_NEAR(end, exact, 0.02, 0);
    }

    void stepJacobianMatchesFiniteDifferences_data() { takesTheStepOfItsFormula_data(); }

    void stepJacobianMatchesFiniteDifferences()
    {
        const System system = systemOf(loadScene("food-web"));
        const RunPlan plan = planOf(system, currentScheme(), 0.3, 1);
        const State x{0.6, 0.5, 0.2};
        const Matrix jacobian =
            StepEvaluator(dynamic_cast<const StepMap&>(*plan.dynamics), plan.size).linearise(x).value().jacobian;
        for (std::size_t j = 0; j < 3; ++j) {
            State nudge(3);
            nudge[j] = 1e-6;
            const State change =
                moved(statesOf(plan, moved(x, 1, nudge)).back(), -1, statesOf(plan, moved(x, -1, nudge)).back());
            VERIFY_NEAR(State({jacobian(0, j), jacobian(1, j), jacobian(2, j)}), moved(State(3), 5e5, change), 0, 1e-8);
        }
    }

    void positiveSchemesNeverGoNegative_data()
    {
        addSchemeRows([](const Scheme& scheme) { return scheme.positive; });
    }

    void positiveSchemesNeverGoNegative()
    {
        Random random(11);
        std::size_t checked = 0;
        for (const BuiltInModel& model : populationModels()) {
            for (int trial = 0; trial < 40; ++trial) {
                const System system = systemOf(random.varied(model.scene));
                const double h = random.logUniform(1e-3, 1e3);
                const double q =
                    schemeWithId(currentScheme()).takesQ() && trial % 2 == 0 ? random.logUniform(0.1, 10) : 0;
                State start;
                for (std::size_t i = 0; i < system.size(); ++i)
                    start.push_back(random.below(8) == 0 ? 0 : random.logUniform(1e-4, 100));
                for (const State& state : statesOf(planOf(system, currentScheme(), h, 200, q), start)) {
                    QVERIFY2(allFinite(state) && !anyNegative(state),
                             qPrintable(QString(model.id.c_str()) + " from " + textOf(start)));
                    ++checked;
                }
            }
        }
        QVERIFY(checked > 50'000);
    }

    void keepsStabilityAtEveryStepSize_data()
    {
        addSchemeRows([](const Scheme& scheme) { return scheme.keepsStability != KeepsStability::ForSmallSteps; });
    }

    /// The multipliers are counted here, against the signs of the eigenvalues.
    void keepsStabilityAtEveryStepSize()
    {
        Random random(12);
        int checked = 0;
        for (const BuiltInModel& model : populationModels()) {
            for (int trial = 0; trial < 8; ++trial) {
                Scene scene = random.varied(model.scene);
                scene.schemes = {{currentScheme()}};
                for (const double h : {1e-3, random.logUniform(1e-3, 1), random.logUniform(1, 1e3), 1e3}) {
                    scene.dt = h;
                    const Stability stability = stabilityAtHome(prepareProblem(scene));
                    for (std::size_t i = 0; i < stability.equilibria.isolated.size(); ++i) {
                        const Equilibrium& equilibrium = stability.equilibria.isolated[i];
                        if (!equilibrium.isHyperbolic())
                            continue;
                        const LocalStability& local = stability.ofScheme[0][i];
                        const auto outside = std::count_if(local.multipliers.begin(), local.multipliers.end(),
                                                           [](Complex value) { return std::abs(value) > 1; });
                        QVERIFY2(
                            local.agrees == true &&
                                static_cast<std::size_t>(outside) == equilibrium.unstableDimension(),
                            qPrintable(
                                QString("%1, %2, h = %3").arg(model.id.c_str(), parametersText(scene).c_str()).arg(h)));
                        ++checked;
                    }
                }
            }
        }
        QVERIFY(checked > 800);
    }

    void theThresholdIsNoLargerThanItMustBe_data()
    {
        addSchemeRows([](const Scheme& scheme) { return scheme.takesQ(); });
    }

    void theThresholdIsNoLargerThanItMustBe()
    {
        Random random(13);
        int checked = 0;
        for (int trial = 0; trial < 150; ++trial) {
            const Scene scene = random.varied(populationModels()[random.below(populationModels().size())].scene);
            const System system = systemOf(scene);
            const StepMap map(system, schemeWithId(currentScheme()));
            const Equilibria counted = equilibriaForThreshold(system, scene.home);
            const double threshold = findThreshold(map, counted).value;
            if (threshold == 0)
                continue;
            StepEvaluator evaluator(map, stepSize(1.0001 / threshold));
            QVERIFY(std::any_of(counted.isolated.begin(), counted.isolated.end(),
                                [&](const Equilibrium& each) { return stabilityAt(evaluator, each).agrees == false; }));
            ++checked;
        }
        QVERIFY(checked > 20);
    }

    void anAbsentSpeciesStaysAbsent_data() { takesTheStepOfItsFormula_data(); }

    void anAbsentSpeciesStaysAbsent()
    {
        const System system = systemOf(loadScene("food-web"));
        for (const double h : {0.3, 1.9, 1000.0}) {
            for (const State& state : statesOf(planOf(system, currentScheme(), h, 50), {0.7, 0, 0.9}))
                QCOMPARE(state[1] == 0, true);
        }
    }

    void linearSolvesSurviveAZeroPivot()
    {
        // I − hJ is [[0, −1], [−1, 1]].
        const System system = systemOf("x' = x + y; y' = x");
        const State next = statesOf(planOf(system, "implicit-euler", 1, 1), {1, 2}).back();
        VERIFY_NEAR(next, State({-3, -1}), 1e-14, 0);
    }
};

QTEST_APPLESS_MAIN(SchemesTest)
#include "schemes_test.moc"
