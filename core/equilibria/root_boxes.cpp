#include "core/equilibria/root_boxes.h"

#include "core/formula/factors.h"

namespace phaselab {
namespace {

constexpr double smallestBox = 1e-10; // Of the scale: closer roots are left to Newton's method.

/// Bounds on a rate are useless along a pole, but those on its numerator are not.
Program numeratorsOf(const System& system)
{
    return system.derive("numerators", [&](const Formulas& at) {
        Formulas rates = system.rates()(at);
        std::ranges::transform(rates, rates.begin(), numeratorOf);
        return rates;
    });
}

bool allMayVanish(Evaluator<Interval>& bounds, const Box& box)
{
    bounds.setInputs(box);
    bounds.run();
    for (std::size_t i = 0; i < box.size(); ++i) {
        if (!bounds.output(i).contains(0))
            return false;
    }
    return true;
}

} // namespace

RootBoxes::RootBoxes(const System& system, const Box& window)
    : m_size(system.size()), m_scale(widthsOf(window)), m_numeratorBounds(numeratorsOf(system)),
      m_rateBounds(system.rates()), m_jacobianBounds(system.ratesAndJacobian()),
      m_open{enlarged(window, 1 + 10 * smallestBox)}
{
}

std::vector<Box> RootBoxes::narrow(std::size_t budget, const Cancellation& cancellation)
{
    std::vector<Box> tight;
    for (; budget > 0 && !m_open.empty(); --budget) {
        cancellation.check();
        Box box = std::move(m_open.front());
        m_open.pop_front();
        const Finding finding = examine(box);
        if (finding == Finding::NoRoot)
            continue;

        const auto isTiny = [](const Range& side, double scale) {
            return side.width() < smallestBox * scale + tolerance::longRounding * std::abs(side.centre());
        };
        if (finding == Finding::OneRoot || std::ranges::equal(box, m_scale, isTiny))
            tight.push_back(std::move(box));
        else
            std::ranges::move(halvesOf(shaved(std::move(box)), m_scale), std::back_inserter(m_open));
    }
    return tight;
}

/// Halving alone makes 2ⁿ boxes where a rate that depends on few variables could pin each of them down in turn.
Box RootBoxes::shaved(Box box)
{
    constexpr double thinnestSlice = 1.0 / 8; // Of the side.
    constexpr double thinnestSide = 1e-3;     // Of the scale. Krawczyk's test takes over from there.
    constexpr double worthwhile = 1.0 / 16;   // Of the volume.
    if (m_size <= 3 || m_shavingsLeft == 0)
        return box;
    double volume = 1;
    for (std::size_t i = 0; i < m_size; ++i) {
        for (const auto& [end, other] : {std::pair(&Range::low, &Range::high), {&Range::high, &Range::low}}) {
            for (double share = 0.5; share >= thinnestSlice && box[i].width() > thinnestSide * m_scale[i];) {
                const Range whole = box[i];
                const double cut = whole.*end + share * (whole.*other - whole.*end);
                box[i].*other = cut;
                const bool isEmpty = !allMayVanish(m_rateBounds, box);
                box[i] = whole;
                box[i].*end = isEmpty ? cut : whole.*end;
                volume *= isEmpty ? 1 - share : 1;
                share /= isEmpty ? 1 : 2;
            }
        }
    }
    m_shavingsLeft -= volume > worthwhile ? 1 : 0;
    return box;
}

RootBoxes::Finding RootBoxes::examine(Box& box)
{
    if (!allMayVanish(m_rateBounds, box) || !allMayVanish(m_numeratorBounds, box))
        return Finding::NoRoot;
    // The padding lets a root on the box's edge be proved too.
    Box padded = enlarged(box, 1.1);
    for (std::size_t i = 0; i < m_size; ++i)
        padded[i] = {padded[i].low - tolerance::zeroCoordinate * m_scale[i],
                     padded[i].high + tolerance::zeroCoordinate * m_scale[i]};
    m_jacobianBounds.setInputs(padded);
    m_jacobianBounds.run();
    for (std::size_t i = 0; i < m_size + m_size * m_size; ++i) {
        const Interval& bound = m_jacobianBounds.output(i);
        if (!bound.isBounded() || (i < m_size && !bound.continuous))
            return Finding::Unknown;
    }
    return contract(box, padded);
}

/// Krawczyk's test. With m the centre of X and Y ≈ J⁻¹, every root in X lies in K = m − Y f(m) + (I − Y J(X))(X − m),
/// and if K is inside X there is exactly one.
RootBoxes::Finding RootBoxes::contract(Box& box, const Box& padded)
{
    const auto slope = [this](std::size_t row, std::size_t column) -> const Interval& {
        return m_jacobianBounds.output(m_size + row * m_size + column);
    };
    Matrix middle(m_size);
    for (std::size_t i = 0; i < m_size; ++i) {
        for (std::size_t j = 0; j < m_size; ++j)
            middle(i, j) = slope(i, j).centre();
    }
    const std::optional<Matrix> inverted = inverse(middle);
    if (!inverted)
        return Finding::Unknown;
    const Matrix& y = *inverted;
    for (std::size_t i = 0; i < m_size; ++i)
        m_rateBounds.input(i) = Interval(padded[i].centre());
    m_rateBounds.run();

    // Asking for half the width makes sure that Newton's method converges from the centre.
    bool wellInside = true;
    for (std::size_t i = 0; i < m_size; ++i) {
        double centre = padded[i].centre();
        double radius = tolerance::rounding * std::abs(centre);
        for (std::size_t j = 0; j < m_size; ++j) {
            const Interval& rate = m_rateBounds.output(j);
            centre -= y(i, j) * rate.centre();
            radius += std::abs(y(i, j)) * (rate.width() + tolerance::rounding * rate.magnitude());
            double offIdentity = i == j ? 1 : 0;
            double spread = 0;
            for (std::size_t k = 0; k < m_size; ++k) {
                offIdentity -= y(i, k) * middle(k, j);
                spread += std::abs(y(i, k)) * (slope(k, j).width() / 2 + tolerance::rounding * slope(k, j).magnitude());
            }
            radius += (std::abs(offIdentity) + spread) * padded[j].width() / 2;
        }
        if (!std::isfinite(centre + radius))
            return Finding::Unknown;
        wellInside = wellInside && radius < padded[i].width() / 4 && padded[i].contains(centre - radius) &&
                     padded[i].contains(centre + radius);
        box[i] = {std::max(box[i].low, centre - radius), std::min(box[i].high, centre + radius)};
        if (box[i].low > box[i].high)
            return Finding::NoRoot;
    }
    return wellInside ? Finding::OneRoot : Finding::Unknown;
}

} // namespace phaselab
