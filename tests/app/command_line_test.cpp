#include "tests/support/systems.h"

#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

using namespace phaselab;
using namespace phaselab::test;

namespace {

struct Result {
    int status;
    QString output;
    QString errors;

    QJsonDocument json() const { return QJsonDocument::fromJson(output.toUtf8()); }
};

/// With no display, in a locale with a decimal comma.
Result run(const QString& commandLine, const QMap<QString, QString>& settings = {})
{
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    environment.insert("LC_NUMERIC", "de_DE.UTF-8");
    for (const QString& name : settings.keys())
        environment.insert(name, settings[name]);
    QProcess process;
    process.setProcessEnvironment(environment);
    process.start(PHASELAB_PROGRAM, QProcess::splitCommand(commandLine));
    const bool exited = process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

} // namespace

class CommandLineTest : public QObject {
    Q_OBJECT

private slots:
    void sweepsOneValueOrTwo()
    {
        const QString cusp = "sweep --eq \"x' = a + b x - x^3\" --set a=0 --set b=3 --sweep a=-3:3 ";
        VERIFY_CONTAINS(run(cusp).output, QRegularExpression("True system\n +a = −2 +fold +at \\(1\\)\n +a = 2 +fold"));
        const QJsonDocument report = run(cusp + "--scheme euler --dt 0.25 --json").json();
        QCOMPARE(report["parameters"][0], "a");
        QCOMPARE(report["diagrams"][0]["branches"][0]["of"], "equilibria");
        QVERIFY(report["diagrams"][0]["branches"][0]["stopped"].isNull());
        QCOMPARE(report["diagrams"][1]["scheme"], "euler");
        QCOMPARE(report["diagrams"][1]["bifurcations"][1]["kind"], "flip");
        QCOMPARE(run(cusp + "--sweep b=-1:2 --json").json()["diagrams"][0]["special_points"][0]["kind"], "cusp");
        VERIFY_CONTAINS(run(cusp + "--sweep a=0:1").errors, "--sweep “a=0:1”: A parameter plane needs two different");
        QCOMPARE(run(cusp + "--sweep b=0:1 --sweep dt=1:2").status, 2);
    }

    void listsIdsAndTitles()
    {
        QCOMPARE(run("list models").output.count('\n'), 34);
        VERIFY_CONTAINS(run("list models").output, "food-web\tThree-species food web\n");
        QCOMPARE(run("list schemes").output.count('\n'), 26);
    }

    void printsErrorsAndOrdersAsCsv()
    {
        const QStringList lines =
            QString(run("accuracy leapfrog-parasite --time 2 --scheme euler --scheme verlet").output).split('\n');
        QCOMPARE(lines[0], "scheme,h,tol,evaluations,error,order,goes_negative,until");
        // With h = 1/2, Euler halves x, and is furthest from the truth at t = 1.
        QVERIFY(lines[1].startsWith("euler,0.5,,4,0.117879") && lines[1].endsWith(",,no,2"));
        QVERIFY(std::abs(lines[lines.size() - 2].split(',')[5].toDouble() - 1) < 1e-3);
        QCOMPARE(run("accuracy leapfrog-parasite --scheme verlet").status, 2);
    }

    void tabulatesFates()
    {
        QCOMPARE(run("list lessons").output.count('\n'), 68);
        const QJsonArray rows = run("table rosenzweig-macarthur --dt 0.5,1.3 --scheme euler --scheme pesn:q=2 --json")
                                    .json()["rows"]
                                    .toArray();
        QCOMPARE(rows[1]["dt"].toDouble(), 1.3);
        QCOMPARE(rows[0]["cells"][0]["agrees"].toBool(), true);
        QCOMPARE(rows[1]["cells"][0]["fate"].toString(), "oscillating");
        QCOMPARE(rows[1]["cells"][1]["scheme"].toString(), "pesn:q=2");
        VERIFY_CONTAINS(run("table web-table-1").output, "✓ settles on (1, 0, 0)");
        VERIFY_CONTAINS(run("table --dt 1,0").errors, "greater than 0");
        VERIFY_CONTAINS(run("table --eq x'=1 --dt 1").errors, "needs a start");
    }

