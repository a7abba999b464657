#include "core/language/lexer.h"

#include "core/text/numbers.h"
#include "core/text/words.h"

#include <array>
#include <bit>
#include <map>
#include <utility>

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
    if (character.size() < 2 || character.size() > 4 || std::cmp_not_equal(std::countl_one(lead), character.size()))
        return invalidCharacter;
    char32_t code = lead & (0x7FU >> character.size());
    for (const char byte : character.substr(1))
        code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    // UTF-8 allows only the shortest spelling, and no surrogates.
    constexpr std::array<char32_t, 3> smallest{0x80, 0x800, 0x10000};
    const bool isValid =
        code >= smallest.at(character.size() - 2) && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return isValid ? code : invalidCharacter;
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

// A letter with one dot or two is the derivative of the plain letter.
constexpr std::u32string_view dottedLetters = U"ȧḃċḋėḟġḣṁṅȯṗṙṡṫẇẋẏżȦḂĊḊĖḞĠḢİṀṄṖṘṠṪẆẊẎŻäëḧïöẗüẅẍÿÄËÜẄẌŸ";
constexpr std::string_view undottedLetters = "abcdefghmnoprstwxyzABCDEFGHIMNPRSTWXYZaehiotuwxyAEUWXY";

/// A character of a line, and where it stood before print's signs were spelled out.
struct Character {
    std::string text;
    int column = 0;
};

/// Spells out dots and double primes, and blanks what only serves another language.
class Respeller {
public:
    explicit Respeller(std::vector<Character> typed) : m_typed(std::move(typed)) {}

    std::vector<Character> run()
    {
        for (; m_at < m_typed.size(); ++m_at) {
            if (!skipForeign() && !spellDots())
                m_result.push_back(m_typed[m_at]);
        }
        return std::move(m_result);
    }

private:
    char32_t codeAt(std::size_t at) const { return at < m_typed.size() ? decode(m_typed[at].text) : U'\n'; }
    void put(std::string_view text)
    {
        for (const char character : text)
            m_result.push_back({{character}, m_typed[m_at].column});
    }

    bool accept(std::string_view text, std::string_view replacement)
    {
        for (std::size_t i = 0; i < text.size(); ++i) {
            if (codeAt(m_at + i) != static_cast<char32_t>(text[i]))
                return false;
        }
        put(replacement);
        m_at += text.size() - 1;
        return true;
    }

    /// LaTeX aligns equations at their start or their “=”. Anywhere else, an “&” is meant as “and”.
    bool isAlignment() const
    {
        constexpr std::u32string_view blank = U" \t&";
        std::size_t next = m_at;
        while (blank.find(codeAt(next)) != std::u32string_view::npos)
            ++next;
        const auto before =
            std::find_if(m_result.rbegin(), m_result.rend(), [](const Character& each) { return each.text != " "; });
        return codeAt(next) == U'=' || before == m_result.rend() || before->text == "=" || before->text == ";";
    }

    bool skipForeign()
    {
        if (codeAt(m_at) == U'&')
            return isAlignment() && accept("&", " ");
        constexpr std::array<std::pair<std::string_view, std::string_view>, 17> signs{{{"\\\\", ";"},
                                                                                       {"\\,", " "},
                                                                                       {"\\;", " "},
                                                                                       {"\\!", " "},
                                                                                       {"\\ ", " "},
                                                                                       {"\\(", " "},
                                                                                       {"\\)", " "},
                                                                                       {"\\[", " "},
                                                                                       {"\\]", " "},
                                                                                       {"\\{", "("},
                                                                                       {"\\}", ")"},

                                                                                       {"$", " "},
                                                                                       {".*", "*"},
                                                                                       {"./", "/"},
                                                                                       {".^", "^"},
                                                                                       {":=", "="},
                                                                                       {"\"", "''"}}};
        const auto isHere = [this](const auto& sign) { return accept(sign.first, sign.second); };
        const auto isModule = [this](std::string_view name) { return accept(name, " "); };
        return std::ranges::any_of(signs, isHere) ||
               ((m_at == 0 || !continuesName(codeAt(m_at - 1))) &&
                std::ranges::any_of(std::array{"np.", "numpy.", "math.", "Math."}, isModule));
    }

