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
};

/// By name in lower case.
using OdeNames = std::map<std::string, OdeName>;

/// The name, changed if ours would not take it.
std::string spellingOf(const std::string& name);

struct TranslatedDefinition {
    /// A whole line of our language.
    std::string line;
    /// The declared names that it uses, in lower case.
    std::set<std::string> uses;
};

/// Throws `InputError`.
TranslatedDefinition translate(const OdeStatements::Definition& definition, const OdeNames& names);

} // namespace phaselab
