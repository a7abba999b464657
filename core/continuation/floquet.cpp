#include "core/continuation/floquet.h"

#include <numeric>
#include <utility>

namespace phaselab {

namespace {

using Frame = std::vector<State>;

double dot(StateView a, StateView b)
{
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Gram and Schmidt's method, done twice against rounding. Returns the triangular factor.
Matrix orthonormalise(Frame& frame)
{
    Matrix factor(frame.size());
    for (std::size_t j = 0; j < frame.size(); ++j) {
        for (std::size_t pass = 0; pass < 2 * j; ++pass) {
            const State& earlier = frame[pass % j];
            const double share = dot(earlier, frame[j]);
            factor(pass % j, j) += share;
            for (std::size_t i = 0; i < earlier.size(); ++i)
                frame[j][i] -= share * earlier[i];
        }
        factor(j, j) = std::sqrt(dot(frame[j], frame[j]));
        for (double& entry : frame[j])
            entry /= factor(j, j);
    }
    return factor;
}

/// One turn of orthogonal iteration, in which the frame's first vector is kept along the flow.
struct Turn {
    std::vector<Matrix> factors;
    /// The frame at the end, in terms of that at the start.
    Matrix rotation;
    /// The widest angle by which a transfer misses the flow's next direction.
    double miss = 0;
};

Turn carry(Frame& frame, const std::vector<Matrix>& transfers, const std::vector<State>& flow)
{
    const Frame first = frame;
    Turn turn{{}, Matrix(frame.size())};
    State image(frame.size());
    for (std::size_t j = 0; j < transfers.size(); ++j) {
        for (State& vector : frame) {
            for (std::size_t i = 0; i < image.size(); ++i)
                image[i] = dot(transfers[j].entries().subspan(i * image.size(), image.size()), vector);
            std::swap(vector, image);
        }
        const State& next = flow[(j + 1) % flow.size()];
        const double cosine = dot(frame[0], next) / std::sqrt(dot(frame[0], frame[0]) * dot(next, next));
        turn.miss = std::max(turn.miss, std::acos(std::min(cosine, 1.0)));
        frame[0] = next;
        turn.factors.push_back(orthonormalise(frame));
    }
    for (std::size_t k = 0; k < frame.size() * frame.size(); ++k)
        turn.rotation(k / frame.size(), k % frame.size()) = dot(first[k / frame.size()], frame[k % frame.size()]);
    return turn;
}

/// Those of the directions with these numbers, which do not mix with the others.
Spectrum exponentsOf(const Turn& turn, const std::vector<std::size_t>& group)
{
    Matrix product = Matrix(group.size()).shifted(-1);
    double logSize = 0;
    for (const Matrix& factor : turn.factors) {
        product = factor.restrictedTo(group) * product;
        const double size = largestMagnitude(product.entries());
        logSize += std::log(size);
        for (std::size_t k = 0; k < group.size() * group.size(); ++k)
            product(k / group.size(), k % group.size()) /= size;
    }
    Spectrum exponents = eigenvalues(turn.rotation.restrictedTo(group) * product).value_or(Spectrum());
    for (Complex& value : exponents)
        value = std::log(std::abs(value) > 0 ? value : epsilon) + logSize;
    return exponents;
}

} // namespace

std::optional<Spectrum> floquetExponents(const std::vector<Matrix>& transfers, const std::vector<State>& flow,
                                         double divergence)
{
    constexpr double widestMiss = 0.05;
    constexpr double unmixed = 1e-9; // Of a unit vector: it changes a multiplier by no more.
    const std::size_t size = flow[0].size();
    if (size <= 2)
        return Spectrum(size - 1, divergence);
    Frame frame{flow[0]};
    for (std::size_t j = 1; j < size; ++j) {
        State& vector = frame.emplace_back(size);
        for (std::size_t i = 0; i < size; ++i)
            vector[i] = std::sin(static_cast<double>((i + 2) * (i + 3 * j) * j));
    }
    orthonormalise(frame);
    // One turn parts the multipliers that are too different to be found together.
    carry(frame, transfers, flow);
    const Turn turn = carry(frame, transfers, flow);
    Spectrum exponents;
    std::vector<std::size_t> group;
    for (std::size_t j = 1; j < size; ++j) {
        group.push_back(j);
        double mixing = 0;
        for (std::size_t i = j + 1; i < size; ++i) {
            for (const std::size_t member : group)
                mixing = std::max(mixing, std::abs(turn.rotation(i, member)));
        }
        if (mixing < unmixed)
            std::ranges::copy(exponentsOf(turn, std::exchange(group, {})), std::back_inserter(exponents));
    }
    const Complex sum = std::accumulate(exponents.begin(), exponents.end(), Complex());
    if (exponents.size() + 1 != size || !std::isfinite(sum.real()) || !(turn.miss < widestMiss))
        return std::nullopt;
    std::ranges::sort(exponents, std::greater(), [](Complex value) { return std::pair(value.real(), value.imag()); });
    // Collocation understates a very fast decay, which Liouville's formula has.
    if (exponents.back().real() < 0 && divergence < sum.real() - 1)
        exponents.back() += divergence - sum.real();
    return exponents;
}

} // namespace phaselab
