#include "core/file/ode_reader.h"
#include "core/file/scene_reader.h"
#include "core/file/scene_writer.h"
#include "tests/support/systems.h"

#include <QRegularExpression>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

class OdeTest : public QObject {
    Q_OBJECT

private slots:
    void expressionsFollowXppautsRules_data()
    {
        QTest::addColumn<QString>("rate");
        QTest::addColumn<double>("value");
        const auto row = [](const char* rate, double value) { QTest::newRow(rate) << rate << value; };
        row("2^3^2", 64);
        row("2**3*X", 24);
        row("-x^2", -9);
        row("1+x<2", 1);
        row("2*x>2", 2);
        row("-x<4", -1);
        row("1|0&0", 1);
        row("2&3+1", 2);
        row("x>=3 & x<=3 & x==3 & x!=4", 1);
        row("IF(x<1)THEN(1/0)else(7)+1", 8);
        row("heav(0)+flr(-.5)+not(0)+mod(-1,3)+LN(exp(2))", 5);
        row("e*E+.1e+01-1.", 25);
        row("_k+floor+f(x)", 17);
        row("cos(PI)+T", -1);
        row("not(1)>2", 1);
        row("not(0)*5", 5);
        row("mod(1,-3)+10*mod(-1,-3)+100*mod(7,e)", 161);
        row("erf(0)+erfc(0)+erf(30)", 2);
    }

    void expressionsFollowXppautsRules()
    {
        QFETCH(const QString, rate);
        QFETCH(const double, value);
        const Scene scene = readOde("x'=" + rate.toStdString() + "\npar e=5, _K=4 floor=7\nf(T)=2*t").scene;
        VERIFY_NEAR(evaluateAt(systemOf(scene).rates(), {3}), State{value}, 1e-15, 0);
    }

    void statementsComeInAnyOrderAndAnySpelling()
    {
        const Scene scene = readOde("% A cell\r\n\" by someone\r\nINIT W = 2 ,v=-1\r\ndV/dT = d*v + \\ \r\n  q # "
                                    "rate\r\n\tw' = p + i\r\n!q=2*D\r\nparams d=3 bare, p=1e-1\r\n"
                                    "num i=4\r\naux P.E.=delay(v,1)\r\nnoise=ran(1)\r\nonly v\r\nset a {d=9,\r\n "
                                    "p=2}\r\nb v-1\r\nbndry w'\r\n"
                                    "@ dt=9, d=100, xp=nothing\r\n@ DT=.25 total=7, dtmin=1, t0=5\r\ndone\r\nz'=1",
                                    {{"P", 0.5}})
                                .scene;
        QCOMPARE(scene.model->variables, std::vector<std::string>({"V", "w"}));
        QCOMPARE(parametersText(scene), "bare = 0, d = 3, i = 4, p = 0.5");
        QCOMPARE(scene.starts, std::vector<State>({{-1, 2}}));
        QCOMPARE(State({scene.dt, scene.time}), State({0.25, 7}));
        QCOMPARE(evaluateAt(systemOf(scene).rates(), {1, 1}), State({9, 4.5}));
        QCOMPARE(scene.note, "A cell by someone");
        QCOMPARE(evaluateAt(systemOf(readScene(writeScene(scene))).rates(), {1, 1}), State({9, 4.5}));
    }

    void theWindowFitsTheOrbitUnlessXpNamesAVariable()
    {
        const std::string circle = "x'=y\ny'=-x\nx(0)=3\n@ xlo=0,xhi=100,ylo=-8,yhi=9,yp=x";
        const Scene fitted = readOde(circle).scene;
        QCOMPARE(State({fitted.dt, fitted.time}), State({0.05, 20}));
        VERIFY_NEAR(widthsOf(fitted.home), State({7, 7}), 0.1, 0);
        const Scene given = readOde(circle + ",xplot=Y").scene;
        QCOMPARE(given.home, Box({{-8, 9}, {0, 100}}));
        QCOMPARE(given.view.horizontal, 1U);
        QVERIFY(readOde("x'=x^2\nx(0)=1").scene.home.at(0).high < 100);
    }

