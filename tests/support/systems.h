#pragma once

#include "core/file/catalogue.h"
#include "core/results/problem.h"
#include "tests/support/random.h"

#include <QString>

#include <functional>

namespace phaselab::test {

/// A built-in model or lesson, or a scene file in UTF-8.
Scene loadScene(const QString& source, const ParameterValues& values = {});
std::string contentsOf(const QString& path);
Problem prepareProblem(const Scene& scene);
/// In the home window.
Stability stabilityAtHome(const Problem& problem);

/// Equations with ";" between the lines.
Scene sceneOf(std::string equations, const ParameterValues& values = {});
System systemOf(const Scene& scene);
System systemOf(const std::string& equations);

/// The program's outputs at a state and a time.
State evaluateAt(const Program& program, const State& state, double time = 0);

RunPlan planOf(const System& system, const std::string& scheme, double h, std::int64_t steps, double q = 0);
std::vector<State> statesOf(const RunPlan& plan, const State& start);

/// One scheme's verdicts from a start, as "positivity | stability | long run", alone on the scene's list.
QString verdictOf(Scene scene, const SchemeChoice& scheme, std::size_t start = 0);

/// The message of the `InputError` that `action` throws, or nothing.
QString refusalOf(const std::function<void()>& action);

QString textOf(StateView values);
bool isNear(StateView got, StateView expected, double relative, double absolute);

} // namespace phaselab::test

#define VERIFY_NEAR(got, expected, relative, absolute)                                                                 \
    QVERIFY2(isNear(got, expected, relative, absolute), qPrintable(textOf(got) + ", expected " + textOf(expected)))

#define VERIFY_CONTAINS(text, part) QVERIFY2(QString(text).contains(part), qPrintable(text))
