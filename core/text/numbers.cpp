#include "core/text/numbers.h"

#include "core/text/words.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>

namespace phaselab {
namespace {

constexpr std::string_view minusSign = "−";

template <class... Format>
std::string written(double value, Format... format)
{
    std::array<char, 64> buffer{};
    const double withoutNegativeZero = value + 0.0;
    return {buffer.data(),
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), withoutNegativeZero, format...).ptr};
}

/// "-1.25e3" as "-125e1", which `strtod` reads alike in every locale. libc++ has no `from_chars` for a double. Nothing
/// if the text is no decimal number.
std::optional<std::string> withoutPoint(std::string_view text)
{
    const auto take = [&text](std::string_view characters, std::size_t most) {
        const std::string_view taken = text.substr(0, std::min(text.find_first_not_of(characters), most));
        text.remove_prefix(taken.size());
        return std::string(taken);
    };
    const auto takeDigits = [&] { return take("0123456789", text.size()); };
    const std::string sign = take("-", 1);
    const std::string whole = takeDigits();
    const std::string fraction = take(".", 1).empty() ? "" : takeDigits();
    const bool hasExponent = !take("eE", 1).empty();
    const std::string exponentSign = hasExponent ? take("+-", 1) : "";
    const std::string exponentDigits = hasExponent ? takeDigits() : "0";
    if (!text.empty() || (whole.empty() && fraction.empty()) || exponentDigits.empty())
        return std::nullopt;
    constexpr long long beyondAnyNumber = 1'000'000'000;
    const long long size = std::min(std::strtoll(exponentDigits.c_str(), nullptr, 10), beyondAnyNumber);
    return sign + whole + fraction + "e" + std::to_string((exponentSign == "-" ? -size : size) - std::ssize(fraction));
}

} // namespace

std::optional<double> parseNumber(std::string_view text)
{
    std::string plain(trimmed(text));
    for (std::size_t at = plain.find(minusSign); at != std::string::npos; at = plain.find(minusSign, at))
        plain.replace(at, minusSign.size(), "-");
    if (plain.starts_with('+') && !plain.starts_with("+-"))
        plain.erase(0, 1);
    const std::optional<std::string> pointless = withoutPoint(plain);
    if (!pointless)
        return std::nullopt;
    const double value = std::strtod(pointless->c_str(), nullptr);
    const bool hasUnderflowed = value == 0 && pointless->find_first_of("123456789") < pointless->find('e');
    return std::isfinite(value) && !hasUnderflowed ? std::optional(value) : std::nullopt;
}

std::string exactText(double value)
{
    return written(value);
}

double roundedToDigits(double value, int digits)
{
    return parseNumber(written(value, std::chars_format::general, digits)).value_or(value);
}

double roundedToResolution(double value, double resolution)
{
    const double step = std::pow(10, std::floor(std::log10(resolution)));
    return roundedToDigits(std::round(value / step) * step, 15);
}

std::string shortText(double value, int digits)
{
    const double size = std::abs(value);
    std::string text = size >= 1 && size < 1e6 ? written(roundedToDigits(size, digits), std::chars_format::fixed)
                                               : written(size, std::chars_format::general, digits);
    if (const std::size_t e = text.find('e'); e != std::string::npos) {
        const int exponent = std::stoi(text.substr(e + 1));
        text = text.substr(0, e + 1) + std::string(exponent < 0 ? minusSign : "") + std::to_string(std::abs(exponent));
    }
    return std::string(value < 0 ? minusSign : "") + text;
}

std::string pointText(StateView point, int digits)
{
    std::vector<std::string> coordinates;
    for (const double value : point)
        coordinates.push_back(shortText(value, digits));
    return "(" + joined(coordinates) + ")";
}

std::string spectrumText(const Spectrum& spectrum, int digits)
{
    std::vector<std::string> values;
    for (const Complex value : spectrum) {
        if (value.imag() == 0)
            values.push_back(shortText(value.real(), digits));
        else if (value.imag() > 0)
            values.push_back((value.real() == 0 ? "±" : shortText(value.real(), digits) + " ± ") +
                             shortText(value.imag(), digits) + "i");
    }
    return joined(values);
}

std::string modulusText(double modulus)
{
    int digits = modulus >= 1 && modulus < 10 ? 4 : 3;
    while (digits < 12 && roundedToDigits(modulus, digits) == 1)
        ++digits;
    return shortText(modulus, digits);
}

std::string subscriptText(std::size_t number)
{
    static constexpr std::array subscripts{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    std::string text;
    for (const char digit : std::to_string(number))
        text += subscripts.at(static_cast<std::size_t>(digit - '0'));
    return text;
}

} // namespace phaselab
