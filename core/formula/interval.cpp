#include "core/formula/interval.h"

#include <numbers>

namespace phaselab {
namespace {

using std::numbers::pi;
constexpr double largest = std::numeric_limits<double>::max();
constexpr double smallest = std::numeric_limits<double>::min();

Interval undefined()
{
    return {notANumber, notANumber, false};
}

Interval anything()
{
    return {-infinity, infinity, false};
}

Interval roundedOutwards(double a, double b)
{
    const double low = std::min({a, b, largest});
    const double high = std::max({a, b, -largest});
    return {low - epsilon * std::abs(low), high + epsilon * std::abs(high)};
}

/// Keeps a value that cannot be 0 from underflowing to it, or x e^(−x²) would have roots all along its tails.
double nonZero(double value)
{
    return value == 0 ? std::copysign(smallest, value) : value;
}

double product(double a, double b)
{
    return a == 0 || b == 0 ? 0 : nonZero(a * b);
}

Interval multiply(const Interval& a, const Interval& b)
{
    const auto [low, high] =
        std::minmax({product(a.low, b.low), product(a.low, b.high), product(a.high, b.low), product(a.high, b.high)});
    return roundedOutwards(low, high);
}

Interval reciprocal(const Interval& a)
{
    if (!a.contains(0))
        return roundedOutwards(nonZero(1 / a.low), nonZero(1 / a.high));
    if (a.low == 0)
        return a.high == 0 ? undefined() : Interval(1 / a.high, infinity, false);
    return a.high == 0 ? Interval(-infinity, 1 / a.low, false) : anything();
}

Interval divide(const Interval& a, const Interval& b)
{
    const Interval factor = reciprocal(b);
    if (factor.isEmpty())
        return factor;
    Interval result = multiply(a, factor);
    result.continuous = factor.continuous;
    return result;
}

Interval absolute(const Interval& a)
{
    return {a.contains(0) ? 0 : std::min(std::abs(a.low), std::abs(a.high)), a.magnitude()};
}

/// For a function that only rises or only falls on its domain.
template <class Function>
Interval monotonic(const Interval& a, Range domain, Function function)
{
    if (a.high < domain.low || a.low > domain.high)
        return undefined();
    Interval result = roundedOutwards(function(std::max(a.low, domain.low)), function(std::min(a.high, domain.high)));
    result.continuous = domain.contains(a.low) && domain.contains(a.high) && result.isBounded();
    return result;
}

Interval monotonic(Op op, const Interval& a, Range domain = {-infinity, infinity})
{
    return monotonic(a, domain, [op](double value) { return computeFunction(op, value, 0); });
}

Interval exponential(const Interval& a)
{
    return roundedOutwards(nonZero(std::exp(a.low)), nonZero(std::exp(a.high)));
}

Interval staircase(Op op, const Interval& a)
{
    const double low = computeFunction(op, a.low, 0);
    const double high = computeFunction(op, a.high, 0);
    return {low, high, low == high};
}

bool holdsRepeatOf(const Interval& a, double point, double period)
{
    return a.width() >= period || point + period * std::ceil((a.low - point) / period) <= a.high;
}

Interval wave(Op op, const Interval& a, double crest)
{
    if (!a.isBounded())
        return {-1, 1};
    const Interval ends = monotonic(op, a);
    return {holdsRepeatOf(a, crest + pi, 2 * pi) ? -1 : ends.low, holdsRepeatOf(a, crest, 2 * pi) ? 1 : ends.high};
}

Interval fixedPower(const Interval& base, double exponent)
{
    if (exponent < 0)
        return divide(Interval(1), fixedPower(base, -exponent));
    const auto raise = [exponent](double value) {
        const double result = computeFunction(Op::Power, value, exponent);
        return value == 0 ? result : nonZero(result);
    };
    if (exponent != std::floor(exponent))
        return monotonic(base, {0, infinity}, raise);
    return monotonic(std::fmod(exponent, 2) == 0 ? absolute(base) : base, {-infinity, infinity}, raise);
}

Interval power(const Interval& base, const Interval& exponent)
{
    if (exponent.low == exponent.high)
        return fixedPower(base, exponent.low);
    if (base.low <= 0)
        return base.low == 0 ? Interval(0, infinity, false) : anything();
    return exponential(multiply(exponent, monotonic(Op::Log, base)));
}

Interval angle(const Interval& y, const Interval& x)
{
    if (y.contains(0) && x.low <= 0)
        return {-pi, pi, false};
    const auto [low, high] = std::minmax(
        {std::atan2(y.low, x.low), std::atan2(y.low, x.high), std::atan2(y.high, x.low), std::atan2(y.high, x.high)});
    return roundedOutwards(low, high);
}

Interval modulo(const Interval& a, const Interval& divisor)
{
    const Interval turns = staircase(Op::Floor, divide(a, divisor));
    if (!turns.continuous)
        return {std::min(divisor.low, 0.0), std::max(divisor.high, 0.0), false};
    const Interval whole = multiply(turns, divisor);
    return roundedOutwards(a.low - whole.high, a.high - whole.low);
}

Interval truth(bool always, bool never)
{
    return {always ? 1.0 : 0.0, never ? 0.0 : 1.0, always || never};
}

Interval either(const Interval& condition, const Interval& a, const Interval& b)
{
    if (condition.low == condition.high)
        return condition.low != 0 ? a : b;
    return {std::fmin(a.low, b.low), std::fmax(a.high, b.high), false};
}

Interval bounds(Op op, const Interval& a, const Interval& b)
{
    switch (op) {
    case Op::Negate: return {-a.high, -a.low};
    case Op::Add: return roundedOutwards(a.low + b.low, a.high + b.high);
    case Op::Subtract: return roundedOutwards(a.low - b.high, a.high - b.low);
    case Op::Multiply:
    case Op::ChainProduct: return multiply(a, b);
    case Op::Divide: return divide(a, b);
    case Op::Power: return power(a, b);
    case Op::Sin: return wave(op, a, pi / 2);
    case Op::Cos: return wave(op, a, 0);
    case Op::Tan: return holdsRepeatOf(a, pi / 2, pi) ? anything() : monotonic(op, a);
    case Op::Asin:
    case Op::Acos: return monotonic(op, a, {-1, 1});
    case Op::Cosh: return monotonic(op, absolute(a));
    case Op::Exp: return exponential(a);
    case Op::Log:
    case Op::Log10:
    case Op::Sqrt: return monotonic(op, a, {0, infinity});
    case Op::Abs: return absolute(a);
    case Op::Sign:
    case Op::Floor:
    case Op::Heaviside: return staircase(op, a);
    case Op::Atan2: return angle(a, b);
    case Op::Min: return {std::min(a.low, b.low), std::min(a.high, b.high)};
    case Op::Max: return {std::max(a.low, b.low), std::max(a.high, b.high)};
    case Op::Mod: return modulo(a, b);
    case Op::Within: return truth(a.magnitude() < b.low, absolute(a).low >= b.high);
    case Op::Less: return truth(a.high < b.low, a.low >= b.high);
    case Op::LessOrEqual: return truth(a.high <= b.low, a.low > b.high);
    case Op::Equal: return truth(a.low == b.high && a.high == b.low, a.high < b.low || a.low > b.high);
    default: return monotonic(op, a);
    }
}

} // namespace

Interval compute(Op op, const Interval& a, const Interval& b, const Interval& c)
{
    if (op == Op::Select)
        return either(a, b, c);
    if (a.isEmpty() || b.isEmpty())
        return undefined();
    Interval result = bounds(op, a, b);
    result.continuous = result.continuous && a.continuous && b.continuous;
    return result;
}

} // namespace phaselab
