#include "core/results/basins.h"
#include "core/fate/basin_grid.h"

#include <utility>

namespace phaselab {

namespace {

// In the units of `Program::cost`, for one scheme's maps.
constexpr double mostWork = 5e10;  // Some ten seconds of one core.
constexpr double littleWork = 1e9; // For no more than this, every cell is run.
constexpr std::size_t settledSide = 72;

/// Maps one scheme, at one resolution after another.
class BasinMapper {
public:
    /// `scheme` is a position on the scene's list, or nothing for the true system.
    BasinMapper(const Problem& problem, const Stability& stability, const Box& window,
                std::optional<std::size_t> scheme, ExecutionOptions execution, const Cancellation& cancellation)
        : m_isolated(stability.equilibria.isolated), m_cancellation(cancellation), m_scale(widthsOf(problem.home)),
          m_isPositive(scheme && problem.schemes[*scheme].definition->positive),
          m_isOfPopulations(problem.isOfPopulations), m_plan(scheme ? problem.schemes[*scheme].plan : problem.truth),
          m_mapper(m_plan, problem.home, execution),
          m_isPlanar(m_scale.size() == 2 && !m_plan.system().dependsOnTime() &&
                     (!scheme || problem.schemes[*scheme].definition->firstStep.empty()))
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
    /// Each grid refines the one before. Nothing if this one would take too long, which the first never does.
    std::optional<BasinMap> map(const Basins& shape)
    {
        if (m_level == 1 && !repeatHastyRuns())
            return std::nullopt;
        BasinGrid grid =
            m_level == 0 ? BasinGrid(shape.columns, shape.rows) : m_grid.refined(shape.columns, shape.rows);
        const BasinGrid::Runner runner = runnerOn(shape, groundOf(m_grid, shape.plane));
        const bool runsAll = m_level == 0 || meanWork() * static_cast<double>(grid.labels().size()) <= littleWork;
        if (!(runsAll ? grid.run(grid.guessedCells(), runner)
                      : grid.run(cellsOfAttractors(shape), runner) && grid.complete(runner)))
            return std::nullopt;

        BasinMap map{std::vector<BasinMap::Cell>(grid.labels().size()), std::nullopt};
        for (std::size_t cell = 0; cell < map.cells.size(); ++cell) {
            if (BasinGrid::Label label = grid.labels()[cell]) {
                label->goesNegative = label->goesNegative && !anyNegative(shape.centreOf(cell));
                map.cells[cell] = {label, equilibriumOf(*label)};
            }
        }
        m_grid = std::move(grid);
        m_shape = {shape.plane, shape.columns, shape.rows, {}, {}};
        ++m_level;
        return map;
    }

private:
    /// The shading of negative populations covers that part of the picture.
    bool hasRun(const Plane& plane, StateView start) const
    {
        const Point point = plane.project(start);
        const bool isCovered = m_isOfPopulations && !plane.isPolar && std::min(point.x, point.y) < 0;
        return !isCovered && !(m_isPositive && anyNegative(start));
    }

    double meanWork() const { return m_work / std::max(m_runs, 1.0); }

    /// A few slow runs must not hold up the first picture, and no run may take a large part of all the work.
    std::int64_t stepLimit() const
    {
        constexpr double fewestRuns = 300;
        const double affordable = std::max(mostWork / fewestRuns / m_mapper.stepCost(), 1.0 * lookAheadSteps);
        return m_level == 0 ? lookAheadSteps / 20
                            : std::min(stepsToJudge(m_plan), static_cast<std::int64_t>(affordable));
    }

    std::optional<std::vector<BasinGrid::Label>> run(const Basins& shape, const BasinGrid::Cells& cells,
                                                     const AttractorMapper::SettledGround& ground)
    {
        std::vector<std::size_t> wanted;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (hasRun(shape.plane, shape.centreOf(cells[i])))
                wanted.push_back(i);
        }
        // Even if all its runs go to their limit, a batch takes a part of the work that is allowed.
        const auto batch =
            static_cast<std::size_t>(mostWork / 4 / m_mapper.stepCost() / static_cast<double>(stepLimit())) + laneCount;
        std::vector<BasinGrid::Label> labels(cells.size());
        const double before = m_work;
        for (std::size_t done = 0; done < wanted.size(); done += batch) {
            const double expected = (m_work - before) / static_cast<double>(std::max<std::size_t>(done, 1)) *
                                    static_cast<double>(wanted.size() - done);
            if (m_level > 0 && m_work + expected > mostWork)
                return std::nullopt;
            const std::span part = std::span(wanted).subspan(done, std::min(batch, wanted.size() - done));
            const AttractorMapper::Result result = m_mapper.run(
                part.size(), [&](std::size_t i, State& start) { start = shape.centreOf(cells[part[i]]); }, stepLimit(),
                m_cancellation, ground);
            m_work += result.work;
            m_runs += static_cast<double>(part.size());
            for (std::size_t i = 0; i < part.size(); ++i)
                labels[part[i]] = result.outcomes[i];
        }
        return labels;
    }

