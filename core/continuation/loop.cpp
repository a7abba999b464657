#include "core/continuation/loop.h"

#include "core/numeric/bracket.h"

#include <numeric>

namespace phaselab {

namespace {

constexpr std::size_t nodeCount = loopNodes.size();

/// The leading coefficient of each node's Lagrange polynomial.
constexpr NodeWeights leading = [] {
    NodeWeights weights{};
    for (std::size_t i = 0; i < nodeCount; ++i) {
        weights[i] = 1;
        for (std::size_t j = 0; j < nodeCount; ++j)
            weights[i] /= i == j ? 1 : loopNodes[i] - loopNodes[j];
    }
    return weights;
}();

double weighted(const Loop& loop, std::size_t interval, const NodeWeights& weights, std::size_t variable)
{
    double sum = 0;
    for (std::size_t node = 0; node < nodeCount; ++node)
        sum += weights[node] * loop.values[loop.indexOf(interval, node) + variable];
    return sum;
}

/// By interval, the fifth root of the fifth derivative in the loop's own size. The error there goes as the fifth power
/// of this times the width.
State densityOf(const Loop& loop)
{
    constexpr double flattest = 1e-3; // Of the widest variable: one that hardly moves is mostly rounding.
    State sizes = widthsOf(loop.extent());
    const double widest = largestMagnitude(sizes);
    for (double& size : sizes)
        size = std::min(1.0, std::max(size, flattest * widest));
    const std::size_t count = loop.intervals();
    const auto fourth = [&](std::size_t interval, std::size_t variable) {
        const double squared = loop.width(interval) * loop.width(interval);
        return 24 * weighted(loop, interval, leading, variable) / (squared * squared);
    };
    State density(count);
    for (std::size_t j = 0; j < count; ++j) {
        const std::size_t next = (j + 1) % count;
        double fifth = 0;
        for (std::size_t i = 0; i < loop.size(); ++i)
            fifth = std::max(fifth, std::abs(fourth(next, i) - fourth(j, i)) / sizes[i]);
        const double root = std::pow(2 * fifth / (loop.width(j) + loop.width(next)), 0.2);
        density[j] += root / 2;
        density[next] += root / 2;
    }
    return density;
}

} // namespace

NodeWeights valueWeightsAt(double fraction)
{
    NodeWeights weights = leading;
    for (std::size_t i = 0; i < nodeCount; ++i) {
        for (std::size_t j = 0; j < nodeCount; ++j)
            weights[i] *= i == j ? 1 : fraction - loopNodes[j];
    }
    return weights;
}

NodeWeights slopeWeightsAt(std::size_t node)
{
    NodeWeights weights{};
    for (std::size_t i = 0; i < nodeCount; ++i)
        weights[i] = i == node ? 0 : leading[i] / leading[node] / (loopNodes[node] - loopNodes[i]);
    weights[node] = -std::accumulate(weights.begin(), weights.end(), 0.0);
    return weights;
}

State Loop::at(double phase) const
{
    const auto interval =
        static_cast<std::size_t>(std::upper_bound(mesh.begin() + 1, mesh.end() - 1, phase) - mesh.begin() - 1);
    const NodeWeights weights = valueWeightsAt((phase - mesh[interval]) / width(interval));
    State state(size());
    for (std::size_t i = 0; i < size(); ++i)
        state[i] = weighted(*this, interval, weights, i);
    return state;
}

Box Loop::extent() const
{
    constexpr double precision = 1e-3; // Of an interval: the curve is flat at its extreme.
    Box box(size());
    for (std::size_t i = 0; i < size(); ++i) {
        for (const double sign : {1.0, -1.0}) {
            std::size_t best = 0;
            for (std::size_t k = 1; k < values.size() / size(); ++k)
                best = sign * values[k * size() + i] < sign * values[best * size() + i] ? k : best;
            const auto height = [&](double fraction) {
                return sign * weighted(*this, best / nodeCount, valueWeightsAt(fraction), i);
            };
            (sign > 0 ? box[i].low : box[i].high) =
                sign * std::min(sign * values[best * size() + i], height(lowestPoint({0, 1}, height, precision)));
        }
    }
    return box;
}

double Loop::amplitude() const
{
    double sum = 0;
    for (std::size_t j = 0; j < intervals(); ++j) {
        for (const double gap : moved(at(std::fmod(mesh[j] + 0.5, 1.0)), -1, node(j)))
            sum += gap * gap * (width(j) + width((j + intervals() - 1) % intervals())) / 2;
    }
    return goesRound() ? 1 : std::sqrt(sum) / 2;
}

Loop Loop::sampled(State newMesh, const std::function<State(double phase)>& curve) const
{
    Loop loop{std::move(newMesh), {}, winding, logPeriod, position};
    loop.values.reserve(loop.indexOf(loop.intervals(), 0));
    for (std::size_t j = 0; j < loop.intervals(); ++j) {
        for (const double fraction : loopNodes) {
            const State state = curve(loop.mesh[j] + fraction * loop.width(j));
            loop.values.insert(loop.values.end(), state.begin(), state.end());
        }
    }
    return loop;
}

Loop Loop::remeshed(const State& newMesh) const
{
    return sampled(newMesh, [this](double phase) { return at(phase); });
}

State Loop::adaptedMesh() const
{
    // It leaves about 10⁻⁶ of the loop's size within an interval, and far less at its ends.
    constexpr double densityInAnInterval = 0.45;
    constexpr double fewestIntervals = 16;
    const State density = densityOf(*this);
    State sums{0};
    for (std::size_t j = 0; j < intervals(); ++j)
        sums.push_back(sums.back() + (density[j] + 1) * width(j));
    if (!std::isfinite(sums.back()))
        return mesh;
    const double count = std::clamp(std::ceil(sums.back() / densityInAnInterval), fewestIntervals, 1.0 * mostIntervals);
    State adapted = uniformMesh(static_cast<std::size_t>(count));
    for (std::size_t k = 1, j = 0; k + 1 < adapted.size(); ++k) {
        const double sum = adapted[k] * sums.back();
        while (sums[j + 1] < sum)
            ++j;
        adapted[k] = mesh[j] + width(j) * (sum - sums[j]) / (sums[j + 1] - sums[j]);
    }
    return adapted;
}

State uniformMesh(std::size_t intervals)
{
    State mesh(intervals + 1);
    for (std::size_t j = 0; j <= intervals; ++j)
        mesh[j] = static_cast<double>(j) / static_cast<double>(intervals);
    return mesh;
}

Loop moved(Loop loop, double factor, const Loop& change)
{
    loop.values = moved(loop.values, factor, change.values);
    loop.winding = moved(loop.winding, factor, change.winding);
    loop.logPeriod += factor * change.logPeriod;
    loop.position += factor * change.position;
    return loop;
}

} // namespace phaselab
