#include "core/continuation/branches.h"

namespace phaselab {

namespace {

using BranchNode = Branch::Node;

constexpr double shortestStride = 1e-12; // Of the range: a fold is then located to six digits of the state.
constexpr double foldedRate = 1e-3;      // Of the largest on the branch: far above what is left that near to a fold.
constexpr double standingStill = 1e-9;   // Of the scale: the error of a point that the parameter does not move.

double slowestRate(const Equilibrium& equilibrium)
{
    double slowest = infinity;
    for (const Complex value : equilibrium.eigenvalues)
        slowest = std::min(slowest, std::abs(value));
    return slowest;
}

/// Follows an equilibrium one way. It predicts along the tangent, and halves the stride until Newton's method agrees.
class BranchFollower {
public:
    BranchFollower(const SystemFamily& family, const Box& window, double span, const BranchNode& first,
                   const Cancellation& cancellation)
        : m_family(family), m_reach(enlarged(window, 3)), m_scale(widthsOf(window)), m_span(span),
          m_slope(window.size()), m_nodes{first}, m_cancellation(cancellation)
    {
        takeTangent();
    }

    /// Returns whether it got there, and is still worth following.
    bool goTo(double target)
    {
        constexpr std::size_t mostNodes = 3000;
        double stride = m_span;
        while (m_nodes.back().value != target && m_nodes.size() < mostNodes) {
            m_cancellation.check();
            const double left = target - m_nodes.back().value;
            stride = std::min(stride, std::abs(left));
            if (tryValue(stride == std::abs(left) ? target : m_nodes.back().value + std::copysign(stride, left))) {
                stride *= 2;
            } else if (stride /= 2; stride < shortestStride * m_span + tolerance::rounding * std::abs(target)) {
                m_hasStalled = true;
                return false;
            }
            if (!contains(m_reach, m_nodes.back().equilibrium.point))
                return false;
        }
        return m_nodes.back().value == target;
    }

    const std::vector<BranchNode>& nodes() const { return m_nodes; }

    /// A branch also stalls at the edge of the rates' domain, but no eigenvalue goes to 0 there.
    bool endsInAFold() const
    {
        double largest = 0;
        for (const BranchNode& node : m_nodes)
            largest = std::max(largest, node.equilibrium.eigenvalues.empty() ? 0 : slowestRate(node.equilibrium));
        return m_hasStalled && slowestRate(m_nodes.back().equilibrium) <= foldedRate * largest;
    }

private:
    /// The equilibrium moves by −J⁻¹ ∂f/∂p. Where that is undefined, as at a crossing, it keeps its last direction.
    void takeTangent()
    {
        const auto& [value, equilibrium] = m_nodes.back();
        const State change = evaluate(m_family(value).parameterDerivative(m_family.open), equilibrium.point);
        if (!equilibrium.hasZeroEigenvalue())
            m_slope = solveMinimumNorm(equilibrium.jacobian, change, m_scale).value_or(m_slope);
    }

    bool tryValue(double value)
    {
        const BranchNode& last = m_nodes.back();
        const State predicted = moved(last.equilibrium.point, last.value - value, m_slope);
        const std::optional<BranchNode> node = nodeNear(m_family, value, predicted, m_scale);
        if (!node)
            return false;
        const State& point = node->equilibrium.point;
        const double moves = scaledDistance(predicted, last.equilibrium.point, m_scale);

        if (scaledDistance(point, predicted, m_scale) > 0.2 * moves + standingStill || moves > 0.05)
            return false;
        m_nodes.push_back(*node);
        takeTangent();
        return true;
    }

    const SystemFamily& m_family;
    Box m_reach;
    State m_scale;
    double m_span;
    State m_slope;
    std::vector<BranchNode> m_nodes;
    const Cancellation& m_cancellation;
    bool m_hasStalled = false;
};

Branch branchThrough(const SystemFamily& family, const std::vector<double>& values, std::size_t index,
                     const Equilibrium& equilibrium, const Box& window, const Cancellation& cancellation)
{
    const double span = values.back() - values.front();
    BranchFollower down(family, window, span, {values[index], equilibrium}, cancellation);
    BranchFollower up = down;
    for (std::size_t i = index; i > 0 && down.goTo(values[i - 1]);)
        --i;
    for (std::size_t i = index + 1; i < values.size() && up.goTo(values[i]);)
        ++i;
    Branch branch{{down.nodes().rbegin(), down.nodes().rend()}, {down.endsInAFold(), up.endsInAFold()}};
    branch.nodes.insert(branch.nodes.end(), up.nodes().begin() + 1, up.nodes().end());
    return branch;
}

} // namespace

std::optional<Branch::Node> nodeNear(const SystemFamily& family, double value, const State& seed, StateView scale)
{
    const System system = family(value);
    EquilibriumSolver solver(system, toState(scale));
    const std::optional<State> point = system.dependsOnTime() ? std::nullopt : solver.solveFrom(seed);
    return point ? std::optional(Branch::Node{value, classify(system, solver, *point)}) : std::nullopt;
}

std::vector<Branch> traceBranches(const SystemFamily& family, const std::vector<double>& values, const Box& window,
                                  const Cancellation& cancellation)
{
    constexpr std::size_t searches = 16;
    constexpr std::size_t mostBranches = 60;
    const State scale = widthsOf(window);
    std::vector<Branch> branches;
    // From the middle outwards, as the ends of a range are often special: a rate of 0, say.
    for (std::size_t search = 0; search <= searches; ++search) {
        const std::size_t place = search % 2 == 0 ? (searches + search) / 2 : (searches - search) / 2;
        const std::size_t index = place * (values.size() - 1) / searches;
        for (const Equilibrium& equilibrium : findEquilibria(family(values[index]), window, cancellation).isolated) {
            const auto isThisOne = [&](const BranchNode& node) {
                return node.value == values[index] &&
                       scaledDistance(node.equilibrium.point, equilibrium.point, scale) < tolerance::samePoint;
            };
            const auto holdsIt = [&](const Branch& branch) { return std::ranges::any_of(branch.nodes, isThisOne); };
            if (!equilibrium.hasZeroEigenvalue() && branches.size() < mostBranches &&
                std::ranges::none_of(branches, holdsIt))
                branches.push_back(branchThrough(family, values, index, equilibrium, window, cancellation));
        }
    }
    return branches;
}

} // namespace phaselab
