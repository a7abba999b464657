#pragma once

#include "core/numeric/matrix.h"

#include <optional>
#include <string>
#include <string_view>

// Numbers as text, with a decimal point in every locale.
namespace phaselab {

/// The finite number that is the whole of `text`, spaces aside.
std::optional<double> parseNumber(std::string_view text);

/// The shortest text that reads back as exactly `value`.
std::string exactText(double value);

double roundedToDigits(double value, int digits);

/// Rounded to the largest power of ten that is no more than `resolution`.
double roundedToResolution(double value, double resolution);

/// For reading: few digits and a true minus sign.
std::string shortText(double value, int digits = 3);

/// "(0.25, 0.469)"
std::string pointText(StateView point, int digits = 3);

/// "−1, −0.05 ± 0.343i"
std::string spectrumText(const Spectrum& spectrum, int digits = 3);

/// With as many digits as it takes to show on which side of 1 it lies.
std::string modulusText(double modulus);

std::string subscriptText(std::size_t number);

} // namespace phaselab
