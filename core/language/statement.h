#pragma once

#include "core/language/lexer.h"

namespace phaselab {

/// One line of a typed system, with its left side understood and its right side still tokens.
struct Statement {
    enum class Kind : std::uint8_t {
        Rate,     ///< x' = … or dx/dt = …
        Quantity, ///< K = …
        Function, ///< f(u, v) = …
        Start,    ///< x(0) = …
        Next,     ///< next x = …, in a scheme
    };

    Kind kind = Kind::Quantity;
    std::string name;
    Place place;
    std::vector<std::string> arguments;
    Tokens body;
};

/// Blank lines and comments give no statement.
std::vector<Statement> readStatements(std::string_view text);

} // namespace phaselab