    void savesASceneAndReadsOneFromAPng()
    {
        const QTemporaryDir folder;
        const QString options = "lorenz --set ρ=0.1234567890123456 --scheme rk2:dt=0.03 --steps 9";
        QCOMPARE(run("save " + options + " -o " + folder.filePath("é.toml")).status, 0);
        QCOMPARE(run("plot " + options + " -o " + folder.filePath("a.png")).status, 0);
        const QString rows = run("trace " + options).output;
        QCOMPARE(rows.count('\n'), 11);
        QCOMPARE(run("trace " + folder.filePath("é.toml")).output, rows);
        QCOMPARE(run("trace " + folder.filePath("a.png")).output, rows);
        QCOMPARE(run("save -o " + folder.filePath("missing/a.toml")).status, 1);
        QCOMPARE(run("save -o " + folder.filePath("a.png")).status, 2);
    }

    void printsHelpAndVersion()
    {
        QCOMPARE(run("--version").output, "PhaseLab " PHASELAB_VERSION "\n");
        VERIFY_CONTAINS(run("--help").output, "phaselab analyze");
        VERIFY_CONTAINS(run("plot --help").output, "--size");
    }

    void tracesAsCsv()
    {
        const Result result =
            run("trace --eq x'=-kx --set k=2 --start -1 --start 4 --dt 0.25 --time 0.5 --scheme euler "
                "--scheme esn-euler:dt=1:q=0");
        QCOMPARE(result.output, "scheme,start,step,t,x\n"
                                "euler,1,0,0,-1\neuler,1,1,0.25,-0.5\neuler,1,2,0.5,-0.25\n"
                                "euler,2,0,0,4\neuler,2,1,0.25,2\neuler,2,2,0.5,1\n"
                                "esn-euler:q=0:dt=1,1,0,0,-1\nesn-euler:q=0:dt=1,1,1,1,1\n"
                                "esn-euler:q=0:dt=1,2,0,0,4\nesn-euler:q=0:dt=1,2,1,1,-4\n");
        QCOMPARE(result.errors, "");
    }

    void anOverflowIsAResult()
    {
        const QString scene = " --eq x'=x^2 --start 1 --scheme euler --dt 1 --steps 1000000000";
        const Result result = run("trace" + scene);
        QCOMPARE(result.status, 0);
        QVERIFY(result.output.endsWith("euler,1,5,5,3263442\n"));
        QCOMPARE(run("analyze --json" + scene).json()["schemes"][0]["runs"][0]["fate"], "diverged");
    }

    void analyzesAsJson()
    {
        const QJsonDocument report = run("analyze --json --scheme euler --scheme pesn --start 0.4,0.4").json();
        QCOMPARE(report["variables"].toArray(), QJsonArray({"x", "y"}));
        QCOMPARE(report["parameters"].toObject(), QJsonObject({{"a", 2}, {"b", 1}, {"c", 1}, {"d", 0.2}}));
        QCOMPARE(report["equilibria"][1]["point"].toArray(), QJsonArray({0.25, 0.46875}));
        QCOMPARE(report["equilibria"][1]["kind"], "stable spiral");
        QCOMPARE(report["equilibria"][1]["stable"], true);
        QCOMPARE(report["equilibria"][1]["eigenvalues"][0][1].toDouble(), std::sqrt(0.1175));

        const QJsonValue euler = report["schemes"][0];
        QVERIFY(euler["q"].isNull() && euler["runs"][0]["limit"].isNull() &&
                euler["runs"][0]["first_negative_step"].isNull());
        QCOMPARE(euler["agrees"].toArray(), QJsonArray({true, false, true}));
        QCOMPARE(euler["multipliers"][0][0][0].toDouble(), 2.3);
        const QJsonValue pesn = report["schemes"][1];
        QCOMPARE(pesn["q_threshold"].toDouble(), 1.0);
        QCOMPARE(pesn["q"].toDouble(), 1.25);
        QCOMPARE(pesn["runs"][0]["fate"], "equilibrium");
        QCOMPARE(pesn["runs"][0]["limit"][1].toDouble(), 0.46875);
    }

    void analyzesInWords() { VERIFY_CONTAINS(run("analyze").output, "✗ loses E₂, |μ| = 1.007   ✗ keeps oscillating"); }

    void saysWhenAPositiveSchemeDoesNotApply()
    {
        const QString scene = " --eq x'=y --eq y'=-x --start 1,0 --steps 1 --scheme pesn";
        const Result mixed = run("trace" + scene + " --scheme euler");
        QCOMPARE(mixed.status, 0);
        QVERIFY(!mixed.output.contains("pesn"));
        VERIFY_CONTAINS(mixed.errors, "pesn does not apply: the equations let y go negative");
        QCOMPARE(run("trace" + scene).status, 2);
        const QJsonValue scheme = run("analyze --json" + scene).json()["schemes"][0];
        QVERIFY(scheme["runs"][0]["fate"].isNull() && scheme["does_not_apply"].isString());
    }

