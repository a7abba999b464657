#include "app/scene_options.h"

#include "core/results/fitting.h"
#include "core/scene/checks.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

#include <QFileInfo>

#include <iostream>

namespace phaselab {
namespace {

double numberFrom(std::string_view text)
{
    if (const std::optional<double> value = parseNumber(text))
        return *value;
    const bool hasComma = text.find(',') != std::string_view::npos;
    throw InputError(inQuotes(text) + " is not a finite number." +
                     (hasComma ? " Use a decimal point, not a comma." : ""));
}

/// Hands each value of an option to `use`, and blames that value for any error.
template <class Use>
void forEachValue(const Arguments& arguments, const std::string& option, Use use)
{
    for (const std::string& value : arguments.values(QString::fromStdString(option))) {
        try {
            use(value);
        } catch (const InputError& error) {
            throw error.within("--" + option + " " + inQuotes(value));
        }
    }
}

std::pair<std::string, double> settingFrom(const std::string& text)
{
    const std::vector<std::string> sides = split(text, '=');
    if (sides.size() != 2 || trimmed(sides[0]).empty())
        throw InputError("Expected a name and a value, such as a=2.");
    return {std::string(trimmed(sides[0])), numberFrom(sides[1])};
}

SchemeChoice schemeFrom(const Scene& scene, const std::string& text)
{
    const std::vector<std::string> parts = split(text, ':');
    SchemeChoice choice{std::string(trimmed(parts.front()))};
    for (std::size_t i = 1; i < parts.size(); ++i) {
        const auto [name, value] = settingFrom(parts[i]);
        if (name != "q" && name != "dt" && name != "tol")
            throw InputError("A scheme has no setting " + inQuotes(name) + ", only q, dt and tol.");
        (name == "q" ? choice.q : name == "dt" ? choice.dt : choice.tolerance) = value;
    }
    checkScheme(scene, choice);
    return choice;
}

State startFrom(const Scene& scene, const std::string& text)
{
    State start;
    for (const std::string& coordinate : split(text, ','))
        start.push_back(numberFrom(coordinate));
    checkStart(scene, start);
    return start;
}

Box windowFrom(const Scene& scene, const std::string& text)
{
    Box window;
    for (const std::string& range : split(text, ',')) {
        const std::vector<std::string> ends = split(range, ':');
        if (ends.size() != 2)
            throw InputError(inQuotes(range) + " is not a range. Write low:high, such as 0:1.");
        window.push_back({numberFrom(ends[0]), numberFrom(ends[1])});
    }
    checkWindow(scene, window);
    return window;
}

LoadedScene sourceScene(const Arguments& arguments, std::optional<double> fallback)
{
    ParameterValues values;
    forEachValue(arguments, "set", [&](const std::string& text) {
        const auto [name, value] = settingFrom(text);
        values[name] = value;
    });
    const std::optional<QString> source = arguments.subject();
    if (!arguments.has("eq"))
        return source ? loadSource(*source, {values, fallback}) : LoadedScene{openingScene(values)};
    if (source)
        throw InputError("Give either a source or --eq, not both. " + inQuotes(source->toStdString()) +
                         " was read as a source.");
    const std::string text = joined(arguments.values("eq"), "\n");
    try {
        return {sceneFromEquations(text, values, fallback)};
    } catch (const InputError& error) {
        if (error.place().line == 0)
            throw;
        throw error.within("--eq " + inQuotes(linesOf(text)[static_cast<std::size_t>(error.place().line - 1)]));
    }
}

SweptValue sweptValueFrom(const Scene& scene, const std::string& text)
{
    const std::vector<std::string> sides = split(text, '=');
    const std::vector<std::string> ends = split(sides.back(), ':');
    if (sides.size() != 2 || ends.size() != 2 || trimmed(sides[0]).empty())
        throw InputError("Expected a name and a range, such as B=7:12.");
    const std::string name(trimmed(sides[0]));
    const bool isParameter =
        std::ranges::any_of(scene.parameters, [&](const Parameter& each) { return each.name == name; });
    SweptValue swept{!isParameter && (name == "dt" || name == "h") ? "" : name,
                     Range{numberFrom(ends[0]), numberFrom(ends[1])}};
    checkSweep(scene, swept);
    return swept;
}

/// The last is the Sweep tab's, and two are the axes of the parameter plane.
void applySweeps(Scene& scene, const Arguments& arguments)
{
    std::vector<SweptValue> values;
    forEachValue(arguments, "sweep", [&](const std::string& text) { values.push_back(sweptValueFrom(scene, text)); });
    if (!values.empty())
        static_cast<SweptValue&>(scene.view.sweep) = values.back();
    if (values.size() == 2 && values[0].parameter != values[1].parameter)
        scene.view.plane = {values[0], values[1]};
}

void applyLayer(Scene& scene, const std::string& text)
{
    const bool isOn = !text.starts_with("no-");
    std::vector<std::string> names;
    for (const auto& [key, layer, entry, shortcut] : layerTable) {
        if (text.substr(isOn ? 0 : 3) == key) {
            scene.view.layers.*layer = isOn;
            return;
        }
        names.emplace_back(key);
    }
    throw InputError("There is no such layer. The layers are " + joined(names) + ".");
}

void applyTableSteps(Scene& scene, const Arguments& arguments)
{
    if (arguments.has("dt"))
        scene.tableSteps.clear();
    forEachValue(arguments, "dt", [&](const std::string& text) {
        for (const std::string& step : split(text, ','))
            scene.tableSteps.push_back(numberFrom(step));
        checkTableSteps(scene.tableSteps);
    });
    // The table needs no step size of the scene's, which must only keep within the limits.
    setStepSize(scene, *std::ranges::max_element(scene.tableSteps));
}

bool flagFrom(const std::string& text)
{
    if (text != "yes" && text != "no")
        throw InputError("Expected yes or no.");
    return text == "yes";
}

void applyViewOptions(Scene& scene, const Arguments& arguments)
{
    View& view = scene.view;
    forEachValue(arguments, "times", [&](const std::string& text) {
        const std::vector<std::string> ends = split(text, ':');
        view.times = {numberFrom(ends.front()), numberFrom(ends.back())};
        if (ends.size() != 2 || !view.times->isDrawable())
            throw InputError("Expected a lower time and a higher one, such as -2:2.");
    });
    forEachValue(arguments, "log", [&](const std::string& name) {
        const std::vector<std::string>& variables = scene.model->variables;
        const auto found = std::ranges::find(variables, name);
        if (found == variables.end())
            throw InputError("There is no such variable. The variables are " + joined(variables) + ".");
        view.isLogarithmic.at(static_cast<std::size_t>(found - variables.begin())) = true;
    });
    forEachValue(arguments, "equal-scales", [&](const std::string& text) { view.hasEqualScales = flagFrom(text); });
    forEachValue(arguments, "polar", [&](const std::string& text) {
        view.isPolar = flagFrom(text);
        if (view.isPolar && !polarVariablesOf(*scene.model))
            throw InputError("The polar view needs a system in r and θ.");
    });
    forEachValue(arguments, "quantity", [&](const std::string& name) {
        checkQuantity(scene, name);
        view.quantity = name;
        view.plottedQuantities = arguments.values("quantity");
    });
}

void applyRunOptions(Scene& scene, const Arguments& arguments)
{
    if (arguments.has("steps") && arguments.has("time"))
        throw InputError("Give either --steps or --time, not both.");

    forEachValue(arguments, "time", [&](const std::string& text) { setDuration(scene, numberFrom(text)); });
    forEachValue(arguments, "steps", [&](const std::string& text) {
        checkSteps(numberFrom(text));
        scene.steps = static_cast<std::int64_t>(numberFrom(text));
    });
    if (arguments.has("scheme"))
        scene.schemes.clear();
    forEachValue(arguments, "scheme", [&](const std::string& text) { addScheme(scene, schemeFrom(scene, text)); });
    if (arguments.has("start"))
        clearStarts(scene);
    forEachValue(arguments, "start", [&](const std::string& text) {
        const std::vector<std::string> parts = split(text, '@');
        if (parts.size() > 2)
            throw InputError("Expected a start and at most one time, such as 3@1.");
        setStart(scene, scene.starts.size(), startFrom(scene, parts[0]),
                 parts.size() > 1 ? numberFrom(parts[1]) : scene.model->startTime);
    });
    checkStartCount(scene.starts.size());
    checkSchemeCount(scene.schemes.size());
}

} // namespace

Options sceneOptions()
{
    return {{{"eq"}, "LINE", "one line of a typed system, in place of SOURCE; repeatable"},
            {{"set"}, "NAME=VALUE", "a parameter's value; repeatable"},
            {{"scheme"}, "ID[:q=Q][:dt=H]", "replaces the source's schemes; repeatable; rk45 takes :tol=TOL"},
            {{"start"}, "X,Y[@T]", "replaces the source's starts; repeatable"},
            {{"dt"}, "H", "the step size"},
            {{"steps"}, "N", "the length of the runs, in steps"},
            {{"time"}, "T", "the length of the runs, in time"},
            {{"window"}, "A:B,C:D", "one range for each variable"},
            {{"times"}, "A:B", "the time axis of a system with one variable"},
            {{"log"}, "NAME", "puts a variable on a logarithmic axis; repeatable"},
            {{"equal-scales"}, "yes|no", "whether a unit is as long on both axes"},
            {{"polar"}, "yes|no", "whether a system in r and theta is drawn in the plane"},
            {{"quantity"}, "NAME", "a named quantity to plot in time, and by its levels; repeatable"},
            {{"populations"}, "yes|no", "whether a negative value is a fault"},
            {{"layer"}, "NAME", "switches a layer on, or with no-NAME off; repeatable"},
            {{"sweep"}, "NAME=A:B", "what the sweep varies: a parameter, or dt; twice for a plane"}};
}

LoadedScene sourceFrom(const Arguments& arguments, SceneUse use)
{
    LoadedScene loaded = sourceScene(arguments, use == SceneUse::Window ? std::optional(1.0) : std::nullopt);
    Scene& scene = loaded.scene;
    if (use == SceneUse::Table)
        applyTableSteps(scene, arguments);
    else
        forEachValue(arguments, "dt", [&](const std::string& text) { setStepSize(scene, numberFrom(text)); });
    applyRunOptions(scene, arguments);
    forEachValue(arguments, "populations", [&](const std::string& text) { scene.isOfPopulations = flagFrom(text); });
    applyViewOptions(scene, arguments);
    applySweeps(scene, arguments);
    forEachValue(arguments, "layer", [&](const std::string& text) { applyLayer(scene, text); });
    forEachValue(arguments, "window", [&](const std::string& text) {
        scene.home = windowFrom(scene, text);
        scene.isHomeFitted = false;
        scene.view.window.reset();
    });
    for (const SchemeChoice& choice : scene.schemes)
        scene.length().stepCount(choice.dt.value_or(scene.dt));
    ensureHome(scene);
    return loaded;
}

Scene sceneFrom(const Arguments& arguments, SceneUse use)
{
    const LoadedScene loaded = sourceFrom(arguments, use);
    for (const std::string& warning : loaded.warnings)
        std::cerr << "phaselab: warning: " << warning << '\n';
    return loaded.scene;
}

void checkTwoSweeps(const Scene& scene, const Arguments& arguments)
{
    const std::vector<std::string> texts = arguments.values("sweep");
    if (texts.empty())
        return;
    if (texts.size() != 2)
        throw InputError("--sweep: A parameter plane has two axes, so give this option twice.");
    try {
        checkPlane(scene, {sweptValueFrom(scene, texts[0]), sweptValueFrom(scene, texts[1])});
    } catch (const InputError& error) {
        throw error.within("--sweep " + inQuotes(texts[1]));
    }
}

QString outputPath(const Arguments& arguments, const QStringList& extensions)
{
    const std::optional<std::string> path = arguments.value("output");
    if (!path)
        throw InputError("This command needs a file to write: add -o FILE." + extensions.front().toStdString() + ".");
    if (!extensions.contains(QFileInfo(QString::fromStdString(*path)).suffix(), Qt::CaseInsensitive))
        throw InputError("-o “" + *path + "”: This kind of file is not supported. The name must end in ." +
                         extensions.join(" or .").toStdString() + ".");
    return QString::fromStdString(*path);
}

} // namespace phaselab
