#pragma once

#include "core/results/analysis.h"

namespace phaselab {

std::string jsonReport(const Analysis& analysis);
std::string readableReport(const Analysis& analysis);

} // namespace phaselab
