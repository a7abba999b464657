// Whole bifurcation diagrams, beside AUTO where the packages auto-07p and gfortran are installed.

#include "core/results/sweep.h"
#include "tests/bench/timing.h"
#include "tests/support/systems.h"

#include <QDir>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTemporaryDir>

#include <cstdio>

using namespace phaselab;
using namespace phaselab::bench;

namespace {

constexpr int rounds = 5;

struct Example {
    const char* name;
    /// In the swept parameter p, and in a form that Fortran reads too once ^ is **.
    std::vector<std::pair<QString, QString>> rates;
    Range range;
    Box window;
    /// What AUTO must be told: an equilibrium at the lower end, its longest step, and each run after the first.
    State equilibrium;
    double longestStep;
    QStringList restarts;
};

std::vector<Example> examples()
{
    const QString cycles = "IPS=2, ICP=[1,11], IRS='HB%1', ";
    return {{"FitzHugh-Nagumo",
             {{"v", "v - v^3/3 - w + p"}, {"w", "0.08*(v + 0.7 - 0.8*w)"}},
             {0, 2},
             {{-2.5, 2.5}, {-1, 3}},
             {-1.199408, -0.62426},
             0.1,
             {cycles.arg(1) + "s='first', STOP=['LP2'], ILP=1"}},
            {"Morris-Lecar",
             {{"v", "(p - 2*(v + 60) - 8*w*(v + 84) - 4.4*(1 + tanh((v + 1.2)/18))/2*(v - 120))/20"},
              {"w", "0.04*cosh((v - 2)/60)*((1 + tanh((v - 2)/30))/2 - w)"}},
             {0, 300},
             {{-80, 60}, {0, 0.7}},
             {-60.855382, 0.014915},
             5,
             {cycles.arg(1) + "s='first', STOP=['LP2'], ILP=1"}},
            {"Lorenz",
             {{"x", "10*(y - x)"}, {"y", "x*(p - z) - y"}, {"z", "x*y - 8*z/3"}},
             {0, 30},
             {{-25, 25}, {-30, 30}, {-1, 55}},
             {0, 0, 0},
             0.5,
             {cycles.arg(1) + "s='first', UZSTOP={11:5}", cycles.arg(2) + "s='first', UZSTOP={11:5}"}}};
}

Scene sceneOf(const Example& example)
{
    QStringList lines;
    for (const auto& [variable, rate] : example.rates)
        lines << variable + "' = " + rate;
    Scene scene = test::sceneOf(lines.join(';').toStdString(), {{"p", example.range.centre()}});
    scene.home = example.window;
    scene.view.sweep = {{"p", example.range}};
    return scene;
}

QString fortranOf(const Example& example)
{
    QString text = "subroutine func(ndim,u,icp,par,ijac,f,dfdu,dfdp)\nimplicit double precision (a-h,o-z)\n"
                   "dimension u(*),par(*),f(*)\np=par(1)\n";
    QString start;
    for (std::size_t i = 0; i < example.rates.size(); ++i) {
        text += QString("%1=u(%2)\n").arg(example.rates[i].first).arg(i + 1);
        start += QString("u(%1)=%2\n").arg(i + 1).arg(example.equilibrium[i], 0, 'f', 8);
    }
    for (std::size_t i = 0; i < example.rates.size(); ++i)
        text += QString("f(%1)=%2\n").arg(i + 1).arg(QString(example.rates[i].second).replace("^", "**"));
    text += "end\nsubroutine stpnt(ndim,u,par,t)\ndouble precision u(*),par(*),t\npar(1)=0\n" + start + "end\n";
    for (const char* unused : {"bcnd", "icnd", "fopt", "pvls"})
        text += QString("subroutine %1\nend\n").arg(unused);
    return text;
}

QString run(const QDir& folder, const QString& program, const QStringList& arguments, const QString& input = {})
{
    QProcess process;
    process.setWorkingDirectory(folder.path());
    process.start(program, arguments);
    process.write(input.toUtf8());
    process.closeWriteChannel();
    if (!process.waitForFinished(-1) || process.exitCode() != 0)
        qFatal("%s failed: %s", qPrintable(program), process.readAllStandardError().data());
    return process.readAllStandardOutput();
}

struct AutoResult {
    double compiling = 0;
    double following = 0;
    /// Of the parameter, at each special point and at each end.
    State values;
};

/// Its program is run directly, which leaves out the start of its Python shell.
AutoResult diagramInAuto(const Example& example, const QDir& library)
{
    const QTemporaryDir temporary;
    QDir folder(temporary.path());
    QFile source(folder.filePath("model.f90"));
    if (!source.open(QIODevice::WriteOnly) || source.write(fortranOf(example).toUtf8()) < 0)
        qFatal("Cannot write the model.");
    source.close();
    QStringList compile{"-O2", "-fopenmp", "-fdefault-real-8", "-fdefault-double-8", "model.f90", "-o", "model"};
    for (const QFileInfo& object : library.entryInfoList({"*.o"}))
        compile << object.filePath();
    const QString constants =
        QString("NDIM=%1, IPS=1, ICP=[1], NTST=50, NCOL=4, ISP=2, ILP=0, NMX=2000, NPR=2000, MXBF=5, "
                "EPSL=1e-7, EPSU=1e-7, EPSS=1e-5, DS=%2, DSMIN=1e-6, DSMAX=%3, RL0=%4, RL1=%5\n")
            .arg(example.rates.size())
            .arg(example.longestStep / 10)
            .arg(example.longestStep)
            .arg(example.range.low)
            .arg(example.range.high);
    AutoResult result;
    QString output;
    result.compiling = millisecondsFor([&] { run(folder, "gfortran", compile); });
    result.following = millisecondsFor([&] {
        output = run(folder, folder.filePath("model"), {}, constants);
        folder.rename("fort.8", "s.first");
        for (const QString& restart : example.restarts)
            output += run(folder, folder.filePath("model"), {}, constants + restart + "\n");
    });
    for (const QRegularExpressionMatch& row : QRegularExpression(R"((?:HB|BP|LP|UZ) +\d+ +(\S+))").globalMatch(output))
        result.values.push_back(row.captured(1).toDouble());
    return result;
}

void measure(const Example& example)
{
    const QDir library(qEnvironmentVariable("AUTO_DIR", "/usr/lib/auto-07p") + "/lib");
    const bool hasAuto = library.exists() && !QStandardPaths::findExecutable("gfortran").isEmpty();
    double ours = infinity;
    double equilibria = infinity;
    AutoResult theirs{infinity, infinity, {}};
    for (int round = 0; round < rounds; ++round) {
        QElapsedTimer timer;
        timer.start();
        const auto elapsed = [&] { return static_cast<double>(timer.nsecsElapsed()) / 1e6; };
        const auto report = [&](const AnyResult& /*part*/, double /*done*/) {
            equilibria = std::min(equilibria, elapsed());
        };
        const auto sweep = Evaluation()(sweepFor(sceneOf(example), std::nullopt), report).as<Sweep>();
        ours = std::min(ours, elapsed());
        if (!hasAuto)
            continue;
        const AutoResult result = diagramInAuto(example, library);
        theirs = {std::min(theirs.compiling, result.compiling), std::min(theirs.following, result.following), {}};
        for (const Bifurcation& each : sweep->diagrams[0].bifurcations) {
            const auto isSame = [&](double value) {
                return std::abs(value - each.point.value) < 1e-4 * example.range.width();
            };
            if (std::ranges::none_of(result.values, isSame))
                qFatal("%s: AUTO has no %s at %g, but %s.", example.name, nameOf(each.kind), each.point.value,
                       qPrintable(test::textOf(result.values)));
        }
    }
    std::printf("  %-16s %6.0f ms, the equilibria after %.0f ms", example.name, ours, equilibria);
    if (hasAuto)
        std::printf("; AUTO %.0f + %.0f ms: %.2f times as fast (target 1)\n", theirs.compiling, theirs.following,
                    (theirs.compiling + theirs.following) / ours);
    else
        std::printf("; no baseline: install auto-07p and gfortran.\n");
}

} // namespace

int main(int argc, char* argv[])
{
    const QCoreApplication application(argc, argv);
    std::printf("Whole diagrams, beside AUTO compiling + following\n");
    for (const Example& example : examples())
        measure(example);
    return 0;
}
