#include "core/scene/retyping.h"

#include "core/scene/checks.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

namespace phaselab {

namespace {

/// Whether `text` is another system, and not an edit of this one: no equation is left, and little else.
bool isAnotherSystem(const Scene& scene, const Model& typed)
{
    const std::set<std::string> old(scene.model->equations.begin(), scene.model->equations.end());
    if (std::ranges::any_of(typed.equations, [&](const std::string& line) { return old.contains(line); }))
        return false;
    const std::string before = joined(scene.model->equations, "\n");
    const std::string after = joined(typed.equations, "\n");
    const auto head = std::mismatch(before.begin(), before.end(), after.begin(), after.end()).first - before.begin();
    const auto tail =
        std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first - before.rbegin();
    return static_cast<std::size_t>(head + tail) < before.size() / 2;
}

/// The parameters that are such only because they were given a value from outside the text, as e or “bx” can be.
ParameterValues declaredFromOutside(const Scene& scene)
{
    std::set<std::string> anyway;
    try {
        for (const Model::Parameter& parameter : parseModel(scene.model->text).parameters)
            anyway.insert(parameter.name);
    } catch (const InputError&) {
        anyway.clear();
    }
    ParameterValues values;
    for (const Parameter& parameter : scene.parameters) {
        if (!anyway.contains(parameter.name))
            values.emplace(parameter.name, parameter.value);
    }
    return values;
}

/// A constant in the text has the last word. Other values, and the sliders' ranges, carry over.
std::vector<Parameter> carriedOver(const Scene& before, const Scene& typed)
{
    std::map<std::string, const Parameter*> old;
    for (const Parameter& parameter : before.parameters)
        old.emplace(parameter.name, &parameter);
    std::vector<Parameter> parameters = typed.parameters;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const auto found = old.find(parameters[i].name);
        if (found == old.end())
            continue;
        parameters[i].value = typed.model->parameters[i].value.value_or(found->second->value);
        if (found->second->range.contains(parameters[i].value))
            parameters[i].range = found->second->range;
        parameters[i].range = parameters[i].range.including(parameters[i].value);
    }
    return parameters;
}

/// Starts and labels follow their variables by name. A new variable starts at 0.
void carryOverByVariable(const Scene& before, Scene& after)
{
    const std::vector<std::string>& old = before.model->variables;
    after.labels.assign(after.size(), {});
    after.starts.assign(before.starts.size(), State(after.size(), 0.0));
    bool sharesAVariable = false;
    for (std::size_t i = 0; i < after.size(); ++i) {
        const auto was = static_cast<std::size_t>(std::ranges::find(old, after.model->variables[i]) - old.begin());
        if (was == old.size())
            continue;
        sharesAVariable = true;
        after.labels[i] = before.labels[was];
        for (std::size_t start = 0; start < before.starts.size(); ++start)
            after.starts[start][i] = before.starts[start][was];
    }
    if (!sharesAVariable)
        clearStarts(after);
}

/// A start in the text takes the place of the one that the text gave before, or else joins the others.
void followTypedStart(const Scene& before, const Scene& typed, Scene& after)
{
    const std::optional<State> old = typedStart(*before.model, parameterValues(before));
    const std::optional<State> start = typedStart(*typed.model, parameterValues(after));
    if (!start || (start == old && typed.model->startTime == before.model->startTime))
        return;
    const auto index = static_cast<std::size_t>(std::ranges::find(after.starts, old) - after.starts.begin());
    if (index < mostStarts)
        setStart(after, index, *start, typed.model->startTime);
}

} // namespace

std::string equationsText(const Scene& scene)
{
    std::vector<std::string> lines = linesOf(scene.model->text);
    // From the right, as a line may have several and their columns must stay true.
    std::vector<std::size_t> order = parametersByName(scene);
    std::ranges::sort(order, std::greater(), [&](std::size_t i) { return scene.model->parameters[i].columns; });
    for (const std::size_t i : order) {
        const Model::Parameter& typed = scene.model->parameters[i];
        if (!typed.value || *typed.value == scene.parameters[i].value)
            continue;
        std::string& line = lines[static_cast<std::size_t>(typed.place.line - 1)];
        const std::vector<std::string> characters = charactersOf(line);
        const std::string before = joined({characters.begin(), characters.begin() + typed.columns.first - 1}, "");
        const std::string after = joined({characters.begin() + typed.columns.second - 1, characters.end()}, "");
        line = joined({before.substr(0, before.rfind('=') + 1), " ", exactText(scene.parameters[i].value),
                       after.starts_with('#') ? " " : "", after},
                      "");
    }
    return joined(lines, "\n");
}

Scene withEquations(const Scene& scene, const std::string& text)
{
    Scene typed = sceneOfModel(text, {}, 1);
    const bool isAnother = isAnotherSystem(scene, *typed.model);
    if (!isAnother)
        typed = sceneOfModel(text, declaredFromOutside(scene), 1);
    typed.isHomeFitted = true;

    // A model's name, note, step and starts say nothing about another system. Settings made for a typed one stay.
    Scene after = isAnother && !scene.modelName.empty() ? typed : scene;
    after.draft.reset();
    after.model = typed.model;
    if (!isAnother || scene.modelName.empty()) {
        after.parameters = carriedOver(scene, typed);
        carryOverByVariable(scene, after);
        followTypedStart(scene, typed, after);
    }
    for (const State& start : after.starts)
        checkStart(after, start);

    constexpr std::string_view edited = " (edited)";
    if (!after.modelName.empty() && !after.modelName.ends_with(edited) &&
        typed.model->equations != scene.model->equations)
        after.modelName += edited;
    if (isAnother || typed.model->variables != scene.model->variables ||
        typed.model->independent != scene.model->independent) {
        typed.view.layers = typed.size() == scene.size() ? after.view.layers : Layers();
        typed.view.isSideBySide = after.view.isSideBySide;
        typed.view.tab = after.view.tab;
        after.view = typed.view;
        after.isOfPopulations =
            after.isOfPopulations && (!isAnother || std::ranges::any_of(after.schemes, [&](const SchemeChoice& each) {
                return describedScheme(after, each.id).positive;
            }));
        after.isHomeFitted = true;
    }
    const auto isGone = [&](const SweptValue& swept) {
        return !swept.parameter.empty() && std::ranges::count(after.parameters, swept.parameter, &Parameter::name) == 0;
    };
    if (isGone(after.view.sweep))
        after.view.sweep = {};
    if (after.view.plane && std::ranges::any_of(*after.view.plane, isGone))
        after.view.plane.reset();
    const auto isLost = [&](const std::string& name) {
        return std::ranges::count(after.model->quantityNames, name) == 0;
    };
    if (isLost(after.view.quantity))
        after.view.quantity.clear();
    if (after.view.plottedQuantities && after.model->quantityNames != scene.model->quantityNames)
        after.view.plottedQuantities.reset();
    if (after.isHomeFitted) {
        after.home.clear();
        after.homeTimes.reset();
    }
    return after;
}

Scene newScene()
{
    Scene scene = sceneFromEquations("x' = y\ny' = -x - 0.3 y");
    scene.home = {{-2, 2}, {-2, 2}};
    scene.isHomeFitted = true;
    return scene;
}

} // namespace phaselab
