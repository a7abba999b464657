#pragma once

#include "core/formula/formula.h"

#include <optional>
#include <string>
#include <vector>

// The words that the equation language knows by itself.
namespace phaselab {

/// What the function if(condition, a, b) is called once it has been told from a name “if”, such as a current or the
/// product i f. No typed name can be the same.
inline constexpr const char* conditional = "if(…)";
/// Likewise erf(x), as a text may define an erf of its own.
inline constexpr const char* errorFunction = "erf(…)";

std::optional<Op> builtInFunction(const std::string& name);
std::vector<std::string> builtInFunctionNames();
/// Records the call as typed. The name must be a built-in function, with the right number of arguments.
Formula callBuiltIn(const std::string& name, const Formulas& arguments);
/// The name that typing an operation takes, or empty.
std::string builtInFunctionName(Op op);
/// 1 where the comparison holds and 0 elsewhere.
Formula compared(const std::string& sign, Formula left, Formula right);
std::optional<double> builtInConstant(const std::string& name);

/// Whether `name` spells a Greek letter, as "mu" and "Omega" do.
bool spellsGreekLetter(std::string name);

} // namespace phaselab
