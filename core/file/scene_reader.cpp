#include "core/file/scene_reader.h"

#include "core/file/toml_entry.h"
#include "core/model/system.h"
#include "core/scene/checks.h"
#include "core/text/words.h"

namespace phaselab {

namespace {

using Entry = TomlEntry;
using Entries = std::map<std::string, Entry>;

std::size_t variableNamed(const Scene& scene, const std::string& name, const Entry& entry)
{
    const std::vector<std::string>& variables = scene.model->variables;
    const auto found = std::ranges::find(variables, name);
    if (found == variables.end())
        entry.refuse(inQuotes(name) + " is not a variable. The variables are " + joined(variables) + ".");
    return static_cast<std::size_t>(found - variables.begin());
}

/// `overrides`, and the file's values for the rest.
ParameterValues readValues(const Entries& parameters, ParameterValues overrides)
{
    for (const auto& [name, entry] : parameters) {
        if (entry.isTable())
            entry.allowOnly({"value", "range"});
        if (const std::optional<Entry> value = entry.isTable() ? entry.find("value") : entry)
            overrides.emplace(name, value->number());
    }
    return overrides;
}

void readRanges(Scene& scene, Entries parameters)
{
    for (Parameter& parameter : scene.parameters) {
        const auto entry = parameters.extract(parameter.name);
        if (const std::optional<Entry> range =
                entry && entry.mapped().isTable() ? entry.mapped().find("range") : std::nullopt)
            parameter.range = range->range().including(parameter.value);
    }
    // What is left names no parameter, and this says so.
    for (const auto& left : parameters)
        left.second.check([&] { setParameter(scene, left.first, 0); });
}

Scene readOwnModel(const Entry& model, const ParameterValues& values)
{
    model.allowOnly({"name", "equations", "labels", "draft"});
    Scene scene;
    model.require("equations").readLines([&](const std::string& text) { scene = sceneOfModel(text, values); });
    scene.modelName = model.textOrEmpty("name");
    scene.view.isPolar = false;
    if (const std::optional<Entry> draft = model.find("draft"))
        scene.draft = draft->text();
    if (const std::optional<Entry> labels = model.find("labels")) {
        for (const auto& [name, label] : labels->members())
            (name == scene.model->independent ? scene.timeLabel : scene.labels[variableNamed(scene, name, label)]) =
                label.text();
    }
    return scene;
}

void setValues(Scene& scene, const ParameterValues& values, const Entries& parameters)
{
    std::map<std::string, Parameter*> known;
    for (Parameter& parameter : scene.parameters)
        known.emplace(parameter.name, &parameter);
    for (const auto& value : values) {
        if (const auto found = known.find(value.first); found != known.end())
            *found->second = {value.first, value.second, found->second->range.including(value.second)};
        else if (!parameters.contains(value.first))
            setParameter(scene, value.first, value.second);
    }
}

void readTypedScheme(Scene& scene, const Entry& entry)
{
    entry.allowOnly({"id", "name", "source", "step", "unfinished"});
    const Entry id = entry.require("id");
    id.check([&] { checkSchemeId(id.text()); });
    if (findTypedScheme(scene, id.text()) != nullptr)
        id.refuse("There is a scheme " + inQuotes(id.text()) + " already.");

    const std::string name = entry.textOrEmpty("name");
    const Entry step = entry.require("step");
    const TypedScheme typed{id.text(), name.empty() ? id.text() : name, entry.textOrEmpty("source"), step.text()};
    // A scheme that an edit of the equations has broken is saved all the same, and says so.
    bool isUnfinished = false;
    entry.readFlag("unfinished", isUnfinished);
    if (!isUnfinished)
        step.readLines([&](const std::string& /*text*/) { compileScheme(typed, *scene.model); });
    scene.typedSchemes.push_back(typed);
}

State readState(const Scene& scene, const Entry& entry)
{
    State state = entry.numbers();
    entry.check([&] { checkStart(scene, state); });
    return state;
}

double readNumber(const Entry& entry, void (*rule)(double))
{
    const double value = entry.number();
    entry.check([&] { rule(value); });
    return value;
}

Range readSliderRange(const Entry& entry)
{
    const Range range = entry.range();
    if (range.low < tiny || range.high > huge)
        entry.refuse("This slider's range must lie between 1e-100 and 1e100.");
    return range;
}

void readRun(Scene& scene, const Entry& run)
{
    run.allowOnly(
        {"dt", "time", "steps", "starts", "look_ahead", "table_steps", "dt_range", "time_range", "start_times"});
    if (const std::optional<Entry> range = run.find("dt_range"))
        scene.dtRange = readSliderRange(*range);
    if (const std::optional<Entry> range = run.find("time_range"))
        scene.timeRange = readSliderRange(*range);
    const std::optional<Entry> dt = run.find("dt");
    setStepSize(scene, dt ? readNumber(*dt, checkStepSize) : scene.dt);
    if (const std::optional<Entry> time = run.find("time"))
        setDuration(scene, readNumber(*time, checkTime));
    if (const std::optional<Entry> steps = run.find("steps")) {
        if (run.find("time"))
            steps->refuse("Give either “time” or “steps”, not both.");
        scene.steps = static_cast<std::int64_t>(readNumber(*steps, checkSteps));
    }
    if (const std::optional<Entry> lookAhead = run.find("look_ahead"))
        scene.lookAhead = readNumber(*lookAhead, checkTime);
    if (const std::optional<Entry> steps = run.find("table_steps")) {
        scene.tableSteps = steps->numbers();
        steps->check([&] { checkTableSteps(scene.tableSteps); });
    }
    if (const std::optional<Entry> starts = run.find("starts")) {
        clearStarts(scene);
        for (const Entry& start : starts->list())
            scene.starts.push_back(readState(scene, start));
        starts->check([&] { checkStartCount(scene.starts.size()); });
    }
    if (const std::optional<Entry> entry = run.find("start_times")) {
        const State times = entry->numbers();
        if (times.size() != scene.starts.size())
            entry->refuse("“start_times” needs one number for each start.");
        for (std::size_t i = 0; i < times.size(); ++i)
            entry->check([&] { setStart(scene, i, State(scene.starts[i]), times[i]); });
    }
}

SchemeChoice readScheme(const Scene& scene, const Entry& entry)
{
    entry.allowOnly({"id", "q", "dt", "tol", "shown"});
    SchemeChoice choice{entry.require("id").text()};
    if (const std::optional<Entry> q = entry.find("q"))
        choice.q = q->number();
    if (const std::optional<Entry> dt = entry.find("dt"))
        choice.dt = dt->number();
    if (const std::optional<Entry> tolerance = entry.find("tol"))
        choice.tolerance = tolerance->number();
    entry.readFlag("shown", choice.shown);
    entry.check([&] {
        if (const TypedScheme* typed = findTypedScheme(scene, choice.id);
            typed != nullptr && !isSound(*typed, *scene.model))
            checkSettings(choice);
        else
            checkScheme(scene, choice);
    });
    return choice;
}

std::vector<Entry> schemeEntries(const Entry& list)
{
    std::vector<Entry> entries = list.list();
    list.check([&] { checkSchemeCount(entries.size()); });
    return entries;
}

void readAxes(Scene& scene, const Entry& axes)
{
    std::vector<std::size_t> variables;
    for (const Entry& name : axes.list())
        variables.push_back(variableNamed(scene, name.text(), name));
    if (variables.size() < 2 || variables.size() > 3 ||
        std::set(variables.begin(), variables.end()).size() != variables.size())
        axes.refuse("“axes” needs two different variables, or three for the 3-D view.");
    constexpr std::array places{&View::horizontal, &View::vertical, &View::depth};
    for (std::size_t i = 0; i < variables.size(); ++i)
        putOnAxis(scene.view, places.at(i), variables[i]);
}

Box readWindow(const Scene& scene, const Entry& entry)
{
    Box window;
    for (const Entry& range : entry.list())
        window.push_back(range.range());
    entry.check([&] { checkWindow(scene, window); });
    return window;
}

void readSpace(Scene& scene, const Entry& view)
{
    view.readFlag("3d", scene.view.isInSpace);
    if (scene.view.isInSpace && scene.size() < 3)
        view.require("3d").refuse("The 3-D view needs three variables or more.");
    if (const std::optional<Entry> turn = view.find("turn")) {
        const State angles = turn->numbers();
        if (angles.size() != 2 || std::abs(angles[0]) > 360 || std::abs(angles[1]) > 90)
            turn->refuse(
                "“turn” needs two angles in degrees: up to 360 round the upright axis, and up to 90 from above.");
        scene.view.turn = {angles[0], angles[1]};
    }
}

SweptValue readSweptValue(const Scene& scene, const Entry& entry)
{
    SweptValue swept{entry.textOrEmpty("parameter")};
    if (const std::optional<Entry> range = entry.find("range"))
        swept.range = range->range();
    entry.check([&] { checkSweep(scene, swept); });
    return swept;
}

void readSweep(Scene& scene, const Entry& entry)
{
    entry.allowOnly({"parameter", "range", "variable", "period"});
    scene.view.sweep = {readSweptValue(scene, entry)};
    if (const std::optional<Entry> variable = entry.find("variable"))
        scene.view.sweep.variable = variableNamed(scene, variable->text(), *variable);
    entry.readFlag("period", scene.view.sweep.plotsPeriod);
}

void readPlane(Scene& scene, const Entry& entry)
{
    entry.allowOnly({"across", "up"});
    const auto axis = [&](const std::string& key) {
        entry.require(key).allowOnly({"parameter", "range"});
        return readSweptValue(scene, entry.require(key));
    };
    scene.view.plane = {axis("across"), axis("up")};
    entry.check([&] { checkPlane(scene, *scene.view.plane); });
}

Range readDrawable(const Entry& entry)
{
    if (!entry.range().isDrawable())
        entry.refuse("This range is too narrow or too large to compute with.");
    return entry.range();
}

void readScales(Scene& scene, const Entry& view)
{
    if (const std::optional<Entry> times = view.find("times"))
        scene.view.times = readDrawable(*times);
    if (const std::optional<Entry> times = view.find("time_window"))
        scene.homeTimes = readDrawable(*times);
    for (const Entry& name : view.find("logarithmic") ? view.require("logarithmic").list() : std::vector<Entry>())
        scene.view.isLogarithmic.at(variableNamed(scene, name.text(), name)) = true;
    view.readFlag("equal_scales", scene.view.hasEqualScales);
    view.readFlag("polar", scene.view.isPolar);
    if (scene.view.isPolar && !polarVariablesOf(*scene.model))
        view.require("polar").refuse("The polar view needs a system in r and θ.");
    if (const std::optional<Entry> zoom = view.find("polar_zoom")) {
        if (zoom->list().size() != 2)
            zoom->refuse("“polar_zoom” needs two ranges, across and up.");
        scene.view.polarWindow = {readDrawable(zoom->list()[0]), readDrawable(zoom->list()[1])};
    }
}

void readQuantities(Scene& scene, const Entry& view)
{
    const auto nameIn = [&](const Entry& entry) {
        entry.check([&] { checkQuantity(scene, entry.text()); });
        return entry.text();
    };
    if (const std::optional<Entry> quantity = view.find("quantity"))
        scene.view.quantity = nameIn(*quantity);
    if (const std::optional<Entry> plotted = view.find("plotted"))
        std::ranges::transform(plotted->list(), std::back_inserter(scene.view.plottedQuantities.emplace()), nameIn);
}

void readView(Scene& scene, const Entry& view)
{
    std::vector<std::string> keys{"window",   "zoom",        "times",       "axes",         "slice", "side_by_side",
                                  "3d",       "turn",        "tab",         "basin_scheme", "sweep", "populations",
                                  "plane",    "time_window", "logarithmic", "equal_scales", "polar", "polar_zoom",
                                  "quantity", "plotted",     "regions",     "work"};
    for (const auto& [key, layer, entry, shortcut] : layerTable) {
        keys.emplace_back(key);
        view.readFlag(key, scene.view.layers.*layer);
    }
    view.allowOnly(keys);

    if (const std::optional<Entry> window = view.find("window"))
        scene.home = readWindow(scene, *window);
    if (const std::optional<Entry> zoom = view.find("zoom"))
        scene.view.window = readWindow(scene, *zoom);
    readScales(scene, view);
    readQuantities(scene, view);
    if (const std::optional<Entry> axes = view.find("axes"))
        readAxes(scene, *axes);
    if (const std::optional<Entry> slice = view.find("slice"))
        scene.view.slice = readState(scene, *slice);
    std::vector<std::string> tabKeys(tabTable.size());
    std::ranges::transform(tabTable, tabKeys.begin(), &TabRow::key);
    if (const std::optional<Entry> tab = view.find("tab"))
        scene.view.tab = static_cast<Tab>(tab->oneOf(tabKeys));
    view.readFlag("populations", scene.isOfPopulations);
    view.readFlag("regions", scene.view.showsRegions);
    view.readFlag("work", scene.view.showsWork);
    view.readFlag("side_by_side", scene.view.isSideBySide);
    readSpace(scene, view);
    if (const std::optional<Entry> sweep = view.find("sweep"))
        readSweep(scene, *sweep);
    if (const std::optional<Entry> plane = view.find("plane"))
        readPlane(scene, *plane);
    if (const std::optional<Entry> scheme = view.find("basin_scheme")) {
        if (const double number = scheme->number(); number < 1 || number > 1e6 || number != std::floor(number))
            scheme->refuse("“basin_scheme” needs a position in the list of schemes, counting from 1.");
        scene.view.basinScheme = static_cast<std::size_t>(scheme->number()) - 1;
    }
}

void checkFormat(const Entry& file)
{
    const std::optional<Entry> format = file.find("format");
    if (!format)
        throw InputError("This is not a PhaseLab scene: it is empty, or the line “format = 1” is missing.");
    if (format->number() > sceneFormat)
        format->refuse("This scene has a newer format than this PhaseLab reads, which is format " +
                       std::to_string(sceneFormat) + ". Update PhaseLab.");
    if (format->number() != sceneFormat)
        format->refuse("There is no such format. Write “format = 1”.");
}

} // namespace

Scene readScene(std::string_view text, const ParameterValues& overrides, const ModelFinder& findModel)
{
    const Entry file = Entry::parse(text);
    checkFormat(file);
    file.allowOnly(
        {"format", "title", "note", "source", "model", "parameters", "typed_schemes", "run", "schemes", "view"});

    const Entry model = file.require("model");
    const Entries parameters = file.find("parameters") ? file.require("parameters").members() : Entries();
    const ParameterValues values = readValues(parameters, overrides);
    Scene scene;
    if (model.isText() && findModel)
        model.check([&] { scene = findModel(model.text()); });
    else
        scene = readOwnModel(model, values);
    setValues(scene, values, parameters);
    readRanges(scene, parameters);
    scene.title = file.textOrEmpty("title");
    scene.note = file.textOrEmpty("note");
    scene.source = file.textOrEmpty("source");

    if (const std::optional<Entry> typed = file.find("typed_schemes")) {
        for (const Entry& scheme : schemeEntries(*typed))
            readTypedScheme(scene, scheme);
    }
    if (const std::optional<Entry> run = file.find("run"))
        readRun(scene, *run);
    if (const std::optional<Entry> schemes = file.find("schemes")) {
        scene.schemes.clear();
        for (const Entry& scheme : schemeEntries(*schemes))
            scene.schemes.push_back(readScheme(scene, scheme));
    }
    const std::optional<Entry> view = file.find("view");
    if (!model.isText() && !(view && view->find("populations")))
        scene.isOfPopulations = System(scene.model, parameterValues(scene)).keepsSigns();
    if (view)
        readView(scene, *view);
    return scene;
}

} // namespace phaselab
