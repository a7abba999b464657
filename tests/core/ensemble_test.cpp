#include "core/integrate/ensemble.h"
#include "core/integrate/true_solver.h"
#include "core/scheme/registry.h"
#include "tests/support/random.h"
#include "tests/support/systems.h"

#include <QTest>

#include <bit>

using namespace phaselab;
using namespace phaselab::test;

namespace {

double oftenSpecialNumber(Random& random)
{
    const std::array special{0.0,    -0.0,  1.0,    2.0,      3.0,       -1.0,      0.5,
                             1e-310, 1e200, -1e200, infinity, -infinity, notANumber};
    return random.below(3) == 0 ? special.at(random.below(special.size())) : random.uniform(-2, 2);
}

/// One NaN is as good as another.
bool isSame(double a, double b)
{
    return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b) || (std::isnan(a) && std::isnan(b));
}

/// Each start's state after two legs.
std::vector<State> endsOf(Ensemble& ensemble, const std::vector<State>& starts)
{
    for (std::size_t lane = 0; lane < laneCount; ++lane)
        ensemble.launch(lane, starts[lane]);
    ensemble.advance();
    ensemble.advance();
    std::vector<State> ends;
    for (std::size_t lane = 0; lane < laneCount; ++lane)
        ends.push_back({ensemble.value(0, lane), ensemble.value(1, lane)});
    return ends;
}

std::vector<State> someStarts()
{
    return spreadThrough({{0.1, 1}, {0.1, 0.6}}, laneCount);
}

constexpr const char* predators = "x' = x (1 - x) - 2 x y/(1 + x); y' = x y/(1 + x) - 0.2 y";

} // namespace

class EnsembleTest : public QObject {
    Q_OBJECT

private slots:
    void aLaneComputesWhatALoneNumberDoes_data()
    {
        QTest::addColumn<QString>("rate");
        for (const char* rate : {"x y + x/y - y", "-x", "y", "x^2 - y^3", "x^y", "sqrt(x) + abs(y)", "min(x, y)",
                                 "max(x, y)", "exp(x) sin(y)", "log(x) + tanh(y)", "abs(x) sqrt(y)", "(x y - y)/x",
                                 "y/(x - x y)", "(x + y)/(x - y) - x y", "y + x (y - x)^2"})
            QTest::newRow(rate) << rate;
    }

