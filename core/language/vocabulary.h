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
/// Likewise for x^(p/q) with an odd q, which has the real root. Its arguments are x, p and q.
inline constexpr const char* realPower = "^(…)";

/// Those whose names are reserved.
std::optional<Op> builtInFunction(const std::string& name);
std::vector<std::string> builtInFunctionNames();
/// Whether it names a function unless a text has its own use for the name, as sec and erf do. Such a call is marked as
/// `conditional` is.
bool isLaterFunction(const std::string& name);
inline std::string markedAsCall(const std::string& name)
{
    return name + "(…)";
}
/// Of a reserved function, or of a call that is marked.
std::optional<std::size_t> builtInArity(const std::string& name);
/// Records the call as typed. The name must be a built-in function, with the right number of arguments.
Formula callBuiltIn(const std::string& name, const Formulas& arguments);
/// The name that typing an operation takes, or empty.
std::string builtInFunctionName(Op op);
/// 1 where the comparison holds and 0 elsewhere.
Formula compared(const std::string& sign, Formula left, Formula right);
std::optional<double> builtInConstant(const std::string& name);

/// Whether `name` spells a Greek letter, as "mu" and "Omega" do.
bool spellsGreekLetter(const std::string& name);
std::optional<std::string> greekLetterOf(std::string name);

} // namespace phaselab
