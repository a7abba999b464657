#pragma once

#include "core/language/lexer.h"

#include <functional>

namespace phaselab {

/// One line as a book, LaTeX, MATLAB, Python or Mathematica has it, as plain tokens: one list for each statement. Every
/// token keeps a place in the line.
std::vector<Tokens> plainStatementsOf(std::string_view line, int lineNumber);

/// Puts in the brackets that print leaves out, as in sin x, sin²x, √x and |x|.
Tokens withBrackets(const Tokens& typed, const std::function<bool(const std::string&)>& isFunction);

/// For each bracket the position of its partner, and for any other token or a lone bracket its own.
std::vector<std::size_t> partnersOf(const Tokens& tokens);

/// Another token in the place of this one.
inline Token replacing(const Token& token, TokenKind kind, std::string text, double value = 0)
{
    return {kind, std::move(text), token.place, value, token.followsSpace};
}

} // namespace phaselab
