#pragma once

#include "app/arguments.h"

// Each command checks all of its input before it prints anything. Bad input throws `InputError`, and any other failure
// another exception.
namespace phaselab {

void runList(const Arguments& arguments);
void runTrace(const Arguments& arguments);
void runAnalyze(const Arguments& arguments);
void runTable(const Arguments& arguments);
void runAccuracy(const Arguments& arguments);
void runSweep(const Arguments& arguments);
void runPlot(const Arguments& arguments);
void runSave(const Arguments& arguments);
void runWindow(const Arguments& arguments);

} // namespace phaselab
