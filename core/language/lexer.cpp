#include "core/language/lexer.h"

#include "core/text/numbers.h"
#include "core/text/words.h"

#include <map>

namespace phaselab {
namespace {

constexpr char32_t invalidCharacter = 0xFFFD;
constexpr std::u32string_view spaces = U" \t\f\v\u00A0\u2002\u2003\u2007\u2009\u200A\u200B\u202F\u205F\u3000\uFEFF";
constexpr std::u32string_view raisedDigits = U"⁰¹²³⁴⁵⁶⁷⁸⁹";

const std::map<char32_t, TokenKind>& symbols()
{
    using enum TokenKind;
    static const std::map<char32_t, TokenKind> table{
        {U'+', Plus},  {U'-', Minus}, {U'−', Minus}, {U'–', Minus}, {U'‐', Minus}, {U'‑', Minus},  {U'*', Times},
        {U'×', Times}, {U'·', Times}, {U'⋅', Times}, {U'∙', Times}, {U'∗', Times}, {U'/', Slash},  {U'÷', Slash},
        {U'∕', Slash}, {U'^', Caret}, {U'(', Open},  {U')', Close}, {U',', Comma}, {U'=', Equals}, {U'\'', Prime},
        {U'′', Prime}, {U'’', Prime}, {U'‘', Prime}, {U'´', Prime}};
    return table;
}

char32_t decode(std::string_view character)
{
    const auto lead = static_cast<unsigned char>(character.front());
    if (lead < 0x80)
        return character.size() == 1 ? lead : invalidCharacter;
    if (character.size() < 2 || character.size() > 4)
        return invalidCharacter;
    char32_t code = lead & (0x7FU >> character.size());
    for (const char byte : character.substr(1))
        code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    return code;
}

bool isDigit(char32_t code)
{
    return code >= U'0' && code <= U'9';
}

bool isLetterCode(char32_t code)
{
    const bool latin = (code >= U'a' && code <= U'z') || (code >= U'A' && code <= U'Z') ||
                       (code >= U'À' && code <= U'ɏ' && code != U'×' && code != U'÷');
    const bool greekOrCyrillic = code == U'µ' || (code >= U'Ά' && code <= U'ӿ');
    return latin || greekOrCyrillic;
}

bool continuesName(char32_t code)
{
    return isLetterCode(code) || isDigit(code) || code == U'_' || (code >= U'₀' && code <= U'₉');
}

class Lexer {
public:
    Lexer(std::string_view line, int lineNumber)
        : m_characters(charactersOf(line.substr(0, line.find('#')))), m_line(lineNumber)
    {
    }

    Token next()
    {
        const std::size_t previousEnd = m_at;
        skipWhile([](char32_t code) { return spaces.find(code) != std::u32string_view::npos; });
        const std::size_t first = m_at;
        Token token;
        token.place = {m_line, static_cast<int>(first) + 1};
        token.followsSpace = first > previousEnd;
        if (first == m_characters.size())
            return token;

        token.kind = scan(token.place);
        for (std::size_t i = first; i < m_at; ++i)
            token.text += m_characters[i];
        if (token.kind == TokenKind::Number || token.kind == TokenKind::Superscript)
            token.value = valueOf(token);
        return token;
    }

private:
    char32_t peek(std::size_t ahead = 0) const
    {
        return m_at + ahead < m_characters.size() ? decode(m_characters[m_at + ahead]) : U'\n';
    }

    template <class Predicate>
    void skipWhile(Predicate matches)
    {
        while (matches(peek()))
            ++m_at;
    }

    TokenKind scan(Place place)
    {
        const auto isRaised = [](char32_t code) { return raisedDigits.find(code) != std::u32string_view::npos; };
        const char32_t code = peek();
        if (isDigit(code) || (code == U'.' && isDigit(peek(1)))) {
            scanNumber();
            return TokenKind::Number;
        }
        ++m_at;
        if (isLetterCode(code)) {
            skipWhile(continuesName);
            return TokenKind::Name;
        }
        if (isRaised(code) || (code == U'⁻' && isRaised(peek()))) {
            skipWhile(isRaised);
            return TokenKind::Superscript;
        }
        if (code == U'*' && peek() == U'*') {
            ++m_at;
            return TokenKind::Caret;
        }
        if (std::u32string_view(U"<>=!").find(code) != std::u32string_view::npos && peek() == U'=') {
            ++m_at;
            return TokenKind::Comparison;
        }
        if (std::u32string_view(U"<>≤≥≠").find(code) != std::u32string_view::npos)
            return TokenKind::Comparison;
        if (const auto symbol = symbols().find(code); symbol != symbols().end())
            return symbol->second;
        throw InputError(complaintAbout(code), place);
    }

    void scanNumber()
    {
        skipWhile(isDigit);
        if (peek() == U'.') {
            ++m_at;
            skipWhile(isDigit);
        }
        const std::size_t sign = peek(1) == U'+' || peek(1) == U'-' || peek(1) == U'−' ? 1 : 0;
        if ((peek() == U'e' || peek() == U'E') && isDigit(peek(1 + sign))) {
            m_at += 1 + sign;
            skipWhile(isDigit);
        }
    }

    std::string complaintAbout(char32_t code) const
    {
        if (code < U' ' || code == invalidCharacter)
            return "This character is not readable text.";
        const std::string complaint = inQuotes(m_characters[m_at - 1]) + " has no meaning in an equation.";
        if (std::u32string_view(U"[]{}").find(code) != std::u32string_view::npos)
            return complaint + " Use round brackets.";
        if (code == U'|' || code == U'√')
            return complaint + (code == U'|' ? " Write abs(x)." : " Write sqrt(x).");
        return code == U';' ? complaint + " Put each statement on its own line." : complaint;
    }

    static double valueOf(const Token& token)
    {
        std::string plain;
        for (const std::string& character : charactersOf(token.text)) {
            const std::size_t digit = raisedDigits.find(decode(character));
            if (digit != std::u32string_view::npos)
                plain += std::to_string(digit);
            else
                plain += character == "⁻" ? "-" : character;
        }
        if (const std::optional<double> value = parseNumber(plain))
            return *value;
        throw InputError("The number " + inQuotes(token.text) + " is too large or too small.", token.place);
    }

    std::vector<std::string> m_characters;
    std::size_t m_at = 0;
    int m_line;
};

} // namespace

Tokens tokenize(std::string_view line, int lineNumber)
{
    Lexer lexer(line, lineNumber);
    Tokens tokens;
    while (tokens.empty() || tokens.back().kind != TokenKind::End)
        tokens.push_back(lexer.next());
    return tokens;
}

Tokens readableTokens(std::string_view line)
{
    Lexer lexer(line, 1);
    Tokens tokens;
    try {
        for (Token token = lexer.next(); token.kind != TokenKind::End; token = lexer.next())
            tokens.push_back(token);
    } catch (const InputError&) {
        return tokens;
    }
    return tokens;
}

std::vector<std::string> charactersOf(std::string_view name)
{
    std::vector<std::string> characters;
    for (const char byte : name) {
        if (characters.empty() || (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U)
            characters.emplace_back();
        characters.back() += byte;
    }
    return characters;
}

bool isLetter(std::string_view character)
{
    return isLetterCode(decode(character));
}

} // namespace phaselab
