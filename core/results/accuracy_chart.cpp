#include "core/results/accuracy_chart.h"

#include "core/results/step_table.h"
#include "core/scheme/registry.h"

namespace phaselab {

AccuracyChart measureAccuracy(const Scene& scene, const Study& study, const State& start,
                              const Cancellation& cancellation)
{
    const ErrorMeter meter(study.system, start, scene.duration(), cancellation);
    AccuracyChart chart{start, meter.horizon(), {}};
    const auto isMeasured = [&](const std::string& title) {
        return std::any_of(chart.lines.begin(), chart.lines.end(),
                           [&](const AccuracyChart::Line& line) { return line.title == title; });
    };

    bool hasPositiveScheme = false;
    for (std::size_t i = 0; i < study.methods.size(); ++i) {
        const Method& method = study.methods[i];
        if (!method.choice.shown || !method.plan.map || !method.obstacleAt(start).empty() ||
            isMeasured(columnTitle(method)))
            continue;
        hasPositiveScheme = hasPositiveScheme || method.scheme->positive;
        chart.lines.push_back({i, method.choice.id, columnTitle(method),
                               meter.measure(method.plan.map, method.q.value_or(0), cancellation)});
    }

    for (const char* id : {"guarded-kahan", "rk4"}) {
        const Scheme& scheme = schemeWithId(id);
        if (hasPositiveScheme && !isMeasured(scheme.name))
            chart.lines.push_back(
                {std::nullopt, id, scheme.name,
                 meter.measure(std::make_shared<const StepMap>(study.system, scheme), 0, cancellation)});
    }
    return chart;
}

} // namespace phaselab
