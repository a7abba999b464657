#pragma once

#include "core/scheme/scheme.h"

namespace phaselab {

std::vector<Scheme> rungeKuttaSchemes();
std::vector<Scheme> patankarSchemes();
std::vector<Scheme> kahanSchemes();

} // namespace phaselab
