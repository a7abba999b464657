#include "core/results/sweep.h"

#include "core/continuation/branches.h"
#include "core/integrate/orbit.h"
#include "core/numeric/parallel.h"

namespace phaselab {

namespace {

using Bifurcation = Sweep::Bifurcation;
using SweepNode = Branch::Node;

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
Box longRunOf(const System& system, const RunPlan& plan, const State& start, const Cancellation& cancellation)
{
    const auto rests = [&](StateView before, StateView after) {
        return !system.dependsOnTime() &&
               std::equal(before.begin(), before.end(), after.begin(), [](double a, double b) {
                   return std::abs(a - b) <= 1e-12 * std::abs(a) || std::abs(b) < std::min(std::abs(a), 1e-30);
               });
    };
    if (!plan.map) {
        constexpr std::size_t solverSteps = 2400;
        const Orbit orbit = followUntil(
            system, start, 1e100,
            [&](const Orbit& sofar) {
                return sofar.size() >= solverSteps ||
                       (sofar.size() > 30 && rests(sofar.state(sofar.size() - 2), sofar.last()));
            },
            cancellation);
        return orbit.ending != StepResult::Kept
                   ? Box()
                   : orbit.extent(orbit.size() < solverSteps ? orbit.size() - 1 : solverSteps * 7 / 8);
    }

    const std::int64_t steps = std::clamp<std::int64_t>(10 * plan.steps, 20'000, 200'000);
    StepEvaluator evaluator(*plan.map, plan.size);
    State state = start;
    Box extent = boxAround(state);
    for (std::int64_t step = 0; step < steps; ++step) {
        cancellation.check();
        if (evaluator.step(state, plan.timeAt(step)) != StepResult::Kept)
            return {};
        if (step % 64 == 0 && rests(state, evaluator.next()))
            return boxAround(state);
        state = evaluator.next();
        for (std::size_t i = 0; step >= steps * 7 / 8 && i < state.size(); ++i)
            extent[i] = step == steps * 7 / 8 ? Range{state[i], state[i]} : extent[i].including(state[i]);
    }
    return extent;
}

class Sweeper {
public:
    Sweeper(const Scene& scene, const Cancellation& cancellation)
        : m_scene(scene), m_isOfStep(scene.view.sweep.parameter.empty()), m_range(sweepRangeOf(scene)),
          m_values(sampleValues(m_range, m_isOfStep)), m_window(hull(scene.home, shownWindow(scene))),
          m_scale(widthsOf(m_window)), m_cancellation(cancellation)
    {
        // Runs are only counted here, so the limit on their length does not apply.
        m_scene.steps = 0;
        m_scene.starts.clear();
        for (SchemeChoice& choice : m_scene.schemes)
            choice.dt = m_isOfStep ? std::nullopt : choice.dt;
        m_duration = scene.duration();
        m_base = std::make_shared<const Problem>(prepareProblem(m_scene, cancellation));
    }

    Sweep diagrams()
    {
        std::vector<std::shared_ptr<const Problem>> problems(m_values.size());
        forEachInParallel(m_values.size(), [&](std::size_t i) { problems[i] = prepareAt(m_values[i]); });
        for (std::size_t i = 0; i < m_values.size(); ++i)
            m_problems.emplace(m_values[i], problems[i]);

        Sweep sweep{m_scene.view.sweep.parameter, m_range, std::nullopt, {{}}};
        for (std::size_t i = 0; i < m_scene.schemes.size(); ++i) {
            if (m_scene.schemes[i].shown && !m_base->schemes[i].definition->isTrueSolution())
                sweep.diagrams.emplace_back().scheme = i;
        }
        const std::vector<Branch> branches =
            m_isOfStep ? fixedBranches() : traceBranches(family(), m_values, m_window, m_cancellation);
        for (Sweep::Diagram& diagram : sweep.diagrams) {
            for (const Branch& branch : branches)
                addBranch(diagram, branch);
            tidy(diagram.bifurcations);
        }
        return sweep;
    }

