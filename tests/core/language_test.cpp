#include "core/file/toml_entry.h"
#include "core/text/numbers.h"
#include "tests/support/random.h"
#include "tests/support/systems.h"

#include <QTest>

#include <QThread>
#include <numbers>

using namespace phaselab;
using namespace phaselab::test;

class LanguageTest : public QObject {
    Q_OBJECT

private slots:
    void readsNumbersExactly()
    {
        Random random(5);
        for (int i = 0; i < 2000; ++i) {
            const double digits = static_cast<double>(random.below(1U << 30U)) / 7;
            const double value = std::ldexp(i % 2 == 0 ? digits : -digits, static_cast<int>(random.below(2070)) - 1080);
            QCOMPARE(parseNumber(exactText(value)) == value, true);
        }
        for (const auto& [text, value] :
             {std::pair("1.", 1.0), {"+.5", 0.5}, {"−12.5E+2", -1250.0}, {"0e99999999999999999999", 0.0}})
            QCOMPARE(parseNumber(text), value);
        for (const char* text :
             {"", ".", "-", "1e", "1e+", "e5", "0x10", "1,5", "inf", "nan", "1e400", "1e-400", "--1", "1.2.3"})
            QVERIFY2(!parseNumber(text), text);
    }

    void deepTomlFitsASmallStack()
    {
        std::string key = "a";
        for (int i = 0; i < 100; ++i)
            key += ".a";
        std::string dotted;
        for (int i = 0; i < 200; ++i)
            dotted += key + " = { ";
        QStringList refusals;
        const std::unique_ptr<QThread> thread(QThread::create([&] {
            for (const std::string& text : {dotted + "b = 1" + std::string(200, '}'),
                                            "[" + key + "]\na = " + std::string(199, '[') + std::string(199, ']')})
                refusals << refusalOf([&] { TomlEntry::parse(text); });
        }));
        thread->setStackSize(1U << 20U);
        thread->start();
        thread->wait();
        VERIFY_CONTAINS(refusals[0], "200 deep");
        QVERIFY(!refusals[1].contains("deep"));
    }

