#include "tests/support/systems.h"

#include "core/file/scene_reader.h"
#include "core/integrate/true_solver.h"
#include "core/results/verdict.h"
#include "core/scheme/registry.h"
#include "core/text/numbers.h"

#include <QFile>

namespace phaselab::test {

std::string contentsOf(const QString& path)
{
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        qFatal("There is no file %s.", qPrintable(path));
    return file.readAll().toStdString();
}

Scene loadScene(const QString& source, const ParameterValues& values)
{
    const std::optional<Scene> scene = builtInScene(source.toStdString(), values);
    return scene ? *scene : readScene(contentsOf(source), values, builtInModel);
}

Problem prepareProblem(const Scene& scene)
{
    return resultOf(problemFor(scene));
}

Stability stabilityAtHome(const Problem& problem)
{
    return stabilityOf(problem, equilibriaIn(problem.system, problem.home, problem.home));
}

Scene sceneOf(std::string equations, const ParameterValues& values)
{
    std::replace(equations.begin(), equations.end(), ';', '\n');
    return sceneFromEquations(equations, values);
}

System systemOf(const Scene& scene)
{
    return {scene.model, parameterValues(scene)};
}

System systemOf(const std::string& equations)
{
    return systemOf(sceneOf(equations));
}

State evaluateAt(const Program& program, const State& state, double time)
{
    Evaluator<double> evaluator(program);
    evaluator.setInputs(state);
    evaluator.input(state.size()) = time;
    evaluator.run();
    return evaluator.outputs();
}

RunPlan planOf(const System& system, const std::string& scheme, double h, std::int64_t steps, double q)
{
    const Scheme& found = schemeWithId(scheme);
    if (found.isTrueSolution())
        return {std::make_shared<Flow>(system), stepSize(h, q), steps};
    return {std::make_shared<StepMap>(system, found), stepSize(h, q), steps};
}

std::vector<State> statesOf(const RunPlan& plan, const State& start)
{
    std::vector<State> states;
    (void)forEachStep(plan, start, [&](std::int64_t, const Integrator& run) { states.push_back(run.state()); });
    return states;
}

QString verdictOf(Scene scene, const SchemeChoice& scheme, std::size_t start)
{
    scene.schemes = {scheme};
    const Problem problem = prepareProblem(scene);
    const Stability stability = stabilityAtHome(problem);
    const Fates fates = judgeStart(problem, scene.starts.at(start));
    const Verdicts verdicts(problem, stability);
    return QString::fromStdString(verdicts.positivity(0, fates.ofScheme[0].value(), fates.truth).marked() + " | " +
                                  verdicts.stability(0, mostTellingEquilibrium(problem, stability)).marked() + " | " +
                                  verdicts.longRun(0, fates.ofScheme[0].value(), fates.truth).marked());
}

QString refusalOf(const std::function<void()>& action)
{
    try {
        action();
    } catch (const InputError& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

QString textOf(StateView values)
{
    return QString::fromStdString(pointText(values, 15));
}

bool isNear(StateView got, StateView expected, double relative, double absolute)
{
    return std::equal(got.begin(), got.end(), expected.begin(), expected.end(),
                      [=](double a, double b) { return std::abs(a - b) <= relative * std::abs(b) + absolute; });
}

} // namespace phaselab::test