    void aDerivedQuantityKeepsTheStartsValue()
    {
        const ImportedScene imported = readOde("!b=3*x+t\nx'=b\ninit x=2");
        QCOMPARE(evaluateAt(systemOf(imported.scene).rates(), {7}, 5), State{6});
        VERIFY_CONTAINS(QString::fromStdString(imported.warnings.at(0)), "line 1");
    }

    void aRefusalNamesItsRealCause()
    {
        const auto refusal = [](const char* text) { return refusalOf([=] { readOde(text); }); };
        VERIFY_CONTAINS(refusal("x'=-x\nu(t)=1+int{exp(-t)#u}"), "line 2: A Volterra integral");
        VERIFY_CONTAINS(refusal("x(0)=sin(t)\nx'=-delay(x,1)"), "line 2: A delay");
        VERIFY_CONTAINS(refusal("x(0)=1/4\nx'=-x"), "ambiguous");
        VERIFY_CONTAINS(refusal("q=2*x\n!b=q\nx'=b"), "line 2: A “!” quantity");
    }

    void aQuantityUsedBeforeItsLineTakesItsCurrentValue()
    {
        const ImportedScene imported = readOde("a=f(1)\nb=2*x\nf(u)=b+u\nx'=a\ninit y=1");
        QCOMPARE(evaluateAt(systemOf(imported.scene).rates(), {3}), State{7});
        QCOMPARE(imported.warnings.size(), 2U);
        VERIFY_CONTAINS(QString::fromStdString(imported.warnings[0]),
                        QRegularExpression("line 1: “a” uses “b”.*stale"));
        VERIFY_CONTAINS(QString::fromStdString(imported.warnings[1]), "line 5: “y” has an initial value");
    }

    void refusalsNameTheCauseAndTheLine_data()
    {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* line, const char* cause) { QTest::newRow(line) << line << cause; };
        row("global 1 {x} {x=0}", "global.*not supported");
        row("wiener w", "wiener.*not supported");
        row("markov z 2", "markov.*not supported");
        row("table w f.tab", "table.*not supported");
        row("y'=delay(x,1)", "delay.*not supported");
        row("y[1..3]'=1", "array.*not supported");
        row("%[1..3]", "array.*not supported");
        row("y'=int{exp(-t)#x}", "integral.*not supported");
        row("0=x+y", "algebraic.*not supported");
        row("y'=normal(0,1)", "random.*not supported");
        row("y(t+1)=y", "map.*not supported");
        row("@ method=Discrete", "map.*not supported");
        row("@ dt=-.1", "negative dt.*not supported");
        row("@ t0=1", "t0.*not supported");
        row("#include more.ode", "include.*not supported");
        row("par a=1/4", "ambiguous");
        row("par a=0,5", "ambiguous");
        row("x(0)=pi/2", "ambiguous");
        row("y'=2x", "no implied products");
        row("y'=k*y", "“k” is not defined");
        row("y'=(x", "Expected “\\)”");
        row("X'=1", "defined twice");
        row("y'=sin(x,y)", "takes 1 argument");
    }

    void refusalsNameTheCauseAndTheLine()
    {
        QFETCH(const QString, line);
        QFETCH(const QString, cause);
        VERIFY_CONTAINS(refusalOf([&] { readOde("x'=t\n\n" + line.toStdString()); }),
                        QRegularExpression("^line 3: .*" + cause));
    }

    void limitsAreRefusedWithTheirLine()
    {
        std::string many;
        for (char name = 'a'; name <= 'i'; ++name)
            many += std::string(1, name) + "'=1\n";
        VERIFY_CONTAINS(refusalOf([&] { readOde(many); }),
                        "line 9: A system of more than 8 variables is not supported");
        VERIFY_CONTAINS(refusalOf([] { readOde("x'=" + std::string(50'000, '(')); }), "200");
        VERIFY_CONTAINS(refusalOf([] { readOde("# a\nx'=a\na=a+1"); }), "line 3: “a” is defined in terms of itself");
        VERIFY_CONTAINS(refusalOf([] { readOde(""); }), "no equation");
    }
};

QTEST_APPLESS_MAIN(OdeTest)
#include "ode_test.moc"
