#include "core/scheme/typed_scheme.h"

#include "core/formula/limits.h"
#include "core/model/typed_step.h"
#include "core/text/words.h"

namespace phaselab {

namespace {

/// The text is read once, and not at each move of a slider.
TypedStep recordedStep(const Model& model, const std::string& text)
{
    const Program next =
        model.recordings->get("typed " + text, {}, [&](Graph& /*unused*/) { return parseStep(model, text).next; });
    const Program stages = model.recordings->get("stages of " + text, {}, [&](Graph& graph) {
        return Program(Formulas{graph.constant(parseStep(model, text).stages)}, 0);
    });
    return {next, static_cast<int>(stages.constants()[0])};
}

} // namespace

Scheme compileScheme(const TypedScheme& typed, const Model& model)
{
    const TypedStep typedStep = recordedStep(model, typed.step);
    std::vector<std::size_t> implicit;
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        if (typedStep.next.reads(model.rates.inputCount() + i))
            implicit.push_back(i);
    }
    const auto next = [typedStep, implicit](const Rates& /*f*/, const Vector& x, const Step& step) {
        const Formulas modelInputs = concatenated(concatenated(x, {step.t}), step.h.graph().parameters());
        const auto image = [&](const Vector& y) {
            return withLimits(typedStep.next, concatenated(concatenated(modelInputs, y), {step.h, step.phi}));
        };
        return step.implicit.solve(image, x, implicit);
    };
    return {.id = typed.id,
            .name = typed.name,
            .formula = std::string(trimmed(typed.step)),
            .source = typed.source,
            .keepsStability = typedStep.usesPhi() ? KeepsStability::AboveThreshold : KeepsStability::ForSmallSteps,
            .evaluations = std::max(typedStep.stages, implicit.empty() ? 1 : 0),
            .next = next};
}

Scheme unusableScheme(const TypedScheme& typed)
{
    return {.id = typed.id,
            .name = typed.name,
            .formula = typed.step,
            .source = typed.source,
            .next = [](const Rates& /*f*/, const Vector& x, const Step& /*step*/) { return x; }};
}

bool isSound(const TypedScheme& typed, const Model& model)
{
    try {
        parseStep(model, typed.step);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace phaselab
