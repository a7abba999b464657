#include "core/formula/batch.h"
#include "core/formula/interval.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

std::string randomFormula(Random& random, int depth, bool smooth)
{
    const std::vector<std::string> leaves{"x", "y", "x", "y", "0.5", "2", "k"};
    std::vector<std::string> shapes{"(A + B)",   "(A - B)",   "(A * B)",     "(A / B)",  "(-A)",    "(A^2)",
                                    "(A^3)",     "(A^-1)",    "(A^1.5)",     "(A^B)",    "sin(A)",  "cos(A)",
                                    "tan(A)",    "asin(A)",   "acos(A)",     "atan(A)",  "sinh(A)", "cosh(A)",
                                    "tanh(A)",   "exp(A)",    "log(A)",      "log10(A)", "sqrt(A)", "abs(A)",
                                    "min(A, B)", "max(A, B)", "atan2(A, B)", "mod(A, B)"};
    if (!smooth)
        shapes.insert(shapes.end(), {"sign(A)", "floor(A)", "heaviside(A)"});
    if (depth == 0)
        return leaves[random.below(leaves.size())];
    std::string text;
    for (const char character : shapes[random.below(random.below(2) == 0 ? 4 : shapes.size())])
        text +=
            character == 'A' || character == 'B' ? randomFormula(random, depth - 1, smooth) : std::string(1, character);
    return text;
}

std::string randomSystem(Random& random, bool smooth)
{
    return "k = -1.3; x' = " + randomFormula(random, 3, smooth) + "; y' = 0";
}

} // namespace

class FormulaTest : public QObject {
    Q_OBJECT

private slots:
    void derivativesMatchFiniteDifferences()
    {
        Random random(1);
        int compared = 0;
        for (int trial = 0; trial < 1500; ++trial) {
            const std::string text = randomSystem(random, true);
            const System system = systemOf(text);
            const State at{random.uniform(-2, 2), random.uniform(-2, 2)};
            const auto difference = [&](double step) {
                return (evaluateAt(system.rates(), {at[0] + step, at[1]})[0] -
                        evaluateAt(system.rates(), {at[0] - step, at[1]})[0]) /
                       (2 * step);
            };
            const Linearisation local = RateLineariser(system)(at);
            // Where two step lengths disagree, the difference itself is no witness.
            const bool isReliable =
                std::abs(local.value[0]) < 1e4 && isNear(State{difference(1e-5)}, State{difference(3e-6)}, 1e-6, 1e-7);
            if (!isReliable || !std::isfinite(local.jacobian(0, 0)))
                continue;
            QVERIFY2(isNear(State{local.jacobian(0, 0)}, State{difference(1e-5)}, 1e-5, 1e-6), text.c_str());
            ++compared;
        }
        QVERIFY(compared > 900);
    }

    void slopesAreDefinedAtTheEdgeOfTheDomain()
    {
        const Linearisation local =
            RateLineariser(systemOf("x' = x sqrt(x) + 2x; y' = y (1 - sqrt(x^2 + y^2))"))(State{0, 0});
        QCOMPARE(toState(local.jacobian.entries()), State({2, 0, 0, 1}));
    }

    void intervalsHoldEveryValue()
    {
        Random random(2);
        for (int trial = 0; trial < 3000; ++trial) {
            const std::string text = randomSystem(random, false);
            const System system = systemOf(text);
            Box box;
            for (int i = 0; i < 2; ++i) {
                const double low = random.uniform(-3, 3);
                box.push_back({low, low + random.logUniform(1e-3, 5)});
            }
            Evaluator<Interval> bounds(system.rates());
            bounds.setInputs(box);
            bounds.run();
            for (int sample = 0; sample < 10; ++sample) {
                Evaluator<Interval> point(system.rates());
                const State at{box[0].at(random.uniform(0, 1)), box[1].at(random.uniform(0, 1))};
                point.setInputs(at);
                point.run();
                const double value = evaluateAt(system.rates(), at)[0];
                // An empty interval at the point means a division by 0 on the way, which has no true value.
                QVERIFY2(!std::isfinite(value) || point.output(0).isEmpty() || bounds.output(0).contains(value),
                         text.c_str());
            }
        }
    }