    bool spellDots()
    {
        const char32_t code = codeAt(m_at);
        const std::size_t dotted = dottedLetters.find(code);
        // In a word such as Füchse it is only a letter.
        const bool isInAWord =
            isLetterCode(code) && (continuesName(codeAt(m_at + 1)) ||
                                   (m_at > 1 && isLetterCode(codeAt(m_at - 1)) && isLetterCode(codeAt(m_at - 2))));
        if (dotted != std::u32string_view::npos && !isInAWord) {
            put(std::string{' ', undottedLetters[dotted]} + (dotted < dottedLetters.find(U'ä') ? "'" : "''"));
            return true;
        }
        const bool isTwo = code == U'\u0308' || code == U'″';
        if (isTwo || code == U'\u0307' || code == U'‴')
            put(isTwo ? "''" : code == U'‴' ? "'''" : "'");
        return isTwo || code == U'\u0307' || code == U'‴';
    }

    std::vector<Character> m_typed;
    std::size_t m_at = 0;
    std::vector<Character> m_result;
};

class Lexer {
public:
    Lexer(std::string_view line, int lineNumber, Notation notation) : m_line(lineNumber), m_notation(notation)
    {
        for (const std::string& character : charactersOf(line.substr(0, line.find('#'))))
            m_characters.push_back({character, ++m_lastColumn});
        if (notation == Notation::AsPrinted)
            m_characters = Respeller(std::move(m_characters)).run();
    }

    Token next()
    {
        const std::size_t previousEnd = m_at;
        skipWhile([](char32_t code) { return spaces.find(code) != std::u32string_view::npos; });
        const std::size_t first = m_at;
        Token token;
        token.place = {m_line, first < m_characters.size() ? m_characters[first].column : m_lastColumn + 1};
        token.followsSpace = first > previousEnd;
        if (first == m_characters.size())
            return token;

        token.kind = scan(token.place);
        for (std::size_t i = first; i < m_at; ++i)
            token.text += m_characters[i].text;
        if (token.kind == TokenKind::Number || token.kind == TokenKind::Superscript)
            token.value = valueOf(token);
        return token;
    }

private:
    char32_t peek(std::size_t ahead = 0) const
    {
        return m_at + ahead < m_characters.size() ? decode(m_characters[m_at + ahead].text) : U'\n';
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
        if (m_notation == Notation::OfAScheme && (code == U'[' || code == U']'))
            return code == U'[' ? TokenKind::Open : TokenKind::Close;
        if (const std::optional<TokenKind> kind = m_notation == Notation::AsPrinted ? scanPrinted(code) : std::nullopt)
            return *kind;
        throw InputError(complaintAbout(code), place);
    }

    std::optional<TokenKind> scanPrinted(char32_t code)
    {
        using enum TokenKind;
        if (code == U'\\' && isLetterCode(peek())) {
            skipWhile(isLetterCode);
            if (peek() == U'_')
                skipWhile(continuesName);
            return Command;
        }
        constexpr std::u32string_view signs = U"[{]}|√;";
        constexpr std::array kinds{Open, Open, Close, Close, Bar, Root, Separator};
        return signs.find(code) < kinds.size() ? std::optional(kinds.at(signs.find(code))) : std::nullopt;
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
        const std::string complaint = inQuotes(m_characters[m_at - 1].text) + " has no meaning in an equation.";
        if (std::u32string_view(U"[]{}").find(code) != std::u32string_view::npos)
            return complaint + " Use round brackets.";
        if (code == U'&')
            return complaint + " For two conditions at once, multiply them: (a < x) (x < b).";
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

    std::vector<Character> m_characters;
    std::size_t m_at = 0;
    int m_line;
    int m_lastColumn = 0;
    Notation m_notation;
};

} // namespace

Tokens tokenize(std::string_view line, int lineNumber, Notation notation)
{
    Lexer lexer(line, lineNumber, notation);
    Tokens tokens;
    while (tokens.empty() || tokens.back().kind != TokenKind::End)
        tokens.push_back(lexer.next());
    return tokens;
}

Tokens readableTokens(std::string_view line, Notation notation)
{
    Lexer lexer(line, 1, notation);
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
