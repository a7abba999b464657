#include "core/text/numbers.h"

#include "core/text/words.h"

#include <array>
#include <charconv>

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

} // namespace

std::optional<double> parseNumber(std::string_view text)
{
    std::string plain(trimmed(text));
    for (std::size_t at = plain.find(minusSign); at != std::string::npos; at = plain.find(minusSign, at))
        plain.replace(at, minusSign.size(), "-");
    if (plain.starts_with('+') && !plain.starts_with("+-"))
        plain.erase(0, 1);
    double value = 0;
    const char* end = plain.data() + plain.size();
    const auto result = std::from_chars(plain.data(), end, value);
    if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value))
        return std::nullopt;
    return value;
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