    BasinGrid::Runner runnerOn(const Basins& shape, const AttractorMapper::SettledGround& ground)
    {
        return [this, &shape, ground](const BasinGrid::Cells& cells, BasinGrid::Purpose purpose) {
            return run(shape, cells, purpose == BasinGrid::Purpose::Border ? ground : nullptr);
        };
    }

    /// Those that the first look cut short, or called oscillating though they may drift.
    bool repeatHastyRuns()
    {
        std::vector<State> swings;
        for (const std::uint32_t cell : m_grid.cellsWith(Fate::Oscillating))
            swings.push_back(m_shape.centreOf(cell));
        m_mapper.verifySwings(swings, m_cancellation);
        BasinGrid::Cells cells = m_grid.cellsWith(Fate::Undecided);
        if (!m_mapper.trustsSwings())
            std::ranges::copy(m_grid.cellsWith(Fate::Oscillating), std::back_inserter(cells));
        return m_grid.run(cells, runnerOn(m_shape, nullptr));
    }

    static Point fractionsOf(const Plane& plane, StateView state)
    {
        const Point point = plane.project(state);
        return {plane.scales[0].fractionOf(plane.across, point.x), plane.scales[1].fractionOf(plane.up, point.y)};
    }

    /// A basin may be too small for any coarser cell to have its centre there.
    BasinGrid::Cells cellsOfAttractors(const Basins& shape) const
    {
        BasinGrid::Cells cells;
        for (const Attractor& attractor : m_mapper.attractors()) {
            const auto [x, y] = fractionsOf(shape.plane, attractor.rest.point);
            const double column = shape.columns == 1 ? 0 : std::floor(x * static_cast<double>(shape.columns));
            const double row = std::floor(y * static_cast<double>(shape.rows));
            if (column >= 0 && column < static_cast<double>(shape.columns) && y >= 0 && y < 1)
                cells.push_back(static_cast<std::uint32_t>(row * static_cast<double>(shape.columns) + column));
        }
        return cells;
    }

    /// Only where a point of the picture is all that a run's future depends on. The first look is too rough.
    AttractorMapper::SettledGround groundOf(const BasinGrid& coarse, const Plane& plane) const
    {
        if (!m_isPlanar || plane.isPolar || plane.hasTimeAxis() || coarse.rows() < settledSide)
            return nullptr;
        return [&coarse, &plane](StateView state) {
            const auto [x, y] = fractionsOf(plane, state);
            return coarse.settledAt(x, y);
        };
    }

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
    bool m_isOfPopulations;
    RunPlan m_plan;
    AttractorMapper m_mapper;
    bool m_isPlanar;
    /// By attractor.
    std::vector<std::int16_t> m_equilibria;
    /// The last map, and where its cells lie.
    BasinGrid m_grid{0, 0};
    Basins m_shape;
    int m_level = 0;
    double m_work = 0;
    double m_runs = 0;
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
        truth.isSlow() ? std::vector<std::size_t>{8, 24, 72, 360} : std::vector<std::size_t>{24, 72, 360};
    const auto mapAt = [&](std::size_t side) -> std::optional<Basins> {
        // A cell's run starts at time 0, so against time the map is a set of bands.
        Basins basins{plane,
                      plane.hasTimeAxis() ? 1 : side,
                      plane.hasTimeAxis() ? 4 * side : side,
                      {},
                      std::vector<BasinMap>(schemes.size())};
        std::ranges::transform(stability.equilibria.isolated, std::back_inserter(basins.equilibria),
                               &Equilibrium::point);
        std::optional<BasinMap> map = truth.map(basins);
        if (!map)
            return std::nullopt;
        basins.truth = std::move(*map);
        for (auto& [index, mapper] : mappers) {
            map = mapper.map(basins);
            if (!map)
                return std::nullopt;
            basins.ofScheme[index] = std::move(*map);
            compareWithTruth(basins.ofScheme[index], basins, problem.isOfPopulations);
        }
        return basins;
    };
    Basins finest;
    for (const std::size_t side : sides) {
        std::optional<Basins> basins = mapAt(side);
        if (!basins)
            break;
        finest = std::move(*basins);
        if (side != sides.back())
            report(finest, static_cast<double>(side) / static_cast<double>(sides.back()));
    }
    finest.isFinal = true;
    return finest;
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
