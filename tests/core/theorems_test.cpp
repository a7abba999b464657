#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

/// A closed form may equal Q, which is only good to ten digits.
constexpr double slack = 1 + 1e-6;

/// What PhaseLab finds for a built-in model, from its equations alone.
struct Case {
    Case(const QString& model, const ParameterValues& values, const Box& home, const std::vector<std::string>& schemes)
        : problem(prepareProblem(sceneFor(model, values, home, schemes))),
          equilibria(equilibriaForThreshold(problem.system, home).isolated)
    {
    }

    static Scene sceneFor(const QString& model, const ParameterValues& values, const Box& home,
                          const std::vector<std::string>& schemes)
    {
        Scene scene = loadScene(model, values);
        scene.home = home;
        scene.schemes.clear();
        for (const std::string& id : schemes)
            scene.schemes.push_back({id});
        return scene;
    }

    const Equilibrium& at(const State& point) const
    {
        for (const Equilibrium& equilibrium : equilibria) {
            if (isNear(equilibrium.point, point, 1e-8, 1e-12))
                return equilibrium;
        }
        qFatal("No equilibrium was found at %s.", qPrintable(textOf(point)));
    }

    double threshold(std::size_t scheme) const { return problem.schemes[scheme].threshold.value().value; }

    bool agreesAt(const Equilibrium& equilibrium, double h) const
    {
        StepEvaluator evaluator(*problem.schemes[0].map, stepSize(h));
        return stabilityAt(evaluator, equilibrium).agrees.value();
    }

    Problem problem;
    std::vector<Equilibrium> equilibria;
};

/// Rosenzweig–MacArthur with g = 1/(c + x), and the closed forms of its interior equilibrium.
struct Predation {
    double a, b, c, d;

    static Predation random(Random& random)
    {
        const double c = random.logUniform(0.1, 3);
        return {random.logUniform(0.5, 5), random.logUniform(0.3, 3), c, random.uniform(0.05, 1.3) / (1 + c)};
    }

    double x() const { return c * d / (1 - d); }
    double y() const { return b * x() * (1 - x()) / (a * d); }
    /// b + a y g′(x)
    double damping() const { return b - a * y() / ((c + x()) * (c + x())); }
    Case analysed(const std::vector<std::string>& schemes) const
    {
        return {"rosenzweig-macarthur", {{"a", a}, {"b", b}, {"c", c}, {"d", d}}, {{0, 1}, {0, 10}}, schemes};
    }
};

/// The report's models with a Beddington or a Nicholson response.
struct Response {
    struct Local {
        double determinant;
        double trace;
        double bound;
    };

    bool isLogistic;
    bool isBeddington;
    double a, b, d, e;

    double f(double x, double y) const { return isBeddington ? e * x / (b + x + y) : e * x * std::exp(-b * y); }

    Local at(double x, double y) const
    {
        const double fx = isBeddington ? e * (b + y) / std::pow(b + x + y, 2) : e * std::exp(-b * y);
        const double fy = isBeddington ? -e * x / std::pow(b + x + y, 2) : -b * f(x, y);
        // With 0 here, the formulas for logistic growth become those for linear growth.
        const double crowding = isLogistic ? x : 0;
        const double determinant = (1 - 2 * crowding) * fy + a * d * fx;
        const double trace = 1 - 2 * crowding + fy * y - a * fx * y;
        const double quadratic = 2 * d * (3 - 2 * crowding) + (4 * (1 - crowding) * fy - determinant) * y;
        const double linear = 4 + 4 * d + 2 * trace;
        return {determinant, trace,
                std::max({std::abs((d * (1 - 2 * crowding) + 2 * fy * y * (1 - crowding)) / trace),
                          std::abs(quadratic / linear), std::abs(linear) / 2})};
    }

    Case analysed() const
    {
        ParameterValues values{{"a", a}, {"b", b}, {"d", d}, {"e", e}};
        if (isBeddington)
            values["w"] = 1;
        return {QString(isLogistic ? "logistic-" : "linear-") + (isBeddington ? "beddington" : "nicholson"),
                values,
                {{0, 30}, {0, 30}},
                {"pesn"}};
    }
};

} // namespace

