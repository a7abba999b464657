#pragma once

#include "core/text/input_error.h"

#include <cstdint>
#include <vector>

namespace phaselab {

enum class TokenKind : std::uint8_t {
    Number,
    Name,
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    /// An exponent in raised digits, such as ².
    Superscript,
    Open,
    Close,
    Comma,
    Equals,
    /// One of < <= > >= == != and ≤ ≥ ≠.
    Comparison,
    Prime,
    // These four occur only as printed.
    Bar,
    Root,
    /// Between two statements.
    Separator,
    /// One of LaTeX's, with its backslash.
    Command,
    End,
};

/// The plain one is read first, so that a text keeps the meaning that it has in it. A scheme adds square brackets to
/// it.
enum class Notation : std::uint8_t { Plain, AsPrinted, OfAScheme };

struct Token {
    TokenKind kind = TokenKind::End;
    std::string text;
    Place place;
    double value = 0;
    bool followsSpace = false;
};

using Tokens = std::vector<Token>;

/// The tokens of one line of UTF-8, without its comment. The last is always `End`.
Tokens tokenize(std::string_view line, int lineNumber, Notation notation = Notation::Plain);

/// Those before the first mistake, without the `End`.
Tokens readableTokens(std::string_view line, Notation notation = Notation::Plain);

/// The characters of a name, each as a string.
std::vector<std::string> charactersOf(std::string_view name);

/// Whether a character is a letter that can begin a name.
bool isLetter(std::string_view character);

} // namespace phaselab
