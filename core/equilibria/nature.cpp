#include "core/equilibria/nature.h"

#include "core/equilibria/centre_manifold.h"
#include "core/numeric/box.h"

#include <numbers>

namespace phaselab {

namespace {

/// Tries identities of a planar system at points round an equilibrium. An analytic function that is 0 to rounding at
/// all of them is 0.
class Identities {
public:
    Identities(const System& system, const State& centre, StateView scale)
        : m_bounds(system.ratesAndJacobian()), m_centre(centre)
    {
        for (const double share : {0.3, 0.01}) {
            for (const State& offset :
                 spreadThrough({{-share * scale[0], share * scale[0]}, {-share * scale[1], share * scale[1]}}, 12))
                m_offsets.push_back(offset);
        }
    }

    bool keepsArea()
    {
        return holds([this](double u, double v) {
            const std::vector<Interval> f = at(u, v);
            return std::vector{combined(Op::Add, f[2], f[5])};
        });
    }

    /// Each rate is a function of x times one of y.
    bool separates()
    {
        return holds([this](double u, double v) {
            const auto [a, b, c, d] = std::tuple(at(u, v), at(-0.6 * u, 0.7 * v), at(u, 0.7 * v), at(-0.6 * u, v));
            const auto minor = [&](std::size_t i, const auto& p, const auto& q, const auto& r, const auto& s) {
                return combined(Op::Subtract, combined(Op::Multiply, p[i], q[i]), combined(Op::Multiply, r[i], s[i]));
            };
            return std::vector{minor(0, a, b, c, d), minor(1, a, b, c, d)};
        });
    }

    /// A mirror through the equilibrium, along an axis or a diagonal, reverses the time.
    bool isReversible()
    {
        return std::ranges::any_of(
            std::array<std::pair<bool, double>, 4>{{{false, 1}, {false, -1}, {true, 1}, {true, -1}}},
            [this](auto mirror) {
                const bool swaps = mirror.first;
                const double sign = mirror.second;
                const double other = swaps ? sign : -sign;
                return holds([&](double u, double v) {
                    const std::vector<Interval> f = at(u, v);
                    const std::vector<Interval> g = at(sign * (swaps ? v : u), other * (swaps ? u : v));
                    return std::vector{combined(sign > 0 ? Op::Add : Op::Subtract, g[0], f[swaps ? 1 : 0]),
                                       combined(other > 0 ? Op::Add : Op::Subtract, g[1], f[swaps ? 0 : 1])};
                });
            });
    }

private:
    static Interval combined(Op op, const Interval& a, const Interval& b) { return compute(op, a, b, b); }

    std::vector<Interval> at(double u, double v)
    {
        const std::array offset{u, v};
        for (std::size_t i = 0; i < 2; ++i) {
            const double error = tolerance::longRounding * std::abs(m_centre[i]) + 2 * epsilon * std::abs(offset[i]);
            m_bounds.input(i) = Interval(m_centre[i] + offset[i] - error, m_centre[i] + offset[i] + error);
        }
        m_bounds.run();
        return m_bounds.outputs();
    }

    template <class Differences>
    bool holds(Differences differences) const
    {
        std::size_t defined = 0;
        for (const State& offset : m_offsets) {
            const std::vector<Interval> each = differences(offset[0], offset[1]);
            if (!std::ranges::all_of(each, &Interval::isBounded))
                continue;
            if (!std::ranges::all_of(each, [](const Interval& difference) { return difference.contains(0); }))
                return false;
            ++defined;
        }
        return 4 * defined >= m_offsets.size();
    }

