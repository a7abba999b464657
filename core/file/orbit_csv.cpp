#include "core/file/orbit_csv.h"

#include "core/text/numbers.h"
#include "core/text/words.h"

namespace phaselab {

OrbitCsv::OrbitCsv(const Scene& scene) : m_scene(scene), m_problem(resultOf(problemFor(scene)))
{
    for (std::size_t i = 0; i < m_problem.schemes.size(); ++i) {
        const ConfiguredScheme& scheme = m_problem.schemes[i];
        for (std::size_t start = 0; scheme.choice.shown && start < scene.starts.size(); ++start) {
            const std::string obstacle = scheme.obstacleAt(scene.starts[start]);
            const std::string where = scheme.obstacle.empty() ? " to start " + std::to_string(start + 1) : "";
            if (obstacle.empty())
                m_runs.push_back({i, start});
            else if (start == 0 || scheme.obstacle.empty())
                m_omissions.push_back(joined({scheme.key(), " does not apply", where, ": ", obstacle, "."}, ""));
        }
    }
    if (m_runs.empty() && !m_omissions.empty())
        throw InputError(joined(m_omissions, " "));
}

std::vector<std::string> OrbitCsv::write(const Sink& sink, const Cancellation& cancellation) const
{
    sink("scheme,start,step,t," + joined(m_scene.model->variables, ",") + "\n", 0);
    std::string row;
    std::vector<std::string> endings;
    for (std::size_t i = 0; i < m_runs.size(); ++i) {
        const double origin = m_scene.startTime(m_runs[i].start);
        const ConfiguredScheme scheme = startingAt(m_problem, origin).schemes[m_runs[i].scheme];
        const RunPlan& plan = scheme.plan;
        const std::string prefix = scheme.key() + "," + std::to_string(m_runs[i].start + 1) + ",";
        const auto writeRow = [&](std::int64_t step, const Integrator& run) {
            const double time = plan.dynamics->choosesSteps() ? run.time() : plan.timeAt(step);
            row.assign(prefix).append(std::to_string(step)).append(",").append(exactText(origin + time));
            for (const double value : run.state())
                row.append(",").append(exactText(value));
            const double ofRun = time > 0 ? time / plan.timeAt(plan.steps) : 0;
            sink(row.append("\n"), (static_cast<double>(i) + ofRun) / static_cast<double>(m_runs.size()));
        };
        if (const Ending ending = forEachStep(plan, m_scene.starts[m_runs[i].start], writeRow, cancellation);
            ending.result != StepResult::Kept)
            endings.push_back(scheme.key() + " from start " + std::to_string(m_runs[i].start + 1) + " " +
                              endingText({ending.result, origin + ending.time}) + ".");
    }
    return endings;
}

} // namespace phaselab
