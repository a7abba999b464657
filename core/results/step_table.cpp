#include "core/results/step_table.h"

#include "core/text/numbers.h"

#include <numeric>

namespace phaselab {

StepTable tabulate(const Scene& scene, const Study& study, const State& start, bool withTrueSolution,
                   const std::function<void(const StepTable&)>& report, const Cancellation& cancellation)
{
    StepTable table;
    table.start = start;
    for (std::size_t i = 0; i < study.methods.size(); ++i) {
        if (study.methods[i].choice.shown && (withTrueSolution || !study.methods[i].scheme->isTrueSolution()))
            table.methods.push_back(i);
    }
    for (const double dt : scene.tableSteps) {
        stepCount(scene, dt);
        table.rows.push_back({dt, std::vector<StepTable::Cell>(table.methods.size())});
    }

    const State scale = widthsOf(scene.home);
    table.truth = judgeRun(study.system, {nullptr, stepSize(scene.dt), 0}, start, scale, cancellation);

    // Large steps come first, as they are quick.
    std::vector<std::size_t> order(table.rows.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](std::size_t a, std::size_t b) { return table.rows[a].dt > table.rows[b].dt; });

    double done = 0;
    for (const std::size_t index : order) {
        StepTable::Row& row = table.rows[index];
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            if (report)
                report(table);
            const Method& method = study.methods[table.methods[column]];
            if (method.obstacleAt(start).empty()) {
                const RunPlan plan{method.plan.map, stepSize(row.dt, method.q.value_or(0)), stepCount(scene, row.dt)};
                const Outcome outcome =
                    plan.map ? judgeRun(study.system, lookingAhead(scene, plan), start, scale, cancellation)
                             : table.truth;
                row.cells[column] = {outcome, outcomesAgree(outcome, table.truth, scale)};
            }
            table.progress = ++done / static_cast<double>(table.rows.size() * row.cells.size());
        }
    }
    table.progress = 1;
    return table;
}

Finding describeCell(const Study& study, const Verdicts& verdicts, const StepTable& table, std::size_t row,
                     std::size_t column)
{
    const std::size_t method = table.methods[column];
    if (const std::string obstacle = study.methods[method].obstacleAt(table.start); !obstacle.empty())
        return {Finding::Tone::Neutral, "does not apply", "It does not apply: " + obstacle + "."};
    std::optional<Outcome> outcome = table.rows[row].cells[column].outcome;
    if (!outcome)
        return {Finding::Tone::Neutral, "…", "Looking ahead."};

    outcome->lostStep.reset();
    Finding finding = verdicts.longRun(method, *outcome, table.truth);
    if (outcome->firstNegativeStep > 0 && study.system.isPopulationModel())
        finding.detail += " This run is first negative at step " + std::to_string(*outcome->firstNegativeStep) + ".";
    return finding;
}

std::string columnTitle(Method method)
{
    method.choice.dt.reset();
    return method.title();
}

void loadCell(Scene& scene, std::size_t method, double dt)
{
    if (method >= scene.schemes.size())
        return;
    setStepSize(scene, dt);
    scene.schemes[method].dt.reset();
    // A tiny step would otherwise pass the limit on points, and a huge one would draw nothing.
    const double runs = static_cast<double>(std::max<std::size_t>(1, scene.starts.size()) * scene.schemes.size());
    if (!scene.steps)
        setDuration(scene,
                    std::max(std::min(scene.time, roundedToDigits(2e6 * dt / runs, 1)), std::min(10 * dt, 1e100)));
}

} // namespace phaselab