    void aLaneComputesWhatALoneNumberDoes()
    {
        QFETCH(QString, rate);
        const System system = systemOf("x' = " + rate.toStdString() + "; y' = x");
        const std::array values{0.0, -0.0, 0.3, -1.7, 1e-310, 1e200, infinity, notANumber};
        const auto stateOf = [&](std::size_t lane) { return State{values.at(lane % 8), values.at(lane / 8 % 8)}; };
        for (const InstructionSet set : availableInstructionSets()) {
            BatchEvaluator batch(system.ratesAndJacobian(), set);
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                batch.input(0)[lane] = stateOf(lane)[0];
                batch.input(1)[lane] = stateOf(lane)[1];
            }
            batch.run();
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                const State alone = evaluateAt(system.ratesAndJacobian(), stateOf(lane));
                for (std::size_t i = 0; i < alone.size(); ++i)
                    QVERIFY2(isSame(batch.output(i)[lane], alone[i]), qPrintable(nameOf(set) + textOf(stateOf(lane))));
            }
        }
    }

    /// Long random programs run out of registers, and use every operation on every kind of number.
    void machineCodeGivesTheBitsOfTheInterpreter()
    {
        constexpr std::size_t inputCount = 5;
        constexpr auto firstOp = static_cast<std::size_t>(Op::Negate);
        constexpr std::size_t opCount = static_cast<std::size_t>(Op::Select) + 1 - firstOp;
        Random random(31);
        const auto number = [&] { return oftenSpecialNumber(random); };
        const auto operationFor = [&](std::size_t trial, int i) {
            if (i % 4 == 0)
                return trial % opCount;
            return trial % 2 == 0 ? random.below(opCount)
                                  : static_cast<std::size_t>(Op::Add) - firstOp + random.below(5);
        };
        for (std::size_t trial = 0; trial < 10 * opCount; ++trial) {
            Graph graph;
            Formulas parts = concatenated(graph.inputs(0, inputCount), graph.constants(State{2, 3, number()}));
            Formulas outputs{parts[0], parts.back()};
            const auto any = [&] { return parts[random.below(random.below(2) == 0 ? parts.size() : 8)]; };
            for (int i = 0; i < 120; ++i) {
                const std::size_t op = operationFor(trial, i);
                const std::array operands{any(), any(), any()};
                parts.push_back(graph.literal(static_cast<Op>(firstOp + op), operands[0], operands[1], operands[2]));
                if (random.below(3) == 0)
                    outputs.push_back(parts.back());
            }
            const Program program(outputs, inputCount);
            Evaluator<double> scalar(program);
            for (int i = 0; i <= Executable::requestsBeforeCompiling; ++i)
                scalar.run();
            QCOMPARE(program.executable().scalarCode(program) != nullptr, MachineCode::isAvailable());
            QCOMPARE(program.executable().batchCode(program) != nullptr, MachineCode::isAvailable());
            std::vector<State> points(laneCount, State(inputCount));
            std::vector<State> interpreted;
            for (State& point : points) {
                std::ranges::generate(point, number);
                // A program that has run only once is interpreted.
                interpreted.push_back(evaluate(Program(outputs, inputCount), point));
            }
            for (const InstructionSet set : availableInstructionSets()) {
                BatchEvaluator batch(program, set);
                for (std::size_t k = 0; k < laneCount * inputCount; ++k)
                    batch.input(k % inputCount)[k / inputCount] = points[k / inputCount][k % inputCount];
                batch.run();
                for (std::size_t lane = 0; lane < laneCount; ++lane) {

                    const State& expected = interpreted[lane];
                    scalar.setInputs(points[lane]);
                    scalar.run();
                    State lanes;
                    for (std::size_t i = 0; i < outputs.size(); ++i)
                        lanes.push_back(batch.output(i)[lane]);
                    const bool agree = std::ranges::equal(lanes, expected, isSame) &&
                                       std::ranges::equal(scalar.outputs(), expected, isSame);
                    QVERIFY2(agree, qPrintable(QString("trial %1, %2").arg(trial).arg(nameOf(set))));
                }
            }
        }
    }

    void everySchemeTakesTheStepsOfASingleRun_data()
    {
        QTest::addColumn<QString>("equations");
        QTest::newRow("predators") << predators;
        QTest::newRow("seasons") << "x' = x (2 + sin(t) - x^2 - y); y' = y (x exp(-y) - 0.3)";
    }

    void everySchemeTakesTheStepsOfASingleRun()
    {
        QFETCH(QString, equations);
        const System system = systemOf(equations.toStdString());
        const std::vector<State> starts = someStarts();
        for (const Scheme& scheme : allSchemes()) {
            if (scheme.isTrueSolution())
                continue;
            // A two-step scheme takes its first step as it is launched, and may blow up at long ones.
            const RunPlan plan = scheme.firstStep.empty() ? planOf(system, scheme.id, 0.1, 2 * Ensemble::leg, 0.5)
                                                          : planOf(system, scheme.id, 0.01, 2 * Ensemble::leg + 1, 0.5);
            std::vector<State> alone;
            alone.reserve(starts.size());
            for (const State& start : starts)
                alone.push_back(statesOf(plan, start).at(static_cast<std::size_t>(plan.steps)));
            for (const InstructionSet set : availableInstructionSets())
                QVERIFY2(endsOf(*plan.dynamics->ensemble(plan.size, {}, set), starts) == alone,
                         (scheme.id + ", " + nameOf(set)).c_str());
        }
    }

    void theStandInIsTheSameInAnyLaneAndInstructionSet()
    {
        const System system = systemOf(predators);
        std::vector<State> starts = someStarts();
        std::vector<State> plain =
            endsOf(*Flow(system).ensemble({}, {{0, 1}, {0, 1}}, InstructionSet::Baseline), starts);
        std::reverse(starts.begin(), starts.end());
        std::reverse(plain.begin(), plain.end());
        for (const InstructionSet set : availableInstructionSets())
            QVERIFY2(endsOf(*Flow(system).ensemble({}, {{0, 1}, {0, 1}}, set), starts) == plain, nameOf(set));
    }

    /// Lotka–Volterra keeps x − ln x + y − ln y.
    void theStandInStaysOnTheTrueOrbit()
    {
        // The second system's z follows x a million times faster than x moves.
        for (const bool isStiff : {false, true}) {
            const Flow flow(
                systemOf(std::string("x' = x (1 - y); y' = y (x - 1); z' = ") + (isStiff ? "1e6 (x - z)" : "0")));
            const auto kept = [](const State& at) { return at[0] + at[1] - std::log(at[0] * at[1]); };
            const Box region{{0.1, 1}, {0.1, 0.6}, {0.1, 1}};
            std::vector<State> starts = spreadThrough(region, laneCount);
            for (State& start : starts)
                start[2] = start[0];
            const std::unique_ptr<Ensemble> ensemble = flow.ensemble({}, region, InstructionSet::Baseline);
            QCOMPARE(ensemble->isSlow(), isStiff);
            const std::vector<State> ends = endsOf(*ensemble, starts);
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                QVERIFY(!isNear(ends[lane], StateView(starts[lane]).first(2), 1e-3, 0));
                QVERIFY(std::abs(kept(ends[lane]) - kept(starts[lane])) < 1e-6);
            }
        }
    }
};

QTEST_APPLESS_MAIN(EnsembleTest)
#include "ensemble_test.moc"