    void addLongRuns(Sweep& sweep, const State& start) const
    {
        sweep.start = start;
        for (Sweep::Diagram& diagram : sweep.diagrams) {
            // The true solution does not depend on the step size.
            const bool isConstant = m_isOfStep && !diagram.scheme;
            std::vector<std::optional<Box>> extents(isConstant ? 1 : m_values.size());
            forEachInParallel(extents.size(), [&](std::size_t i) {
                const Problem& problem = *m_problems.at(m_values[i]);
                RunPlan plan =
                    diagram.scheme ? problem.schemes[*diagram.scheme].plan : RunPlan{nullptr, stepSize(1), 0};
                plan.steps = static_cast<std::int64_t>(std::min(m_duration / plan.size.h, 1e9));
                if (!diagram.scheme || problem.schemes[*diagram.scheme].obstacleAt(start).empty())
                    extents[i] = longRunOf(problem.system, plan, start, m_cancellation);
            });
            for (std::size_t i = 0; i < m_values.size(); ++i) {
                if (const std::optional<Box>& extent = extents[isConstant ? 0 : i])
                    diagram.longRuns.push_back({m_values[i], *extent});
            }
        }
    }

private:
    Scene sceneAt(double value) const
    {
        Scene scene = m_scene;
        setSweptValue(scene, value);
        return scene;
    }

    std::shared_ptr<const Problem> prepareAt(double value) const
    {
        return std::make_shared<const Problem>(m_isOfStep ? withStepsOf(sceneAt(value), *m_base)
                                                          : prepareProblem(sceneAt(value), m_cancellation));
    }

    const Problem& problemAt(double value)
    {
        const auto [entry, isNew] = m_problems.try_emplace(value);
        if (isNew)
            entry->second = prepareAt(value);
        return *entry->second;
    }

    SystemFamily family() const
    {
        return [this](double value) {
            return m_isOfStep ? m_base->system : System(m_scene.model, parameterValues(sceneAt(value)));
        };
    }

    std::vector<Branch> fixedBranches() const
    {
        std::vector<Branch> branches;
        for (const Equilibrium& equilibrium : findEquilibria(m_base->system, m_window, m_cancellation).isolated) {
            branches.emplace_back();
            for (const double value : m_values)
                branches.back().nodes.push_back({value, equilibrium});
        }
        branches.resize(std::min<std::size_t>(branches.size(), 60));
        return branches;
    }

    /// Eigenvalues for the true system, and the logarithms of a scheme's multipliers, so that either grows where its
    /// real part is positive. Empty where that is undefined.
    Spectrum exponentsAt(const SweepNode& node, std::optional<std::size_t> index)
    {
        m_cancellation.check();
        if (!index)
            return node.equilibrium.eigenvalues.empty() ? Spectrum()
                                                        : eigenvalues(node.equilibrium.jacobian).value_or(Spectrum());
        const ConfiguredScheme& scheme = problemAt(node.value).schemes[*index];
        if (!scheme.plan.map)
            return {};
        StepEvaluator evaluator(*scheme.plan.map, scheme.plan.size);
        Spectrum exponents = stabilityAt(evaluator, node.equilibrium).multipliers;
        for (Complex& value : exponents)
            value = std::log(value);
        return exponents;
    }

    /// How many exponents grow, or −1 where that is not decided.
    int growingAt(const SweepNode& node, std::optional<std::size_t> scheme, double doubt = 1e-13)
    {
        const Spectrum exponents = exponentsAt(node, scheme);
        const double zero = doubt * (scheme ? 1 : spectralRadius(exponents));
        if (exponents.empty() || std::any_of(exponents.begin(), exponents.end(),
                                             [zero](Complex value) { return std::abs(value.real()) < zero; }))
            return -1;
        return static_cast<int>(
            std::count_if(exponents.begin(), exponents.end(), [](Complex value) { return value.real() > 0; }));
    }

    /// Halves the way from `from` to `to` until it finds where the count changes. Returns the node just beyond.
    SweepNode locateChange(SweepNode from, SweepNode to, std::optional<std::size_t> scheme)
    {
        const int before = growingAt(from, scheme);
        for (int i = 0; i < 34; ++i) {
            const State seed =
                moved(from.equilibrium.point, 0.5, moved(to.equilibrium.point, -1, from.equilibrium.point));
            const double value = (from.value + to.value) / 2;
            const std::optional<SweepNode> middle =
                m_isOfStep ? SweepNode{value, from.equilibrium} : nodeNear(family(), value, seed, m_scale);
            if (!middle)
                break;
            (growingAt(*middle, scheme, 0) == before ? from : to) = *middle;
        }
        return to;
    }

    void addBifurcation(Sweep::Diagram& diagram, const SweepNode& node)
    {
        const Spectrum exponents = exponentsAt(node, diagram.scheme);
        const auto crossing = std::min_element(exponents.begin(), exponents.end(), [](Complex a, Complex b) {
            return std::abs(a.real()) < std::abs(b.real());
        });
        // The count also changes where a multiplier passes through infinity, or the rates jump.
        const double size = diagram.scheme ? 1 : std::max(spectralRadius(exponents), m_rateScale);
        if (crossing == exponents.end() || std::abs(crossing->real()) > 1e-5 * size)
            return;
        Bifurcation::Kind kind =
            std::abs(crossing->imag()) > 1e-6 * size ? Bifurcation::Kind::Hopf : Bifurcation::Kind::Crossing;
        if (diagram.scheme && std::abs(crossing->imag()) > 3.14159)
            kind = Bifurcation::Kind::Flip;
        diagram.bifurcations.push_back({kind, {node.value, node.equilibrium.point}});
    }

