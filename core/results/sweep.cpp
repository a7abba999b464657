#include "core/results/sweep.h"

#include "core/integrate/orbit.h"
#include "core/numeric/parallel.h"

#include <utility>

namespace phaselab {
namespace {

constexpr double unchanged = 1e-12; // Of a value, in a step: the whole long run would not move it by a pixel.
constexpr double extinct = 1e-30;   // A falling value this small is on its way to 0.
// Two branches that meet report one point twice, each with the error of a square root.
constexpr double sameValue = 1e-5;    // Of the range.
constexpr double locatedValue = 1e-8; // Of the range: above the error of a located value.
constexpr double sameState = 2e-3;    // Of the scale.

/// Between the ends they miss round numbers, where bifurcations tend to lie.
std::vector<double> sampleValues(Range range, bool isLogarithmic)
{
    constexpr int intervals = 96;
    std::vector<double> values{range.low};
    for (int i = 1; i < intervals; ++i) {
        const double fraction = (i + 0.0371) / intervals;
        values.push_back(isLogarithmic ? range.low * std::pow(range.high / range.low, fraction) : range.at(fraction));
    }
    values.push_back(range.high);
    return values;
}

/// What a run covers at the end of many steps. It stops early once no variable changes.
Box longRunOf(const RunPlan& plan, const State& start, const Cancellation& cancellation)
{
    const auto rests = [](double a, double b) {
        return std::abs(a - b) <= unchanged * std::abs(a) || std::abs(b) < std::min(std::abs(a), extinct);
    };
    const bool isDiscrete = plan.dynamics->isDiscrete();
    const std::int64_t steps = isDiscrete ? std::clamp<std::int64_t>(10 * plan.steps, 20'000, 200'000) : 2400;
    const double end = isDiscrete ? infinity : huge;
    const std::unique_ptr<Integrator> run = plan.begin(start);
    for (std::int64_t step = 1; step <= steps * 7 / 8 && run->time() < end; ++step) {
        cancellation.check();
        const State before = step % 32 == 0 && !plan.system().dependsOnTime() ? run->state() : State();
        if (run->advanceTowards(end) != StepResult::Kept)
            return {};
        if (std::ranges::equal(before, run->state(), rests))
            return boxAround(before);
    }
    const Orbit last = follow(
        *run, end, [steps](const Orbit& orbit) { return std::ssize(orbit.times) >= steps / 8; }, cancellation);
    return last.ending == StepResult::Kept ? last.extent() : Box();
}

/// What decides a sweep. The value that it varies is 0 here.
struct SweepInputs {
    std::shared_ptr<const Model> model;
    State parameters;
    /// Nothing for the step size.
    std::optional<std::size_t> swept;
    Range range;
    std::vector<TypedScheme> typedSchemes;
    std::vector<SchemeChoice> choices;
    Box home;
    Box window;
    double dt = 0;
    RunLength length;
    std::optional<State> start;

    bool operator==(const SweepInputs&) const = default;
};

class Sweeper {
public:
    Sweeper(const SweepInputs& inputs, const Cancellation& cancellation)
        : m_inputs(inputs), m_family{inputs.model, inputs.parameters, inputs.swept.value_or(0)},
          m_values(sampleValues(inputs.range, !inputs.swept)), m_scale(widthsOf(inputs.window)),
          m_cancellation(cancellation),
          m_base(configure(inputs.swept ? m_family(inputs.range.centre()) : System(inputs.model, inputs.parameters)))
    {
        std::vector<std::optional<Problem>> problems(m_values.size());
        forEachInParallel(m_values.size(), [&](std::size_t i) { problems[i] = prepareAt(m_values[i]); });
        for (std::size_t i = 0; i < m_values.size(); ++i)
            m_problems.emplace(m_values[i], std::move(*problems[i]));
    }

    Sweep diagrams()
    {
        Sweep sweep{
            m_inputs.swept ? m_inputs.model->parameters[*m_inputs.swept].name : "", m_inputs.range, std::nullopt, {{}}};
        for (std::size_t i = 0; i < m_base.schemes.size(); ++i) {
            if (m_base.schemes[i].choice.shown && !m_base.schemes[i].definition->isTrueSolution())
                sweep.diagrams.emplace_back().scheme = i;
        }
        const std::vector<Branch> branches =
            m_inputs.swept ? traceBranches(m_family, m_values, m_inputs.window, m_cancellation) : fixedBranches();
        for (Sweep::Diagram& diagram : sweep.diagrams) {
            const auto nodeAt = [this](double value, const Branch::Node& near) {
                return m_inputs.swept ? nodeNear(m_family, value, near.equilibrium.point, m_scale)
                                      : Branch::Node{value, near.equilibrium};
            };
            const StabilityScan scan{[&](const Branch::Node& node) { return exponentsAt(node, diagram.scheme); },
                                     nodeAt, diagram.scheme.has_value()};
            for (const Branch& branch : branches)
                scan.split(branch, diagram.arcs, diagram.bifurcations);
            tidy(diagram);
        }
        return sweep;
    }