    void plotsWithNoDisplay()
    {
        const QTemporaryDir folder;
        const Result result = run("plot food-web --size 500x300 -o \"" + folder.filePath("é.PNG") + "\"");
        QCOMPARE(result.errors, "");
        QCOMPARE(QImage(folder.filePath("é.PNG")).size(), QSize(500, 300));

        const Result failed = run("plot -o \"" + folder.filePath("missing/a.png") + "\"");
        QCOMPARE(failed.status, 1);
        VERIFY_CONTAINS(failed.errors, "a.png");
    }

    void theWindowNeedsADisplay()
    {
        const Result result = run("food-web");
        QCOMPARE(result.status, 1);
        VERIFY_CONTAINS(result.errors, "no display");
    }

    void saysWhyADisplayIsUnusable()
    {
        const QTemporaryDir empty;
        const Result unknown = run("food-web", {{"QT_QPA_PLATFORM", "nonesuch"}});
        QCOMPARE(unknown.status, 1);
        VERIFY_CONTAINS(unknown.errors, "Cannot open the display, QT_QPA_PLATFORM=nonesuch");
        const Result wayland = run("food-web", {{"WAYLAND_DISPLAY", "none"}, {"XDG_RUNTIME_DIR", empty.path()}});
        QCOMPARE(wayland.status, 1);
        VERIFY_CONTAINS(wayland.errors, "qt6-wayland");
        QCOMPARE(run("food-web", {{"DISPLAY", "malformed"}}).status, 1);
    }

    void aFigureIsTheSameOnEveryDesktop()
    {
        const QTemporaryDir folder;
        const QString plot = "plot food-web --size 500x300 -o ";
        run(plot + folder.filePath("plain.png"));
        run(plot + folder.filePath("scaled.png"),
            {{"QT_SCALE_FACTOR", "1.5"}, {"QT_FONT_DPI", "144"}, {"PHASELAB_INTERPRET", "1"}});
        QCOMPARE(QImage(folder.filePath("plain.png")).width(), 500);
        QCOMPARE(QImage(folder.filePath("scaled.png")), QImage(folder.filePath("plain.png")));

        run(plot + folder.filePath("a.svg"));
        QFile file(folder.filePath("a.svg"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QByteArray svg = file.readAll();
        QVERIFY(svg.count("font-family=") > 0);
        QCOMPARE(svg.count("sans-serif\""), svg.count("font-family="));
    }

    void refusesBadInput_data()
    {
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* commandLine, const char* cause) { QTest::newRow(commandLine) << cause; };
        row("trace food-wbe", "Did you mean “food-web”?");
        row("trace --shceme rk4", "Did you mean “--scheme”?");
        row("trace --dt", "--dt");
        row("trace --dt 0", "--dt “0”: The step size must be greater than 0.");
        row("trace --dt 0,5", "decimal point");
        row("trace --dt 1e-9", "1,000,000,000 steps");
        row("trace --steps 2.5", "whole number");
        row("trace --steps 2 --time 3", "not both");
        row("trace --set zeta=1", "“zeta” is not a parameter");
        row("trace --set a=inf", "not a finite number");
        row("trace --eq x'=-x --set x=1", "“x” is not a parameter");
        row("trace --scheme euler:q=1", "takes no q");
        row("trace --scheme pesn:p=1", "no setting “p”");
        row("trace --start 1", "A start needs 2 numbers");
        row("trace --start 1e13,0", "1e12");
        row("analyze --window 0:1,2:1", "range for y");
        row("analyze --eq x'=1 --eq y'=2+", "--eq “y'=2+”: line 2, column 6");
        row("analyze food-web --eq x'=1", "not both");
        row("analyze food-web linear-ratio", "“linear-ratio” is not expected");
        row("analyze data", "folder");
        row("plot", "-o FILE.png");
        row("plot -o a.docx", "docx");
        row("plot -o a.png --size 16385x10", "16,384");
        row("plot -o a.png --size 800", "1600x1200");
        row("plot -o a.png --view nothing", "no such view");
        row("plot -o a.png --steps 9000000", "10,000,000 points");
        row("list things", "list models");
    }

    void refusesBadInput()
    {
        QFETCH(const QString, cause);
        const Result result = run(QTest::currentDataTag());
        QCOMPARE(result.status, 2);
        QCOMPARE(result.output, "");
        VERIFY_CONTAINS(result.errors, cause);
    }
};

QTEST_GUILESS_MAIN(CommandLineTest)
#include "command_line_test.moc"
