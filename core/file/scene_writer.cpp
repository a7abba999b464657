#include "core/file/scene_writer.h"

#include "core/file/scene_reader.h"
#include "core/scene/retyping.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

namespace phaselab {

namespace {

// toml++ can write too, but sorts the keys and gives each number of a list its own line.

std::string escaped(const std::string& text, bool keepsLines)
{
    constexpr std::string_view hex = "0123456789ABCDEF";
    std::string result;
    for (const char character : text) {
        const auto code = static_cast<unsigned char>(character);
        if (character == '"' || character == '\\')
            result.append({'\\', character});
        else if ((code < 0x20 && !(keepsLines && character == '\n')) || code == 0x7F)
            result.append({'\\', 'u', '0', '0', hex[code / 16], hex[code % 16]});
        else
            result += character;
    }
    return result;
}

std::string toml(const std::string& text)
{
    if (text.find('\n') != std::string::npos)
        return "\"\"\"\n" + escaped(text, true) + "\"\"\"";
    return "\"" + escaped(text, false) + "\"";
}

std::string toml(bool flag)
{
    return flag ? "true" : "false";
}

std::string toml(double number)
{
    // Without a point, TOML takes it for a 64-bit integer.
    const std::string text = exactText(number);
    return text.size() > 15 && text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string toml(Range range)
{
    return "[" + toml(range.low) + ", " + toml(range.high) + "]";
}

template <class Element>
std::string toml(const std::vector<Element>& elements)
{
    std::vector<std::string> texts;
    texts.reserve(elements.size());
    for (const Element& element : elements)
        texts.push_back(toml(element));
    const std::string oneLine = "[" + joined(texts) + "]";
    return oneLine.size() <= 100 ? oneLine : "[\n  " + joined(texts, ",\n  ") + ",\n]";
}

std::string tomlKey(const std::string& name)
{
    const bool isBare =
        std::ranges::all_of(name, [](char each) { return static_cast<unsigned char>(each) < 0x80 && each != '\''; });
    return isBare ? name : toml(name);
}

class SceneWriter {
public:
    explicit SceneWriter(const Scene& scene) : m_scene(scene) {}

    std::string write()
    {
        put("format", double{sceneFormat});
        putUnless("title", m_scene.title, m_plain.title);
        putUnless("note", m_scene.note, m_plain.note);
        putUnless("source", m_scene.source, m_plain.source);
        writeModel();
        writeParameters();
        for (const TypedScheme& typed : m_scene.typedSchemes) {
            m_text += "\n[[typed_schemes]]\n";
            put("id", typed.id);
            put("name", typed.name);
            putUnless("source", typed.source, std::string());
            put("step", typed.step);
            putUnless("unfinished", !isSound(typed, *m_scene.model), false);
        }
        writeRun();
        writeView();
        for (const SchemeChoice& choice : m_scene.schemes) {
            m_text += "\n[[schemes]]\n";
            put("id", choice.id);
            putIfAny("q", choice.q);
            putIfAny("dt", choice.dt);
            putIfAny("tol", choice.tolerance);
            putUnless("shown", choice.shown, true);
        }
        return m_text;
    }

private:
    template <class Value>
    void put(const std::string& key, const Value& value)
    {
        m_text += key + " = " + toml(value) + "\n";
    }

    template <class Value>
    void putUnless(const std::string& key, const Value& value, const Value& usual)
    {
        if (value != usual)
            put(key, value);
    }

    template <class Value>
    void putIfAny(const std::string& key, const std::optional<Value>& value)
    {
        if (value)
            put(key, *value);
    }

    void writeModel()
    {
        if (m_scene.schemes.empty())
            m_text += "schemes = []\n";
        m_text += "\n[model]\n";
        putUnless("name", m_scene.modelName, m_plain.modelName);
        const std::string equations = equationsText(m_scene);
        put("equations", equations.ends_with('\n') ? equations : equations + "\n");
        putIfAny("draft", m_scene.draft);
        std::vector<std::string> labels;
        for (std::size_t i = 0; i < m_scene.size(); ++i) {
            if (!m_scene.labels[i].empty())
                labels.push_back(tomlKey(m_scene.model->variables[i]) + " = " + toml(m_scene.labels[i]));
        }
        if (!m_scene.timeLabel.empty())
            labels.push_back(tomlKey(m_scene.model->independent) + " = " + toml(m_scene.timeLabel));
        if (!labels.empty())
            m_text += "labels = { " + joined(labels) + " }\n";
    }

    /// A value that the equations give is not repeated, so that it can be edited in one place.
    void writeParameters()
    {
        m_text += m_scene.parameters.empty() ? "" : "\n[parameters]\n";
        for (const std::size_t i : parametersByName(m_scene)) {
            const Parameter& parameter = m_scene.parameters[i];
            const std::string value =
                m_scene.model->parameters[i].value ? "" : "value = " + toml(parameter.value) + ", ";
            m_text += tomlKey(parameter.name) + " = { " + value + "range = " + toml(parameter.range) + " }\n";
        }
    }

    void writeRun()
    {
        m_text += "\n[run]\n";
        put("dt", m_scene.dt);
        if (m_scene.steps)
            m_text += "steps = " + std::to_string(*m_scene.steps) + "\n";
        else
            put("time", m_scene.time);
        put("starts", m_scene.starts);
        if (!m_scene.startTimes.empty())
            put("start_times", startTimesOf(m_scene));
        putUnless("look_ahead", m_scene.lookAhead, m_plain.lookAhead);
        putUnless("table_steps", m_scene.tableSteps, m_plain.tableSteps);
        putUnless("dt_range", m_scene.dtRange, m_plain.dtRange);
        putUnless("time_range", m_scene.timeRange, m_plain.timeRange);
    }

    void writeView()
    {
        const View& view = m_scene.view;
        m_text += "\n[view]\n";
        putUnless("window", m_scene.home, m_plain.home);
        putIfAny("zoom", view.window);
        putIfAny("times", view.times);
        writeScales();
        putUnless("quantity", view.quantity, std::string());
        putIfAny("plotted", view.plottedQuantities);
        if (m_scene.size() > 1) {
            const std::vector<std::string>& names = m_scene.model->variables;
            std::vector<std::string> axes{names[view.horizontal], names[view.vertical]};
            if (m_scene.size() > 2)
                axes.push_back(names[view.depth]);
            put("axes", axes);
        }
        putUnless("slice", view.slice, m_plain.view.slice);
        for (const auto& [key, layer, entry, shortcut] : layerTable)
            putUnless(key, view.layers.*layer, m_plain.view.layers.*layer);
        put("populations", m_scene.isOfPopulations);
        putUnless("side_by_side", view.isSideBySide, false);
        putUnless("3d", view.isInSpace, false);
        if (view.turn != m_plain.view.turn)
            put("turn", State{view.turn.yaw, view.turn.pitch});
        putUnless("tab", std::string(rowOf(view.tab).key), std::string(rowOf(m_plain.view.tab).key));
        putUnless("regions", view.showsRegions, false);
        putUnless("work", view.showsWork, false);
        putUnless("basin_scheme", static_cast<double>(view.basinScheme + 1), 1.0);
        if (view.sweep != m_plain.view.sweep) {
            putSwept("sweep", view.sweep);
            put("variable", m_scene.model->variables[view.sweep.variable]);
            putUnless("period", view.sweep.plotsPeriod, false);
        }
        if (view.plane) {
            putSwept("plane.across", view.plane->front());
            putSwept("plane.up", view.plane->back());
        }
    }

    void writeScales()
    {
        const View& view = m_scene.view;
        putIfAny("time_window", m_scene.homeTimes);
        std::vector<std::string> logarithmic;
        for (std::size_t i = 0; i < m_scene.size(); ++i) {
            if (view.isLogarithmic.at(i))
                logarithmic.push_back(m_scene.model->variables[i]);
        }
        putUnless("logarithmic", logarithmic, {});
        putUnless("equal_scales", view.hasEqualScales, false);
        putUnless("polar", view.isPolar, false);
        if (view.polarWindow)
            put("polar_zoom", Box(view.polarWindow->begin(), view.polarWindow->end()));
    }

    void putSwept(const std::string& table, const SweptValue& swept)
    {
        m_text += "\n[view." + table + "]\n";
        putUnless("parameter", swept.parameter, std::string());
        putIfAny("range", swept.range);
    }

    const Scene& m_scene;
    /// What a file gets where it says nothing.
    Scene m_plain;
    std::string m_text;
};

} // namespace

std::string writeScene(const Scene& scene)
{
    return SceneWriter(scene).write();
}

} // namespace phaselab
