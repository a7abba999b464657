#include "core/language/printer.h"
#include "core/language/typesetting.h"
#include "core/scene/retyping.h"
#include "core/text/words.h"
#include "tests/support/random.h"
#include "tests/support/systems.h"

#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

enum Style { Plain, Book, Latex, Matlab, Python, Mathematica, StyleCount };

/// A formula in x and y, with its value at one point and its text in every style. Each text is safe as an operand.
struct Written {
    double value = 0;
    std::array<QString, StyleCount> texts;
};

struct Form {
    std::function<double(double, double)> value;
    std::array<const char*, StyleCount> patterns;
};

const State place{0.7, 1.3};

Written randomFormula(Random& random, int depth)
{
    static const std::vector<Form> leaves{
        {[](double, double) { return place[0]; }, {"x", "x", "x", "x", "x", "x[t]"}},
        {[](double, double) { return place[1]; }, {"y", "y", "y", "y", "y", "y[t]"}},
        {[](double, double) { return 0.4; }, {"mu", "mu", "\\mu ", "mu", "mu", "mu"}},
        {[](double, double) { return std::sin(place[0]); },
         {"sin(x)", "(sin x)", "(\\sin x)", "sin(x)", "np.sin(x)", "Sin[x[t]]"}},
        {[](double, double) { return std::pow(std::cos(place[1]), 2); },
         {"(cos(y)^2)", "(cos²y)", "(\\cos^{2} y)", "(cos(y).^2)", "(math.cos(y)**2)", "(Cos[y[t]]^2)"}},
        {[](double, double) { return std::sqrt(place[1]); },
         {"sqrt(y)", "(√y)", "\\sqrt{y}", "sqrt(y)", "np.sqrt(y)", "Sqrt[y[t]]"}}};
    static const std::vector<Form> forms{
        {std::plus<double>(), {"(A + B)", "[A + B]", "\\left(A + B\\right)", "(A + B)", "(A + B)", "(A + B)"}},
        {std::minus<double>(), {"(A - B)", "(A − B)", "\\left[A - B\\right]", "(A - B)", "(A - B)", "(A - B)"}},
        {std::multiplies<double>(), {"(A B)", "(A·B)", "(A \\cdot B)", "(A.*B)", "(A*B)", "(A B)"}},
        {[](double a, double b) { return a / (1 + b * b); },
         {"(A/(1 + B^2))", "(A/(1 + B²))", "\\frac{A}{1 + B^{2}}", "(A./(1 + B.^2))", "(A/(1 + B**2))",
          "(A/(1 + B^2))"}},
        {[](double a, double) { return std::abs(a); },
         {"abs(A)", "(|A|)", "\\left|A\\right|", "abs(A)", "np.abs(A)", "Abs[A]"}},
        {[](double a, double) { return std::atan(a); },
         {"atan(A)", "arctan(A)", "\\arctan(A)", "atan(A)", "np.arctan(A)", "ArcTan[A]"}},
        {[](double a, double) { return 1 / std::cosh(a); },
         {"sech(A)", "sech(A)", "\\operatorname{sech}(A)", "sech(A)", "(1/np.cosh(A))", "Sech[A]"}},
        {[](double a, double) { return std::cbrt(a - 0.1); },
         {"cbrt(A - 0.1)", "((A − 0.1)^(1/3))", "(\\sqrt[3]{A - 0.1})", "((A - 0.1).^(1/3))", "np.cbrt(A - 0.1)",
          "((A - 0.1)^(1/3))"}}};
    const bool isLeaf = depth == 0 || random.below(5) == 0;
    const Form& form = isLeaf ? leaves[random.below(leaves.size())] : forms[random.below(forms.size())];
    const Written a = isLeaf ? Written() : randomFormula(random, depth - 1);
    const Written b = isLeaf ? Written() : randomFormula(random, depth - 1);
    Written written{form.value(a.value, b.value), {}};
    for (std::size_t style = 0; style < StyleCount; ++style) {
        QString pattern =
            QString(form.patterns[style]).replace(QRegularExpression("A(?![a-z])"), "@").replace("B", "~");
        written.texts[style] = pattern.replace("@", a.texts[style]).replace("~", b.texts[style]);
    }
    return written;
}

