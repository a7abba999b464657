#include "core/file/ode_reader.h"

#include "core/file/ode_expression.h"
#include "core/results/fitting.h"
#include "core/scene/checks.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

namespace phaselab {

namespace {

using OdeDefinition = OdeStatements::Definition;
using OdeKind = OdeDefinition::Kind;
using OdeSetting = OdeStatements::Setting;

struct InFileOrder {
    bool operator()(const OdeDefinition* a, const OdeDefinition* b) const
    {
        return a->line != b->line ? a->line < b->line : std::less()(a, b);
    }
};

class Importer {
public:
    explicit Importer(std::string_view text) : m_file(readOdeStatements(text))
    {
        for (const OdeSetting& parameter : m_file.parameters)
            declare(parameter.name, std::nullopt, parameter.line);
        for (const OdeDefinition& definition : m_file.definitions) {
            declare(definition.name,
                    definition.kind == OdeKind::Function ? std::optional(definition.arguments.size()) : std::nullopt,
                    definition.line);
            m_definitions.emplace(lowerCase(definition.name), &definition);
            if (definition.kind == OdeKind::Rate)
                m_names.at(lowerCase(definition.name)).initialValue = 0;
        }
        for (const OdeSetting& initial : m_file.initialValues) {
            if (const auto name = m_names.find(lowerCase(initial.name));
                name != m_names.end() && name->second.initialValue)
                name->second.initialValue = parseNumber(initial.value).value_or(0);
        }
    }

    ImportedScene read(const ParameterValues& overrides)
    {
        translateWhatTheRatesUse();
        if (const OdeSetting* method = option("meth"); method != nullptr && lowerCase(method->value).starts_with('d'))
            refuseUnsupported("A map (meth=discrete)", method->line);
        warnOfStaleQuantities();
        checkDerivedQuantities();
        Scene scene = sceneWith(overrides);
        for (const OdeDefinition& output : m_file.outputs)
            addOutput(scene, output, overrides);
        scene.view.isPolar = false;
        readStart(scene);
        readRun(scene);
        readView(scene);
        scene.note = trimmed(m_file.description);
        return {scene, m_warnings};
    }

private:
    void declare(const std::string& name, std::optional<std::size_t> arity, int line)
    {
        if (lowerCase(name) == "t")
            throw InputError(inQuotes(name) + " is the time, which takes no equation or value.", {line, 0});
        if (!m_names.emplace(lowerCase(name), OdeName{spellingOf(name), arity}).second)
            throw InputError(inQuotes(name) + " is defined twice. XPPAUT's names ignore case.", {line, 0});
    }

    void warn(const std::string& text, int line)
    {
        if (m_warnings.size() < 20)
            m_warnings.emplace_back(InputError(text, {line, 0}).what());
    }

    const OdeSetting* option(const std::string& name) const
    {
        const auto found = m_file.options.find(name);
        return found == m_file.options.end() ? nullptr : &found->second;
    }

    /// One that cannot be had is left out, as the dynamics do not need it.
    void addOutput(Scene& scene, const OdeDefinition& output, const ParameterValues& overrides)
    {
        constexpr std::ptrdiff_t mostOutputs = 16;
        const OdeNames names = m_names;
        const auto translated = m_translated;
        try {
            if (&output - m_file.outputs.data() >= mostOutputs)
                throw InputError("There are more than " + std::to_string(mostOutputs) + ".");
            if (output.name.empty() || !std::ranges::all_of(output.name, isOdeNameCharacter))
                throw InputError("Its name is not a plain one.");
            declare(output.name, std::nullopt, output.line);
            translateWithWhatTheyUse({&output});
            Scene wider = sceneWith(overrides);
            if (std::ranges::count(wider.model->quantityNames, spellingOf(output.name)) == 0 ||
                wider.parameters.size() != scene.parameters.size())
                throw InputError("It is a constant, or needs one that the rates do not.");
            scene = std::move(wider);
        } catch (const InputError& error) {
            m_names = names;
            m_translated = translated;
            warn("The aux " + inQuotes(output.name) + " is skipped. " + error.cause(), output.line);
        }
    }

    /// What nothing uses is left out, so it may hold anything.
    void translateWhatTheRatesUse()
    {
        std::set<const OdeDefinition*> rates;
        for (const OdeDefinition& definition : m_file.definitions) {
            if (definition.kind == OdeKind::Rate)
                rates.insert(&definition);
        }
        translateWithWhatTheyUse(rates);
    }

