#pragma once

#include "core/scheme/scheme.h"

namespace phaselab {

std::vector<Scheme> rungeKuttaSchemes();
std::vector<Scheme> patankarSchemes();
std::vector<Scheme> kahanSchemes();
std::vector<Scheme> midpointSchemes();
std::vector<Scheme> symplecticSchemes();
std::vector<Scheme> twoStepSchemes();
std::vector<Scheme> adaptiveSchemes();
std::vector<Scheme> modifiedPatankarSchemes();

} // namespace phaselab
