#pragma once

#include "core/numeric/state.h"

#include <QFile>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace phaselab::bench {

inline bool hasXppaut()
{
    return !QStandardPaths::findExecutable("xppaut").isEmpty();
}

/// Of one RK4 orbit of the Rosenzweig–MacArthur system.
inline State endInXppaut(double h, std::int64_t steps)
{
    const QTemporaryDir folder;
    QFile model(folder.filePath("model.ode"));
    if (!model.open(QIODevice::WriteOnly))
        return {};
    model.write(QString("x'=b*x*(1-x)-a*x*y/(c+x)\ny'=x*y/(c+x)-d*y\npar a=2,b=1,c=0.3,d=0.4\ninit x=0.4,y=0.4\n"
                        "@ meth=rungekutta,dt=%1,total=%2,njmp=10000\ndone\n")
                    .arg(h)
                    .arg(h * static_cast<double>(steps))
                    .toUtf8());
    model.close();
    QProcess xppaut;
    xppaut.setWorkingDirectory(folder.path());
    xppaut.start("xppaut", {"model.ode", "-silent"});
    QFile output(folder.filePath("output.dat"));
    if (!xppaut.waitForFinished(-1) || !output.open(QIODevice::ReadOnly))
        return {};
    const QByteArrayList last = output.readAll().trimmed().split('\n').last().split(' ');
    return {last.value(1).toDouble(), last.value(2).toDouble()};
}

} // namespace phaselab::bench
