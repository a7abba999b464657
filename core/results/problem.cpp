#include "core/results/problem.h"

#include "core/equilibria/spurious.h"

#include "core/equilibria/nature.h"
#include "core/integrate/adaptive_scheme.h"
#include "core/integrate/true_solver.h"
#include "core/scheme/registry.h"
#include "core/text/numbers.h"

namespace phaselab {

namespace {

std::shared_ptr<const Dynamics> adaptiveDynamics(const System& system, const ConfiguredScheme& scheme)
{
    return std::make_shared<AdaptiveScheme>(system, *scheme.definition,
                                            scheme.choice.tolerance.value_or(usualTolerance));
}

} // namespace

std::string ConfiguredScheme::obstacleAt(StateView start) const
{
    return obstacle.empty() && definition->positive && anyNegative(start) ? "the start is negative" : obstacle;
}

std::string ConfiguredScheme::key() const
{
    return choice.id + (choice.q ? ":q=" + exactText(*choice.q) : "") +
           (choice.dt ? ":dt=" + exactText(*choice.dt) : "") +
           (choice.tolerance ? ":tol=" + exactText(*choice.tolerance) : "");
}

std::string titleOf(const SchemeChoice& choice, const Scheme& scheme)
{
    return scheme.name + (choice.q ? ", q = " + shortText(*choice.q, 6) : "") +
           (choice.dt ? ", h = " + shortText(*choice.dt, 6) : "") +
           (scheme.isAdaptive() ? ", tol = " + shortText(choice.tolerance.value_or(usualTolerance), 6) : "");
}

Problem configureSchemes(const System& system, const std::vector<TypedScheme>& typedSchemes,
                         const std::vector<SchemeChoice>& choices, const Box& home, bool isOfPopulations,
                         const Cancellation& cancellation)
{
    Problem problem{system, home, isOfPopulations, {std::make_shared<Flow>(system), {}}, {}};
    std::optional<Equilibria> counted;
    for (const SchemeChoice& choice : choices) {
        ConfiguredScheme& scheme = problem.schemes.emplace_back();
        scheme.choice = choice;
        const auto typed = std::ranges::find(typedSchemes, choice.id, &TypedScheme::id);
        try {
            scheme.definition = std::make_shared<Scheme>(
                typed == typedSchemes.end() ? schemeWithId(choice.id) : compileScheme(*typed, system.model()));
        } catch (const InputError& error) {
            // The equations have been edited since this scheme was typed.
            if (typed == typedSchemes.end())
                throw;
            scheme.definition = std::make_shared<Scheme>(unusableScheme(*typed));
            scheme.obstacle = error.what();
        }
        if (scheme.obstacle.empty())
            scheme.obstacle = obstacleTo(*scheme.definition, system);
        if (scheme.definition->isTrueSolution())
            scheme.plan = problem.truth;
        else if (scheme.definition->isAdaptive())
            scheme.plan.dynamics = adaptiveDynamics(system, scheme);
        else if (scheme.obstacle.empty())
            scheme.plan.dynamics = scheme.map = std::make_shared<StepMap>(system, *scheme.definition);

        if (scheme.map && scheme.definition->takesQ()) {
            if (!counted)
                counted = equilibriaForThreshold(system, home, cancellation);
            scheme.threshold = findThreshold(*scheme.map, *counted, cancellation);
            scheme.q = choice.q.value_or(scheme.threshold->automaticQ());
        }
    }
    return problem;
}

Problem withSteps(Problem problem, const std::vector<SchemeChoice>& choices, double dt, const RunLength& length)
{
    problem.truth.size = stepSize(dt);
    problem.truth.lookAhead = std::max(length.duration(dt), length.lookAhead);
    for (std::size_t i = 0; i < choices.size(); ++i) {
        ConfiguredScheme& scheme = problem.schemes[i];
        const double h = choices[i].dt.value_or(dt);
        scheme.choice = choices[i];
        scheme.plan = {scheme.plan.dynamics, stepSize(h, scheme.q.value_or(0)), length.stepCount(h),
                       scheme.map ? length.lookAhead : problem.truth.lookAhead};
        if (scheme.definition->isAdaptive())
            scheme.plan = adaptivePlan(scheme.plan.dynamics, length.duration(dt), problem.truth.lookAhead);
    }
    return problem;
}

Problem startingAt(Problem problem, double time)
{
    problem.origin = time;
    if (time == 0 || !problem.system.dependsOnTime())
        return problem;
    problem.system = problem.system.delayed(time);
    problem.truth.dynamics = std::make_shared<Flow>(problem.system);
    for (ConfiguredScheme& scheme : problem.schemes) {
        if (scheme.map)
            scheme.plan.dynamics = scheme.map = std::make_shared<StepMap>(*scheme.map, time);
        else if (scheme.definition->isAdaptive())
            scheme.plan.dynamics = adaptiveDynamics(problem.system, scheme);
        else if (scheme.plan.dynamics)
            scheme.plan.dynamics = problem.truth.dynamics;
    }
    return problem;
}

std::string Stability::nameOf(std::size_t index) const
{
    return equilibriumName(numberOf(index));
}

void Stability::keepNumbersOf(const Stability& earlier, StateView scale)
{
    constexpr std::size_t mostFollowed = 100;
    const std::vector<Equilibrium>& now = equilibria.isolated;
    const std::vector<Equilibrium>& before = earlier.equilibria.isolated;
    if (std::max(now.size(), before.size()) > mostFollowed)
        return;
    // The nearest pairs are matched first, so those that stand still always are.
    std::multimap<double, std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t i = 0; i < now.size(); ++i) {
        for (std::size_t j = 0; j < before.size(); ++j)
            pairs.emplace(scaledDistance(now[i].point, before[j].point, scale), std::pair(i, earlier.numberOf(j)));
    }
    std::vector<std::optional<std::size_t>> kept(now.size());
    std::set<std::size_t> taken;
    for (const auto& [distance, pair] : pairs) {
        if (!kept[pair.first] && taken.insert(pair.second).second)
            kept[pair.first] = pair.second;
    }
    numbers.clear();
    std::size_t free = 0;
    for (const std::optional<std::size_t> number : kept) {
        while (!number && !taken.insert(free).second)
            ++free;
        numbers.push_back(number.value_or(free));
    }
}