    void aBatchGivesExactlyWhatSingleNumbersDo()
    {
        Random random(3);
        for (int trial = 0; trial < 200; ++trial) {
            const System system = systemOf(randomSystem(random, false));
            for (const InstructionSet set : availableInstructionSets()) {
                BatchEvaluator batch(system.ratesAndJacobian(), set);
                for (std::size_t lane = 0; lane < laneCount; ++lane) {
                    batch.input(0)[lane] = lane == 0 ? 0 : random.uniform(-2, 2);
                    batch.input(1)[lane] = lane == 1 ? notANumber : random.uniform(-2, 2);
                }
                batch.run();
                for (std::size_t lane = 0; lane < laneCount; ++lane) {
                    const State single =
                        evaluateAt(system.ratesAndJacobian(), {batch.input(0)[lane], batch.input(1)[lane]});
                    for (std::size_t i = 0; i < single.size(); ++i)
                        QVERIFY2(single[i] == batch.output(i)[lane] ||
                                     (std::isnan(single[i]) && std::isnan(batch.output(i)[lane])),
                                 nameOf(set));
                }
            }
        }
    }

    void splitsAsTyped_data()
    {
        QTest::addColumn<QString>("rate");
        QTest::addColumn<double>("x");
        QTest::addColumn<double>("gain");
        QTest::addColumn<double>("loss");
        const auto row = [](const char* rate, double x, double gain, double loss) {
            QTest::addRow("%s at %g", rate, x) << rate << x << gain << loss;
        };
        // With y = 2.
        row("b x (1 - x); b = 5", 3, 15, 15);
        row("b x (1 - x); b = -5", 3, 45, 5);
        row("(r - d) x; r = 5; d = 1", 3, 15, 1);
        row("x (1 - x) (x - 4)", 3, 45, 13);
        row("-x y/(1 + x)", 0, 0, 2);
        row("-x^2/(1 + x^2)", 0, 0, 0);
        row("x/(y - 6)", 3, 0, 0.25);
        row("x (1 - y)^3", 3, 0, 1);
        row("x cos(y)", 3, 0, -std::cos(2));
        row("1 - tanh(x)", 3, 1, std::tanh(3) / 3);
        row("1 - tanh(2x)", 0, 1, 2);
    }

    void splitsAsTyped()
    {
        QFETCH(const QString, rate);
        QFETCH(const double, x);
        QFETCH(const double, gain);
        QFETCH(const double, loss);
        const State split = evaluateAt(systemOf("x' = " + rate.toStdString() + "; y' = 0").gainAndLoss(), {x, 2});
        VERIFY_NEAR(split, State({gain, 0, loss, 0}), 1e-14, 0);
    }

    void gainAndLossRecombineToTheRate()
    {
        Random random(4);
        int compared = 0;
        for (int trial = 0; trial < 1500; ++trial) {
            const std::string text = randomSystem(random, false);
            const System system = systemOf(text);
            const State at{random.uniform(0.1, 2), random.uniform(0.1, 2)};
            const double rate = evaluateAt(system.rates(), at)[0];
            const State split = evaluateAt(system.gainAndLoss(), at);
            if (!std::isfinite(rate) || !allFinite(split))
                continue;
            QVERIFY2(!anyNegative(split), text.c_str());
            QVERIFY2(std::abs(split[0] - at[0] * split[2] - rate) <= 1e-12 * (split[0] + at[0] * split[2]),
                     text.c_str());
            ++compared;
        }
        QVERIFY(compared > 1000);
    }

    void knowsAPopulationModel()
    {
        for (const char* text : {"x' = x (1 - y); y' = y (x - 1)", "s' = 1 - s i - s; i' = s i - i", "x' = -sin(x)",
                                 "x' = y (1 - exp(-y)) - x; y' = 0", "x' = 1 + sin(t) - x"})
            QVERIFY2(systemOf(text).keepsSigns(), text);
        for (const char* text :
             {"x' = y; y' = -x", "x' = x (1 - x) - 0.1", "x' = y (1000 - y) - x; y' = 0", "x' = sin(t)"})
            QVERIFY2(!systemOf(text).keepsSigns(), text);
    }
};

QTEST_APPLESS_MAIN(FormulaTest)
#include "formula_test.moc"