    void translateWithWhatTheyUse(std::set<const OdeDefinition*> pending)
    {
        while (!pending.empty()) {
            const OdeDefinition* definition = pending.extract(pending.begin()).value();
            for (const std::string& name :
                 m_translated.emplace(definition, translate(*definition, m_names)).first->second.uses) {
                if (const auto used = m_definitions.find(name);
                    used != m_definitions.end() && !m_translated.contains(used->second))
                    pending.insert(used->second);
            }
        }
    }

    /// The last named quantity that a definition uses, also through functions.
    const OdeDefinition* lastQuantityIn(const OdeDefinition* definition, int depth = 0)
    {
        constexpr int deepest = 200;
        const auto [entry, isNew] = m_lastQuantities.emplace(definition, nullptr);
        if (!isNew || depth > deepest)
            return entry->second;
        for (const std::string& name : m_translated.at(definition).uses) {
            const OdeDefinition* used = m_definitions.contains(name) ? m_definitions.at(name) : nullptr;
            if (used != nullptr && used->kind == OdeKind::Function)
                used = lastQuantityIn(used, depth + 1);
            if (used != nullptr && used->kind == OdeKind::Quantity &&
                (entry->second == nullptr || used->line > entry->second->line))
                entry->second = used;
        }
        return entry->second;
    }

    void warnOfStaleQuantities()
    {
        for (const auto& translated : m_translated) {
            const OdeDefinition& user = *translated.first;
            const OdeDefinition* used = user.kind == OdeKind::Quantity ? lastQuantityIn(&user) : nullptr;
            if (used != nullptr && used->line > user.line)
                warn(inQuotes(user.name) + " uses " + inQuotes(used->name) +
                         ", which is defined later. PhaseLab takes its current value, and XPPAUT a stale one.",
                     user.line);
        }
    }

    void checkDerivedQuantities()
    {
        for (const auto& [definition, translated] : m_translated) {
            if (definition->kind != OdeKind::Derived)
                continue;
            std::set<std::string> seen;
            for (const std::string& name : translated.uses) {
                if (m_names.contains(name) && m_names.at(name).initialValue)
                    warn(inQuotes("!" + definition->name) + " uses the variable " + inQuotes(name) +
                             ". As in XPPAUT, it keeps the value that this has at the file's start.",
                         definition->line);
                else if (name != "t" && changesInARun(name, seen))
                    refuseUnsupported("A “!” quantity that depends on a variable or on t through " + inQuotes(name),
                                      definition->line);
            }
        }
    }

    bool changesInARun(const std::string& name, std::set<std::string>& seen) const
    {
        std::vector<std::string> pending{name};
        while (!pending.empty()) {
            const std::string next = std::move(pending.back());
            pending.pop_back();
            const OdeDefinition* used =
                m_definitions.contains(next) && seen.insert(next).second ? m_definitions.at(next) : nullptr;
            if (next == "t" || (used != nullptr && used->kind == OdeKind::Rate))
                return true;
            if (used != nullptr && used->kind != OdeKind::Derived)
                pending.insert(pending.end(), m_translated.at(used).uses.begin(), m_translated.at(used).uses.end());
        }
        return false;
    }

    Scene sceneWith(const ParameterValues& overrides) const
    {
        std::string text;
        std::vector<int> sourceLines;
        for (const bool isRate : {true, false}) {
            for (const auto& [definition, translated] : m_translated) {
                if ((definition->kind == OdeKind::Rate) == isRate) {
                    text += translated.line + "\n";
                    sourceLines.push_back(definition->line);
                }
            }
        }
        for (const OdeSetting& parameter : m_file.parameters) {
            text += spellingOf(parameter.name) + " = " + exactText(parameter.number()) + "\n";
            sourceLines.push_back(parameter.line);
        }
        if (std::ranges::any_of(m_translated, [](const auto& each) { return each.second.uses.contains(xppRemainder); }))
            text += std::string(xppRemainderDefinition) + "\n";
        ParameterValues values;
        for (const auto& [name, value] : overrides)
            values[m_names.contains(lowerCase(name)) ? m_names.at(lowerCase(name)).spelling : name] = value;

        try {
            return sceneFromEquations(text, values);
        } catch (const InputError& error) {
            const auto line = static_cast<std::size_t>(error.place().line);
            throw InputError(error.cause(), {line > 0 && line <= sourceLines.size() ? sourceLines[line - 1] : 0, 0});
        }
    }

