#pragma once

#include "core/scene/scene.h"

// The rules for a scene's values, shared by files, the command line and the window. Each throws `InputError`, and its
// caller adds the place.
namespace phaselab {

void checkStepSize(double dt);
void checkTime(double time);
void checkSteps(double steps);
void checkQ(double q);
void checkTolerance(double tolerance);
/// Its q and step size alone.
void checkSettings(const SchemeChoice& choice);
void checkScheme(const Scene& scene, const SchemeChoice& choice);
void checkSchemeCount(std::size_t count);
/// For a new typed scheme.
void checkSchemeId(const std::string& id);
void checkSweep(const Scene& scene, const SweptValue& sweep);
void checkPlane(const Scene& scene, const std::array<SweptValue, 2>& axes);
void checkTableSteps(const std::vector<double>& steps);
void checkStart(const Scene& scene, StateView start);
void checkStartCount(std::size_t count);
void checkWindow(const Scene& scene, const Box& window);

} // namespace phaselab
