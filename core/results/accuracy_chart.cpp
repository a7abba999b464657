#include "core/results/accuracy_chart.h"

#include "core/results/step_table.h"
#include "core/scheme/registry.h"
#include "core/text/numbers.h"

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
        const std::string title = scheme.map ? columnTitle(scheme) : scheme.definition->name;
        if (!scheme.choice.shown || !scheme.runs() || !scheme.obstacleAt(start).empty() || isMeasured(title))
            continue;
        hasPositiveScheme = hasPositiveScheme || scheme.definition->positive;
        chart.lines.push_back({i, scheme.choice.id,
                               scheme.choice.id + (scheme.choice.q ? ":q=" + exactText(*scheme.choice.q) : ""), title,
                               scheme.map ? meter.measure(scheme.map, scheme.q.value_or(0), cancellation)
                                          : meter.measureAdaptive(*scheme.definition, cancellation)});
    }

    for (const char* id : {"guarded-kahan", "rk4"}) {
        const Scheme& scheme = schemeWithId(id);
        if (hasPositiveScheme && !isMeasured(scheme.name))
            chart.lines.push_back(
                {std::nullopt, id, id, scheme.name,
                 meter.measure(std::make_shared<const StepMap>(problem.system, scheme), 0, cancellation)});
    }
    return chart;
}

Table tableOf(const AccuracyChart& chart, const std::function<std::string(double)>& written)
{
    Table table{{"scheme", "h", "tol", "evaluations", "error", "order", "goes_negative"}};
    for (const AccuracyChart::Line& line : chart.lines) {
        const ErrorCurve::Sample* coarser = nullptr;
        for (const ErrorCurve::Sample& sample : line.curve.samples) {
            const double order = coarser != nullptr
                                     ? std::log(coarser->error / sample.error) / std::log(coarser->h / sample.h)
                                     : notANumber;
            table.push_back({line.key, written(sample.h), sample.tolerance ? written(*sample.tolerance) : "",
                             std::to_string(sample.work), written(sample.error),
                             std::isfinite(order) ? written(order) : "", sample.goesNegative ? "yes" : "no"});
            coarser = &sample;
        }
    }
    return table;
}

} // namespace phaselab
