#include "core/results/problem.h"

#include "core/equilibria/spurious.h"

#include "core/text/numbers.h"

namespace phaselab {

std::string ConfiguredScheme::obstacleAt(StateView start) const
{
    return obstacle.empty() && definition->positive && anyNegative(start) ? "the start is negative" : obstacle;
}

std::string ConfiguredScheme::key() const
{
    return choice.id + (choice.q ? ":q=" + exactText(*choice.q) : "") +
           (choice.dt ? ":dt=" + exactText(*choice.dt) : "");
}

std::string titleOf(const SchemeChoice& choice, const Scheme& scheme)
{
    return scheme.name + (choice.q ? ", q = " + shortText(*choice.q, 6) : "") +
           (choice.dt ? ", h = " + shortText(*choice.dt, 6) : "");
}

Problem prepareProblem(const Scene& scene, const Cancellation& cancellation)
{
    Problem problem{System(scene.model, parameterValues(scene)), {}};
    const std::optional<std::size_t> goesNegative = problem.system.variableThatGoesNegative();
    std::optional<Equilibria> counted;
    for (const SchemeChoice& choice : scene.schemes) {
        ConfiguredScheme scheme;

        scheme.choice = choice;
        try {
            scheme.definition = std::make_shared<const Scheme>(schemeOf(scene, choice.id));
        } catch (const InputError& error) {
            // The equations have been edited since this scheme was typed.
            const TypedScheme* typed = findTypedScheme(scene, choice.id);
            if (typed == nullptr)
                throw;
            scheme.definition = std::make_shared<const Scheme>(unusableScheme(*typed));
            scheme.obstacle = error.what();
        }
        if (scheme.definition->positive && goesNegative)
            scheme.obstacle = "the equations let " + scene.model->variables[*goesNegative] + " go negative";
        else if (!scheme.definition->isTrueSolution() && scheme.obstacle.empty())
            scheme.plan.map = std::make_shared<const StepMap>(problem.system, *scheme.definition);

        if (scheme.plan.map && scheme.definition->takesQ()) {
            if (!counted)
                counted = equilibriaForThreshold(problem.system, scene.home, cancellation);
            const Threshold threshold = findThreshold(*scheme.plan.map, *counted, cancellation);
            scheme.threshold = threshold;
            scheme.q = choice.q.value_or(threshold.automaticQ());
        }
        problem.schemes.push_back(std::move(scheme));
    }
    return withStepsOf(scene, std::move(problem));
}

Problem withStepsOf(const Scene& scene, Problem problem)
{
    for (std::size_t i = 0; i < problem.schemes.size(); ++i) {
        ConfiguredScheme& scheme = problem.schemes[i];
        scheme.choice = scene.schemes[i];
        const double dt = scheme.choice.dt.value_or(scene.dt);
        scheme.plan.size = stepSize(dt, scheme.q.value_or(0));
        scheme.plan.steps = stepCount(scene, dt);
    }
    return problem;
}

bool sameSystem(const Scene& a, const Scene& b)
{
    return a.model == b.model && parameterValues(a) == parameterValues(b);
}

bool sameSchemes(const Scene& a, const Scene& b)
{
    const auto sameChoice = [](const SchemeChoice& one, const SchemeChoice& other) {
        return one.id == other.id && one.q == other.q && one.shown == other.shown;
    };
    return sameSystem(a, b) && a.typedSchemes == b.typedSchemes && a.home == b.home &&
           std::equal(a.schemes.begin(), a.schemes.end(), b.schemes.begin(), b.schemes.end(), sameChoice);
}

bool sameProblem(const Scene& a, const Scene& b)
{
    return sameSchemes(a, b) && a.schemes == b.schemes && a.dt == b.dt && a.time == b.time && a.steps == b.steps &&
           a.lookAhead == b.lookAhead;
}

Stability analyseStability(const Problem& problem, const Box& home, const Box& window, const Cancellation& cancellation)
{
    Equilibria equilibria = findEquilibria(problem.system, hull(home, window), cancellation);
    std::vector<Equilibrium>& isolated = equilibria.isolated;
    std::erase_if(isolated, [&](const Equilibrium& each) {
        return !contains(home, each.point) && !contains(window, each.point);
    });
    const auto rank = [&](const Equilibrium& each) {
        return std::pair(!contains(home, each.point), !isMeaningful(problem.system, each));
    };
    std::stable_sort(isolated.begin(), isolated.end(),
                     [&](const Equilibrium& a, const Equilibrium& b) { return rank(a) < rank(b); });

    return stabilityOf(problem, std::move(equilibria));
}

Stability stabilityOf(const Problem& problem, Equilibria equilibria)
{
    Stability stability{std::move(equilibria), {}};
    const std::vector<Equilibrium>& isolated = stability.equilibria.isolated;
    for (const ConfiguredScheme& scheme : problem.schemes) {
        std::vector<LocalStability>& row = stability.ofScheme.emplace_back(isolated.size());
        if (!scheme.plan.map)
            continue;
        StepEvaluator evaluator(*scheme.plan.map, scheme.plan.size);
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
        meaningful.push_back(isMeaningful(problem.system, equilibrium) ? &equilibrium : nullptr);

    StepLimits limits;
    for (const ConfiguredScheme& scheme : problem.schemes) {
        const bool canFail =
            scheme.plan.map && scheme.choice.shown && scheme.definition->keepsStability != KeepsStability::Always;
        limits.push_back(canFail ? findStepLimit(*scheme.plan.map, scheme.q.value_or(0), meaningful, cancellation)
                                 : std::nullopt);
    }
    return limits;
}

std::vector<State> spuriousPointsOf(const Problem& problem, const ConfiguredScheme& scheme, const Box& window,
                                    const std::vector<State>& seeds, std::size_t effort,
                                    const Cancellation& cancellation)
{
    if (!scheme.plan.map || !scheme.choice.shown || scheme.definition->hasNoSpuriousPoints)
        return {};
    std::vector<State> points = findSpuriousPoints(problem.system, scheme.plan, window, seeds, effort, cancellation);
    std::erase_if(points, [&](const State& point) { return !scheme.obstacleAt(point).empty(); });
    return points;
}

std::string equilibriumName(std::size_t index)
{
    return "E" + subscriptText(index + 1);
}

bool isMeaningful(const System& system, const Equilibrium& equilibrium)
{
    return !system.isPopulationModel() || !anyNegative(equilibrium.point);
}

} // namespace phaselab
