#include "core/fate/fate.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

Outcome judge(const System& system, const std::string& scheme, double h, const State& start, double scale = 1)
{
    return judgeRun(planOf(system, scheme, h, 10), start, State(start.size(), scale));
}

} // namespace

class FatesTest : public QObject {
    Q_OBJECT

private slots:
    void aPopulationTooSmallForANumberIsNotExtinct()
    {
        // ln x = t − 1000 (1 − exp(−t)) falls far below the least double, and then grows without bound.
        const Outcome outcome = judge(systemOf("x' = x (1 - y); y' = -y"), "reference", 0.1, {1, 1000});
        QVERIFY2(outcome.fate == Fate::Undecided || outcome.fate == Fate::Diverged, nameOf(outcome.fate));
    }

    void isJudged_data()
    {
        QTest::addColumn<QString>("equations");
        QTest::addColumn<QString>("scheme");
        QTest::addColumn<double>("h");
        QTest::addColumn<State>("start");
        QTest::addColumn<QString>("fate");
        QTest::addColumn<State>("limit");
        const auto row = [](const char* name, const char* equations, const char* scheme, double h, const State& start,
                            const char* fate, const State& limit = {}) {
            QTest::newRow(name) << equations << scheme << h << start << fate << limit;
        };
        // Euler on the logistic equation is the logistic map with r = 1 + h.
        const char* logistic = "x' = x (1 - x)";
        row("settles", logistic, "euler", 1.9, {0.1}, "equilibrium", {1});
        row("period two", logistic, "euler", 2.2, {0.1}, "oscillating");
        row("chaos", logistic, "euler", 2.9, {0.1}, "oscillating");
        row("escapes", logistic, "euler", 3.2, {0.1}, "diverged");
        // Heun's method also rests at (2 + h − √(h² − 4))/(2h).
        row("false rest", logistic, "rk2", 2.5, {0.5}, "spurious", {0.6});
        row("leaves a repeller slowly", logistic, "euler", 0.1, {1e-200}, "equilibrium", {1});
        row("starts on a repeller", logistic, "euler", 0.1, {0}, "equilibrium", {0});
        row("a tiny step is no rest", logistic, "euler", 1e-12, {0.5}, "undecided");
        row("nor is one lost in rounding", logistic, "euler", 1e-30, {0.5}, "undecided");
        row("tiny values", "x' = x (1 - 1e12 x)", "euler", 0.5, {1e-14}, "equilibrium", {1e-12});
        row("large values", "x' = x (1 - x/1e9)", "rk4", 0.5, {1e7}, "equilibrium", {1e9});
        row("slow rates", "x' = 1e-9 (1 - x)", "reference", 0.1, {0.5}, "equilibrium", {1});

        const char* saddle = "x' = x (1 - x); y' = y";
        row("on an axis to a saddle", saddle, "rk4", 0.1, {0.5, 0}, "equilibrium", {1, 0});
        row("past a saddle", saddle, "rk4", 0.1, {0.5, 1e-100}, "diverged");
        row("past a saddle, truly", saddle, "reference", 0.1, {0.5, 1e-100}, "diverged");
        row("on a diagonal to a saddle", "x' = -y; y' = -x", "euler", 0.001, {1, 1}, "equilibrium", {0, 0});

        const char* spring = "x' = y; y' = -x";
        row("closed orbit", spring, "kahan", 0.1, {1, 0}, "oscillating");
        row("closed orbit, truly", spring, "reference", 0.1, {1, 0}, "oscillating");
        row("tiny closed orbit", spring, "kahan", 0.1, {1e-12, 0}, "oscillating");
        row("slowly in", spring, "implicit-euler", 0.002, {1, 0}, "equilibrium", {0, 0});
        row("slowly out", spring, "euler", 0.002, {1, 0}, "undecided");
        row("limit cycle", "x' = y; y' = (1 - x^2) y - x", "reference", 0.1, {0.1, 0}, "oscillating");
        row("relaxation cycle", "x' = y; y' = 1000 (1 - x^2) y - x", "reference", 0.1, {2, 0}, "oscillating");
        row("Lorenz", "x' = 10 (y - x); y' = x (28 - z) - y; z' = x y - 8/3*z", "rk4", 0.01, {1, 1, 1}, "oscillating");
        row("a cycle while one dies out", "x' = y; y' = (1 - x^2) y - x; z' = -0.01 z", "rk4", 0.1, {2, 0, 1},
            "oscillating");
        row("drift", "x' = 1", "euler", 0.1, {0}, "undecided");
        row("forced", "x' = sin(t) - x", "rk4", 0.1, {0}, "oscillating");

        row("overflow into NaN", "x' = exp(x) - exp(2x)", "euler", 1, {800}, "diverged");
        row("overflow in a stage", "x' = exp(x)", "rk4", 1, {10}, "diverged");
        row("root of a negative", "x' = -sqrt(x)", "euler", 1.5, {1}, "failed");
        row("0/0", "x' = x/x^2", "euler", 1, {0}, "failed");
        row("no implicit solution", "x' = x^2", "implicit-euler", 1, {1}, "failed");
    }

