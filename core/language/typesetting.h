#pragma once

#include <string>

namespace phaselab {

/// A name or a plain formula as a book would set it: μ for mu, k₁ for k1, x² for x^2, and true primes and minus signs.
std::string asMathematics(const std::string& text);

} // namespace phaselab
