#include "core/scene/scene_reader.h"

#include "core/scene/checks.h"
#include "core/text/words.h"

#include <toml++/toml.h>

namespace phaselab {
namespace {

Place placeOf(const toml::source_region& source)
{
    return {static_cast<int>(source.begin.line), static_cast<int>(source.begin.column)};
}

/// One value of the file, which reports its own mistakes with its name and place.
class Entry {
public:
    Entry(const toml::node& node, std::string name) : m_node(&node), m_name(std::move(name)) {}

    Place place() const { return placeOf(m_node->source()); }
    bool isTable() const { return m_node->is_table(); }

    [[noreturn]] void refuse(const std::string& cause) const { throw InputError(cause, place()); }

    /// Runs a rule, and blames this entry if it fails.
    template <class Rule>
    void check(Rule rule) const
    {
        try {
            rule();
        } catch (const InputError& error) {
            refuse(error.cause());
        }
    }

    double number() const
    {
        const std::optional<double> value = m_node->is_number() ? m_node->value<double>() : std::nullopt;
        if (!value || !std::isfinite(*value))
            expected("a finite number");
        return *value;
    }

    std::string text() const
    {
        if (!m_node->is_string())
            expected("text in quotes");
        return m_node->as_string()->get();
    }

    bool flag() const
    {
        if (!m_node->is_boolean())
            expected("true or false");
        return m_node->as_boolean()->get();
    }

    std::vector<Entry> list() const
    {
        if (!m_node->is_array())
            expected("a list in square brackets");
        std::vector<Entry> entries;
        for (const toml::node& element : *m_node->as_array())
            entries.emplace_back(element, m_name);
        return entries;
    }

    State numbers() const
    {
        State values;
        for (const Entry& entry : list())
            values.push_back(entry.number());
        return values;
    }

    Range range() const
    {
        const State ends = numbers();
        if (ends.size() != 2 || ends[0] >= ends[1] || !std::isfinite(ends[1] - ends[0]))
            expected("a range [low, high]");
        return {ends[0], ends[1]};
    }

    std::map<std::string, Entry> members() const
    {
        std::map<std::string, Entry> entries;
        for (const auto& [key, node] : table())
            entries.emplace(key.str(), Entry(node, std::string(key.str())));
        return entries;
    }

    void allowOnly(const std::vector<std::string>& known) const
    {
        for (const auto& member : table()) {
            const std::string_view key = member.first.str();
            if (std::find(known.begin(), known.end(), key) == known.end())
                throw InputError("The key " + inQuotes(key) + " is not known." + didYouMean(key, known) +
                                     " The keys here are " + joined(known) + ".",
                                 placeOf(member.first.source()));
        }
    }

    std::optional<Entry> find(const std::string& key) const
    {
        const toml::node* node = table().get(key);
        return node != nullptr ? std::optional(Entry(*node, key)) : std::nullopt;
    }

    Entry require(const std::string& key) const
    {
        const std::optional<Entry> entry = find(key);
        if (!entry)
            refuse("The key " + inQuotes(key) + " is missing.");
        return *entry;
    }

    std::string textOrEmpty(const std::string& key) const
    {
        const std::optional<Entry> entry = find(key);
        return entry ? std::string(trimmed(entry->text())) : std::string();
    }

    /// The lines between where this text starts and ends in the file.
    int linesSpanned() const { return static_cast<int>(m_node->source().end.line) - place().line; }

private:
    [[noreturn]] void expected(const std::string& what) const { refuse(inQuotes(m_name) + " needs " + what + "."); }

    const toml::table& table() const
    {
        if (!isTable())
            expected("a table of keys");
        return *m_node->as_table();
    }