Computation<System> systemFor(const Scene& scene)
{
    return deferred(
        +[](const std::shared_ptr<const Model>& model, const State& values) { return System(model, values); },
        scene.model, parameterValues(scene));
}

Computation<Problem> schemesFor(const Scene& scene)
{
    std::vector<SchemeChoice> choices = scene.schemes;
    for (SchemeChoice& choice : choices)
        choice.dt.reset();
    return deferred(configureSchemes, systemFor(scene), scene.typedSchemes, choices, scene.home, scene.isOfPopulations);
}

Computation<Problem> problemFor(const Scene& scene)
{
    return deferred(withSteps, schemesFor(scene), scene.schemes, scene.dt, scene.length());
}

Computation<Equilibria> equilibriaFor(const Scene& scene)
{
    return deferred(equilibriaIn, systemFor(scene), scene.home, shownWindow(scene));
}

Computation<Stability> stabilityFor(const Scene& scene)
{
    return deferred(stabilityOf, problemFor(scene), equilibriaFor(scene));
}

Equilibria equilibriaIn(const System& system, const Box& home, const Box& window, const Cancellation& cancellation)
{
    Equilibria equilibria = findEquilibria(system, hull(home, window), cancellation);
    std::vector<Equilibrium>& isolated = equilibria.isolated;
    std::erase_if(isolated, [&](const Equilibrium& each) {
        return !contains(home, each.point) && !contains(window, each.point);
    });
    const auto rank = [&](const Equilibrium& each) {
        return std::pair(!contains(home, each.point), system.keepsSigns() && anyNegative(each.point));
    };
    std::ranges::stable_sort(isolated, [&](const Equilibrium& a, const Equilibrium& b) { return rank(a) < rank(b); });

    // A long row of them is the same again and again.
    constexpr std::size_t mostNatures = 64;
    EquilibriumSolver solver(system, widthsOf(home));
    for (std::size_t i = 0; i < std::min(isolated.size(), mostNatures); ++i) {
        cancellation.check();
        findNature(system, solver, isolated[i]);
    }
    return equilibria;
}

Stability stabilityOf(const Problem& problem, Equilibria equilibria)
{
    Stability stability{std::move(equilibria), {}};
    const std::vector<Equilibrium>& isolated = stability.equilibria.isolated;
    for (const ConfiguredScheme& scheme : problem.schemes) {
        std::vector<LocalStability>& row = stability.ofScheme.emplace_back(isolated.size());
        if (!scheme.map)
            continue;
        StepEvaluator evaluator(*scheme.map, scheme.plan.size);
        for (std::size_t i = 0; i < isolated.size(); ++i) {
            if (scheme.obstacleAt(isolated[i].point).empty())
                row[i] = stabilityAt(evaluator, isolated[i]);
        }
    }
    return stability;
}

StepLimits findStepLimits(const Problem& problem, const Equilibria& equilibria, const Cancellation& cancellation)
{
    std::vector<const Equilibrium*> meaningful;
    meaningful.reserve(equilibria.isolated.size());
    for (const Equilibrium& equilibrium : equilibria.isolated)
        meaningful.push_back(isMeaningful(problem, equilibrium) ? &equilibrium : nullptr);

    StepLimits limits;
    for (const ConfiguredScheme& scheme : problem.schemes) {
        const bool canFail =
            scheme.map && scheme.choice.shown && scheme.definition->keepsStability != KeepsStability::Always;
        limits.push_back(canFail ? findStepLimit(*scheme.map, scheme.q.value_or(0), meaningful, cancellation)
                                 : std::nullopt);
    }
    return limits;
}

std::vector<State> spuriousPointsOf(const ConfiguredScheme& scheme, const Box& window, const std::vector<State>& seeds,
                                    std::size_t effort, const Cancellation& cancellation)
{
    if (!scheme.map || !scheme.choice.shown || scheme.definition->hasNoSpuriousPoints)
        return {};
    std::vector<State> points = findSpuriousPoints(*scheme.map, scheme.plan.size, window, seeds, effort, cancellation);
    std::erase_if(points, [&](const State& point) { return !scheme.obstacleAt(point).empty(); });
    return points;
}

std::string equilibriumName(std::size_t index)
{
    return "E" + subscriptText(index + 1);
}

bool isMeaningful(const Problem& problem, const Equilibrium& equilibrium)
{
    return !problem.isOfPopulations || !anyNegative(equilibrium.point);
}

} // namespace phaselab
