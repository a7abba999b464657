#include "core/scheme/typed_scheme.h"

#include "core/formula/limits.h"
#include "core/model/typed_step.h"
#include "core/text/words.h"

namespace phaselab {

Scheme compileScheme(const TypedScheme& typed, const Model& model)
{
    const TypedStep typedStep{model.recordings->get(
        "typed " + typed.step, {}, [&](Graph& /*unused*/) { return parseStep(model, typed.step).next; })};
    const auto next = [typedStep](const Rates& /*f*/, const Vector& x, const Step& step) {
        const Formulas modelInputs = concatenated(concatenated(x, {step.t}), step.h.graph().parameters());
        return withLimits(typedStep.next, concatenated(modelInputs, {step.h, step.phi}));
    };
    return {.id = typed.id,
            .name = typed.name,
            .formula = std::string(trimmed(typed.step)),
            .source = typed.source,
            .keepsStability = typedStep.usesPhi() ? KeepsStability::AboveThreshold : KeepsStability::ForSmallSteps,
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
