#pragma once

#include "core/language/statement.h"

#include <set>

namespace phaselab {

/// A system in a textbook's notation, as plain statements of first order. A derivative below the highest is a variable,
/// with a name such as x'.
struct PrintedSystem {
    std::vector<Statement> statements;
    /// What the derivatives are taken by.
    std::string independent = "t";
};

/// `given` are the names that have a value from elsewhere. Throws `InputError`.
PrintedSystem readAsPrinted(std::string_view text, const std::set<std::string>& given);

} // namespace phaselab
