#include "core/results/accuracy_chart.h"

#include "core/results/step_table.h"
#include "core/scheme/registry.h"

namespace phaselab {

AccuracyChart measureAccuracy(const Problem& problem, const State& start, double duration,
                              const Cancellation& cancellation)
{
    const ErrorMeter meter(problem.system, start, duration, cancellation);
    AccuracyChart chart{start, meter.horizon(), {}};
    const auto isMeasured = [&](const std::string& title) {
        return std::ranges::any_of(chart.lines, [&](const AccuracyChart::Line& line) { return line.title == title; });
    };

    bool hasPositiveScheme = false;
    for (std::size_t i = 0; i < problem.schemes.size(); ++i) {
        const ConfiguredScheme& scheme = problem.schemes[i];
        if (!scheme.choice.shown || !scheme.map || !scheme.obstacleAt(start).empty() || isMeasured(columnTitle(scheme)))
            continue;
        hasPositiveScheme = hasPositiveScheme || scheme.definition->positive;
        chart.lines.push_back(
            {i, scheme.choice.id, columnTitle(scheme), meter.measure(scheme.map, scheme.q.value_or(0), cancellation)});
    }

    for (const char* id : {"guarded-kahan", "rk4"}) {
        const Scheme& scheme = schemeWithId(id);
        if (hasPositiveScheme && !isMeasured(scheme.name))
            chart.lines.push_back(
                {std::nullopt, id, scheme.name,
                 meter.measure(std::make_shared<const StepMap>(problem.system, scheme), 0, cancellation)});
    }
    return chart;
}

} // namespace phaselab
