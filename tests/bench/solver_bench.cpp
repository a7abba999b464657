// RK4 on a typed Rosenzweig–MacArthur system, beside Boost.Odeint and XPPAUT where they are installed. Then the
// frames of large systems, which the argument `frames` chooses alone.

#include "core/integrate/ensemble.h"
#include "core/numeric/parallel.h"
#include "core/results/frame.h"
#include "tests/bench/timing.h"
#include "tests/bench/xppaut.h"
#include "tests/support/systems.h"

#include <QCoreApplication>

#include <atomic>
#include <cstdio>

#if __has_include(<boost/numeric/odeint/stepper/runge_kutta4.hpp>)
#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>
#define PHASELAB_HAS_ODEINT
#endif

using namespace phaselab;
using namespace phaselab::bench;

namespace {

constexpr double h = 0.01;
constexpr std::int64_t stepsOfAStart = 512;
constexpr std::int64_t stepsOfTheLongOrbit = 5'000'000;

using Pair = std::array<double, 2>;

/// One way to do a job. `run` returns numbers that must agree with those of the other ways.
struct Contender {
    std::string name;
    std::function<State()> run;
    double milliseconds = infinity;
};

System typedSystem()
{
    return test::systemOf(test::sceneOf("x' = b x (1 - x) - a x y/(c + x); y' = x y/(c + x) - d y",
                                        {{"a", 2}, {"b", 1}, {"c", 0.3}, {"d", 0.4}}));
}

State endsInEnsembles(const std::vector<State>& starts, InstructionSet set, std::size_t threads)
{
    const System system = typedSystem();
    const RunPlan plan = test::planOf(system, "rk4", h, stepsOfAStart);
    State ends(2 * starts.size());
    std::atomic<std::size_t> next = 0;
    onThreads(threads, [&] {
        const std::unique_ptr<Ensemble> ensemble = plan.dynamics->ensemble(plan.size, {}, set);
        for (std::size_t first = next.fetch_add(laneCount); first < starts.size(); first = next.fetch_add(laneCount)) {
            for (std::size_t lane = 0; lane < laneCount; ++lane)
                ensemble->launch(lane, starts[first + lane]);
            for (std::int64_t step = 0; step < plan.steps; step += Ensemble::leg)
                ensemble->advance();
            for (std::size_t i = 0; i < 2 * laneCount; ++i)
                ends[2 * first + i] = ensemble->value(i % 2, i / 2);
        }
    });
    return ends;
}

#ifdef PHASELAB_HAS_ODEINT
State endsInOdeint(const std::vector<State>& starts, std::int64_t steps = stepsOfAStart)
{
    const auto rates = [](const Pair& at, Pair& rate, double) {
        const auto [x, y] = at;
        const double eaten = x * y / (0.3 + x);
        rate = {x * (1 - x) - 2 * eaten, eaten - 0.4 * y};
    };
    boost::numeric::odeint::runge_kutta4<Pair> stepper;
    State ends;
    for (const State& start : starts) {
        Pair state{start[0], start[1]};
        for (std::int64_t step = 0; step < steps; ++step)
            stepper.do_step(rates, state, 0.0, h);
        ends.insert(ends.end(), state.begin(), state.end());
    }
    return ends;
}
#endif

State endOfLongOrbit()
{
    const System system = typedSystem();
    State end;
    (void)forEachStep(test::planOf(system, "rk4", h, stepsOfTheLongOrbit), State{0.4, 0.4},
                      [&](std::int64_t step, const Integrator& run) {
                          if (step % 10'000 == 0)
                              end = run.state();
                      });
    return end;
}

/// They take turns, so that a busy moment does not fall on one alone. Each keeps its best time.
void race(std::vector<Contender>& contenders, int rounds, double steps, double tolerance)
{
    const State expected = contenders.front().run();
    for (int round = 0; round < rounds; ++round) {
        for (Contender& each : contenders) {
            State result;
            each.milliseconds = std::min(each.milliseconds, millisecondsFor([&] { result = each.run(); }));
            if (!test::isNear(result, expected, tolerance, 0))
                qFatal("%s gives another result.", each.name.c_str());
        }
    }
    for (const Contender& each : contenders)
        std::printf("  %-28s %8.1f ms %7.2f ns a step\n", each.name.c_str(), each.milliseconds,
                    1e6 * each.milliseconds / steps);
}

void printGain(const Contender& ours, const Contender& baseline, double target)
{
    std::printf("  %s: %.2f times as fast as %s (target %g)\n", ours.name.c_str(),
                baseline.milliseconds / ours.milliseconds, baseline.name.c_str(), target);
}

void measureManyStarts()
{
    const std::vector<State> starts = spreadThrough({{0.05, 1}, {0.05, 0.6}}, 65'536);
    const InstructionSet widest = availableInstructionSets().back();
    std::printf("RK4, %zu starts of %d steps\n", starts.size(), static_cast<int>(stepsOfAStart));
    std::vector<Contender> all{{"two cores", [&] { return endsInEnsembles(starts, widest, 2); }}};
    for (const InstructionSet set : availableInstructionSets())
        all.push_back({std::string("one core, ") + nameOf(set), [&, set] { return endsInEnsembles(starts, set, 1); }});
    const std::size_t oneCore = all.size() - 1;
#ifdef PHASELAB_HAS_ODEINT
    all.push_back({"Boost.Odeint", [&] { return endsInOdeint(starts); }});
#else
    std::printf("  No baseline: install libboost-dev, and build the benchmark afresh.\n");
#endif
    race(all, 7, static_cast<double>(starts.size()) * stepsOfAStart, 1e-9);
    for (std::size_t i = 1; i <= oneCore && oneCore + 1 < all.size(); ++i)
        printGain(all[i], all.back(), 8);
    printGain(all.front(), all[oneCore], 1.7);
}

void measureLongOrbit()
{
    std::printf("RK4, one orbit of %d steps\n", static_cast<int>(stepsOfTheLongOrbit));
    std::vector<Contender> all{{"PhaseLab", endOfLongOrbit}};
    if (!hasXppaut())
        std::printf("  No baseline: install xppaut.\n");
    else
        all.push_back({"XPPAUT", [] { return endInXppaut(h, stepsOfTheLongOrbit); }});
#ifdef PHASELAB_HAS_ODEINT
    all.push_back({"Boost.Odeint", [] { return endsInOdeint({{0.4, 0.4}}, stepsOfTheLongOrbit); }});
#endif
    race(all, 5, stepsOfTheLongOrbit, 1e-5);
    for (const Contender& baseline : std::span(all).subspan(1))
        printGain(all.front(), baseline, baseline.name == "XPPAUT" ? 2.5 : 0.9);
}

/// Each of 8 compartments passes its content on to the next, and in a closed chain the last feeds the first.
Scene chainOfCompartments(bool isClosed)
{
    QString equations;
    for (int i = 1; i <= 8; ++i) {
        const QString inflow = i > 1 || isClosed ? QString("k x%1/(1 + x%1) + 0.1 x%1").arg((i + 6) % 8 + 1) : "0.7";
        equations += QString("x%1' = %2 - k x%1/(1 + x%1) - 0.1 x%1\n").arg(i).arg(inflow);
    }
    Scene scene = test::sceneOf(equations.toStdString(), {{"k", 1}});
    scene.starts = {{1, 2, 3, 1, 2, 1, 3, 2}};
    scene.home = Box(8, {0, 4});
    return scene;
}

/// What a frame of a slider's drag takes, without its painting.
void measureLargeSteps(bool isClosed)
{
    std::printf("8 variables, %s: the first frame, one after a parameter's move, and one after a move of h\n",
                isClosed ? "closed" : "open");
    double ofRk4 = 0;
    for (const char* scheme : {"rk4", "mprk43", "implicit-euler", "trapezoid", "implicit-midpoint", "bdf2"}) {
        Scene scene = chainOfCompartments(isClosed);
        scene.schemes = {{scheme}};
        Frame frame;
        const double first = millisecondsFor([&] { frame = computeFrame(scene); });
        const auto medianMove = [&](double& value) {
            std::vector<double> moves;
            for (int move = 0; move < 11; ++move) {
                value *= 1.01;
                moves.push_back(millisecondsFor([&] { frame = computeFrame(scene, {}, &frame); }));
            }
            return quantile(moves, 0.5);
        };
        const double ofParameter = medianMove(scene.parameters[0].value);
        const double ofStep = medianMove(scene.dt);
        ofRk4 = ofRk4 == 0 ? ofParameter : ofRk4;
        std::printf("  %-20s %7.1f ms %7.1f ms (%.2f times that of rk4) %7.1f ms\n", scheme, first, ofParameter,
                    ofParameter / ofRk4, ofStep);
    }
}

} // namespace

int main(int argc, char* argv[])
{
    const QCoreApplication application(argc, argv);
    if (!QCoreApplication::arguments().contains("frames")) {
        measureManyStarts();
        measureLongOrbit();
    }
    measureLargeSteps(false);
    measureLargeSteps(true);
    return 0;
}
