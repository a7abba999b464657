#include "core/equilibria/equilibria.h"

#include "core/equilibria/root_boxes.h"
#include "core/model/conserved.h"
#include "core/text/numbers.h"

namespace phaselab {
namespace {

// Of the scale: how far apart Newton's method can leave two estimates of one root.
constexpr double simpleSpread = 1e-12;
constexpr double singularSpread = 1e-8; // It stops a little short of the edge of the domain.
constexpr double tripleSpread = 1e-4;   // About the cube root of rounding.
constexpr double widestSpread = 1e-2;   // Its eighth root.

bool mayLieOnACurve(const Equilibrium& equilibrium)
{
    return equilibrium.hasZeroEigenvalue() || equilibrium.kind == Kind::Singular;
}

/// Turns guesses into distinct equilibria.
class Collector {
public:
    Collector(const System& system, const Box& window)
        : m_system(system), m_window(window), m_solver(system, widthsOf(window)), m_linearise(system)
    {
    }

    std::size_t isolatedCount() const { return m_found.isolated.size(); }

    /// Populations rest on the axes, and singular points lie there, so a box that meets an axis is also tried on it.
    void search(const Box& box)
    {
        const State centre = centreOf(box);
        State onAxes = centre;
        for (std::size_t i = 0; i < box.size(); ++i)
            onAxes[i] = box[i].contains(0) ? 0 : centre[i];
        tryFrom(centre);
        if (onAxes != centre)
            tryFrom(onAxes);
        // Where a root lies on the edge of the domain, the centre may be beyond it.
        for (const auto end : {&Range::low, &Range::high}) {
            if (m_system.structure().edges.empty() || allFinite(m_linearise(centre).value))
                break;
            State corner(box.size());
            std::ranges::transform(box, corner.begin(), end);
            tryFrom(corner);
        }
    }

    Equilibria finish()
    {
        std::erase_if(m_found.isolated, [this](const Equilibrium& each) { return isOnACurve(each); });
        const auto roundedPoint = [](const Equilibrium& each) { return rounded(each.point, 9); };
        std::ranges::sort(m_found.isolated, [&](const Equilibrium& a, const Equilibrium& b) {
            return roundedPoint(a) < roundedPoint(b);
        });
        return m_found;
    }

private:
    static State rounded(State point, int digits)
    {
        for (double& value : point)
            value = roundedToDigits(value, digits);
        return point;
    }

    double distance(StateView a, StateView b) const { return scaledDistance(a, b, m_solver.scale()); }

    void tryFrom(const State& seed)
    {
        const std::optional<State> point = m_solver.solveFrom(seed);
        if (!point || !contains(m_window, *point) || isKnown(*point))
            return;
        const Equilibrium equilibrium = classify(m_system, m_solver, *point);
        if (isOnACurve(equilibrium))
            return;
        if (mayLieOnACurve(equilibrium)) {
            if (const auto curve = curveThrough(m_solver, *point, m_window))
                return add(*curve);
        }
        const State tidy = tidied(equilibrium);
        if (!isKnown(tidy))
            m_found.isolated.push_back(tidy == *point ? equilibrium : classify(m_system, m_solver, tidy));
    }

    /// A multiple root is a small cloud of points at which the rates round to 0; distinct roots have a gap between.
    bool isKnown(const State& point)
    {
        return std::ranges::any_of(m_found.isolated, [&](const Equilibrium& known) {
            const double apart = distance(known.point, point);
            if (apart < simpleSpread || apart > widestSpread)
                return apart < simpleSpread;
            if (known.kind == Kind::Singular && apart < singularSpread)
                return true;
            const State between = moved(point, 0.43, moved(known.point, -1, point));
            if (m_solver.isRoot(between))
                return true;
            return known.hasZeroEigenvalue() && apart < 10 * tripleSpread &&
                   classify(m_system, m_solver, point).hasZeroEigenvalue();
        });
    }

    bool isOnACurve(const Equilibrium& equilibrium) const
    {
        return mayLieOnACurve(equilibrium) && std::ranges::any_of(m_found.curves, [&](const EquilibriumCurve& curve) {
                   return curve.passesNear(equilibrium.point, m_solver.scale());
               });
    }

    /// A nearby round number if the rates are no larger there: 0.25 for 0.25000000000000006, or the middle of a cloud.
    State tidied(const Equilibrium& equilibrium)
    {
        const State& point = equilibrium.point;
        if (equilibrium.kind == Kind::Singular) {
            const State near = snappedToAxes(rounded(point, 8), m_solver.scale(), singularSpread);
            return m_solver.isRoot(near) || m_solver.isSingularPoint(near) || m_solver.restOnASwitchFrom(near) == near
                       ? near
                       : point;
        }
        const bool isMultiple = equilibrium.hasZeroEigenvalue();
        const State tidy =
            isMultiple ? snappedToAxes(rounded(point, 4), m_solver.scale(), tripleSpread) : rounded(point, 14);
        const State before = m_linearise(point).value;
        const State after = m_linearise(tidy).value;
        for (std::size_t i = 0; i < point.size(); ++i) {
            if (!(std::abs(after[i]) <= std::abs(before[i])))
                return point;
        }
        return isMultiple && !classify(m_system, m_solver, tidy).hasZeroEigenvalue() ? point : tidy;
    }

    void add(const EquilibriumCurve& curve)
    {
        const auto surface =
            std::ranges::find_if(m_found.curves, [](const EquilibriumCurve& known) { return known.dimension > 1; });
        if (curve.dimension > 1 && surface != m_found.curves.end())
            surface->points.push_back(curve.points.front());
        else
            m_found.curves.push_back(curve);
    }

    const System& m_system;
    const Box& m_window;
    EquilibriumSolver m_solver;
    RateLineariser m_linearise;
    Equilibria m_found;
};

} // namespace

Equilibria findEquilibria(const System& system, const Box& window, const Cancellation& cancellation)
{
    constexpr int mostRounds = 6;
    constexpr std::size_t guessesInARound = 200;
    if (system.dependsOnTime())
        return {};

    RootBoxes boxes(system, window);
    Collector collector(system, window);
    // Where a total is conserved, the Jacobian is singular everywhere and no box is ever proved to hold one root. More
    // variables then earn no more effort.
    const std::size_t effort = system.size() > 2 && !conservedCombinations(system).empty() ? 2 : system.size();
    // The boxes along a curve of equilibria never run out, so the search goes on only while it keeps finding points.
    std::size_t budget = 1000 * effort * effort;
    for (int round = 0; round < mostRounds && !boxes.open().empty(); ++round, budget *= 2) {
        const std::size_t before = collector.isolatedCount();
        for (const Box& box : boxes.narrow(budget, cancellation)) {
            cancellation.check();
            collector.search(box);
        }
        const std::size_t spacing = boxes.open().size() / (guessesInARound * effort) + 1;
        for (std::size_t i = 0; i < boxes.open().size(); i += spacing) {
            cancellation.check();
            collector.search(boxes.open()[i]);
        }
        if (collector.isolatedCount() == before)
            break;
    }
    return collector.finish();
}

} // namespace phaselab
