#include "core/scene/study.h"

#include "core/scheme/registry.h"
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

std::string Method::title() const
{
    return scheme->name + (choice.q ? ", q = " + shortText(*choice.q, 6) : "") +
           (choice.dt ? ", h = " + shortText(*choice.dt, 6) : "");
}

Study prepareStudy(const Scene& scene, const Cancellation& cancellation)
{
    Study study{System(*scene.model, parameterValues(scene)), {}};
    const std::optional<std::size_t> goesNegative = study.system.variableThatGoesNegative();
    std::optional<Equilibria> counted;
    for (const SchemeChoice& choice : scene.schemes) {
        Method method;
        method.scheme = &schemeWithId(choice.id);
        method.choice = choice;
        if (method.scheme->positive && goesNegative)
            method.obstacle = "the equations let " + scene.model->variables[*goesNegative] + " go negative";
        else if (!method.scheme->isTrueSolution())
            method.plan.map = std::make_shared<const StepMap>(study.system, *method.scheme);

        if (method.plan.map && method.scheme->takesQ()) {
            if (!counted)
                counted = equilibriaForThreshold(study.system, scene.home, cancellation);
            const Threshold threshold = findThreshold(*method.plan.map, *counted, cancellation);
            method.threshold = threshold;
            method.q = choice.q.value_or(threshold.automaticQ());
        }
        const double dt = choice.dt.value_or(scene.dt);
        method.plan.size = stepSize(dt, method.q.value_or(0));
        method.plan.steps = stepCount(scene, dt);
        study.methods.push_back(std::move(method));
    }
    return study;
}

bool sameStudy(const Scene& a, const Scene& b)
{
    return a.model == b.model && parameterValues(a) == parameterValues(b) && a.schemes == b.schemes && a.dt == b.dt &&
           a.time == b.time && a.steps == b.steps && a.home == b.home;
}

Stability analyseStability(const Study& study, const Box& home, const Box& window, const Cancellation& cancellation)
{
    Stability stability{findEquilibria(study.system, hull(home, window), cancellation), {}};
    std::vector<Equilibrium>& isolated = stability.equilibria.isolated;
    std::erase_if(isolated, [&](const Equilibrium& each) {
        return !contains(home, each.point) && !contains(window, each.point);
    });
    std::stable_partition(isolated.begin(), isolated.end(),
                          [&](const Equilibrium& each) { return contains(home, each.point); });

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

std::string equilibriumName(std::size_t index)
{
    return "E" + subscriptText(index + 1);
}

bool isMeaningful(const System& system, const Equilibrium& equilibrium)
{
    return !system.isPopulationModel() || !anyNegative(equilibrium.point);
}

} // namespace phaselab
