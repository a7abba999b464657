#pragma once

#include "core/formula/operation.h"

#include <optional>
#include <string>
#include <vector>

// The words that the equation language knows by itself.
namespace phaselab {

std::optional<Op> builtInFunction(const std::string& name);
std::vector<std::string> builtInFunctionNames();
std::optional<double> builtInConstant(const std::string& name);

/// Whether `name` spells a Greek letter, as "mu" and "Omega" do.
bool spellsGreekLetter(std::string name);

} // namespace phaselab
