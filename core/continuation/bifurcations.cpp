#include "core/continuation/bifurcations.h"

#include "core/equilibria/centre_manifold.h"

#include <numbers>
#include <utility>

namespace phaselab {

namespace {

constexpr double neutralRate = 1e-12;   // Of the largest rate: what rounding and the point's error leave of a 0.
constexpr double turningShare = 1e-6;   // Of the largest exponent: above the split of a repeated eigenvalue.
constexpr double nearACrossing = 2e-4;  // In the scale: rounding can turn a branch that near to one.
constexpr double endMargin = 1e-5;      // Of the range. What happens there cannot be told without the other side.
constexpr double besideHopf = 1e-6;     // In the scale: far beyond the point's error, and far within any change.
constexpr double vanishingTerm = 1e-10; // Of the frequency, at the size of the window: rounding in a coefficient of 0.

struct Node {
    CurvePoint at;
    Spectrum exponents;
};

/// −1 where there are no exponents.
int countOf(const Spectrum& exponents)
{
    return exponents.empty() ? -1 : static_cast<int>(unstableDimension(exponents));
}

std::optional<bool> stabilityOf(const Spectrum& exponents)
{
    return exponents[0].real() == 0 ? std::nullopt : std::optional(exponents[0].real() < 0);
}

class Scanner {
public:
    Scanner(const StabilityScan& scan, const Path& path, Branch::Of of) : m_scan(scan), m_path(path), m_of(of) {}

    Diagram run(const Cancellation& cancellation)
    {
        Node last = nodeAt(m_path.points.front());
        add(last, last);

        for (const CurvePoint& point : std::span(m_path.points).subspan(1)) {
            cancellation.check();
            Node next = nodeAt(point);
            scanBetween(last, next);
            add(next, next);
            last = std::move(next);
        }
        if (!m_diagram.branches.empty()) {
            if (endsAt(m_diagram.branches.front().points.front(), m_path.points.front()))
                m_diagram.branches.front().stopped[0] = m_path.ends[0].stopped;
            if (endsAt(m_diagram.branches.back().points.back(), m_path.points.back()))
                m_diagram.branches.back().stopped[1] = m_path.ends[1].stopped;
        }
        // The side of a pitchfork keeps its stability.
        for (const CurvePoint& crossing : m_path.crossings) {
            if (const Node node = nodeAt(crossing); !m_scan.isDiscrete && !node.exponents.empty() && isSingular(node))
                mark({Bifurcation::Kind::Crossing, pointOf(node)}, node);
        }
        return std::move(m_diagram);
    }

private:
    Node nodeAt(const CurvePoint& at) const { return {at, m_scan.exponentsAt(at.point)}; }

    BranchPoint pointOf(const Node& node) const
    {
        return {m_scan.family.axes[0].valueAt(node.at.point.back()), m_scan.family.stateOf(node.at.point),
                node.exponents};
    }

    /// On the edge of the domain, a path's last points may have no exponents.
    bool endsAt(const BranchPoint& last, const CurvePoint& end) const
    {
        const double position = m_scan.family.axes[0].positionOf(last.value);
        return m_scan.curve.distance(phaselab::pointOf(last.state, position), end.point) < nearACrossing;
    }

    /// `side` is a node with the same stability, which may be clearer there.
    void add(const Node& node, const Node& side)
    {
        const bool wasOpen = std::exchange(m_isOpen, !node.exponents.empty());
        if (!m_isOpen)
            return;
        if (!wasOpen)
            m_diagram.branches.push_back({.of = m_of, .leaves = m_path.ends[0].leaves || m_path.ends[1].leaves});
        m_diagram.branches.back().points.push_back(pointOf(node));
        m_diagram.branches.back().points.back().isStable = stabilityOf(side.exponents);
    }

    void scanBetween(const Node& first, const Node& last)
    {
        constexpr int mostChanges = 8;
        Node from = first;
        for (int i = 0; i < mostChanges && countOf(from.exponents) != countOf(last.exponents); ++i) {
            const auto hasChanged = [&](const CurvePoint& each) {
                return countOf(m_scan.exponentsAt(each.point)) != countOf(from.exponents);
            };
            const auto [lower, upper] = m_scan.curve.locate(from.at, last.at, hasChanged);
            const Node before = nodeAt(lower);
            const Node after = nodeAt(upper);
            add(before, from);
            add(after, countOf(after.exponents) == countOf(last.exponents) ? last : after);
            if (!before.exponents.empty() && !after.exponents.empty())
                mark(classify(before, after, first.exponents.empty() ? before : first,
                              last.exponents.empty() ? after : last),
                     after);
            from = after;
        }
    }

    void mark(Bifurcation bifurcation, const Node& node)
    {
        const double position = node.at.point.back();
        bifurcation.point.value = m_scan.family.axes[0].locatedValueAt(position);
        bifurcation.point.state =
            snappedToAxes(bifurcation.point.state, widthsOf(m_scan.family.window), tolerance::samePoint / 10);
        // What is left of the crossing exponent is the error of locating.
        Spectrum& exponents = bifurcation.point.exponents;
        const auto growthOf = [](Complex value) { return std::abs(value.real()); };
        const double least = growthOf(std::ranges::min(exponents, {}, growthOf));
        for (Complex& value : exponents)
            value.real(growthOf(value) == least && bifurcation.kind != Bifurcation::Kind::Discontinuity ? 0
                                                                                                        : value.real());
        if (std::min(position, 1 - position) > endMargin)
            m_diagram.bifurcations.push_back(std::move(bifurcation));
    }

