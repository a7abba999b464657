#pragma once

#include <QStringList>

namespace phaselab {

/// Makes the standard streams take UTF-8, and gives the arguments without the program's name.
QStringList openConsole(int argc, char** argv);

/// Tells why the program ends: in a box, if it was started on Windows without a console.
void reportFailure(const char* reason);

} // namespace phaselab
