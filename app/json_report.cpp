#include "app/json.h"
#include "app/report.h"

namespace phaselab {
namespace {

QJsonArray runsOf(const Analysis& analysis, std::size_t scheme)
{
    QJsonArray runs;
    for (std::size_t i = 0; i < analysis.fates.size(); ++i) {
        const State& start = analysis.scene.starts[i];
        const std::optional<Outcome>& found = analysis.fates[i].ofScheme[scheme];
        const Outcome outcome = found.value_or(Outcome());
        State drift;
        for (const Drift& each : analysis.drifts[i][scheme])
            drift.push_back(each.largest);
        runs.append(QJsonObject{
            {"start", json(start)},
            {"start_time", json(analysis.scene.startTime(i))},
            {"fate", found ? nameOf(outcome.fate) : QJsonValue()},
            {"limit", json(outcome.limit)},
            {"ends_at", outcome.ending.result != StepResult::Kept
                            ? json(analysis.scene.startTime(i) + outcome.ending.time)
                            : QJsonValue()},
            {"ends_because", nullIfEmpty(std::string(reasonOf(outcome.ending.result)))},
            {"first_negative_step", json(outcome.firstNegativeStep)},
            {"drift", found ? json(drift) : QJsonValue()},
            {"agrees", json(outcomesAgree(outcome, analysis.fates[i].truth, widthsOf(analysis.scene.home)))},
            {"does_not_apply", nullIfEmpty(analysis.problem.schemes[scheme].obstacleAt(start))}});
    }
    return runs;
}

QJsonObject schemeOf(const Analysis& analysis, std::size_t index)
{
    const ConfiguredScheme& scheme = analysis.problem.schemes[index];
    QJsonArray multipliers;
    QJsonArray agrees;
    for (const LocalStability& local : analysis.stability.ofScheme[index]) {
        multipliers.append(nullIfEmpty(local.multipliers));
        agrees.append(json(local.agrees));
    }
    return {{"id", json(scheme.choice.id)},
            {"dt", scheme.definition->isAdaptive() ? QJsonValue() : scheme.plan.size.h},
            {"tol", scheme.definition->isAdaptive() ? scheme.choice.tolerance.value_or(usualTolerance) : QJsonValue()},
            {"flows", nullIfEmpty(flowsOf(*scheme.definition, analysis.problem.system))},
            {"q", json(scheme.q)},
            {"q_threshold", scheme.threshold ? json(scheme.threshold->value) : QJsonValue()},
            {"q_threshold_covers_all", scheme.threshold ? json(scheme.threshold->coversAll) : QJsonValue()},
            {"does_not_apply", nullIfEmpty(scheme.obstacle)},
            {"multipliers", multipliers},
            {"agrees", agrees},
            {"dt_limit", analysis.stepLimits[index] ? json(analysis.stepLimits[index]->h) : QJsonValue()},
            {"spurious", scheme.map ? json(analysis.spurious[index]) : QJsonValue()},
            {"runs", runsOf(analysis, index)}};
}

} // namespace

std::string jsonReport(const Analysis& analysis)
{
    const Scene& scene = analysis.scene;
    QJsonObject parameters;
    for (const Parameter& parameter : scene.parameters)
        parameters.insert(QString::fromStdString(parameter.name), parameter.value);
    QJsonArray equilibria;
    for (const Equilibrium& equilibrium : analysis.stability.equilibria.isolated)
        equilibria.append(QJsonObject{{"point", json(equilibrium.point)},
                                      {"eigenvalues", nullIfEmpty(equilibrium.eigenvalues)},
                                      {"kind", nameOf(equilibrium.kind)},
                                      {"nature", equilibrium.nature ? nameOf(*equilibrium.nature) : QJsonValue()},
                                      {"stable", json(equilibrium.isStable())}});
    QJsonArray curves;
    for (const EquilibriumCurve& curve : analysis.stability.equilibria.curves)
        curves.append(QJsonObject{{"dimension", static_cast<int>(curve.dimension)}, {"points", json(curve.points)}});
    QJsonArray cycles;
    for (const Cycle& cycle : analysis.cycles)
        cycles.append(QJsonObject{{"point", json(toState(cycle.orbit.state(0)))},
                                  {"period", cycle.period},
                                  {"stable", json(cycle.isStable)}});
    QJsonArray schemes;
    for (std::size_t i = 0; i < scene.schemes.size(); ++i) {
        if (scene.schemes[i].shown)
            schemes.append(schemeOf(analysis, i));
    }
    QJsonArray conserved;
    for (const auto& [name, formula] : analysis.conserved.quantities)
        conserved.append(QJsonObject{{"name", json(name)}, {"formula", json(formula)}});

    const QJsonObject report{{"variables", json(scene.model->variables)},
                             {"parameters", parameters},
                             {"window", json(scene.home)},
                             {"populations", scene.isOfPopulations},
                             {"equilibria", equilibria},
                             {"equilibrium_curves", curves},
                             {"cycles", cycles},
                             {"conserved", conserved},
                             {"schemes", schemes}};
    return jsonText(report);
}

} // namespace phaselab
