#include "core/results/quantities.h"

namespace phaselab {

namespace {

/// It ends where the quantity is first undefined.
Orbit curveAlong(const Orbit& orbit, Evaluator<double>& quantities, std::size_t quantity)
{
    const std::size_t pieces = !orbit.isSmooth() ? 1 : std::clamp<std::size_t>(4000 / orbit.size(), 2, 32);
    Orbit curve;
    curve.dimension = 1;
    curve.origin = orbit.origin;
    for (std::size_t k = 0; k <= (orbit.size() - 1) * pieces; ++k) {
        const std::size_t index = k / pieces;
        const double fraction = static_cast<double>(k % pieces) / static_cast<double>(pieces);
        const double time =
            fraction > 0 ? std::lerp(orbit.times[index], orbit.times[index + 1], fraction) : orbit.times[index];
        for (std::size_t i = 0; i < orbit.dimension; ++i)
            quantities.input(i) = fraction > 0 ? orbit.between(index, fraction, i) : orbit.state(index)[i];
        quantities.input(orbit.dimension) = orbit.origin + time;
        quantities.run();
        if (std::isfinite(quantities.output(quantity))) {
            curve.times.push_back(time);
            curve.values.push_back(quantities.output(quantity));
        } else if (curve.size() > 0) {
            break;
        }
    }
    return curve;
}

bool isOfTimeAlone(const Model& model, std::size_t quantity)
{
    Graph graph;
    const Formula formula = model.quantities(graph.inputs(0, model.quantities.inputCount()))[quantity];
    const Program alone({&formula, 1}, model.quantities.inputCount());
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        if (alone.reads(i))
            return false;
    }
    return true;
}

/// An orbit that only passes the time.
DrawnOrbit clockOf(const Scene& scene, std::size_t start)
{
    constexpr int intervals = 2000;
    DrawnOrbit clock{0, start, {}};
    clock.orbit.dimension = scene.size();
    clock.orbit.origin = scene.startTime(start);
    for (int i = 0; i <= intervals; ++i)
        clock.orbit.times.push_back(scene.duration() * i / intervals);
    clock.orbit.values.resize(scene.size() * clock.orbit.size());
    return clock;
}

/// A quantity that is kept must look flat, and not show its rounding.
Range withRoom(Range range)
{
    constexpr double flat = 1e-4; // Of the value: the error of the curve between the solver's steps is below it.
    const double size = std::max(std::abs(range.low), std::abs(range.high));
    if (range.width() > flat * size && range.isDrawable())
        return range.scaledAbout(range.centre(), 1.15);
    const Range about{range.centre() - size / 10, range.centre() + size / 10};
    return about.isDrawable() ? about : Range{-1, 1};
}

QuantityCurves driftCurvesOf(const Frame& frame, std::size_t start, std::size_t quantity)
{
    constexpr double leastRange = 1e-6; // Of the quantity's size: the true solution's own error then looks flat.
    QuantityCurves found{"Drift of " + frame.conserved->quantities[quantity].name, false, {}, {}};
    for (const DrawnOrbit& drawn : *frame.orbits) {
        if (drawn.start != start)
            continue;
        DriftMeter meter(*frame.conserved);
        Orbit curve;
        curve.dimension = 1;
        curve.origin = drawn.orbit.origin;
        for (auto k =
                 static_cast<std::size_t>(std::ranges::lower_bound(drawn.orbit.times, 0.0) - drawn.orbit.times.begin());
             k < drawn.orbit.size(); ++k) {
            meter.add(drawn.orbit.state(k), curve.origin + drawn.orbit.times[k]);
            if (!std::isfinite(meter.change(quantity)))
                break;
            curve.times.push_back(drawn.orbit.times[k]);
            curve.values.push_back(meter.change(quantity));
        }
        if (curve.size() == 0)
            continue;
        const double size = meter.drifts()[quantity].size;
        const Range extent = curve.extent()[0];
        const double reach = isDivergence(drawn.orbit.ending) ? size : huge;
        for (const double value : {extent.low, extent.high, -leastRange * size, leastRange * size})
            found.range = found.range.including(std::max(-reach, std::min(value, reach)));
        found.curves.push_back({drawn.scheme, start, std::move(curve)});
    }
    found.range = withRoom(found.range);
    return found;
}

} // namespace

std::vector<QuantityCurves> quantityCurvesOf(const Frame& frame, std::size_t start)
{
    const Scene& scene = frame.scene;
    std::vector<QuantityCurves> all;
    const auto isAScheme = [&](const DrawnOrbit& drawn) { return frame.problem->schemes[drawn.scheme].runs(); };
    const std::span conserved =
        std::span(frame.conserved->quantities)
            .first(std::ranges::any_of(*frame.orbits, isAScheme) ? frame.conserved->quantities.size() : 0);
    for (const std::size_t quantity : plottedQuantitiesOf(scene)) {
        if (std::ranges::count(conserved, scene.model->quantityNames[quantity], &Conserved::Quantity::name) > 0)
            continue;
        Evaluator<double> quantities(frame.problem->system.quantities());
        QuantityCurves found{scene.model->quantityNames[quantity], isOfTimeAlone(*scene.model, quantity), {}, {}};
        const std::vector<DrawnOrbit> clock{clockOf(scene, start)};
        std::optional<Range> range;
        for (const DrawnOrbit& drawn : found.isOfTimeAlone ? clock : *frame.orbits) {
            Orbit curve = drawn.start == start ? curveAlong(drawn.orbit, quantities, quantity) : Orbit();
            if (curve.size() == 0)
                continue;
            const Range extent =
                isDivergence(drawn.orbit.ending) ? Range{curve.values[0], curve.values[0]} : curve.extent()[0];
            range = range.value_or(extent).including(extent.low).including(extent.high);
            found.curves.push_back({drawn.scheme, start, std::move(curve)});
        }
        found.range = withRoom(range.value_or(Range()));
        all.push_back(std::move(found));
    }
    for (std::size_t i = 0; i < conserved.size(); ++i)
        all.push_back(driftCurvesOf(frame, start, i));
    return all;
}

} // namespace phaselab
