#include "core/scene/scene.h"

#include "core/scene/checks.h"
#include "core/scheme/registry.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

#include <numeric>

namespace phaselab {
namespace {

constexpr double marginFactor = 1.14;

Range sliderRangeFor(double value)
{
    if (value == 0)
        return {-1, 1};
    return Range{}.including(std::abs(value) < 1e300 ? roundedToDigits(3 * value, 1) : value);
}

} // namespace

Scene sceneFromEquations(std::string_view text, const ParameterValues& values, std::optional<double> fallback)
{
    Scene scene = sceneOfModel(text, values, fallback);
    // This refuses a name that is no parameter.
    for (const auto& [name, value] : values)
        setParameter(scene, name, value);
    return scene;
}

Scene sceneOfModel(std::string_view text, const ParameterValues& values, std::optional<double> fallback)
{
    std::set<std::string> given;
    for (const auto& value : values)
        given.insert(value.first);

    Scene scene;
    scene.model = std::make_shared<const Model>(parseModel(text, given));
    for (const Model::Parameter& parameter : scene.model->parameters) {
        const auto outside = values.find(parameter.name);
        const std::optional<double> value = outside != values.end() ? outside->second
                                            : parameter.value       ? parameter.value
                                                                    : fallback;
        if (!value)
            throw InputError(inQuotes(parameter.name) + " has no value. Give it one, as in " +
                                 inQuotes(parameter.name + " = 1") + ".",
                             parameter.place);
        scene.parameters.push_back({parameter.name, *value, sliderRangeFor(*value)});
    }

    scene.labels.resize(scene.size());
    scene.schemes = {{trueSolutionId}};
    if (const std::optional<State> start = typedStart(*scene.model, parameterValues(scene)))
        scene.starts = {*start};
    if (scene.size() == 1)
        std::swap(scene.view.horizontal, scene.view.vertical);
    return scene;
}

void setParameter(Scene& scene, const std::string& name, double value)
{
    std::vector<std::string> names;
    for (Parameter& parameter : scene.parameters) {
        if (parameter.name == name) {
            parameter = {name, value, parameter.range.including(value)};
            return;
        }
        names.push_back(parameter.name);
    }
    std::sort(names.begin(), names.end());
    throw InputError(inQuotes(name) + " is not a parameter of this system. " +
                     (names.empty() ? "It has none." : "Its parameters are " + joined(names) + "."));
}

void setStepSize(Scene& scene, double dt)
{
    checkStepSize(dt);
    scene.dt = dt;
    scene.dtRange = scene.dtRange.including(dt);
}

void setDuration(Scene& scene, double time)
{
    checkTime(time);
    scene.time = time;
    scene.steps.reset();
    if (time > 0)
        scene.timeRange = scene.timeRange.including(time);
}

State parameterValues(const Scene& scene)
{
    State values;
    for (const Parameter& parameter : scene.parameters)
        values.push_back(parameter.value);
    return values;
}

const TypedScheme* findTypedScheme(const Scene& scene, const std::string& id)
{
    for (const TypedScheme& typed : scene.typedSchemes) {
        if (typed.id == id)
            return &typed;
    }
    return nullptr;
}

Scheme schemeOf(const Scene& scene, const std::string& id)
{
    if (const TypedScheme* typed = findTypedScheme(scene, id))
        return compileScheme(*typed, *scene.model);
    std::vector<std::string> typedIds;
    typedIds.reserve(scene.typedSchemes.size());
    for (const TypedScheme& typed : scene.typedSchemes)
        typedIds.push_back(typed.id);
    return schemeWithId(id, typedIds);
}

Scheme describedScheme(const Scene& scene, const std::string& id)
{
    try {
        return schemeOf(scene, id);
    } catch (const InputError&) {
        return unusableScheme(*findTypedScheme(scene, id));
    }
}

void addScheme(Scene& scene, const SchemeChoice& choice)
{
    scene.schemes.push_back(choice);
    scene.isOfPopulations = scene.isOfPopulations || describedScheme(scene, choice.id).positive;
}

void putOnAxis(View& view, std::size_t View::*axis, std::size_t variable)
{
    for (const auto other : {&View::horizontal, &View::vertical, &View::depth}) {
        if (view.*other == variable)
            view.*other = view.*axis;
    }
    view.*axis = variable;
}

std::int64_t RunLength::stepCount(double dt) const
{
    const double count = steps ? static_cast<double>(*steps) : std::ceil(time / dt * (1 - tolerance::longRounding));
    if (!(count <= mostSteps))
        throw InputError("A time of " + shortText(time, 6) + " with the step size " + shortText(dt, 6) +
                         " takes more than 1,000,000,000 steps, which is the limit for one run.");
    return static_cast<std::int64_t>(count);
}

Box withMargin(const Box& window)
{
    return enlarged(window, marginFactor);
}

Box withoutMargin(const Box& window)
{
    return enlarged(window, 1 / marginFactor);
}

Box shownWindow(const Scene& scene)
{
    return scene.view.window.value_or(withMargin(scene.home));
}

Box searchedWindow(const Scene& scene)
{
    return hull(scene.home, shownWindow(scene));
}

Plane shownPlane(const Scene& scene)
{
    const View& view = scene.view;
    Box ranges = shownWindow(scene);
    const double end = scene.duration() > 0 ? scene.duration() : 1;
    ranges.push_back(view.times.value_or(Range{-0.03 * end, end}));
    return {view.horizontal, view.vertical, ranges[view.horizontal], ranges[view.vertical],
            view.slice.empty() ? centreOf(scene.home) : view.slice};
}

void setShownRanges(Scene& scene, Range across, Range up)
{
    if (!across.isDrawable() || !up.isDrawable())
        return;
    Box window = shownWindow(scene);
    if (scene.view.horizontal == scene.size())
        scene.view.times = across;
    else
        window[scene.view.horizontal] = across;
    window[scene.view.vertical] = up;
    scene.view.window = window;
}

std::string axisTitle(const Scene& scene, std::size_t axis)
{
    if (axis == scene.size())
        return "Time t";
    return scene.labels[axis] + (scene.labels[axis].empty() ? "" : " ") + scene.model->variables[axis];
}

std::vector<std::string> equationLines(const Scene& scene, std::size_t most)
{
    std::vector<std::string> lines = scene.model->equations;
    if (lines.size() > most) {
        lines.resize(most);
        lines.emplace_back("…");
    }
    return lines;
}

std::string parametersText(const Scene& scene)
{
    std::vector<std::string> settings;
    for (const std::size_t i : parametersByName(scene))
        settings.push_back(scene.parameters[i].name + " = " + shortText(scene.parameters[i].value, 6));
    return joined(settings);
}

std::vector<std::size_t> parametersByName(const Scene& scene)
{
    std::vector<std::size_t> order(scene.parameters.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(
        order, [&](std::size_t a, std::size_t b) { return scene.parameters[a].name < scene.parameters[b].name; });
    return order;
}

} // namespace phaselab
