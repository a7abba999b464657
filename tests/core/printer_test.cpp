#include "core/language/printer.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

Formula randomFormula(Random& random, const Formulas& names, int depth)
{
    Graph& graph = names.front().graph();
    if (depth == 0 || random.below(8) == 0) {
        const std::array numbers{2.0, 3.0, 0.0, random.logUniform(1e-30, 1e30)};
        return random.below(2) == 0 ? names[random.below(names.size())]
                                    : graph.constant(numbers.at(random.below(numbers.size())));
    }
    constexpr std::array common{Op::Negate, Op::Add, Op::Subtract, Op::Multiply, Op::Divide, Op::Power};
    const auto any =
        static_cast<Op>(static_cast<std::size_t>(Op::Negate) + random.below(static_cast<std::size_t>(Op::Select) - 1));
    // Three operations are used only inside the program, and cannot be typed.
    const bool takesAny = random.below(3) == 0 && any != Op::Expm1 && any != Op::ChainProduct && any != Op::Within;
    const Op op = takesAny ? any : common.at(random.below(common.size()));
    Formulas operands(3);
    for (std::size_t i = 0; i < static_cast<std::size_t>(operandCount(op)); ++i)
        operands[i] = randomFormula(random, names, depth - 1);
    // A written fraction as an exponent can mean the real root, which is another formula.
    if (const Formulas parts = op == Op::Power ? partsOf({&operands[1], 1}) : Formulas();
        std::ranges::count(parts, Op::Divide, &Formula::op) > 0 &&
        std::ranges::count(parts, Op::Input, &Formula::op) == 0)
        operands[1] = graph.literal(Op::Divide, names[0], operands[1]);
    return graph.literal(op, operands[0], operands[1], operands[2]);
}

} // namespace

class PrinterTest : public QObject {
    Q_OBJECT

private slots:
    void itShowsWhatWasUnderstood_data()
    {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("shown");
        const auto row = [](const char* typed, const char* shown) { QTest::newRow(typed) << typed << shown; };
        row("bxy^2", "b·x·y²");
        row("2x(1-x)", "2·x·(1 − x)");
        row("-x^2y", "−x²·y");
        row("2^3^x", "2^(3^x)");
        row("x - (y - 1) - -y", "x − (y − 1) − (−y)");
        row("x/(y*2)/f(xy)", "x/(y·2)/f(x·y)");
        row("ln(x)⁻¹", "ln(x)^(-1)");
        row("if(x >= 1, y, 0) + (x != y)", "if(1 ≤ x, y, 0) + ((x == y) == 0)");
    }

    void itShowsWhatWasUnderstood()
    {
        QFETCH(const QString, typed);
        QFETCH(const QString, shown);
        const Model model = parseModel("dx/dt = " + typed.toStdString() + "\ny' = 0\nf(u) = u");
        QCOMPARE(QString::fromStdString(understood(model.statements[0], model.statements)), "x′ = " + shown);
    }

    void printThenParseGivesTheSameFormula()
    {
        Random random(4);
        for (int trial = 0; trial < 2000; ++trial) {
            Graph graph;
            Printer printer(graph);
            const Formulas names{printer.name("x"), printer.name("y")};
            const Formula formula = randomFormula(random, names, 5);
            const std::string text = printer.text(formula);
            const Program parsed = parseModel("x' = " + text + "\ny' = 0").rates;

            // Formulas are stored once, so the same formula is the same node.
            Formulas registers =
                concatenated(concatenated(names, {graph.constant(0)}), graph.constants(parsed.constants()));
            for (const auto& [op, from] : parsed.instructions())
                registers.push_back(graph.literal(op, registers[from[0]], registers[from[1]], registers[from[2]]));
            QVERIFY2(registers[parsed.outputs()[0]] == formula, text.c_str());
        }
    }

    void conditionsGiveOneOrZero()
    {
        const System system = systemOf("x' = (x < 1) + 2 (x <= 1) + 4 (x > 1) + 8 (x ≥ 1) + 16 (x == 1) + 32 (x != 1); "
                                       "y' = if(x - 1 < 0, 5, 1/y)");
        QCOMPARE(evaluateAt(system.rates(), {0, 0}), State({35, 5}));
        QCOMPARE(evaluateAt(system.rates(), {1, 2}), State({26, 0.5}));
        VERIFY_CONTAINS(refusalOf([] { sceneOf("x' = 0 < x < 1"); }), "ambiguous");
        VERIFY_CONTAINS(refusalOf([] { sceneOf("x' = if(x < 1)then(1)else(0)"); }), "if(x < 1, a, b)");
    }

    void ifIsStillANameWhereItWasOne()
    {
        QCOMPARE(evaluateAt(systemOf("x' = if (x + 1); if = 3").rates(), {1}), State{6});
        QCOMPARE(evaluateAt(systemOf("f' = if(f + 1); i = 3").rates(), {2}), State{18});
        QCOMPARE(evaluateAt(systemOf("x' = if(x, 2, 3); if(a, b, c) = a + b + c").rates(), {1}), State{6});
    }
};

QTEST_APPLESS_MAIN(PrinterTest)
#include "printer_test.moc"