    std::optional<std::size_t> variableNamed(const Scene& scene, const std::string& name) const
    {
        const auto declared = m_names.find(lowerCase(name));
        for (std::size_t i = 0; declared != m_names.end() && i < scene.size(); ++i) {
            if (scene.model->variables[i] == declared->second.spelling)
                return i;
        }
        return std::nullopt;
    }

    template <class Rule>
    static void check(const OdeSetting& setting, Rule rule)
    {
        try {
            rule(setting.number());
        } catch (const InputError& error) {
            throw InputError(error.cause(), {setting.line, 0});
        }
    }

    void readStart(Scene& scene)
    {
        State start(scene.size(), 0.0);
        for (const OdeSetting& initial : m_file.initialValues) {
            const std::optional<std::size_t> variable = variableNamed(scene, initial.name);
            if (!variable) {
                warn(inQuotes(initial.name) + " has an initial value but no equation, so the value is not used.",
                     initial.line);
                continue;
            }
            start[*variable] = initial.number();
            check(initial, [&](double /*value*/) { checkStart(scene, start); });
        }
        scene.starts = {start};
    }

    void readRun(Scene& scene) const
    {
        setStepSize(scene, 0.05);
        if (const OdeSetting* dt = option("dt")) {
            if (dt->number() < 0)
                refuseUnsupported("A negative dt", dt->line);
            check(*dt, [&](double value) { setStepSize(scene, value); });
        }
        // A negative total asks XPPAUT to run on until the orbit rests.
        if (const OdeSetting* total = option("total"))
            check(*total, [&](double value) { setDuration(scene, std::abs(value)); });
        if (const OdeSetting* t0 = option("t0");
            t0 != nullptr && t0->number() != 0 && scene.model->rates.reads(scene.size()))
            refuseUnsupported("A t0 other than 0, in equations that depend on t,", t0->line);
    }

    /// Ends that are missing or make no sense stay as fitted.
    void readRange(Range& range, const std::string& lowName, const std::string& highName) const
    {
        const auto end = [&](const std::string& name, double fitted) {
            return option(name) != nullptr ? parseNumber(option(name)->value).value_or(fitted) : fitted;
        };
        if (const Range given{end(lowName, range.low), end(highName, range.high)}; given.isDrawable())
            range = given;
    }

    void readView(Scene& scene) const
    {
        scene.home = homeAboutOrbit(scene);
        const auto plotted = [&](const char* name) {
            return option(name) != nullptr ? variableNamed(scene, option(name)->value) : std::nullopt;
        };
        const std::optional<std::size_t> across = plotted("xp");
        const std::optional<std::size_t> up = plotted("yp");
        const std::optional<std::size_t> third = plotted("zp");
        if (!across || scene.size() == 1)
            return;

        putOnAxis(scene.view, &View::horizontal, *across);
        if (up && up != across)
            putOnAxis(scene.view, &View::vertical, *up);
        // In three dimensions, xlo and its kin are positions on the screen.
        if (option("axes") != nullptr && option("axes")->value.starts_with('3')) {
            scene.view.isInSpace = scene.size() >= 3 && third && third != across && third != up;
            if (scene.view.isInSpace) {
                putOnAxis(scene.view, &View::depth, scene.view.vertical);
                putOnAxis(scene.view, &View::vertical, *third);
            }
            return;
        }
        readRange(scene.home[*across], "xlo", "xhi");
        if (up)
            readRange(scene.home[*up], "ylo", "yhi");
    }

    OdeStatements m_file;
    OdeNames m_names;
    std::map<std::string, const OdeDefinition*> m_definitions;
    std::map<const OdeDefinition*, TranslatedDefinition, InFileOrder> m_translated;
    std::map<const OdeDefinition*, const OdeDefinition*> m_lastQuantities;
    std::vector<std::string> m_warnings;
};

} // namespace

ImportedScene readOde(std::string_view text, const ParameterValues& overrides)
{
    return Importer(text).read(overrides);
}

} // namespace phaselab
