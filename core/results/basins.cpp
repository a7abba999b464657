#include "core/results/basins.h"

#include "core/results/verdict.h"

#include <utility>

namespace phaselab {

namespace {

/// In operations: some ten seconds of one core.
constexpr double mostWork = 6e10;

/// Maps one scheme, at one resolution after another.
class BasinMapper {
public:
    /// `scheme` is a position on the scene's list, or nothing for the true system.
    BasinMapper(const Frame& frame, std::optional<std::size_t> scheme, ExecutionOptions execution,
                const Cancellation& cancellation)
        : m_frame(frame), m_scheme(scheme), m_cancellation(cancellation), m_scale(widthsOf(frame.scene.home)),
          m_plan(scheme ? lookingAhead(frame.scene, frame.problem->schemes[*scheme].plan)
                        : RunPlan{nullptr, stepSize(frame.scene.dt), 0}),
          m_mapper(frame.problem->system, m_plan, frame.scene.home, execution)
    {
        constexpr std::size_t mostAttractors = 64;
        const std::vector<Equilibrium>& equilibria = frame.stability.equilibria.isolated;
        for (std::size_t i = 0; i < equilibria.size() && m_equilibria.size() < mostAttractors; ++i) {
            if (scheme ? isAttracting(frame.stability.ofScheme[*scheme][i].multipliers)
                       : equilibria[i].isStable() == true)
                add({equilibria[i].point, true}, static_cast<std::int16_t>(std::min<std::size_t>(i, 30'000)));
        }
        if (!scheme)
            return;
        StepEvaluator evaluator(*m_plan.map, m_plan.size);
        for (const State& point : frame.spurious[*scheme]) {
            if (const std::optional<Linearisation> step = evaluator.linearise(point);
                step && isAttracting(eigenvalues(step->jacobian).value_or(Spectrum())))
                add({point, false}, -1);
        }
    }

    bool isStiff() const { return m_mapper.isStiff(); }
    /// Of the last map.
    double work() const { return m_work; }

    BasinMap map(const Basins& grid, bool isFirstLook)
    {
        std::vector<std::uint32_t> cells;
        for (std::size_t cell = 0; cell < grid.columns * grid.rows; ++cell) {
            if (!m_frame.problem->system.isPopulationModel() || !anyNegative(grid.centreOf(cell)))
                cells.push_back(static_cast<std::uint32_t>(cell));
        }
        m_mapper.verifySwings(std::exchange(m_unverifiedSwings, {}), m_cancellation);
        // A few slow runs must not hold up the first picture.
        const std::int64_t steps = isFirstLook ? lookAheadSteps / 20 : std::max(m_plan.steps, lookAheadSteps);
        const AttractorMapper::Result result = m_mapper.run(
            cells.size(), [&](std::size_t i, State& start) { start = grid.centreOf(cells[i]); }, steps, m_cancellation);
        m_work = result.work;

        BasinMap map{std::vector<BasinMap::Cell>(grid.columns * grid.rows), std::nullopt};
        for (std::size_t i = 0; i < cells.size(); ++i) {
            map.cells[cells[i]] = {result.outcomes[i], equilibriumOf(result.outcomes[i])};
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
        for (const Equilibrium& other : m_frame.stability.equilibria.isolated) {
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
        const std::vector<Equilibrium>& equilibria = m_frame.stability.equilibria.isolated;
        for (std::size_t i = 0; outcome.fate == Fate::Equilibrium && i < std::min<std::size_t>(equilibria.size(), 200);
             ++i) {
            if (outcomesAgree(outcome, {Fate::Equilibrium, false, -1, limitKeyOf(equilibria[i].point, m_scale)}) ==
                true)
                return static_cast<std::int16_t>(i);
        }
        return -1;
    }

    const Frame& m_frame;
    std::optional<std::size_t> m_scheme;
    const Cancellation& m_cancellation;
    State m_scale;
    RunPlan m_plan;
    AttractorMapper m_mapper;
    /// By attractor.
    std::vector<std::int16_t> m_equilibria;
    /// The starts that the first look called oscillating.
    std::vector<State> m_unverifiedSwings;
    double m_work = 0;
};

void compareWithTruth(BasinMap& map, const BasinMap& truth)
{
    double runs = 0;
    double agreeing = 0;
    double undecided = 0;
    for (std::size_t i = 0; i < map.cells.size(); ++i) {
        if (!map.cells[i].outcome || !truth.cells[i].outcome)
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

} // namespace

State Basins::centreOf(std::size_t cell) const
{
    const std::size_t row = cell / columns;
    const auto middle = [](std::size_t index, std::size_t count) {
        return (static_cast<double>(index) + 0.5) / static_cast<double>(count);
    };
    return plane.lift({plane.across.at(middle(cell % columns, columns)), plane.up.at(middle(row, rows))}, plane.slice);
}

void mapBasins(const Frame& frame, const std::function<void(Basins, double progress)>& report,
               const Cancellation& cancellation, ExecutionOptions execution)
{
    const std::vector<ConfiguredScheme>& schemes = frame.problem->schemes;
    BasinMapper truth(frame, std::nullopt, execution, cancellation);
    std::map<std::size_t, BasinMapper> mappers;
    for (std::size_t i = 0; i < schemes.size(); ++i) {
        if (schemes[i].choice.shown && schemes[i].plan.map)
            mappers.try_emplace(i, frame, i, execution, cancellation);
    }

    const std::vector<std::size_t> sides =
        truth.isStiff() ? std::vector<std::size_t>{6, 18, 54, 108} : std::vector<std::size_t>{24, 72, 180, 360};
    for (std::size_t level = 0; level < sides.size(); ++level) {
        // A start's time is always 0, so against time the map is a set of bands.
        Basins basins{shownPlane(frame.scene), sides[level], sides[level], {}, std::vector<BasinMap>(schemes.size())};
        if (basins.plane.hasTimeAxis()) {
            basins.rows *= 4;
            basins.columns = 1;
        }
        basins.truth = truth.map(basins, level == 0);
        double work = truth.work();
        for (auto& [index, mapper] : mappers) {
            basins.ofScheme[index] = mapper.map(basins, level == 0);
            compareWithTruth(basins.ofScheme[index], basins.truth);
            work += mapper.work();
        }

        const double growth =
            level + 1 < sides.size()
                ? std::pow(static_cast<double>(sides[level + 1]) / static_cast<double>(sides[level]), 2)
                : infinity;
        const bool isFinal = level + 1 == sides.size() || (level > 0 && work * growth > mostWork);
        basins.isFinal = isFinal;
        report(std::move(basins), isFinal ? 1 : static_cast<double>(sides[level]) / static_cast<double>(sides.back()));
        if (isFinal)
            return;
    }
}

} // namespace phaselab
