#include "core/equilibria/spurious.h"
#include "core/scheme/registry.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

std::vector<State> pointsOf(const System& system, const std::string& scheme, double h, const Box& window)
{
    return findSpuriousPoints(StepMap(system, schemeWithId(scheme)), stepSize(h), window, {}, 200);
}

constexpr const char* competitors = "x' = x (3 - x - 2 y); y' = y (2 - x - y)";

} // namespace

class SpuriousTest : public QObject {
    Q_OBJECT

private slots:
    /// On the logistic equation Heun's method also rests at (2 + h ± √(h² − 4))/(2h).
    void heunHasTwoOnceTheStepPassesTwo()
    {
        const System system = systemOf("x' = x (1 - x)");
        QVERIFY(pointsOf(system, "rk2", 1.9, {{0, 2}}).empty());
        for (const double h : {2.1, 2.5, 6.0}) {
            const std::vector<State> points = pointsOf(system, "rk2", h, {{0, 2}});
            const double root = std::sqrt(h * h - 4);
            QCOMPARE(points.size(), 2U);
            VERIFY_NEAR(points[0], State{(2 + h - root) / (2 * h)}, 1e-9, 0);
            VERIFY_NEAR(points[1], State{(2 + h + root) / (2 * h)}, 1e-9, 0);
        }
    }

    void theSchemeRestsWhereTheSystemMoves()
    {
        const System system = systemOf(competitors);
        const Box window{{0, 4}, {0, 3}};
        for (const char* scheme : {"rk2", "rk4"}) {
            for (const double h : {1.0, 1.7}) {
                const std::vector<State> points = pointsOf(system, scheme, h, window);
                QVERIFY(!points.empty());
                for (const State& point : points) {
                    QVERIFY(contains(window, point));
                    VERIFY_NEAR(statesOf(planOf(system, scheme, h, 1), point).at(1), point, 0, 1e-8);
                    QVERIFY(largestMagnitude(evaluateAt(system.rates(), point)) > 1e-4);
                }
            }
        }
    }

    /// Their step is 0 only where the rates are.
    void eulerAndPatankarHaveNone()
    {
        const System system = systemOf(competitors);
        for (const char* scheme : {"euler", "patankar"}) {
            for (const double h : {1e-12, 0.5, 5.0})
                QVERIFY(pointsOf(system, scheme, h, {{0, 4}, {0, 3}}).empty());
        }
    }
};

QTEST_APPLESS_MAIN(SpuriousTest)
#include "spurious_test.moc"
