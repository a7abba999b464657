#include "core/results/basins.h"

#include <utility>

namespace phaselab {

namespace {

/// In operations: some ten seconds of one core.
constexpr double mostWork = 6e10;

/// Maps one scheme, at one resolution after another.
class BasinMapper {
public:
    /// `scheme` is a position on the scene's list, or nothing for the true system.
    BasinMapper(const Problem& problem, const Stability& stability, const Box& window,
                std::optional<std::size_t> scheme, ExecutionOptions execution, const Cancellation& cancellation)
        : m_isolated(stability.equilibria.isolated), m_cancellation(cancellation), m_scale(widthsOf(problem.home)),
          m_isPositive(scheme && problem.schemes[*scheme].definition->positive),
          m_plan(scheme ? problem.schemes[*scheme].plan : problem.truth), m_mapper(m_plan, problem.home, execution)
    {
        constexpr std::size_t mostAttractors = 64;
        for (std::size_t i = 0; i < m_isolated.size() && m_equilibria.size() < mostAttractors; ++i) {
            if (m_plan.dynamics->isDiscrete() && scheme ? isAttracting(stability.ofScheme[*scheme][i].multipliers)
                                                        : m_isolated[i].isStable() == true)
                add({m_isolated[i].point, true}, static_cast<std::int16_t>(std::min<std::size_t>(i, 30'000)));
        }
        if (!scheme || !m_plan.dynamics->isDiscrete())
            return;
        StepEvaluator evaluator(*problem.schemes[*scheme].map, m_plan.size);
        for (const State& point : spuriousPointsOf(problem.schemes[*scheme], window, {}, quickEffort, cancellation)) {
            if (const std::optional<Linearisation> step = evaluator.linearise(point);
                step && isAttracting(multipliersOf(*step).value_or(Spectrum())))
                add({point, false}, -1);
        }
    }

    bool isSlow() const { return m_mapper.isSlow(); }
    /// Of the last map.
    double work() const { return m_work; }

    BasinMap map(const Basins& grid, bool isFirstLook)
    {
        std::vector<std::uint32_t> cells;
        for (std::size_t cell = 0; cell < grid.columns * grid.rows; ++cell) {
            if (!m_isPositive || !anyNegative(grid.centreOf(cell)))
                cells.push_back(static_cast<std::uint32_t>(cell));
        }
        m_mapper.verifySwings(std::exchange(m_unverifiedSwings, {}), m_cancellation);
        // A few slow runs must not hold up the first picture.
        const std::int64_t steps = isFirstLook ? lookAheadSteps / 20 : stepsToJudge(m_plan);
        const AttractorMapper::Result result = m_mapper.run(
            cells.size(), [&](std::size_t i, State& start) { start = grid.centreOf(cells[i]); }, steps, m_cancellation);
        m_work = result.work;

        BasinMap map{std::vector<BasinMap::Cell>(grid.columns * grid.rows), std::nullopt};
        for (std::size_t i = 0; i < cells.size(); ++i) {
            BasinLabel outcome = result.outcomes[i];
            outcome.goesNegative = outcome.goesNegative && !anyNegative(grid.centreOf(cells[i]));
            map.cells[cells[i]] = {outcome, equilibriumOf(outcome)};
            if (isFirstLook && result.outcomes[i].fate == Fate::Oscillating)
                m_unverifiedSwings.push_back(grid.centreOf(cells[i]));
        }
        return map;
    }

private:
    static bool isAttracting(const Spectrum& multipliers)
    {
        return !multipliers.empty() && spectralRadius(multipliers) < 1;
    }

    void add(const FixedPoint& rest, std::int16_t equilibrium)
    {
        double room = infinity;
        for (const Equilibrium& other : m_isolated) {
            if (other.point != rest.point)
                room = std::min(room, scaledDistance(other.point, rest.point, m_scale));
        }
        m_mapper.addAttractor(rest, room, m_cancellation);
        m_equilibria.push_back(equilibrium);
    }

    std::int16_t equilibriumOf(const BasinLabel& outcome) const
    {
        if (outcome.attractor >= 0)
            return m_equilibria[static_cast<std::size_t>(outcome.attractor)];
        // A run in a wall can end at a saddle.

        for (std::size_t i = 0; outcome.fate == Fate::Equilibrium && i < std::min<std::size_t>(m_isolated.size(), 200);
             ++i) {
            if (outcomesAgree(outcome, {Fate::Equilibrium, false, -1, limitKeyOf(m_isolated[i].point, m_scale)}) ==
                true)
                return static_cast<std::int16_t>(i);
        }
        return -1;
    }

    const std::vector<Equilibrium>& m_isolated;
    const Cancellation& m_cancellation;
    State m_scale;
    bool m_isPositive;
    RunPlan m_plan;
    AttractorMapper m_mapper;
    /// By attractor.
    std::vector<std::int16_t> m_equilibria;
    /// The starts that the first look called oscillating.
    std::vector<State> m_unverifiedSwings;
    double m_work = 0;
};

void compareWithTruth(BasinMap& map, const Basins& basins, bool isOfPopulations)
{
    const BasinMap& truth = basins.truth;
    double runs = 0;
    double agreeing = 0;
    double undecided = 0;
    for (std::size_t i = 0; i < map.cells.size(); ++i) {
        if (!map.cells[i].outcome || !truth.cells[i].outcome || (isOfPopulations && anyNegative(basins.centreOf(i))))
            continue;
        const std::optional<bool> agrees = outcomesAgree(*map.cells[i].outcome, *truth.cells[i].outcome);
        ++runs;
        agreeing += agrees == true ? 1 : 0;
        undecided += agrees ? 0 : 1;
    }
    if (runs > 0) {
        map.share = agreeing / runs;
        map.undecided = undecided / runs;
    }
}

Basins mapBasins(const Problem& problem, const Stability& stability, const Box& window, const Plane& plane,
                 ExecutionOptions execution, const Report<Basins>& report, const Cancellation& cancellation)
{
    const std::vector<ConfiguredScheme>& schemes = problem.schemes;
    BasinMapper truth(problem, stability, window, std::nullopt, execution, cancellation);
    std::map<std::size_t, BasinMapper> mappers;
    for (std::size_t i = 0; i < schemes.size(); ++i) {
        if (schemes[i].choice.shown && schemes[i].runs())
            mappers.try_emplace(i, problem, stability, window, i, execution, cancellation);
    }

    const std::vector<std::size_t> sides =
        truth.isSlow() ? std::vector<std::size_t>{6, 18, 54, 108} : std::vector<std::size_t>{24, 72, 180, 360};
    for (std::size_t level = 0;; ++level) {
        // A cell's run starts at time 0, so against time the map is a set of bands.
        Basins basins{plane, sides[level], sides[level], {}, std::vector<BasinMap>(schemes.size())};
        if (basins.plane.hasTimeAxis()) {
            basins.rows *= 4;
            basins.columns = 1;
        }
        std::ranges::transform(stability.equilibria.isolated, std::back_inserter(basins.equilibria),
                               &Equilibrium::point);
        basins.truth = truth.map(basins, level == 0);
        double work = truth.work();
        for (auto& [index, mapper] : mappers) {
            basins.ofScheme[index] = mapper.map(basins, level == 0);
            compareWithTruth(basins.ofScheme[index], basins, problem.isOfPopulations);
            work += mapper.work();
        }

        const auto side = [&](std::size_t index) { return static_cast<double>(sides[index]); };
        basins.isFinal =
            level + 1 == sides.size() || (level > 0 && work * std::pow(side(level + 1) / side(level), 2) > mostWork);
        if (basins.isFinal)
            return basins;
        report(std::move(basins), side(level) / side(sides.size() - 1));
    }
}

} // namespace

State Basins::centreOf(std::size_t cell) const
{
    const std::size_t row = cell / columns;
    const auto middle = [](std::size_t index, std::size_t count) {
        return (static_cast<double>(index) + 0.5) / static_cast<double>(count);
    };
    return plane.lift(plane.pointAt({middle(cell % columns, columns), middle(row, rows)}), plane.slice);
}

Computation<Basins> basinsFor(const Scene& scene, ExecutionOptions execution)
{
    return deferred(mapBasins, problemFor(scene), stabilityFor(scene), shownWindow(scene), shownPlane(scene),
                    execution);
}

} // namespace phaselab
