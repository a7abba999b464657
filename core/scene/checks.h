#pragma once

#include "core/scene/scene.h"

// The rules for a scene's values, shared by files, the command line and the window. Each throws `InputError`, and its
// caller adds the place.
namespace phaselab {

void checkStepSize(double dt);
void checkTime(double time);
void checkSteps(double steps);
void checkScheme(const SchemeChoice& choice);
void checkStart(const Scene& scene, StateView start);
void checkStartCount(std::size_t count);
void checkWindow(const Scene& scene, const Box& window);

} // namespace phaselab