    bool isMeaningfulAt(const Sweep::Point& point) const
    {
        return !m_base->system.isPopulationModel() || !anyNegative(moved(point.state, 1e-6, m_scale));
    }

    void addBranch(Sweep::Diagram& diagram, const Branch& branch)
    {
        const auto pointOf = [](const SweepNode& node) { return Sweep::Point{node.value, node.equilibrium.point}; };
        const SweepNode* last = nullptr;
        int lastCount = -1;
        diagram.arcs.emplace_back();
        for (const SweepNode& node : branch.nodes) {
            const int count = growingAt(node, diagram.scheme);
            if (count >= 0 && last != nullptr && count != lastCount) {
                m_rateScale = std::max(spectralRadius(last->equilibrium.eigenvalues),
                                       spectralRadius(node.equilibrium.eigenvalues));
                const SweepNode change = locateChange(*last, node, diagram.scheme);
                addBifurcation(diagram, change);
                diagram.arcs.back().points.push_back(pointOf(change));
                diagram.arcs.push_back({{pointOf(change)}});
            }
            diagram.arcs.back().points.push_back(pointOf(node));
            if (count >= 0) {
                diagram.arcs.back().isStable = count == 0;
                last = &node;
                lastCount = count;
            }
        }
        for (const std::size_t end : {0U, 1U}) {
            if (branch.endsInAFold.at(end))
                diagram.bifurcations.push_back(
                    {Bifurcation::Kind::Fold, pointOf(end == 0 ? branch.nodes.front() : branch.nodes.back())});
        }
        std::erase_if(diagram.arcs, [&](Sweep::Arc& arc) {
            std::erase_if(arc.points, [&](const Sweep::Point& point) { return !isMeaningfulAt(point); });
            return arc.points.size() < 2;
        });
    }

    /// Each of the branches that meet at a point reports it. Where one passes through, the others do not end in a fold.
    void tidy(std::vector<Bifurcation>& all) const
    {
        std::stable_partition(all.begin(), all.end(),
                              [](const Bifurcation& each) { return each.kind == Bifurcation::Kind::Crossing; });
        std::vector<Bifurcation> kept;
        for (const Bifurcation& each : all) {
            const auto isSame = [&](const Bifurcation& other) {
                return std::abs(other.point.value - each.point.value) <
                           1e-5 * (m_isOfStep ? each.point.value : m_range.width()) &&
                       scaledDistance(other.point.state, each.point.state, m_scale) < 2e-3;
            };
            if (isMeaningfulAt(each.point) && contains(m_window, each.point.state) &&
                std::none_of(kept.begin(), kept.end(), isSame))
                kept.push_back(each);
        }
        std::sort(kept.begin(), kept.end(),
                  [](const Bifurcation& a, const Bifurcation& b) { return a.point.value < b.point.value; });
        all = kept;
    }

    Scene m_scene;
    bool m_isOfStep;
    Range m_range;
    std::vector<double> m_values;
    Box m_window;
    State m_scale;
    const Cancellation& m_cancellation;
    double m_duration = 0;
    /// The size of the eigenvalues on either side of the change that is being located.
    double m_rateScale = 0;
    std::shared_ptr<const Problem> m_base;
    std::map<double, std::shared_ptr<const Problem>> m_problems;
};

} // namespace

const char* nameOf(Sweep::Bifurcation::Kind kind)
{
    constexpr std::array names{"Hopf", "fold", "branch point", "flip"};
    return names.at(static_cast<std::size_t>(kind));
}

Range sweepRangeOf(const Scene& scene)
{
    const SweepChoice& sweep = scene.view.sweep;
    const auto swept = std::find_if(scene.parameters.begin(), scene.parameters.end(),
                                    [&](const Parameter& each) { return each.name == sweep.parameter; });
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

Sweep computeSweep(const Scene& scene, const State* start, const std::function<void(const Sweep&)>& report,
                   const Cancellation& cancellation)
{
    Sweeper sweeper(scene, cancellation);
    Sweep sweep = sweeper.diagrams();
    if (start != nullptr) {
        if (report)
            report(sweep);
        sweeper.addLongRuns(sweep, *start);
    }
    return sweep;
}

} // namespace phaselab