    void addLongRuns(Sweep::Diagram& diagram, const State& start) const
    {
        // The true solution does not depend on the step size.
        const bool isConstant = !m_inputs.swept && !diagram.scheme;
        std::vector<std::optional<Box>> extents(isConstant ? 1 : m_values.size());
        forEachInParallel(extents.size(), [&](std::size_t i) {
            const Problem& problem = m_problems.at(m_values[i]);
            RunPlan plan = diagram.scheme ? problem.schemes[*diagram.scheme].plan : problem.truth;
            plan.steps = m_inputs.length.steps.value_or(
                static_cast<std::int64_t>(std::min(m_inputs.length.time / plan.size.h, 1e9)));
            if (!diagram.scheme || problem.schemes[*diagram.scheme].obstacleAt(start).empty())
                extents[i] = longRunOf(plan, start, m_cancellation);
        });
        for (std::size_t i = 0; i < m_values.size(); ++i) {
            if (const std::optional<Box>& extent = extents[isConstant ? 0 : i])
                diagram.longRuns.push_back({m_values[i], *extent});
        }
    }

private:
    Problem configure(const System& system) const
    {
        return configureSchemes(system, m_inputs.typedSchemes, m_inputs.choices, m_inputs.home, false, m_cancellation);
    }

    /// With no steps, so that the limit on the length of runs does not apply.
    Problem prepareAt(double value) const
    {
        return withSteps(m_inputs.swept ? configure(m_family(value)) : m_base, m_inputs.choices,
                         m_inputs.swept ? m_inputs.dt : value, {});
    }

    std::vector<Branch> fixedBranches() const
    {
        std::vector<Branch> branches;
        for (const Equilibrium& equilibrium : findEquilibria(m_base.system, m_inputs.window, m_cancellation).isolated) {
            branches.emplace_back();
            for (const double value : m_values)
                branches.back().nodes.push_back({value, equilibrium});
        }
        branches.resize(std::min<std::size_t>(branches.size(), 60));
        return branches;
    }

    Spectrum exponentsAt(const Branch::Node& node, std::optional<std::size_t> scheme)
    {
        m_cancellation.check();
        if (node.equilibrium.kind == Kind::Singular)
            return {};
        if (!scheme)
            return eigenvalues(node.equilibrium.jacobian).value_or(Spectrum());
        if (!m_problems.contains(node.value))
            m_problems.emplace(node.value, prepareAt(node.value));
        const RunPlan& plan = m_problems.at(node.value).schemes[*scheme].plan;
        const std::optional<Linearisation> local =
            plan.dynamics ? plan.dynamics->displacement(plan.size)(node.equilibrium.point) : std::nullopt;
        return (local ? plan.dynamics->exponents(local->jacobian) : std::nullopt).value_or(Spectrum());
    }

    /// Each of the branches that meet at a point reports it. Where one passes through, the others do not end in a fold.
    void tidy(Sweep::Diagram& diagram) const
    {

        std::erase_if(diagram.arcs, [](const Arc& arc) { return arc.points.size() < 2; });

        std::vector<Bifurcation> all = std::exchange(diagram.bifurcations, {});
        std::ranges::stable_partition(all,
                                      [](const Bifurcation& each) { return each.kind == Bifurcation::Kind::Crossing; });
        for (Bifurcation& each : all) {
            if (m_inputs.swept && std::abs(each.point.value) < locatedValue * m_inputs.range.width())
                each.point.value = 0;
            const auto isSame = [&](const Bifurcation& other) {
                return std::abs(other.point.value - each.point.value) <
                           sameValue * (m_inputs.swept ? m_inputs.range.width() : each.point.value) &&
                       scaledDistance(other.point.state, each.point.state, m_scale) < sameState;
            };
            if (contains(m_inputs.window, each.point.state) && std::ranges::none_of(diagram.bifurcations, isSame))
                diagram.bifurcations.push_back(each);
        }
        std::ranges::sort(diagram.bifurcations, {}, [](const Bifurcation& each) { return each.point.value; });
    }

    const SweepInputs& m_inputs;
    SystemFamily m_family;
    std::vector<double> m_values;
    State m_scale;
    const Cancellation& m_cancellation;
    Problem m_base;
    std::map<double, Problem> m_problems;
};

Sweep computeSweep(const SweepInputs& inputs, const Report<Sweep>& report, const Cancellation& cancellation)
{
    Sweeper sweeper(inputs, cancellation);
    Sweep sweep = sweeper.diagrams();
    if (inputs.start) {
        report(sweep, 0.4);
        sweep.start = inputs.start;
        for (Sweep::Diagram& diagram : sweep.diagrams)
            sweeper.addLongRuns(diagram, *inputs.start);
    }
    return sweep;
}

} // namespace

Range sweepRangeOf(const Scene& scene)
{
    const SweepChoice& sweep = scene.view.sweep;
    const auto swept =
        std::ranges::find_if(scene.parameters, [&](const Parameter& each) { return each.name == sweep.parameter; });
    const Range range = sweep.range.value_or(swept == scene.parameters.end() ? scene.dtRange : swept->range);
    return range.isDrawable() ? range : sweep.parameter.empty() ? Range{0.01, 10} : Range{-1, 1};
}

void setSweptValue(Scene& scene, double value)
{
    if (scene.view.sweep.parameter.empty())
        setStepSize(scene, value);
    else
        setParameter(scene, scene.view.sweep.parameter, value);
}

Computation<Sweep> sweepFor(const Scene& scene, const std::optional<State>& start)
{
    SweepInputs inputs{scene.model,        parameterValues(scene), std::nullopt, sweepRangeOf(scene),
                       scene.typedSchemes, scene.schemes,          scene.home,   searchedWindow(scene),
                       scene.dt,           scene.length(),         start};
    const auto swept = std::ranges::find(scene.parameters, scene.view.sweep.parameter, &Parameter::name);
    if (swept != scene.parameters.end()) {
        inputs.swept = static_cast<std::size_t>(swept - scene.parameters.begin());
        inputs.parameters[*inputs.swept] = 0;
    } else {
        inputs.dt = 0;
        for (SchemeChoice& choice : inputs.choices)
            choice.dt.reset();
    }
    return deferred(computeSweep, inputs);
}

} // namespace phaselab
