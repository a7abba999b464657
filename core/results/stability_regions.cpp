#include "core/results/stability_regions.h"

#include "core/equilibria/stability_function.h"
#include "core/formula/derivative.h"
#include "core/model/typed_step.h"
#include "core/numeric/bracket.h"
#include "core/scheme/registry.h"
#include "core/text/input_error.h"

#include <mutex>

namespace phaselab {

namespace {

StabilityRegion regionFrom(std::optional<Program> amplification)
{
    const char* remark = amplification ? "" : "Its multipliers are no function of hλ alone, so it has no region.";
    return {std::move(amplification), remark};
}

StabilityRegion regionOf(const Scheme& scheme)
{
    if (scheme.isAdaptive())
        return {std::nullopt, "It chooses its own steps, so it has no one hλ and no multipliers."};
    if (scheme.isTrueSolution()) {
        Graph graph;
        return regionFrom(Program(Formulas{apply(Op::Exp, 2 * graph.input(0))}, 2));
    }
    const System planar(std::make_shared<const Model>(parseModel("x' = 0\ny' = 0")), {});
    return regionFrom(amplificationOf(planar, [&](const Model& /*model*/) { return scheme; }));
}

/// It is the same for every system, so it is derived once.
StabilityRegion builtInRegion(const std::string& id)
{
    static std::mutex mutex;
    static std::map<std::string, StabilityRegion> regions;
    const std::scoped_lock lock(mutex);
    if (!regions.contains(id))
        regions.emplace(id, regionOf(schemeWithId(id)));
    return regions.at(id);
}

StabilityRegion typedRegion(const TypedScheme& typed, const std::shared_ptr<const Model>& model,
                            const State& parameters)
{
    try {
        if (!parseStep(*model, typed.step).usesRates)
            return {std::nullopt, "It is written in the model’s own terms. Only a step in the rates, such as " +
                                      model->variables[0] + "′, has a region."};
        return regionFrom(
            amplificationOf({model, parameters}, [&](const Model& test) { return compileScheme(typed, test); }));
    } catch (const InputError& error) {
        return {std::nullopt, error.what()};
    }
}

std::vector<StabilityRegion> regionsOf(const std::shared_ptr<const Model>& model, const State& parameters,
                                       const std::vector<TypedScheme>& typedSchemes,
                                       const std::vector<std::string>& ids, const Cancellation& cancellation)
{
    std::vector<StabilityRegion> regions;
    for (const std::string& id : ids) {
        cancellation.check();
        const auto typed = std::ranges::find(typedSchemes, id, &TypedScheme::id);
        regions.push_back(typed == typedSchemes.end() ? builtInRegion(id) : typedRegion(*typed, model, parameters));
    }
    return regions;
}

} // namespace

double StabilityRegion::modulusAt(Complex z) const
{
    return amplification ? std::sqrt(evaluate(*amplification, State{z.real(), z.imag()})[0]) : notANumber;
}

std::vector<Polyline> StabilityRegion::outline(Range across, Range up) const
{
    if (!amplification)
        return {};
    Graph graph;
    const Formulas z = graph.inputs(0, 2);
    const auto beyond = [](Formula value, Range range) {
        return abs(value - range.centre()) / (0.53 * range.width()) - 1;
    };
    const Formula growth = 1 - 2 / (1 + (*amplification)(z)[0]);
    const Program function(
        withJacobian({apply(Op::Max, growth, apply(Op::Max, beyond(z[0], across), beyond(z[1], up)))}, z), 2);
    const Lattice lattice(
        {0, 1, across.scaledAbout(across.centre(), 1.12), up.scaledAbout(up.centre(), 1.12), State(2)});
    return traceContour(function, function, lattice, lattice.sample(function), 0);
}

std::vector<Range> StabilityRegion::onImaginaryAxis(Range up) const
{
    constexpr int samples = 200;
    constexpr double precision = 1e-6; // Of the axis: far below a pixel.
    const auto isInside = [this](double y) { return modulusAt({0, y}) <= 1 + tolerance::longRounding; };
    std::vector<Range> parts;
    bool wasInside = false;
    for (int i = 0; i <= samples; ++i) {
        const Range step{up.at(std::max(i - 1.0, 0.0) / samples), up.at(1.0 * i / samples)};
        if (isInside(step.high) == wasInside)
            continue;
        const double edge = bisect(
                                step, [&](double y) { return isInside(y) != wasInside; }, precision * up.width())
                                .centre();
        wasInside = !wasInside;
        if (wasInside)
            parts.push_back({edge, up.high});
        else
            parts.back().high = edge;
    }
    return parts;
}

Computation<std::vector<StabilityRegion>> stabilityRegionsFor(const Scene& scene)
{
    std::vector<std::string> ids;
    std::ranges::transform(scene.schemes, std::back_inserter(ids), &SchemeChoice::id);
    return deferred(regionsOf, scene.model, parameterValues(scene), scene.typedSchemes, ids);
}

} // namespace phaselab
