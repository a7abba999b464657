#include "core/integrate/step_map.h"
#include "core/scheme/registry.h"
#include "core/text/numbers.h"
#include "tests/support/systems.h"

#include <QTest>
#include <numeric>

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

constexpr const char* twoFoodChains =
    "x' = x (1 - x - y - z); y' = y (2x - 0.3 - z); z' = z (x + y - 0.4 - w/(1 + z)); w' = w (z/(1 + z) - 0.1)";

/// Random flows among four variables, whose sum is constant.
std::string closedSystem(Random& random)
{
    const std::array<std::string, 4> names{"a", "b", "c", "d"};
    std::array<std::string, 4> rates{"0", "0", "0", "0"};
    for (int flow = 0; flow < 6; ++flow) {
        const std::size_t from = random.below(4);
        const std::size_t to = (from + 1 + random.below(3)) % 4;
        const std::string& x = names.at(from);
        const std::string& y = names.at(random.below(4));
        const std::string k = exactText(roundedToDigits(random.logUniform(0.05, 20), 3));
        // Each is written in two ways.
        const std::array<std::array<QString, 2>, 5> forms{{{"%1 %2", "%2*%1"},
                                                           {"%1 %2 %3", "%3 %2*%1"},
                                                           {"%1 %2 %3/(1 + %2)", "2*%1 %3 (%2/(2 %2 + 2))"},
                                                           {"%1 %2^2 exp(-%3)", "%2 exp(-%3) %2*%1"},
                                                           {"%1 %2 (1 + cos(t))", "(%1 %2 cos(t) + %2*%1)"}}};
        const auto& form = forms.at(random.below(forms.size()));
        const auto written = [&](QString text) {
            return text.replace("%1", k.c_str()).replace("%2", x.c_str()).replace("%3", y.c_str()).toStdString();
        };
        rates.at(from) += " - " + written(form[0]);
        rates.at(to) += " + " + written(form[1]);
    }
    return "a' = " + rates[0] + "; b' = " + rates[1] + "; c' = " + rates[2] + "; d' = " + rates[3];
}

double sumOf(const State& state)
{
    return std::accumulate(state.begin(), state.end(), 0.0);
}

void addEveryScheme()
{
    addSchemeRows([](const Scheme&) { return true; });
}

std::string currentScheme()
{
    return QTest::currentDataTag();
}