State ratesOf(const QString& text, const State& state, const ParameterValues& values = {}, double time = 0)
{
    return evaluateAt(systemOf(sceneOfModel(text.toStdString(), values)).rates(), state, time);
}

} // namespace

class NotationTest : public QObject {
    Q_OBJECT

private slots:
    void bytesThatAreNoCharacterAreNoName()
    {
        // No lead byte, a needlessly long spelling, a lead of another length, and a surrogate.
        for (const char* bytes : {"\x93\xA3", "\xC0\xB2", "\xE3\xA9", "\xED\xA0\x80"})
            QVERIFY_THROWS_EXCEPTION(InputError, parseModel(std::string("x' = k") + bytes));
    }

    void randomFormulasReadBackInEveryStyle()
    {
        const std::array<QString, StyleCount> systems{
            "x' = F\ny' = G",   "2ẋ − F = F, ẏ = G",    "\\frac{dx}{dt} &= F \\\\ \\dot{y} &= G",
            "x' = F;\ny' = G;", "dx/dt = F; dy/dt = G", "{x'[t] == F, y'[t] == G}"};
        Random random(13);
        for (int round = 0; round < 300; ++round) {
            const Written f = randomFormula(random, 4);
            const Written g = randomFormula(random, 2);
            for (std::size_t style = 0; style < StyleCount; ++style) {
                const QString text =
                    QString(systems[style]).replace("G", "~").replace("F", f.texts[style]).replace("~", g.texts[style]);
                State rates;
                const QString refusal = refusalOf([&] { rates = ratesOf(text, place, {{"mu", 0.4}}); });
                QVERIFY2(isNear(rates, State{f.value, g.value}, 1e-11, 1e-13), qPrintable(refusal + " " + text));
            }
        }
    }