class TheoremsTest : public QObject {
    Q_OBJECT

private slots:
    /// Dimitrov and Kojouharov (2006), section 2 and theorems 1 to 3.
    void rosenzweigMacArthur()
    {
        Random random(2006);
        int withThreshold = 0;
        for (int trial = 0; trial < 120; ++trial) {
            const Predation p = Predation::random(random);
            const Case found = p.analysed({"pesn", "esn-euler", "esn-implicit-euler", "esn-rk2"});
            const bool coexists = 1 / (p.c + 1) > p.d;
            QCOMPARE(found.equilibria.size(), coexists ? 3U : 2U);
            QCOMPARE(found.at({0, 0}).isStable(), false);
            QCOMPARE(found.at({1, 0}).isStable(), !coexists);

            double theoremOne = 0;
            for (const Equilibrium& equilibrium : found.equilibria) {
                for (const Complex value : equilibrium.eigenvalues)
                    theoremOne = std::max(theoremOne, std::norm(value) / std::abs(2 * value.real()));
            }
            for (std::size_t esn = 1; esn <= 3; ++esn)
                QVERIFY(found.threshold(esn) <= slack * theoremOne);

            // Theorem 3 is printed with g(1) < d, where there is no interior equilibrium. It holds for g(1) > d.
            if (!coexists) {
                QCOMPARE(found.threshold(0), 0.0);
                continue;
            }
            QCOMPARE(found.at({p.x(), p.y()}).isStable(), p.damping() > 0);
            QVERIFY(found.threshold(0) <=
                    slack * p.b * p.d * std::abs(1 - 2 * p.x()) / (std::abs(p.damping()) * p.x()));
            withThreshold += found.threshold(0) > 0 ? 1 : 0;
        }
        QVERIFY(withThreshold >= 10);
    }

    /// Dimitrov and Kojouharov (2007), section 3 and theorem 3.2.
    void beddingtonDeAngelis()
    {
        Random random(2007);
        int withThreshold = 0;
        for (int trial = 0; trial < 150; ++trial) {
            const auto [a, d, e] = std::array{random.uniform(0.5, 6), random.uniform(0.1, 2), random.uniform(0.5, 6)};
            const double room = a * e - e - a * d;
            const State interior{a * d / room, e / room};
            const double reach = 1 + 2 * largestMagnitude(interior);
            const Case found("beddington-deangelis", {{"a", a}, {"d", d}, {"e", e}}, {{0, reach}, {0, reach}},
                             {"pesn"});
            QCOMPARE(found.equilibria.size(), room > 0 ? 2U : 1U);
            QCOMPARE(found.at({0, 0}).isStable(), false);
            if (room > 0)
                QCOMPARE(found.at(interior).isStable(), a < e);
            QVERIFY(found.threshold(0) <= (room > 0 ? slack * e * std::abs(a - 2) / std::abs(e - a) : 0));
            withThreshold += found.threshold(0) > 0 ? 1 : 0;
        }
        QVERIFY(withThreshold >= 10);
    }

    /// The technical report, theorems 3.1 and 4.1 with their remarks.
    void generalResponses()
    {
        Random random(200710);
        int withThreshold = 0;
        for (int trial = 0; trial < 160; ++trial) {
            const Response r{trial % 2 == 0,
                             trial % 4 < 2,
                             random.logUniform(0.5, 5),
                             random.logUniform(0.02, 2),
                             random.logUniform(0.1, 2),
                             random.logUniform(1, 4)};
            const Case found = r.analysed();
            QCOMPARE(found.at({0, 0}).isStable(), false);
            if (r.isLogistic)
                QCOMPARE(found.at({1, 0}).isStable(), r.f(1, 0) < r.d);
            double bound = 0;
            for (const Equilibrium& equilibrium : found.equilibria) {
                const auto [x, y] = std::pair(equilibrium.point[0], equilibrium.point[1]);
                if (y == 0)
                    continue;
                VERIFY_NEAR(State({r.f(x, y), r.isLogistic ? x * (1 - x) : x}), State({r.d, r.a * r.d * y}), 1e-9, 0);
                const Response::Local local = r.at(x, y);
                QCOMPARE(equilibrium.isStable(), local.determinant > 0 && local.trace < 0);
                bound = std::max(bound, local.bound);
            }
            QVERIFY(found.threshold(0) <= 1.0001 * bound);
            withThreshold += found.threshold(0) > 0 ? 1 : 0;
        }
        QVERIFY(withThreshold >= 30);
    }

    void theReportsOwnFormulaContradictsItsPrintedQ()
    {
        const Response r{true, true, 1.5, 0.02, 0.25, 1};
        const Case found = r.analysed();
        const State& point = found.equilibria.at(1).point;
        VERIFY_NEAR(State{found.threshold(0)}, State{2.168}, 3e-4, 0);
        QVERIFY(r.at(point[0], point[1]).bound >= 2.168);
    }

