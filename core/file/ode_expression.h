#pragma once

#include "core/file/ode_statements.h"

#include <optional>
#include <set>

namespace phaselab {

/// A name that an XPPAUT file declares.
struct OdeName {
    /// In our language.
    std::string spelling;
    /// For a function.
    std::optional<std::size_t> arity;
    /// For a variable.
    std::optional<double> initialValue = std::nullopt;
};

/// By name in lower case.
using OdeNames = std::map<std::string, OdeName>;

/// The name, changed if ours would not take it.
std::string spellingOf(const std::string& name);

/// What a translation calls XPPAUT's mod, which adds the divisor to a negative remainder whatever its sign.
inline constexpr const char* xppRemainder = "mod₀";
inline constexpr const char* xppRemainderDefinition =
    "mod₀(a, b) = if(b > 0, mod(a, b), if(a < 0, mod(a, b) + b·(mod(a, b) < 0), mod(a, −b)))";

struct TranslatedDefinition {
    /// A whole line of our language.
    std::string line;
    /// The declared names that it uses, in lower case, and perhaps t and `xppRemainder`.
    std::set<std::string> uses;
};

/// Throws `InputError`.
TranslatedDefinition translate(const OdeStatements::Definition& definition, const OdeNames& names);

} // namespace phaselab