    void equationsAreSolvedForTheirHighestDerivative_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("variables");
        QTest::addColumn<State>("rates");
        // At the state (3, 2, 1, 0.5) and the time 5, with m = 2, b = 0.5 and k = 4.
        const auto row = [](const char* text, const char* variables, const State& rates) {
            QTest::newRow(text) << text << variables << rates;
        };
        row("mx'' + bx' + kx = 0", "x, x'", {2, -6.5});
        row("mẍ + bẋ = -kx", "x, x'", {2, -6.5});
        row("m\\ddot{x} + b\\dot x + k x = 0", "x, x'", {2, -6.5});
        row("m\\frac{d^2x}{dt^2} + b\\frac{\\mathrm{d}x}{\\mathrm{d}t} + kx = 0", "x, x'", {2, -6.5});
        row("-k x = m (x'' + b x')", "x, x'", {2, -7});
        row("θ̈ + k θ = t", "θ, θ'", {2, -7});
        row("x^2 y'' + x y' + y = 0", "y, y'", {2, -0.52});
        row("y' = xy", "y", {15});
        row("y'(x) = x - y(x)", "y", {2});
        row("dP/dz = k P/z", "P", {2.4});
        row("(1 + t) y' + 2y = 0", "y", {-1});
        row("x' = 2 x' + x", "x", {-3});
        row("m x'' = -k (x - y); y'' = x'' + 1", "x, x', y, y'", {2, -4, 0.5, -3});
        row("Füchse' = ln|Füchse - 4|", "Füchse", {0});
        row("x' = round(-2.5) + ceil(x/2) + pow(x, 2) + acosh(1) + (-8)^(2/3)", "x", {12});
    }

    void equationsAreSolvedForTheirHighestDerivative()
    {
        QFETCH(const QString, text);
        QFETCH(const QString, variables);
        QFETCH(const State, rates);
        const ParameterValues values{{"m", 2}, {"b", 0.5}, {"k", 4}};
        QCOMPARE(joined(sceneOfModel(text.toStdString(), values).model->variables), variables.toStdString());
        State state{3, 2, 1, 0.5};
        state.resize(rates.size());
        VERIFY_NEAR(ratesOf(text, state, values, 5), rates, 1e-14, 1e-14);
    }

    void aTextKeepsItsPlainMeaning()
    {
        VERIFY_NEAR(ratesOf("r' = erf(1 - f)\nf' = 0", {3, 2}, {{"e", 5}}), State({-30, 0}), 0, 0);
        VERIFY_NEAR(ratesOf("x' = ÿ\nÿ = 2 x", {3}), State{6}, 0, 0);
        VERIFY_NEAR(ratesOf("x' = sec(x) + power", {3}, {{"sec", 2}, {"power", 1}}), State{7}, 0, 0);
        VERIFY_NEAR(ratesOf("y' = x - y", {3}, {{"x", 1}}, 5), State{-2}, 0, 0);
        QCOMPARE(sceneOfModel("x' = power x", {}, 1).parameters.at(0).name, "power");
        QCOMPARE(sceneOfModel("x' = r(1 - x)", {}, 1).parameters.at(0).name, "r");
    }

    void aTextMeansTheSameOnceItsNamesHaveValues()
    {
        for (const auto& [text, name] :
             {std::pair("x' = if x + if(x > 1, 1, 2)", "if"), {"x' = sec(x) + sec", "sec"}}) {
            const Model typed = parseModel(text);
            const Model saved = parseModel(text, {name});
            QCOMPARE(understood(typed.statements[0], typed.statements),
                     understood(saved.statements[0], saved.statements));
        }
    }

    void whatCouldMeanTwoThingsIsRefused_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* text, const char* message) { QTest::newRow(text) << text << message; };
        row("x' = sin 2x", "column 6: “sin 2x” is ambiguous. Write “sin(2x)” or “sin(2)x”");
        row("x' = cos ωt", "“cos ωt” is ambiguous. Write “cos(ω t)”");
        row("x' = sin x^2", "ambiguous");
        row("x' = x > 0 & t", "column 12: “&” has no meaning in an equation. For two conditions at once");
        row("x' = sin^-1(x)", "“asin(x)”");
        row("x' = |x", "column 6: This “|” is never closed");
        row("x' = [x)", "column 8: This “)” does not match");
        row("x x''^2 = 1", "not linear");
        row("sin(x') = x", "not linear");
        row("dx/dt = y; dy/dx = 1", "one independent variable");
        row("x'' = -x; x(0) = 1", "x'(0) is missing");
        row("x'' = -x; x(0) = 1; x'(1) = 0", "the same t");
        row("x' = \\int x", "column 6: LaTeX's “\\int” has no meaning");
        row("x' = besselk(x)", "There is no function “besselk”");
    }

    void whatCouldMeanTwoThingsIsRefused()
    {
        QFETCH(const QString, text);
        QFETCH(const QString, message);
        VERIFY_CONTAINS(refusalOf([&] { sceneFromEquations(text.toStdString()); }), message);
    }

    void aSliderRewritesItsOwnConstant()
    {
        Scene scene = sceneFromEquations("ẋ = α x + b; α = 1/2; b = 3 # rates");
        setParameter(scene, "α", 0.25);
        setParameter(scene, "b", 7);
        QCOMPARE(equationsText(scene), "ẋ = α x + b; α = 0.25; b = 7 # rates");
    }

    void formulasAreSetAsMathematics()
    {
        QCOMPARE(asMathematics("theta'' = -mu_1*x^12 + k2 r_max + c_q + log10(x^2.5)"),
                 "θ″ = −μ₁·x¹² + k₂ rₘₐₓ + c_q + log10(x^2.5)");
        const Model model = parseModel("m x'' + b x' + sec(x) = 0");
        QCOMPARE(asMathematics(understood(model.statements.back(), model.statements)), "x″ = −(b·x′ + sec(x))/m");
    }
};

QTEST_APPLESS_MAIN(NotationTest)
#include "notation_test.moc"
