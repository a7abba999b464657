#include "core/results/problem.h"

#include "core/equilibria/spurious.h"

#include "core/text/numbers.h"

namespace phaselab {

std::string Method::obstacleAt(StateView start) const
{
    return obstacle.empty() && scheme->positive && anyNegative(start) ? "the start is negative" : obstacle;
}

std::string Method::key() const
{
    return choice.id + (choice.q ? ":q=" + exactText(*choice.q) : "") +
           (choice.dt ? ":dt=" + exactText(*choice.dt) : "");
}

std::string titleOf(const SchemeChoice& choice, const Scheme& scheme)
{
    return scheme.name + (choice.q ? ", q = " + shortText(*choice.q, 6) : "") +
           (choice.dt ? ", h = " + shortText(*choice.dt, 6) : "");
}

Study prepareStudy(const Scene& scene, const Cancellation& cancellation)
{
    Study study{System(*scene.model, parameterValues(scene)), {}};
    const std::optional<std::size_t> goesNegative = study.system.variableThatGoesNegative();
    std::optional<Equilibria> counted;
    for (const SchemeChoice& choice : scene.schemes) {
        Method method;

        method.choice = choice;
        try {
            method.scheme = std::make_shared<const Scheme>(schemeOf(scene, choice.id));
        } catch (const InputError& error) {
            // The equations have been edited since this scheme was typed.
            const TypedScheme* typed = findTypedScheme(scene, choice.id);
            if (typed == nullptr)
                throw;
            method.scheme = std::make_shared<const Scheme>(unusableScheme(*typed));
            method.obstacle = error.what();
        }
        if (method.scheme->positive && goesNegative)
            method.obstacle = "the equations let " + scene.model->variables[*goesNegative] + " go negative";
        else if (!method.scheme->isTrueSolution() && method.obstacle.empty())
            method.plan.map = std::make_shared<const StepMap>(study.system, *method.scheme);

        if (method.plan.map && method.scheme->takesQ()) {
            if (!counted)
                counted = equilibriaForThreshold(study.system, scene.home, cancellation);
            const Threshold threshold = findThreshold(*method.plan.map, *counted, cancellation);
            method.threshold = threshold;
            method.q = choice.q.value_or(threshold.automaticQ());
        }
        study.methods.push_back(std::move(method));
    }
    return withStepsOf(scene, std::move(study));
}

Study withStepsOf(const Scene& scene, Study study)
{
    for (std::size_t i = 0; i < study.methods.size(); ++i) {
        Method& method = study.methods[i];
        method.choice = scene.schemes[i];
        const double dt = method.choice.dt.value_or(scene.dt);
        method.plan.size = stepSize(dt, method.q.value_or(0));
        method.plan.steps = stepCount(scene, dt);
    }
    return study;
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

bool sameStudy(const Scene& a, const Scene& b)
{
    return sameSchemes(a, b) && a.schemes == b.schemes && a.dt == b.dt && a.time == b.time && a.steps == b.steps &&
           a.lookAhead == b.lookAhead;
}

Stability analyseStability(const Study& study, const Box& home, const Box& window, const Cancellation& cancellation)
{
    Equilibria equilibria = findEquilibria(study.system, hull(home, window), cancellation);
    std::vector<Equilibrium>& isolated = equilibria.isolated;
    std::erase_if(isolated, [&](const Equilibrium& each) {
        return !contains(home, each.point) && !contains(window, each.point);
    });
    const auto rank = [&](const Equilibrium& each) {
        return std::pair(!contains(home, each.point), !isMeaningful(study.system, each));
    };
    std::stable_sort(isolated.begin(), isolated.end(),
                     [&](const Equilibrium& a, const Equilibrium& b) { return rank(a) < rank(b); });

    return stabilityOf(study, std::move(equilibria));
}

Stability stabilityOf(const Study& study, Equilibria equilibria)
{
    Stability stability{std::move(equilibria), {}};
    const std::vector<Equilibrium>& isolated = stability.equilibria.isolated;
    for (const Method& method : study.methods) {
        std::vector<LocalStability>& row = stability.ofMethod.emplace_back(isolated.size());
        if (!method.plan.map)
            continue;
        Stepper stepper(*method.plan.map, method.plan.size);
        for (std::size_t i = 0; i < isolated.size(); ++i) {
            if (method.obstacleAt(isolated[i].point).empty())
                row[i] = stabilityAt(stepper, isolated[i]);
        }
    }
    return stability;
}

StepLimits findStepLimits(const Study& study, const Equilibria& equilibria, const Cancellation& cancellation)
{
    std::vector<const Equilibrium*> meaningful;
    meaningful.reserve(equilibria.isolated.size());
    for (const Equilibrium& equilibrium : equilibria.isolated)
        meaningful.push_back(isMeaningful(study.system, equilibrium) ? &equilibrium : nullptr);

    StepLimits limits;
    for (const Method& method : study.methods) {
        const bool canFail =
            method.plan.map && method.choice.shown && method.scheme->keepsStability != KeepsStability::Always;
        limits.push_back(canFail ? findStepLimit(*method.plan.map, method.q.value_or(0), meaningful, cancellation)
                                 : std::nullopt);
    }
    return limits;
}

std::vector<State> spuriousPointsOf(const Study& study, const Method& method, const Box& window,
                                    const std::vector<State>& seeds, std::size_t effort,
                                    const Cancellation& cancellation)
{
    if (!method.plan.map || !method.choice.shown || method.scheme->hasNoSpuriousPoints)
        return {};
    std::vector<State> points = findSpuriousPoints(study.system, method.plan, window, seeds, effort, cancellation);
    std::erase_if(points, [&](const State& point) { return !method.obstacleAt(point).empty(); });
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