    Evaluator<Interval> m_bounds;
    State m_centre;
    std::vector<State> m_offsets;
};

/// How often the direction of the flow turns along a small loop round the point. Nothing if it turns too sharply.
std::optional<long> indexAt(const System& system, const State& point, StateView scale, double radius)
{
    constexpr double turn = 2 * std::numbers::pi;
    constexpr double firstAngle = 0.1;
    Evaluator<double> rates(system.rates());
    const auto directionAt = [&](double angle) {
        rates.setInputs(
            std::array{point[0] + radius * scale[0] * std::cos(angle), point[1] + radius * scale[1] * std::sin(angle)});
        rates.run();
        return std::atan2(rates.output(1) / scale[1], rates.output(0) / scale[0]);
    };
    double total = 0;
    double arc = turn / 64;
    for (double angle = firstAngle; angle < firstAngle + turn;) {
        const double next = std::min(angle + arc, firstAngle + turn);
        const double change = std::remainder(directionAt(next) - directionAt(angle), turn);
        if (std::abs(change) < turn / 16) {
            total += change;
            angle = next;
            arc = std::min(2 * arc, turn / 64);
        } else if (arc /= 4; arc < tolerance::longRounding) {
            return std::nullopt;
        }
    }
    return std::lround(total / turn);
}

bool decideInThePlane(const System& system, StateView scale, Equilibrium& equilibrium)
{
    constexpr std::array radii{1e-2, 1e-3}; // Of the scale. If the two loops disagree, another equilibrium is near.
    Identities identities(system, equilibrium.point, scale);
    const auto decide = [&](Nature nature, const char* reason) {
        equilibrium.nature = nature;
        equilibrium.reason = reason;
        return true;
    };
    const bool turns = !equilibrium.hasZeroEigenvalue();
    if (identities.keepsArea()) {
        const std::optional<long> index = turns ? 1 : indexAt(system, equilibrium.point, scale, radii[0]);
        if (!turns && index != indexAt(system, equilibrium.point, scale, radii[1]))
            return false;
        if (index == 1)
            return decide(Nature::Centre, "The divergence is 0, so an energy is conserved and the orbits close.");
        return index && *index < 0 &&
               decide(Nature::Saddle, "The divergence is 0, and the conserved energy has a saddle here.");
    }
    if (turns && identities.separates())
        return decide(Nature::Centre, "The variables separate, so a quantity is conserved and the orbits close.");
    return turns && identities.isReversible() &&
           decide(Nature::Centre, "A mirror through it reverses the time, so the orbits close.");
}

} // namespace

void findNature(const System& system, EquilibriumSolver& solver, Equilibrium& equilibrium)
{
    if (equilibrium.isHyperbolic() || equilibrium.kind == Kind::Singular ||
        (system.size() == 2 && decideInThePlane(system, solver.scale(), equilibrium)))
        return;
    const auto count = [&](auto matches) { return std::ranges::count_if(equilibrium.eigenvalues, matches); };
    const bool turns = !equilibrium.hasZeroEigenvalue();
    if (equilibrium.isOnASwitch || count([](Complex value) { return value.real() == 0; }) != (turns ? 2 : 1))
        return;
    const std::optional<LeadingTerm> term = leadingTermAt(system, solver, equilibrium);
    if (!term)
        return;

    const bool isOdd = term->order % 2 == 1;
    const bool attracts = count([](Complex value) { return value.real() < 0; }) > 0 || (isOdd && term->coefficient < 0);
    const bool repels = equilibrium.unstableDimension() > 0 || (isOdd && term->coefficient > 0);
    equilibrium.nature = attracts && repels ? Nature::Saddle
                         : !isOdd           ? Nature::HalfStable
                         : attracts         ? Nature::Attracting
                                            : Nature::Repelling;
    const std::string sign = term->coefficient < 0 ? "negative" : "positive";
    if (turns) {
        constexpr std::array ordinals{"first", "second", "third", "fourth"};
        equilibrium.reason = std::string("The ") + ordinals.at(term->order / 2 - 1) + " Lyapunov coefficient is " +
                             sign + ", so orbits spiral slowly " + (term->coefficient < 0 ? "in." : "out.");
    } else {
        equilibrium.reason = std::string(system.size() > 1 ? "On the centre manifold the" : "The") +
                             " leading term is of order " + std::to_string(term->order) +
                             (isOdd ? " and " + sign + "." : ", so orbits arrive on one side and leave on the other.");
    }
}

} // namespace phaselab
