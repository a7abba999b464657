#include "core/continuation/bifurcations.h"

#include "core/numeric/bracket.h"

#include <numbers>

namespace phaselab {
namespace {

// Of the largest eigenvalue, or of 1 for a scheme.
constexpr double undecidedExponent = 10 * tolerance::longRounding;
// What locating can leave at a crossing of branches, where the error is a square root.
constexpr double crossedExponent = 1e-5;
constexpr double turningExponent = 1e-6; // An imaginary part above the split of a repeated eigenvalue.
constexpr double locatedShare = 1e-10;   // Of the distance between two nodes: far more digits than are shown.

/// How many exponents grow, or −1 if one is within `doubt` of 0.
int unstableDimension(const Spectrum& exponents, double doubt)
{
    if (exponents.empty() ||
        std::ranges::any_of(exponents, [doubt](Complex value) { return std::abs(value.real()) < doubt; }))
        return -1;
    return static_cast<int>(std::ranges::count_if(exponents, [](Complex value) { return value.real() > 0; }));
}

/// The node just beyond where the unstable dimension stops being `before`.
Branch::Node locateChange(const StabilityScan& scan, Branch::Node from, Branch::Node to, int before)
{
    const auto isBeyond = [&](double value) {
        Branch::Node near = from;
        near.equilibrium.point =
            moved(from.equilibrium.point, 0.5, moved(to.equilibrium.point, -1, from.equilibrium.point));
        const std::optional<Branch::Node> middle = scan.nodeAt(value, near);
        const bool hasChanged = !middle || unstableDimension(scan.exponentsAt(*middle), 0) != before;
        (hasChanged ? to : from) = middle.value_or(to);
        return hasChanged;
    };
    (void)bisect({from.value, to.value}, isBeyond, locatedShare * (to.value - from.value));
    return to;
}

/// Nothing if no exponent is at 0: the dimension also changes where a multiplier passes through infinity, or the rates
/// jump.
std::optional<Bifurcation::Kind> kindOfChange(const Spectrum& exponents, double size, bool isDiscrete)
{
    const auto crossing = std::ranges::min_element(exponents, {}, [](Complex value) { return std::abs(value.real()); });
    if (crossing == exponents.end() || std::abs(crossing->real()) > crossedExponent * size)
        return std::nullopt;
    if (isDiscrete && std::abs(crossing->imag()) > std::numbers::pi - turningExponent)
        return Bifurcation::Kind::Flip;
    return std::abs(crossing->imag()) > turningExponent * size ? Bifurcation::Kind::Hopf : Bifurcation::Kind::Crossing;
}

BranchPoint pointOf(const Branch::Node& node)
{
    return {node.value, node.equilibrium.point};
}

} // namespace

const char* nameOf(Bifurcation::Kind kind)
{
    constexpr std::array names{"Hopf", "fold", "branch point", "flip"};
    return names.at(static_cast<std::size_t>(kind));
}

void StabilityScan::split(const Branch& branch, std::vector<Arc>& arcs, std::vector<Bifurcation>& bifurcations) const
{
    const Branch::Node* last = nullptr;
    int lastCount = -1;
    double lastSize = 0;
    arcs.emplace_back();
    for (const Branch::Node& node : branch.nodes) {
        const Spectrum exponents = exponentsAt(node);
        const double size = isDiscrete ? 1 : spectralRadius(exponents);
        const int count = unstableDimension(exponents, undecidedExponent * size);
        if (count >= 0 && last != nullptr && count != lastCount) {
            const Branch::Node change = locateChange(*this, *last, node, lastCount);
            if (const auto kind = kindOfChange(exponentsAt(change), std::max(size, lastSize), isDiscrete))
                bifurcations.push_back({*kind, pointOf(change)});
            arcs.back().points.push_back(pointOf(change));
            arcs.push_back({{pointOf(change)}});
        }
        arcs.back().points.push_back(pointOf(node));
        if (count >= 0) {
            arcs.back().isStable = count == 0;
            last = &node;
            lastCount = count;
            lastSize = size;
        }
    }
    for (const std::size_t end : {0U, 1U}) {
        if (branch.endsInAFold.at(end))
            bifurcations.push_back(
                {Bifurcation::Kind::Fold, pointOf(end == 0 ? branch.nodes.front() : branch.nodes.back())});
    }
}

} // namespace phaselab
