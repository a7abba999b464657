#include "core/text/table.h"

#include "core/text/words.h"

#include <algorithm>
#include <map>

namespace phaselab {

namespace {

bool continuesCharacter(char byte)
{
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// What stands for a sign in LaTeX's mathematics.
const std::map<std::string, std::string>& latexSigns()
{
    static const std::map<std::string, std::string> signs = [] {
        std::map<std::string, std::string> all;
        const std::vector<std::string> words = split(
            R"(− - ± \pm · \cdot × \times ≤ \le ≥ \ge ≠ \ne → \to ∞ \infty ′ {}' ✓ \surd ✗ \times … \ldots < < > > | | \ \backslash ~ \sim ^ \wedge )"
            R"(α \alpha β \beta γ \gamma δ \delta ε \varepsilon ζ \zeta η \eta θ \theta ι \iota κ \kappa λ \lambda μ \mu µ \mu ν \nu ξ \xi ο o )"
            R"(π \pi ρ \rho σ \sigma τ \tau υ \upsilon φ \varphi ϕ \phi χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi )"
            R"(Π \Pi Σ \Sigma Φ \Phi Ψ \Psi Ω \Omega ₀ {}_0 ₁ {}_1 ₂ {}_2 ₃ {}_3 ₄ {}_4 ₅ {}_5 ₆ {}_6 ₇ {}_7 ₈ {}_8 ₉ {}_9 )"
            R"(⁰ {}^0 ¹ {}^1 ² {}^2 ³ {}^3 ⁴ {}^4 ⁵ {}^5 ⁶ {}^6 ⁷ {}^7 ⁸ {}^8 ⁹ {}^9)",
            ' ');
        for (std::size_t i = 0; i < words.size(); i += 2)
            all.emplace(words[i], words[i + 1]);
        return all;
    }();
    return signs;
}

std::string latexOf(const std::string& cell)
{
    std::string text;
    for (auto first = cell.begin(); first != cell.end();) {
        const auto end = std::find_if_not(first + 1, cell.end(), continuesCharacter);
        const std::string character(first, end);
        first = end;
        if (const auto sign = latexSigns().find(character); sign != latexSigns().end())
            text += "$" + sign->second + "$";
        else if (character.find_first_of("&%$#_{}") == 0)
            text += "\\" + character;
        else if (character == "[" || character == "*")
            text += "{" + character + "}"; // After the end of a row, either would belong to that.
        else
            text += character == "–" ? "--" : character;
    }
    return text;
}

} // namespace

std::string tableText(const Table& table)
{
    const auto widthOf = [](const std::string& cell) {
        return cell.size() - static_cast<std::size_t>(std::ranges::count_if(cell, continuesCharacter));
    };
    std::vector<std::size_t> widths;
    for (const auto& row : table) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i + 1 < row.size(); ++i)
            widths[i] = std::max(widths[i], widthOf(row[i]));
    }
    std::string text;
    for (const auto& row : table) {
        text += "  ";
        for (std::size_t i = 0; i < row.size(); ++i)
            text += row[i] + (i + 1 < row.size() ? std::string(widths[i] - widthOf(row[i]) + 3, ' ') : "\n");
    }
    return text;
}

std::string separatedText(const Table& table, const std::string& separator)
{
    std::string text;
    for (const auto& row : table)
        text += joined(row, separator) + "\n";
    return text;
}

std::string latexText(const Table& table, bool hasHeading)
{
    std::size_t columns = 1;
    std::string rows;
    for (std::vector<std::string> row : table) {
        columns = std::max(columns, row.size());
        std::ranges::transform(row, row.begin(), latexOf);
        const bool isHeading = hasHeading && rows.empty();
        rows += "  " + joined(row, " & ") + (isHeading ? " \\\\ \\hline\n" : " \\\\\n");
    }
    return "\\begin{tabular}{" + std::string(columns, 'l') + "}\n" + rows + "\\end{tabular}\n";
}

} // namespace phaselab
