#include "tests/support/systems.h"

#include "core/results/verdict.h"
#include "core/scheme/registry.h"
#include "core/text/numbers.h"

namespace phaselab::test {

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

State evaluate(const Program& program, const State& state, double time)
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
    return {found.isTrueSolution() ? nullptr : std::make_shared<const StepMap>(system, found), stepSize(h, q), steps};
}

std::vector<State> statesOf(const System& system, const RunPlan& plan, const State& start)
{
    std::vector<State> states;
    (void)forEachStep(system, plan, start, [&](std::int64_t, StateView state) { states.push_back(toState(state)); });
    return states;
}

QString verdictOf(Scene scene, const SchemeChoice& scheme, std::size_t start)
{
    scene.schemes = {scheme};
    const Problem problem = prepareProblem(scene);
    const Stability stability = analyseStability(problem, scene.home, scene.home);
    const Fates fates = judgeStart(scene, problem, scene.starts.at(start));
    const Verdicts verdicts(scene, problem, stability);
    return QString::fromStdString(verdicts.positivity(fates.ofScheme[0].value(), fates.truth).marked() + " | " +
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

Scene Random::varied(Scene scene)
{
    for (Parameter& parameter : scene.parameters)
        parameter.value *= logUniform(1.0 / 3, 3);
    return scene;
}

} // namespace phaselab::test
