#include "core/results/long_runs.h"

#include "core/numeric/bracket.h"
#include "core/numeric/parallel.h"

namespace phaselab {

namespace {

constexpr double unchanged = 1e-12; // Of a value, in a step: the whole long run would not move it by a pixel.
constexpr double extinct = 1e-30;   // A falling value this small is on its way to 0.
constexpr double sameDot = 2e-4;    // Of the window: less than a pixel.
constexpr std::size_t mostDots = 160;

/// The end of a run of many steps. It stops early once no variable changes.
std::optional<Orbit> endOf(const RunPlan& plan, const State& start, const Cancellation& cancellation)
{
    const auto rests = [](double a, double b) {
        return std::abs(a - b) <= unchanged * std::abs(a) || std::abs(b) < std::min(std::abs(a), extinct);
    };
    const bool isDiscrete = plan.dynamics->isDiscrete();
    std::int64_t steps = isDiscrete ? std::clamp<std::int64_t>(10 * plan.steps, 20'000, 200'000) : 2400;
    double end = huge;
    if (isDiscrete)
        end = infinity;
    const std::unique_ptr<Integrator> run = plan.begin(start);
    for (std::int64_t step = 1; step <= steps * 3 / 4 && run->time() < end; ++step) {
        cancellation.check();
        const State before = step % 32 == 0 && !plan.system().dependsOnTime() ? run->state() : State();
        if (run->advanceTowards(end) != StepResult::Kept)
            return std::nullopt;
        if (std::ranges::equal(before, run->state(), rests))
            steps = 0;
    }
    Orbit last = follow(
        *run, end, [steps](const Orbit& orbit) { return std::ssize(orbit.times) >= steps / 4; }, cancellation);
    return last.ending == StepResult::Kept ? std::optional(std::move(last)) : std::nullopt;
}

State dotsOf(const Orbit& orbit, std::size_t variable)
{
    constexpr double precision = 1e-2; // Of a step: the curve is flat where it turns.
    State dots;
    if (!orbit.isSmooth()) {
        // The last steps show every point of a period, and the others the whole of a slow swing.
        for (const State& fraction : spreadThrough({{0, static_cast<double>(orbit.size() - 1)}}, mostDots / 2))
            dots.push_back(orbit.state(static_cast<std::size_t>(fraction[0]))[variable]);
        for (std::size_t k = orbit.size() - std::min(orbit.size(), mostDots / 2); k < orbit.size(); ++k)
            dots.push_back(orbit.state(k)[variable]);
        return dots;
    }
    for (std::size_t k = orbit.size() - 1; k > 0 && dots.size() < mostDots; --k) {
        const double sign = orbit.rate(k)[variable] > 0 ? 1 : -1;
        const auto height = [&](double fraction) { return sign * orbit.between(k - 1, fraction, variable); };
        if (sign * orbit.rate(k - 1)[variable] < 0)
            dots.push_back(sign * height(lowestPoint({0, 1}, height, precision)));
    }
    return dots.empty() ? State{orbit.last()[variable]} : dots;
}

std::vector<State> dotsOf(const std::optional<Orbit>& orbit, const Box& window)
{
    std::vector<State> all;
    for (std::size_t i = 0; orbit && i < window.size(); ++i) {
        State dots = dotsOf(*orbit, i);
        std::ranges::sort(dots);
        const auto isSame = [&](double a, double b) { return std::abs(b - a) < sameDot * window[i].width(); };
        all.emplace_back(dots.begin(), std::unique(dots.begin(), dots.end(), isSame));
    }
    return all;
}

} // namespace

std::vector<LongRun> longRunsOf(const SweptScene& scene, std::optional<std::size_t> scheme, const State& start,
                                const RunLength& length, const Cancellation& cancellation)
{
    const Family& family = scene.family;
    std::vector<double> positions = samplePositions(scheme ? 320 : 128);
    std::ranges::sort(positions);
    // The true solution does not depend on the step size, and a scheme's q does not either.
    const bool sweepsStep = !family.axes[0].parameter;
    std::optional<SweptScheme> prepared;
    if (scheme)
        prepared.emplace(scene, *scheme, cancellation).at(State{positions[0]});
    std::vector<std::optional<std::vector<State>>> dots(sweepsStep && !scheme ? 1 : positions.size());
    forEachInParallel(dots.size(), [&](std::size_t i) {
        const State point{positions[i]};
        RunPlan plan;
        if (scheme) {
            const ConfiguredScheme configured = SweptScheme(*prepared).at(point);
            if (!configured.obstacleAt(start).empty())
                return;
            plan = configured.plan;
            plan.steps = length.steps.value_or(static_cast<std::int64_t>(std::min(length.time / plan.size.h, 1e9)));
            if (plan.dynamics->choosesSteps())
                plan = adaptivePlan(plan.dynamics, 0);
        } else {
            plan = configureSchemes(family.systemAt(point), {}, {}, scene.home, false, cancellation).truth;
        }
        dots[i] = dotsOf(endOf(plan, start, cancellation), family.window);
    });
    std::vector<LongRun> runs;
    for (std::size_t i = 0; i < positions.size(); ++i) {
        if (const auto& found = dots[std::min(i, dots.size() - 1)])
            runs.push_back({family.axes[0].valueAt(positions[i]), *found});
    }
    return runs;
}

} // namespace phaselab