    void isJudged()
    {
        QFETCH(const QString, equations);
        QFETCH(const QString, scheme);
        QFETCH(const double, h);
        QFETCH(const State, start);
        QFETCH(const QString, fate);
        QFETCH(const State, limit);
        const Outcome outcome = judge(systemOf(equations.toStdString()), scheme.toStdString(), h, start);
        QCOMPARE(nameOf(outcome.fate), fate);
        VERIFY_NEAR(outcome.limit.value_or(State()), limit, 1e-9, 0);
    }

    void settlesOnACurveOfEquilibria()
    {
        const Outcome outcome = judge(systemOf("s' = -2 s i; i' = 2 s i - i"), "reference", 0.1, {0.99, 0.01});
        QCOMPARE(outcome.fate, Fate::Equilibrium);
        const double s = outcome.limit.value()[0];
        VERIFY_NEAR(State{s - std::log(s) / 2}, State{1 - std::log(0.99) / 2}, 1e-6, 0);
    }

    void recordsTheFirstNegativeStep()
    {
        QCOMPARE(judge(systemOf("x' = -1"), "euler", 0.25, {10}).firstNegativeStep, 41);
        QCOMPARE(judge(systemOf("x' = -1"), "reference", 0.3, {10}).firstNegativeStep, 34);
        QCOMPARE(judge(systemOf("x' = -x"), "euler", 0.5, {-1}).firstNegativeStep, 0);
        QCOMPARE(judge(systemOf("x' = -x"), "euler", 0.5, {1}).firstNegativeStep, std::nullopt);

        // This step is negative, but it is not kept.
        const Outcome lost = judge(systemOf("x' = -1e13"), "euler", 1, {1});
        QCOMPARE(lost.firstNegativeStep, std::nullopt);
        QCOMPARE(lost.lostStep, 1);
    }

    void matchesThePapersHardCases()
    {
        // RK4 comes within 4e-12 of the saddle at the origin, and then leaves for good.
        const System unstable = systemOf(loadScene("beddington-deangelis", {{"a", 4}, {"d", 1}, {"e", 3}}));
        QCOMPARE(judge(unstable, "rk4", 0.2, {1, 0.7}, 10).fate, Fate::Diverged);
        // Patankar–Euler spirals out to about 4.9e5 and stays there.
        QCOMPARE(judge(systemOf(loadScene("beddington-deangelis")), "patankar", 0.4, {7.5, 5}, 10).fate,
                 Fate::Oscillating);
    }

    void agreementNeedsTheSameFateAndLimit()
    {
        const auto at = [](Fate fate, std::optional<State> limit) { return Outcome{fate, std::move(limit), {}, {}}; };
        const State scale{1};
        QCOMPARE(outcomesAgree(at(Fate::Equilibrium, State{1}), at(Fate::Equilibrium, State{1}), scale), true);
        QCOMPARE(outcomesAgree(at(Fate::Equilibrium, State{1}), at(Fate::Equilibrium, State{0}), scale), false);
        QCOMPARE(outcomesAgree(at(Fate::Diverged, {}), at(Fate::Oscillating, {}), scale), false);
        QCOMPARE(outcomesAgree(at(Fate::Diverged, {}), at(Fate::Undecided, {}), scale), std::nullopt);
    }
};

QTEST_APPLESS_MAIN(FatesTest)
#include "fates_test.moc"