    /// A path's sign also changes at a pole, where no eigenvalue goes to 0.
    bool isSingular(const Node& node) const
    {
        const auto slowest = [](const Spectrum& exponents) {
            return exponents.empty()
                       ? infinity
                       : std::abs(std::ranges::min(exponents, {}, [](Complex each) { return std::abs(each); }));
        };
        const auto slowestBeside = [&](double side) {
            const std::optional<CurvePoint> beside =
                m_scan.curve.correct(moved(node.at.point, side, node.at.tangent), node.at.tangent);
            return beside ? slowest(m_scan.exponentsAt(beside->point)) : 0;
        };
        return slowest(node.exponents) < 0.1 * std::min(slowestBeside(0.002), slowestBeside(-0.002));
    }

    /// The change is between `before` and `after`, which are within the step from `first` to `last`.
    Bifurcation classify(const Node& before, const Node& after, const Node& first, const Node& last) const
    {
        using enum Bifurcation::Kind;
        const auto crossing = static_cast<std::size_t>(std::min(countOf(before.exponents), countOf(after.exponents)));
        const auto growthAt = [&](const Node& node) {
            return std::tanh(node.exponents[crossing].real() / sizeAt(first, last));
        };
        if (std::abs(growthAt(before) - growthAt(after)) >
            0.1 * std::max(std::abs(growthAt(first)), std::abs(growthAt(last))))
            return {Discontinuity, pointOf(after)};
        const double turning =
            std::max(std::abs(before.exponents[crossing].imag()), std::abs(after.exponents[crossing].imag()));
        if (m_scan.isDiscrete && turning > std::numbers::pi * (1 - turningShare))
            return {Flip, pointOf(after)};
        if ((countOf(before.exponents) - countOf(after.exponents)) % 2 == 0 &&
            turning > turningShare * std::min(spectralRadius(after.exponents), m_scan.isDiscrete ? 1.0 : huge))
            return m_scan.isDiscrete ? Bifurcation{NeimarkSacker, pointOf(after)} : hopfAt(after, turning);
        const bool isAtACrossing = std::ranges::any_of(m_path.crossings, [&](const CurvePoint& each) {
            return m_scan.curve.distance(each.point, after.at.point) < nearACrossing;
        });
        const bool turnsBack = first.at.tangent.back() * last.at.tangent.back() < 0;
        return {turnsBack && !isAtACrossing ? Fold : Crossing, pointOf(after)};
    }

    double sizeAt(const Node& first, const Node& last) const
    {
        return m_scan.isDiscrete ? 1 : std::max(spectralRadius(first.exponents), spectralRadius(last.exponents));
    }

    /// The first Lyapunov coefficient counts if it is much the same on either side of the point's error.
    Bifurcation hopfAt(const Node& node, double frequency) const
    {
        const Family& family = m_scan.family;
        const auto coefficientAt = [&](double offset) {
            const std::optional<CurvePoint> at =
                m_scan.curve.correct(moved(node.at.point, offset, node.at.tangent), node.at.tangent);
            return at ? lyapunovCoefficient(family.systemAt(at->point), family.stateOf(at->point), frequency,
                                            widthsOf(family.window))
                      : notANumber;
        };
        Bifurcation hopf{Bifurcation::Kind::Hopf, pointOf(node)};
        hopf.point.period = 2 * std::numbers::pi / frequency;
        const double coefficient = coefficientAt(0);
        if (std::abs(coefficient) > vanishingTerm * frequency &&
            std::abs(coefficientAt(besideHopf) - coefficient) < std::abs(coefficient) / 2 &&
            std::abs(coefficientAt(-besideHopf) - coefficient) < std::abs(coefficient) / 2)
            hopf.isSupercritical = coefficient < 0;
        return hopf;
    }

    const StabilityScan& m_scan;
    const Path& m_path;
    Branch::Of m_of;
    Diagram m_diagram;
    /// Whether the last node was added to a branch.
    bool m_isOpen = false;
};

} // namespace

ExponentsAt eigenvaluesOf(const Family& family)
{
    return [equations = family.equations(), scale = widthsOf(family.window)](const State& point) {
        const std::optional<Linearisation> local = equations(point);
        Spectrum spectrum =
            (local ? eigenvalues(leadingBlock(local->jacobian, scale.size())) : std::nullopt).value_or(Spectrum());
        // On a branch at one value all eigenvalues may be rounding, so the pull of the swept value is a rate too.
        double size = spectralRadius(spectrum);
        for (std::size_t i = 0; i < spectrum.size(); ++i) {
            if (const double pull = std::abs(local->jacobian(i, scale.size())) / std::max(scale[i], std::abs(point[i]));
                std::isfinite(pull))
                size = std::max(size, pull);
        }
        for (Complex& value : spectrum)
            value.real(std::abs(value.real()) > neutralRate * size ? value.real() : 0);
        return spectrum;
    };
}

Diagram StabilityScan::operator()(const Path& path, Branch::Of of, const Cancellation& cancellation) const
{
    return Scanner(*this, path, of).run(cancellation);
}

} // namespace phaselab
