#include "core/scene/scene.h"

#include "core/language/typesetting.h"
#include "core/scene/checks.h"
#include "core/scheme/registry.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

#include <numeric>

namespace phaselab {
namespace {

constexpr double marginFactor = 1.14;

void setStartTimes(Scene& scene, State times)
{
    while (!times.empty() && times.back() == 0)
        times.pop_back();
    scene.startTimes = std::move(times);
}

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
            throw InputError((parameter.looksLikeACall
                                  ? "There is no function " + inQuotes(parameter.name) +
                                        ", and that name has no value. As a factor it needs one, as in "
                                  : inQuotes(parameter.name) + " has no value. Give it one, as in ") +
                                 inQuotes(parameter.name + " = 1") + ".",
                             parameter.place);
        scene.parameters.push_back({parameter.name, *value, sliderRangeFor(*value)});
    }

    scene.labels.resize(scene.size());
    scene.schemes = {{trueSolutionId}};
    if (const std::optional<State> start = typedStart(*scene.model, parameterValues(scene))) {
        scene.starts = {*start};
        setStartTimes(scene, {scene.model->startTime});
    }
    scene.view.isPolar = polarVariablesOf(*scene.model).has_value();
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
    scene.homeTimes.reset();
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

State startTimesOf(const Scene& scene)
{
    State times = scene.startTimes;
    times.resize(scene.starts.size());
    return times;
}

void setStart(Scene& scene, std::size_t index, const State& state, double time)
{
    checkStart(scene, state);
    checkStartCount(index + 1);
    if (!(std::abs(time) <= latestStart))
        throw InputError("The time of a start must be at most 10¹² in size.");
    State times = startTimesOf(scene);
    times.resize(std::max(times.size(), index + 1));
    scene.starts.resize(times.size());
    scene.starts[index] = state;
    times[index] = time;
    setStartTimes(scene, times);
}

void removeStart(Scene& scene, std::size_t index)
{
    State times = startTimesOf(scene);
    times.erase(times.begin() + static_cast<std::ptrdiff_t>(index));
    scene.starts.erase(scene.starts.begin() + static_cast<std::ptrdiff_t>(index));
    setStartTimes(scene, times);
}

void clearStarts(Scene& scene)
{
    scene.starts.clear();
    scene.startTimes.clear();
}

std::optional<std::size_t> levelQuantityOf(const Scene& scene)
{
    const std::vector<std::string>& names = scene.model->quantityNames;
    const auto chosen = static_cast<std::size_t>(std::ranges::find(names, scene.view.quantity) - names.begin());
    return names.empty() ? std::nullopt : std::optional(std::min(chosen, names.size() - 1));
}

std::vector<std::size_t> plottedQuantitiesOf(const Scene& scene)
{
    const std::vector<std::string>& names = scene.model->quantityNames;
    const std::vector<std::string>& wanted =
        scene.view.plottedQuantities ? *scene.view.plottedQuantities : scene.model->observables;
    std::vector<std::size_t> plotted;
    for (std::size_t i = 0; i < names.size() && plotted.size() < maxVariables; ++i) {
        if (std::ranges::find(wanted, names[i]) != wanted.end())
            plotted.push_back(i);
    }
    return plotted;
}

void checkQuantity(const Scene& scene, const std::string& name)
{
    const std::vector<std::string>& names = scene.model->quantityNames;
    if (std::ranges::find(names, name) == names.end())
        throw InputError(
            inQuotes(name) + " is not a named quantity. " +
            (names.empty() ? "Name one with a line such as E = x^2 + y^2." : "There are " + joined(names) + "."));
}

std::optional<std::pair<std::size_t, std::size_t>> polarVariablesOf(const Model& model)
{
    for (std::size_t radius = 0; radius < 2 && model.variables.size() == 2; ++radius) {
        if (model.variables[radius] == "r" && asMathematics(model.variables[1 - radius]) == "θ")
            return std::pair(radius, 1 - radius);
    }
    return std::nullopt;
}

bool hasFixedSteps(const Scene& scene, const SchemeChoice& choice)
{
    const Scheme* builtIn = findTypedScheme(scene, choice.id) == nullptr ? findScheme(choice.id) : nullptr;
    return builtIn == nullptr || (!builtIn->isTrueSolution() && !builtIn->isAdaptive());
}

bool showsAScheme(const Scene& scene)
{
    return std::ranges::any_of(scene.schemes,
                               [&](const SchemeChoice& each) { return each.shown && hasFixedSteps(scene, each); });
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
    // A margin on an angle would show its equilibria twice.
    return scene.view.isPolar ? scene.home : scene.view.window.value_or(withMargin(scene.home));
}

Box searchedWindow(const Scene& scene)
{
    return hull(scene.home, shownWindow(scene));
}

Range rangeOnItsAxis(const Scene& scene, std::size_t variable, Range range)
{
    if (variable == scene.size() || !scene.view.isLogarithmic.at(variable) || range.low > 0)
        return range;
    const double high = range.high > 0 ? 1.5 * range.high : 1;
    double low = high / 10'000;
    for (const State& start : scene.starts)
        low = start[variable] > tiny ? std::min(low, start[variable] / 3) : low;
    return {low, high};
}

Plane shownPlane(const Scene& scene)
{
    const View& view = scene.view;
    const State slice = view.slice.empty() ? centreOf(scene.home) : view.slice;
    if (const auto polar = view.isPolar ? polarVariablesOf(*scene.model) : std::nullopt) {
        const double reach = 1.07 * std::max(-scene.home[polar->first].low, scene.home[polar->first].high);
        const auto [across, up] = view.polarWindow.value_or(std::array{Range{-reach, reach}, Range{-reach, reach}});
        return {polar->first, polar->second, across, up, slice, {}, true};
    }
    Box ranges = shownWindow(scene);
    const double end = scene.duration() > 0 ? scene.duration() : 1;
    const Range run{scene.model->startTime - 0.03 * end, scene.model->startTime + end};
    ranges.push_back(view.times.value_or(scene.homeTimes.value_or(run.isDrawable() ? run : Range{-0.03 * end, end})));
    const auto scaleOf = [&](std::size_t axis) {
        return AxisScale{axis < scene.size() && !view.isInSpace && view.isLogarithmic.at(axis)};
    };
    return {view.horizontal,
            view.vertical,
            rangeOnItsAxis(scene, view.horizontal, ranges[view.horizontal]),
            rangeOnItsAxis(scene, view.vertical, ranges[view.vertical]),
            slice,
            {scaleOf(view.horizontal), scaleOf(view.vertical)}};
}

void setShownRange(Scene& scene, std::size_t axis, Range range)
{
    View& view = scene.view;
    const Plane plane = shownPlane(scene);
    const std::size_t variable = axis == 0 ? view.horizontal : view.vertical;
    if (plane.isPolar) {
        view.polarWindow = {axis == 0 ? range : plane.across, axis == 0 ? plane.up : range};
    } else if (variable == scene.size()) {
        view.times = range;
    } else {
        view.window = shownWindow(scene);
        (*view.window)[variable] = range;
    }
}

void setShownRanges(Scene& scene, Range across, Range up)
{
    if (!across.isDrawable() || !up.isDrawable())
        return;
    setShownRange(scene, 0, across);
    setShownRange(scene, 1, up);
}

void resetView(View& view)
{
    view.window.reset();
    view.times.reset();
    view.polarWindow.reset();
}

std::string axisTitle(const Scene& scene, std::size_t axis)
{
    const bool isTime = axis == scene.size();
    const std::string& name = isTime ? scene.model->independent : scene.model->variables[axis];
    const std::string label = !isTime                                  ? scene.labels[axis]
                              : scene.timeLabel.empty() && name == "t" ? "Time"
                                                                       : scene.timeLabel;
    return label + (label.empty() ? "" : " ") + asMathematics(name);
}

std::vector<std::string> equationLines(const Scene& scene, std::size_t most)
{
    std::vector<std::string> lines = scene.model->equations;
    if (lines.size() > most) {
        lines.resize(most);
        lines.emplace_back("…");
    }
    std::ranges::transform(lines, lines.begin(), asMathematics);
    return lines;
}

std::string startText(const Scene& scene, std::size_t start, int digits)
{
    const double time = scene.startTime(start);
    if (scene.size() == 1 && (time != 0 || scene.model->independent != "t"))
        return pointText(State{time, scene.starts[start][0]}, digits);
    return pointText(scene.starts[start], digits) +
           (time == 0 ? "" : " at " + asMathematics(scene.model->independent) + " = " + shortText(time, digits));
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
