#include "core/language/typesetting.h"

#include "core/language/lexer.h"
#include "core/language/vocabulary.h"

namespace phaselab {

namespace {

/// Nothing if one of the characters has no such form.
std::optional<std::string> translated(const std::string& text, std::string_view plain, std::string_view set)
{
    const std::vector<std::string> forms = charactersOf(set);
    std::string result;
    for (const char character : text) {
        if (plain.find(character) == std::string_view::npos)
            return std::nullopt;
        result += forms[plain.find(character)];
    }
    return result;
}

std::string nameAsMathematics(const std::string& name)
{
    if (builtInFunction(name) || isLaterFunction(name))
        return name;
    const std::size_t split = std::min(name.find('_'), name.find_last_not_of("0123456789") + 1);
    const std::string stem = name.substr(0, split);
    const std::string index = name.substr(split + (split < name.size() && name[split] == '_' ? 1 : 0));
    const std::optional<std::string> lowered =
        translated(index, "0123456789aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ");
    return greekLetterOf(stem).value_or(stem) + lowered.value_or(name.substr(split));
}

} // namespace

std::string asMathematics(const std::string& text)
{
    using enum TokenKind;
    const Tokens tokens = readableTokens(text);
    const std::vector<std::string> characters = charactersOf(text);
    std::string result;
    std::size_t done = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Token& token = tokens[i];
        result += token.followsSpace ? " " : "";
        const bool isLastPower =
            token.kind == Caret && i + 1 < tokens.size() && (i + 2 == tokens.size() || tokens[i + 2].kind != Caret);
        if (const auto raised =
                isLastPower ? translated(tokens[i + 1].text, "0123456789n", "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ") : std::nullopt) {
            result += *raised;
            ++i;
        } else if (token.kind == Prime && result.ends_with("′")) {
            result.replace(result.size() - std::string_view("′").size(), std::string::npos, "″");
        } else {
            result += token.kind == Name    ? nameAsMathematics(token.text)
                      : token.kind == Prime ? "′"
                      : token.kind == Minus ? "−"
                      : token.kind == Times ? "·"
                                            : token.text;
        }
        done = static_cast<std::size_t>(tokens[i].place.column - 1) + charactersOf(tokens[i].text).size();
    }
    // What cannot be read stays as it is.
    for (; done < characters.size(); ++done)
        result += characters[done];
    return result;
}

} // namespace phaselab