/// From the largest errors up to time 1 with 128 and with 256 steps, or for order 5 with fewer, whose errors are above
/// rounding.
double measuredOrder(const System& system, const std::function<State(double)>& exact, double q)
{
    const auto error = [&](int steps) {
        double largest = 0;
        int step = 0;
        for (const State& state : statesOf(planOf(system, currentScheme(), 1.0 / steps, steps, q), exact(0)))
            largest = std::max(largest, largestMagnitude(moved(state, -1, exact(1.0 * step++ / steps))));
        return largest;
    };
    // Leapfrog's parasitic error, of order 3, needs shorter steps to fade.
    const int steps = schemeWithId(currentScheme()).order == 5 ? 48 : currentScheme() == "leapfrog" ? 4096 : 128;
    return std::log2(error(steps) / error(2 * steps));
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
        addSchemeRows(
            [](const Scheme& scheme) { return scheme.family != SchemeFamily::Symplectic && !scheme.isAdaptive(); });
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
        const auto root = [](double a, double b, double c) { return (-b + std::sqrt(b * b - 4 * a * c)) / (2 * a); };
        const double trapezoid = root(0.05, 0.9, -2.85);
        // The source is 2x and the sink x².
        const double mpe = 3.6 / 1.3;
        const auto weighted = [](double source, double sink, double sigma) {
            return (3 + 0.1 * source) / (1 + 0.1 * sink / sigma);
        };
        const double mprk22 = weighted(3 + mpe, (9 + mpe * mpe) / 2, mpe);
        const double z = weighted((3 + mpe) / 2, (9 + mpe * mpe) / 4, mpe);
        const std::map<std::string, double> expected{
            {"midpoint", 3 + 0.1 * k2},
            {"trapezoid", trapezoid},
            {"implicit-midpoint", 2 * root(0.05, 0.9, -3) - 3},
            {"adams-bashforth", heun(0.1) + 0.05 * (3 * f(heun(0.1)) + 3)},
            {"leapfrog", 3 + 0.2 * f(heun(0.1))},
            {"bdf2", root(0.2, 2.6, 3 - 4 * trapezoid)},
            {"mpe", mpe},
            {"mprk22", mprk22},
            {"mprk43", weighted((3 + mpe + 4 * z) / 3, (9 + mpe * mpe + 4 * z * z) / 6, mprk22)},
            {"euler", 2.7},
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
        const Scheme& scheme = schemeWithId(currentScheme());
        const RunPlan plan = planOf(system, scheme.id, 0.1, scheme.firstStep.empty() ? 1 : 2, scheme.takesQ() ? 5 : 0);
        const State next = statesOf(plan, {3}).back();
        VERIFY_NEAR(next, State{expected.at(currentScheme())}, 1e-13, 0);
    }

    void hasItsDeclaredOrder_data() { addEveryScheme(); }

    void hasItsDeclaredOrder()
    {
        const Scheme& scheme = schemeWithId(currentScheme());
        // An epidemic whose total is 1, so that i is logistic; and x = 1/√(1 + 2t + 2t²), which feeds y.
        const System coupled = systemOf("s' = -3 s i + i; i' = 3 s i - i");
        const auto epidemic = [](double t) {
            const double infected = (2.0 / 3) / (1 + (2.0 / 3 / 0.1 - 1) * std::exp(-2 * t));
            return State{1 - infected, infected};
        };
        const auto decay = [](double t) {
            const double x = 1 / std::sqrt(1 + 2 * t + 2 * t * t);
            return State{x, 2 - x};
        };
        const System forced = systemOf("x' = -(1 + 2t) x^3; y' = (1 + 2t) x^3");
        for (const double q : {0.0, scheme.takesQ() ? 1.5 : 0.0}) {
            const State declared{q > 0 ? 1.0 : scheme.order};
            VERIFY_NEAR(State{measuredOrder(coupled, epidemic, q)}, declared, 0, scheme.order < 5 ? 0.1 : 0.4);
            VERIFY_NEAR(State{measuredOrder(forced, decay, q)}, declared, 0, scheme.order < 5 ? 0.1 : 0.4);
        }
    }

    void convergesWithEightVariables_data() { addEveryScheme(); }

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

    void stepJacobianMatchesFiniteDifferences_data() { addEveryScheme(); }

    void stepJacobianMatchesFiniteDifferences()
    {
        const System system = systemOf(std::string(twoFoodChains));
        const StepMap map(system, schemeWithId(currentScheme()));
        StepEvaluator evaluator(map, stepSize(0.3));
        const auto stepFrom = [&](const State& x) {
            return evaluator.step(x, 0) == StepResult::Kept ? evaluator.next() : State(4);
        };
        const State x{0.6, 0.5, 0.2, 0.3};
        const Matrix jacobian = evaluator.linearise(x).value().jacobian;
        for (std::size_t j = 0; j < 4; ++j) {
            State nudge(4);
            nudge[j] = 1e-6;
            const State change = moved(stepFrom(moved(x, 1, nudge)), -1, stepFrom(moved(x, -1, nudge)));
            VERIFY_NEAR(State({jacobian(0, j), jacobian(1, j), jacobian(2, j), jacobian(3, j)}),
                        moved(State(4), 5e5, change), 0, 1e-8);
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
        addSchemeRows([](const Scheme& scheme) { return scheme.keepsStability > KeepsStability::ForSmallSteps; });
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

    void anAbsentSpeciesStaysAbsent_data() { addEveryScheme(); }

    void anAbsentSpeciesStaysAbsent()
    {
        const System system = systemOf(std::string(twoFoodChains));
        for (const double h : {0.3, 1.9, 1000.0}) {
            for (const State& state : statesOf(planOf(system, currentScheme(), h, 50), {0.7, 0, 0.9, 0.2}))
                QCOMPARE(state[1] == 0, true);
        }
    }

    void keepsTheSum_data()
    {
        addSchemeRows([](const Scheme& scheme) { return scheme.keepsSums; });
    }

    /// The positive ones at any step size, and from starts with zeros.
    void keepsTheSum()
    {
        const bool isPositive = schemeWithId(currentScheme()).positive;
        Random random(14);
        for (int trial = 0; trial < (isPositive ? 60 : 10); ++trial) {
            const std::string equations = closedSystem(random);
            const System system = systemOf(equations);
            State start{1};
            while (start.size() < 4)
                start.push_back(random.below(2) == 0 ? 0 : random.uniform(0, 1));
            for (const double h : isPositive ? State{1e-3, 0.1, 1, 30, 1e3, 1e6} : State{1e-3}) {
                const std::vector<State> states = statesOf(planOf(system, currentScheme(), h, 40), start);
                QCOMPARE(states.size(), 41U);
                for (const State& state : states)
                    QVERIFY2(std::abs(sumOf(state) - sumOf(start)) < 1e-12 && !(isPositive && anyNegative(state)),
                             qPrintable(QString("%1, h = %2: %3").arg(equations.c_str()).arg(h).arg(textOf(state))));
            }
        }
    }

    void aZeroInTheStartIsALimit_data()
    {
        addSchemeRows([](const Scheme& scheme) { return scheme.family == SchemeFamily::ModifiedPatankar; });
    }

    void aZeroInTheStartIsALimit()
    {
        Random random(15);
        for (int trial = 0; trial < 40; ++trial) {
            const RunPlan plan =
                planOf(systemOf(closedSystem(random)), currentScheme(), random.logUniform(0.01, 10), 1);
            VERIFY_NEAR(statesOf(plan, {1, 0, 0, 0.5}).back(), statesOf(plan, {1, 1e-40, 1e-40, 0.5}).back(), 1e-12,
                        1e-25);
        }
    }

    void keepsArea_data()
    {
        addSchemeRows([](const Scheme& scheme) { return scheme.isSymplectic; });
    }

    /// H = p²/2 + a q² p² − b cos q + c q p does not separate, so the steps are implicit.
    void keepsArea()
    {
        Random random(16);
        for (int trial = 0; trial < 40; ++trial) {
            const Scene scene = sceneOf("q' = p + 2 a q^2 p + c q; p' = -2 a q p^2 - b sin(q) - c p",
                                        {{"a", trial % 2 == 0 ? 0 : random.uniform(0, 0.3)},
                                         {"b", random.uniform(0.5, 2)},
                                         {"c", trial % 4 == 0 ? 0 : random.uniform(-0.5, 0.5)}});
            const RunPlan plan = planOf(systemOf(scene), currentScheme(), random.uniform(0.05, 0.4), 3);
            const State x{random.uniform(-1, 1), random.uniform(-1, 1)};
            const auto slope = [&](const State& way) {
                return moved(
                    State(2), 5e4,
                    moved(statesOf(plan, moved(x, 1e-5, way)).back(), -1, statesOf(plan, moved(x, -1e-5, way)).back()));
            };
            const auto [u, v] = std::pair(slope({1, 0}), slope({0, 1}));
            VERIFY_NEAR(State{u[0] * v[1] - u[1] * v[0]}, State{1}, 1e-7, 0);
        }
    }

    void theSymplecticSchemesKickAndDrift()
    {
        const System pendulum = systemOf("q' = p; p' = -sin(q)");
        const double kicked = 0.3 - 0.2 * std::sin(2);
        VERIFY_NEAR(statesOf(planOf(pendulum, "symplectic-euler", 0.2, 1), {2, 0.3}).back(),
                    State({2 + 0.2 * kicked, kicked}), 1e-15, 0);
        const double drifted = 2 + 0.4 * kicked;
        VERIFY_NEAR(statesOf(planOf(pendulum, "verlet", 0.4, 1), {2, 0.3}).back(),
                    State({drifted, kicked - 0.2 * std::sin(drifted)}), 1e-15, 0);
        QVERIFY(!StepMap(pendulum, schemeWithId("verlet")).isImplicit());
        VERIFY_CONTAINS(obstacleTo(schemeWithId("verlet"), systemOf("x' = -x")).c_str(), "even number of variables");
    }

    void leapfrogLosesEveryAttractingEquilibrium()
    {
        Scene scene = sceneOf("x' = v; v' = -x - 0.01 v");
        scene.home = {{-1, 1}, {-1, 1}};
        scene.starts = {{0.5, 0}};
        scene.schemes = {{"leapfrog"}, {"adams-bashforth"}};
        VERIFY_CONTAINS(verdictOf(scene, {"leapfrog"}), "✗ loses E₁, |μ| = 1.001 | ✗ grows without bound");
        const Problem problem = prepareProblem(scene);
        const StepLimits limits = findStepLimits(problem, stabilityAtHome(problem).equilibria);
        QCOMPARE(limits[0].value().h, 0.0);
        QVERIFY(limits[1].value().h > 0.1);
    }

    /// Two variables are 0 there, and the step has no one slope. Small runs grow or shrink by the leading multiplier.
    void aModifiedPatankarSchemeHasTheMultiplierOfItsRuns()
    {
        for (const double beta : {0.95, 1.05}) {
            const System system =
                systemOf(sceneOf("S' = 0.1 - 0.1 S - b S I; E' = b S I - 3 E; I' = 3 E - I", {{"b", beta}}));
            const RunPlan plan = planOf(system, "mprk22", 4, 60);
            const std::vector<State> states = statesOf(plan, {1, 1e-30, 1e-30});
            const Linearisation step = StepEvaluator(dynamic_cast<const StepMap&>(*plan.dynamics), plan.size)
                                           .linearise(State{1, 0, 0})
                                           .value();
            VERIFY_NEAR(State{spectralRadius(multipliersOf(step).value())}, State{states[60][2] / states[59][2]}, 1e-8,
                        0);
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
