#include "core/text/words.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace phaselab {
namespace {

constexpr std::size_t longestQuotation = 60;

std::size_t editDistance(std::string_view a, std::string_view b)
{
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

} // namespace

std::string inQuotes(std::string_view text)
{
    if (text.size() <= longestQuotation)
        return "“" + std::string(text) + "”";
    std::size_t end = longestQuotation;
    while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U)
        --end;
    return "“" + std::string(text.substr(0, end)) + "…”";
}

std::string didYouMean(std::string_view typed, const std::vector<std::string>& known)
{
    if (typed.size() < 2 || typed.size() > longestQuotation)
        return {};
    std::string suggestion;
    std::size_t nearest = 2 + typed.size() / 5;
    for (const std::string& word : known) {
        const std::size_t distance = editDistance(typed, word);
        // Of two equally near, a word that was only cut short or run on is the likelier.
        const bool winsTie = !suggestion.empty() && (typed.starts_with(word) || word.starts_with(typed));
        if (distance < nearest || (distance == nearest && winsTie)) {
            nearest = distance;
            suggestion = " Did you mean " + inQuotes(word) + "?";
        }
    }
    return suggestion;
}

std::string joined(const std::vector<std::string>& words, std::string_view separator)
{
    std::string text;
    for (std::size_t i = 0; i < words.size(); ++i)
        text.append(i > 0 ? separator : "").append(words[i]);
    return text;
}

std::vector<std::string> split(std::string_view text, char separator)
{
    std::vector<std::string> pieces(1);
    for (const char character : text) {
        if (character == separator)
            pieces.emplace_back();
        else
            pieces.back() += character;
    }
    return pieces;
}

std::vector<std::string> linesOf(std::string_view text)
{
    std::vector<std::string> lines(1);
    char previous = 0;
    for (const char character : text) {
        if (character == '\r' || (character == '\n' && previous != '\r'))
            lines.emplace_back();
        else if (character != '\n')
            lines.back() += character;
        previous = character;
    }
    return lines;
}

std::string_view trimmed(std::string_view text)
{
    constexpr std::string_view spaces = " \t\r\n";
    const std::size_t first = text.find_first_not_of(spaces);
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(spaces) - first + 1);
}

std::string counted(std::size_t count, std::string_view noun)
{
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

} // namespace phaselab
