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
    /// For a rate, the left side of an equation that is still to be solved. For a start, its time. Otherwise empty.
    Tokens left = {};
    /// Whether nobody typed it: the rate of x is x' where the equation has x''.
    bool isImplied = false;
};

/// Both throw `InputError`.
Tokens::const_iterator findEquals(const Tokens& tokens);
Statement readLeftSide(const Tokens& left, Place place);

/// Not as printed. Blank lines and comments give no statement.
std::vector<Statement> readStatements(std::string_view text, Notation notation = Notation::Plain);

} // namespace phaselab