    void reads_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<double>("rate");
        const auto row = [](const char* text, double rate) { QTest::newRow(text) << text << rate; };
        // At x = 3, y = 2 and t = 5.
        row("2x", 6);
        row("x(1-x)", -6);
        row("(x+1)(y+1)", 12);
        row("x^2y", 18);
        row("xy^2", 12);
        row("bxy; b = 0.5", 3);
        row("βxy; β = 4", 24);
        row("xy; xy = 7", 7);
        row("mu x; mu = 4", 12);
        row("2sin(x)", 2 * std::sin(3));
        row("-x^2", -9);
        row("2^3^2", 512);
        row("x^-1", 1.0 / 3);
        row("x**2", 9);
        row("x/y/2", 0.75);
        row("x/y*2", 3);
        row("x - -y", 5);
        row("x² − 2·y³ × x", -39);
        row("y⁻¹ +\u00A0x¹⁰", 59049.5);
        row("1e-3 + 1E2 + .5 + 5. + +2", 107.501);
        row("2e", 2 * std::numbers::e);
        row("2e-x", 2 * std::numbers::e - 3);
        row("e x; e = 4", 12);
        row("pi", std::numbers::pi);
        row("a - A; a = 1; A = 8/3", -5.0 / 3);
        row("log(x) - ln(y) + log10(100)", std::log(1.5) + 2);
        row("heaviside(0) + sign(0) + mod(-1, 3) + floor(-0.5)", 2);
        row("min(x, y) + max(0,5) + atan2(y, x)", 7 + std::atan2(2, 3));
        row("x + t # grows", 8);
        row("f(x) y; f(u) = a u / (1 + u); a = 2", 3);
        row("g(y, x); g(x, y) = x - 2y", -4);
        row("g(1); g(x) = x + r; r = 10 x", 31);
    }

    void reads()
    {
        QFETCH(const QString, text);
        QFETCH(const double, rate);
        const State rates = evaluateAt(systemOf("x' = " + text.toStdString() + "; y' = 0").rates(), {3, 2}, 5);
        VERIFY_NEAR(rates, State({rate, 0}), 1e-14, 0);
    }

    void readsEveryFormOfDerivative()
    {
        const Scene scene = sceneOf("da/dt = 1;b′ = 2;c’=3; d prey / dt = 4\r\nz'(t) = 5\rw' = 6");
        QCOMPARE(scene.model->variables, std::vector<std::string>({"a", "b", "c", "prey", "z", "w"}));
    }

    void tellsParametersFromQuantities()
    {
        const Scene scene = sceneOf("x' = k x + r; k = 2 pi; r = 3 k; x(0) = k/2", {{"k", 4}});
        QCOMPARE(parametersText(scene), "k = 4");
        QCOMPARE(scene.starts, std::vector<State>{{2}});
        QCOMPARE(evaluateAt(systemOf(scene).rates(), {1}), State{16});
    }

    void refuses_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* text, const char* message) { QTest::newRow(text) << text << message; };
        row("x' = 1/2x", "column 9: “1/2x” is ambiguous. Write “(1/2) x” or “1/(2x)”.");
        row("x' = 1/xx", "ambiguous");
        row("x' = x/(1 + x) x", "ambiguous");
        row("x' = 0,5 x", "“0.5”");
        row("x' = 1 000", "operator is missing");
        row("x' = 1; y' = x (1 - y", "line 2, column 9: This bracket is never closed");
        row("x' = x)", "closes no bracket");
        row("x' = x +", "the line ends");
        row("x' =", "after “=”");
        row("x' = growth x", "column 6: “growth” has no value");
        row("x' = sinn(x)", "Did you mean “sin”?");
        row("x' = sinx", "“sin(x)”");
        row("x' = sin + x", "brackets");
        row("x' = sin(x, 1)", "takes 1 argument, not 2");
        row("x' = x(t)", "ambiguous");
        row("x' = [x", "never closed");
        row("x' = 1e999", "too large");
        row("x' = k; k = 1/0", "not a finite number");
        row("x' = 1; x' = 2", "twice");
        row("x + 1 = -x", "Expected a derivative");
        row("t' = 1", "time");
        row("x' = a; a = b; b = a", "in terms of itself");
        row("x' = 1; f(u) = f(u)", "in terms of itself");
        row("x' = 1; y' = 1; x(0) = 1", "y(0) is missing");
        row("x' = 1; x(0) = x", "cannot depend");
        row("x' = 1; z(0) = 1", "no equation");
        row("# nothing", "no equation");
        row("a'=1;b'=1;c'=1;d'=1;f'=1;g'=1;h'=1;i'=1;j'=1", "at most 8");
    }

    void refuses()
    {
        QFETCH(const QString, text);
        QFETCH(const QString, message);
        VERIFY_CONTAINS(refusalOf([&] { sceneOf(text.toStdString()); }), message);
    }

    void refusesOnlyPastTheLimits()
    {
        const auto nested = [](std::size_t depth) {
            return "x' = " + std::string(depth, '(') + "x" + std::string(depth, ')');
        };
        QCOMPARE(evaluateAt(systemOf(nested(200)).rates(), {3}), State{3});
        VERIFY_CONTAINS(refusalOf([&] { sceneOf(nested(201)); }), "200");

        std::string sum = "x' = x";
        for (int i = 0; i < 100'000; ++i)
            sum += "+x";
        QCOMPARE(evaluateAt(systemOf(sum).rates(), {1}), State{100'001});
        VERIFY_CONTAINS(refusalOf([&] { sceneOf(sum + "+x"); }), "100,000 operations");

        QString doubling = "x' = f40(x); f0(u) = u";
        for (int i = 0; i < 40; ++i)
            doubling += QString("; f%1(u) = f%2(f%2(u))").arg(i + 1).arg(i);
        VERIFY_CONTAINS(refusalOf([&] { sceneOf(doubling.toStdString()); }), "operations");
    }

    void readsOrRefusesAnyText()
    {
        const std::vector<std::string> pieces{"x", "y", "t",    "(", ")",    "+",     "-",   "/",  "^",
                                              "²", ",", "2",    ".", "e",    " ",     "=",   "'",  "sin",
                                              "f", ";", "\xE2", "0", "x(0)", "f(u)=", "y'=", "min"};
        Random random(7);
        int accepted = 0;
        for (int trial = 0; trial < 20'000; ++trial) {
            std::string text = "x' = ";
            for (std::size_t count = random.below(9); count > 0; --count)
                text += pieces[random.below(pieces.size())];
            const QString refusal = refusalOf([&] { systemOf(text); });
            QVERIFY2(refusal.isEmpty() || refusal.startsWith("line "), qPrintable(refusal));
            accepted += refusal.isEmpty() ? 1 : 0;
        }
        QVERIFY(accepted > 500);
    }
};

QTEST_APPLESS_MAIN(LanguageTest)
#include "language_test.moc"