    const toml::node* m_node;
    std::string m_name;
};

/// toml++ limits nested brackets but not dotted keys, and recurses over both.
void refuseEndlessKeys(std::string_view text)
{
    int line = 1;
    int dots = 0;
    char previous = 0;
    for (const char character : text) {
        line += character == '\n' ? 1 : 0;
        if (character == '\n' || character == '=' || character == ',')
            dots = 0;
        if (character == '.' && previous != '.' && ++dots > 200)
            throw InputError("Keys nest more than 200 deep.", {line, 0});
        previous = character;
    }
}

toml::table parseToml(std::string_view text)
{
    const std::string withPlainLineEnds = joined(linesOf(text), "\n");
    refuseEndlessKeys(withPlainLineEnds);
    try {
        return toml::parse(withPlainLineEnds);
    } catch (const toml::parse_error& error) {
        throw InputError(std::string(error.description()) + ".", placeOf(error.source()));
    }
}

Scene readEquations(const Entry& equations, const ParameterValues& values)
{
    const std::string text = equations.text();
    try {
        return sceneFromEquations(text, values);
    } catch (const InputError& error) {
        if (error.place().line == 0)
            equations.refuse(error.cause());
        // TOML drops a line break right after the opening quotes.
        const int skipped = equations.linesSpanned() - static_cast<int>(std::count(text.begin(), text.end(), '\n'));
        if (skipped != 1)
            equations.refuse(std::string("In the equations, ") + error.what());
        throw InputError(error.cause(), {equations.place().line + error.place().line, error.place().column});
    }
}

std::size_t variableNamed(const Scene& scene, const std::string& name, const Entry& entry)
{
    const std::vector<std::string>& variables = scene.model->variables;
    const auto found = std::find(variables.begin(), variables.end(), name);
    if (found == variables.end())
        entry.refuse(inQuotes(name) + " is not a variable. The variables are " + joined(variables) + ".");
    return static_cast<std::size_t>(found - variables.begin());
}

Scene readModel(const Entry& model, const std::optional<Entry>& parameters, ParameterValues values)
{
    model.allowOnly({"name", "equations", "labels"});
    std::map<std::string, Range> ranges;
    for (const auto& [name, entry] : parameters ? parameters->members() : std::map<std::string, Entry>()) {
        if (entry.isTable()) {
            entry.allowOnly({"value", "range"});
            if (const std::optional<Entry> range = entry.find("range"))
                ranges[name] = range->range();
        }
        values.emplace(name, (entry.isTable() ? entry.require("value") : entry).number());
    }

    Scene scene = readEquations(model.require("equations"), values);
    scene.modelName = model.textOrEmpty("name");
    for (Parameter& parameter : scene.parameters) {
        if (const auto range = ranges.find(parameter.name); range != ranges.end())
            parameter.range = range->second.including(parameter.value);
    }
    if (const std::optional<Entry> labels = model.find("labels")) {
        for (const auto& [name, label] : labels->members())
            scene.labels[variableNamed(scene, name, label)] = label.text();
    }
    return scene;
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

void readRun(Scene& scene, const Entry& run)
{
    run.allowOnly({"dt", "time", "steps", "starts"});
    if (const std::optional<Entry> dt = run.find("dt"))
        setStepSize(scene, readNumber(*dt, checkStepSize));
    if (const std::optional<Entry> time = run.find("time"))
        setDuration(scene, readNumber(*time, checkTime));
    if (const std::optional<Entry> steps = run.find("steps")) {
        if (run.find("time"))
            steps->refuse("Give either “time” or “steps”, not both.");
        scene.steps = static_cast<std::int64_t>(readNumber(*steps, checkSteps));
    }
    if (const std::optional<Entry> starts = run.find("starts")) {
        scene.starts.clear();
        for (const Entry& start : starts->list())
            scene.starts.push_back(readState(scene, start));
        starts->check([&] { checkStartCount(scene.starts.size()); });
    }
}

SchemeChoice readScheme(const Entry& entry)
{
    entry.allowOnly({"id", "q", "dt", "shown"});
    SchemeChoice choice{entry.require("id").text()};
    if (const std::optional<Entry> q = entry.find("q"))
        choice.q = q->number();
    if (const std::optional<Entry> dt = entry.find("dt"))
        choice.dt = dt->number();
    if (const std::optional<Entry> shown = entry.find("shown"))
        choice.shown = shown->flag();
    entry.check([&] { checkScheme(choice); });
    return choice;
}

void readAxes(Scene& scene, const Entry& axes)
{
    const std::vector<Entry> names = axes.list();
    if (names.size() != 2 || names[0].text() == names[1].text())
        axes.refuse("“axes” needs two different variables.");
    scene.view.horizontal = variableNamed(scene, names[0].text(), names[0]);
    scene.view.vertical = variableNamed(scene, names[1].text(), names[1]);
}

void readView(Scene& scene, const Entry& view)
{
    view.allowOnly({"window", "axes", "slice", "field", "nullclines"});
    if (const std::optional<Entry> window = view.find("window")) {
        for (const Entry& range : window->list())
            scene.home.push_back(range.range());
        window->check([&] { checkWindow(scene, scene.home); });
    }
    if (const std::optional<Entry> axes = view.find("axes"))
        readAxes(scene, *axes);
    if (const std::optional<Entry> slice = view.find("slice"))
        scene.view.slice = readState(scene, *slice);
    if (const std::optional<Entry> field = view.find("field"))
        scene.view.layers.field = field->flag();
    if (const std::optional<Entry> nullclines = view.find("nullclines"))
        scene.view.layers.nullclines = nullclines->flag();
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

Scene readScene(std::string_view text, const ParameterValues& overrides)
{
    const toml::table table = parseToml(text);
    const Entry file(table, "the file");
    checkFormat(file);
    file.allowOnly({"format", "title", "note", "source", "model", "parameters", "run", "schemes", "view"});

    Scene scene = readModel(file.require("model"), file.find("parameters"), overrides);
    scene.title = file.textOrEmpty("title");
    scene.note = file.textOrEmpty("note");
    scene.source = file.textOrEmpty("source");
    if (const std::optional<Entry> run = file.find("run"))
        readRun(scene, *run);
    if (const std::optional<Entry> schemes = file.find("schemes")) {
        scene.schemes.clear();
        for (const Entry& scheme : schemes->list())
            scene.schemes.push_back(readScheme(scheme));
    }
    if (const std::optional<Entry> view = file.find("view"))
        readView(scene, *view);
    return scene;
}

} // namespace phaselab