    /// Khalsaraei and Shahriari, theorem 3.1. Its bound on φ is printed with a factor h in one term.
    void theShiftedSchemesBoundIsExactWithoutItsStrayH()
    {
        Random random(31);
        int printedFailures = 0;
        for (int trial = 0; trial < 200; ++trial) {
            const Predation p = Predation::random(random);
            if (1 / (p.c + 1) <= p.d || p.damping() <= 0)
                continue;
            const double g = 1 / (p.c + p.x());
            const auto inverseBound = [&](double h) {
                return (p.b * g * (1 - 3 * p.x()) + h * p.b * p.x() * (1 - p.x()) * g * g) / p.damping();
            };
            const double threshold = p.analysed({"pesn-shifted"}).threshold(0);
            VERIFY_NEAR(State{threshold}, State{std::max(0.0, inverseBound(1))}, 1e-6, 1e-5);

            // With q = 0 this step loses stability, and yet it meets the bound as printed.
            const double h = 1.0001 / threshold;
            printedFailures += threshold > 0 && h * inverseBound(h) < 1 ? 1 : 0;
        }
        QVERIFY(printedFailures > 0);
    }

    /// Their theorem 3.2 claims every equilibrium at every step size.
    void theCorrectorKeepsOnlyTheBoundaryEquilibria()
    {
        Random random(32);
        int interiorFailures = 0;
        for (int trial = 0; trial < 120; ++trial) {
            const Case found = Predation::random(random).analysed({"pesn-corrector"});
            const double h = random.logUniform(0.01, 100);
            for (const Equilibrium& equilibrium : found.equilibria) {
                if (equilibrium.point[1] == 0)
                    QVERIFY(found.agreesAt(equilibrium, h));
                else
                    interiorFailures += found.agreesAt(equilibrium, h) ? 0 : 1;
            }
        }
        QVERIFY(interiorFailures > 0);
    }

    /// The food-web paper, section 4.
    void theFoodWebsBoundaryEquilibria()
    {
        Random random(2014);
        for (int trial = 0; trial < 100; ++trial) {
            const auto draw = [&] { return random.logUniform(0.3, 5); };
            const auto [A, B, C, D, E, F] = std::array{draw(), draw(), draw(), draw(), draw(), draw()};
            const Case found("food-web", {{"A", A}, {"B", B}, {"C", C}, {"D", D}, {"E", E}, {"F", F}}, Box(3, {0, 1}),
                             {"nsfd-sequential"});
            std::map<State, bool> expected{{{0, 0, 0}, false}, {{1, 0, 0}, A > B && E < D}};
            if (E > D)
                expected[{D / E, 0, 1 - D / E}] = A * E + C * E > B * D + C * D;
            if (B > A)
                expected[{A / B, 1 - A / B, 0}] = A * F + D * B > A * E + B * F;
            const double h = random.logUniform(0.01, 3);
            for (const auto& [point, isStable] : expected) {
                QCOMPARE(found.at(point).isStable(), isStable);
                QVERIFY(found.agreesAt(found.at(point), h));
            }

            const double divisor = B * F - C * E + C * F;
            const State interior{(A * F - C * D + C * F) / divisor, (B * D + C * D - A * E - C * E) / divisor,
                                 (A * E - A * F - B * D + B * F) / divisor};
            QCOMPARE(found.equilibria.size(), expected.size() + (anyNegative(interior) ? 0 : 1));
            if (!anyNegative(interior))
                VERIFY_NEAR(found.at(interior).point, interior, 1e-9, 0);
        }
    }

    /// Section 5.1, and the abstract's claim that the scheme has the system's stability.
    void theFoodWebsHopfPointIsAtNineButNotForItsScheme()
    {
        Random random(51);
        for (int trial = 0; trial < 40; ++trial) {
            const double B = random.uniform(7.01, 12);
            const Case found("food-web", {{"B", B}, {"E", 4}}, Box(3, {0, 1}), {"nsfd-sequential"});
            const Equilibrium& interior = found.at({1 / (B - 3), (B - 7) / (B - 3), 3 / (B - 3)});
            QCOMPARE(interior.isStable(), B < 9);
            QCOMPARE(found.agreesAt(interior, 2.5), B < 9 || B > 10.38);
        }
    }
};

QTEST_APPLESS_MAIN(TheoremsTest)
#include "theorems_test.moc"
