#pragma once

#include "core/formula/formula.h"

#include <optional>
#include <string>
#include <vector>

// The words that the equation language knows by itself.
namespace phaselab {

std::optional<Op> builtInFunction(const std::string& name);
std::vector<std::string> builtInFunctionNames();
/// Records the call as typed. The name must be a built-in function, with the right number of arguments.
Formula callBuiltIn(const std::string& name, const Formulas& arguments);
std::optional<double> builtInConstant(const std::string& name);

/// Whether `name` spells a Greek letter, as "mu" and "Omega" do.
bool spellsGreekLetter(std::string name);

} // namespace phaselab
