#pragma once

#include "core/results/problem.h"

#include <QString>

#include <functional>
#include <random>

namespace phaselab::test {

/// Equations with ";" between the lines.
Scene sceneOf(std::string equations, const ParameterValues& values = {});
System systemOf(const Scene& scene);
System systemOf(const std::string& equations);

/// The program's outputs at a state and a time.
State evaluate(const Program& program, const State& state, double time = 0);

RunPlan planOf(const System& system, const std::string& scheme, double h, std::int64_t steps, double q = 0);
std::vector<State> statesOf(const System& system, const RunPlan& plan, const State& start);

/// One scheme's verdicts from a start, as "positivity | stability | long run", alone on the scene's list.
QString verdictOf(Scene scene, const SchemeChoice& scheme, std::size_t start = 0);

/// The message of the `InputError` that `action` throws, or nothing.
QString refusalOf(const std::function<void()>& action);

QString textOf(StateView values);
bool isNear(StateView got, StateView expected, double relative, double absolute);

/// The same numbers on every run.
class Random {
public:
    explicit Random(unsigned seed) : m_engine(seed) {}

    double uniform(double low, double high)
    {
        return low + (high - low) * (static_cast<double>(m_engine()) / 4294967296.0);
    }
    double logUniform(double low, double high) { return std::exp(uniform(std::log(low), std::log(high))); }
    std::size_t below(std::size_t count) { return m_engine() % count; }

    /// A built-in model's scene with each parameter scaled by up to 3 either way.
    Scene varied(Scene scene);

private:
    std::mt19937 m_engine;
};

} // namespace phaselab::test

#define VERIFY_NEAR(got, expected, relative, absolute)                                                                 \
    QVERIFY2(isNear(got, expected, relative, absolute), qPrintable(textOf(got) + ", expected " + textOf(expected)))

#define VERIFY_CONTAINS(text, part) QVERIFY2(QString(text).contains(part), qPrintable(text))
