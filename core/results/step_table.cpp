#include "core/results/step_table.h"

#include "core/text/numbers.h"

#include <numeric>

namespace phaselab {

namespace {

StepTable tabulate(const Problem& problem, const State& start, const std::vector<double>& steps,
                   const RunLength& length, bool withTrueSolution, const Report<StepTable>& report,
                   const Cancellation& cancellation)
{
    StepTable table;
    table.start = start;
    for (std::size_t i = 0; i < problem.schemes.size(); ++i) {
        if (problem.schemes[i].choice.shown && (withTrueSolution || !problem.schemes[i].definition->isTrueSolution()))
            table.schemes.push_back(i);
    }
    for (const double dt : steps) {
        length.stepCount(dt);
        table.rows.push_back({dt, std::vector<StepTable::Cell>(table.schemes.size())});
    }

    const State scale = widthsOf(problem.home);
    table.truth = judgeRun({problem.truth.dynamics, stepSize(std::ranges::max(steps)), 0,
                            std::max(length.duration(std::ranges::max(steps)), length.lookAhead)},
                           start, scale, cancellation);

    // Large steps come first, as they are quick.
    std::vector<std::size_t> order(table.rows.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, [&](std::size_t a, std::size_t b) { return table.rows[a].dt > table.rows[b].dt; });

    double done = 0;
    for (const std::size_t index : order) {
        StepTable::Row& row = table.rows[index];
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            report(table, done++ / static_cast<double>(table.rows.size() * row.cells.size()));
            const ConfiguredScheme& scheme = problem.schemes[table.schemes[column]];
            if (scheme.obstacleAt(start).empty()) {
                const RunPlan plan = scheme.definition->isAdaptive()
                                         ? adaptivePlan(scheme.plan.dynamics, length.duration(row.dt),
                                                        std::max(length.duration(row.dt), length.lookAhead))
                                         : RunPlan{scheme.plan.dynamics, stepSize(row.dt, scheme.q.value_or(0)),
                                                   length.stepCount(row.dt), length.lookAhead};
                const Outcome outcome = scheme.runs() ? judgeRun(plan, start, scale, cancellation) : table.truth;
                row.cells[column] = {outcome, outcomesAgree(outcome, table.truth, scale)};
            }
        }
    }
    return table;
}

} // namespace

Computation<StepTable> stepTableFor(const Scene& scene, const State& start, bool withTrueSolution, double startTime)
{
    return deferred(tabulate, deferred(startingAt, schemesFor(scene), startTime), start, scene.tableSteps,
                    scene.length(), withTrueSolution);
}

Finding describeCell(const Problem& problem, const Verdicts& verdicts, const StepTable& table, std::size_t row,
                     std::size_t column)
{
    const std::size_t scheme = table.schemes[column];
    if (const std::string obstacle = problem.schemes[scheme].obstacleAt(table.start); !obstacle.empty())
        return {Finding::Tone::Neutral, "does not apply", "It does not apply: " + obstacle + "."};
    std::optional<Outcome> outcome = table.rows[row].cells[column].outcome;
    if (!outcome)
        return {Finding::Tone::Neutral, "…", "Looking ahead."};

    Finding finding = verdicts.longRun(scheme, *outcome, table.truth);
    finding.text = verdicts.fateText(*outcome, table.truth);
    if (outcome->firstNegativeStep > 0 && problem.isOfPopulations)
        finding.detail += " This run is first negative at step " + std::to_string(*outcome->firstNegativeStep) + ".";
    return finding;
}

std::string columnTitle(ConfiguredScheme scheme)
{
    scheme.choice.dt.reset();
    return scheme.title();
}

void loadCell(Scene& scene, std::size_t scheme, double dt)
{
    if (scheme >= scene.schemes.size())
        return;
    setStepSize(scene, dt);
    scene.schemes[scheme].dt.reset();
    // A tiny step would otherwise pass the limit on points, and a huge one would draw nothing.
    const double runs = static_cast<double>(std::max<std::size_t>(1, scene.starts.size()) * scene.schemes.size());
    if (!scene.steps)
        setDuration(scene,
                    std::max(std::min(scene.time, roundedToDigits(2e6 * dt / runs, 1)), std::min(10 * dt, huge)));
}

} // namespace phaselab
