#include "app/commands.h"
#include "app/json.h"
#include "app/progress.h"
#include "app/scene_options.h"
#include "core/results/step_table.h"
#include "core/text/numbers.h"
#include "core/text/table.h"

#include <iostream>

namespace phaselab {

namespace {

std::string jsonOf(const Problem& problem, const StepTable& table)
{
    QJsonArray rows;
    for (const StepTable::Row& row : table.rows) {
        QJsonArray cells;
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            ConfiguredScheme scheme = problem.schemes[table.schemes[column]];
            scheme.choice.dt.reset();
            const std::optional<Outcome>& outcome = row.cells[column].outcome;
            cells.append(QJsonObject{{"scheme", json(scheme.key())},
                                     {"fate", outcome ? nameOf(outcome->fate) : QJsonValue()},
                                     {"agrees", json(row.cells[column].agrees)},
                                     {"limit", json(outcome.value_or(Outcome()).limit)},
                                     {"first_negative_step", json(outcome.value_or(Outcome()).firstNegativeStep)},
                                     {"does_not_apply", nullIfEmpty(scheme.obstacleAt(table.start))}});
        }
        rows.append(QJsonObject{{"dt", row.dt}, {"cells", cells}});
    }
    return jsonText({{"start", json(table.start)},
                     {"true_fate", nameOf(table.truth.fate)},
                     {"true_limit", json(table.truth.limit)},
                     {"rows", rows}});
}

std::string textOf(const Problem& problem, const StepTable& table)
{
    // With no equilibria to name, a limit is given by its coordinates.
    const Stability none;
    const Verdicts verdicts(problem, none);
    Table lines{{"h"}};
    for (const std::size_t scheme : table.schemes)
        lines.front().push_back(columnTitle(problem.schemes[scheme]));
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        lines.push_back({shortText(table.rows[row].dt, 6)});
        for (std::size_t column = 0; column < table.schemes.size(); ++column)
            lines.back().push_back(describeCell(problem, verdicts, table, row, column).marked());
    }
    return "From " + pointText(table.start, 6) + ", the true solution " +
           (table.truth.fate == Fate::Undecided && table.truth.ending.result == StepResult::Kept ? "is " : "") +
           verdicts.fateText(table.truth) + ".\n" + tableText(lines);
}

} // namespace

void runTable(const Arguments& arguments)
{
    const Scene scene = sceneFrom(arguments, SceneUse::Table);
    if (scene.starts.empty())
        throw InputError("A table needs a start. Give one with --start.");
    Evaluation get;
    const Problem& problem = *get(problemFor(scene));

    // The true solution is the yardstick, and has a column only if asked for or alone.
    const bool withTrueSolution = arguments.has("scheme") || scene.schemes.size() == 1;
    std::optional<Progress> progress(std::in_place, "Filling the table");
    const auto report = [&](const AnyResult& /*part*/, double done) { progress->setFraction(done); };
    const StepTable table =
        *get(stepTableFor(scene, scene.starts.front(), withTrueSolution, scene.startTime(0)), report).as<StepTable>();
    progress.reset();
    std::cout << (arguments.has("json") ? jsonOf(problem, table) : textOf(problem, table));
}

} // namespace phaselab
