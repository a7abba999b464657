#include "core/file/ode_statements.h"

#include "core/numeric/state.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

#include <algorithm>
#include <utility>

namespace phaselab {

namespace {

using Definition = OdeStatements::Definition;
using Setting = OdeStatements::Setting;

bool isName(std::string_view text)
{
    return !text.empty() && (text.front() < '0' || text.front() > '9') && std::ranges::all_of(text, isOdeNameCharacter);
}

/// With the spaces and signs that a word processor puts in made plain.
std::string plain(std::string line)
{
    for (const auto& [fancy, simple] : {std::pair<std::string_view, char>("\u00A0", ' '),
                                        {"\t", ' '},
                                        {"\x1A", ' '},
                                        {"−", '-'},
                                        {"’", '\''},
                                        {"′", '\''}}) {
        std::string replaced;
        std::size_t from = 0;
        for (std::size_t at = line.find(fancy); at != std::string::npos; at = line.find(fancy, from)) {
            replaced.append(line, from, at - from).push_back(simple);
            from = at + fancy.size();
        }
        line = replaced.append(line, from);
    }
    return std::string(trimmed(line));
}

std::string withoutSpaces(std::string text)
{
    std::erase(text, ' ');
    return text;
}

/// `a=1, b = 2 c`. A bare name has no value.
std::vector<Setting> readList(std::string_view text, int line)
{
    std::vector<Setting> settings;
    bool awaitsValue = false;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find_first_of(" ,;=", at), text.size());
        if (const std::string word(text.substr(at, end - at)); !word.empty()) {
            if (std::exchange(awaitsValue, false))
                settings.back().value = word;
            else
                settings.push_back({word, "0", line});
        }
        if (end < text.size() && text[end] == '=') {
            if (settings.empty())
                throw InputError("A name is missing before “=”.", {line, 0});
            settings.back().value.clear();
            awaitsValue = true;
        }
        awaitsValue = awaitsValue && end < text.size() && text[end] != ',';
        at = end + 1;
    }
    return settings;
}

void addNumbers(std::vector<Setting>& settings, std::string_view list, int line)
{
    for (Setting& setting : readList(list, line)) {
        if (setting.name.ends_with("(0)"))
            setting.name.resize(setting.name.size() - 3);
        if (!isName(setting.name))
            throw InputError(inQuotes(setting.name) +
                                 " is ambiguous here: a list holds only names, each with a plain number.",
                             {line, 0});
        setting.number();
        settings.push_back(setting);
    }
}

class StatementReader {
public:
    /// Returns whether the file goes on.
    bool read(const std::string& text, int line)
    {
        if (std::exchange(m_isInSet, false) && text.find('{') == std::string::npos &&
            text.find('}') != std::string::npos)
            return true;
        if (text.front() == '@') {
            for (const Setting& option : readList(text.substr(1), line))
                readOption(option);
            return true;
        }
        const auto wordEnd =
            static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), isOdeNameCharacter) - text.begin());
        const std::string word = lowerCase(text.substr(0, wordEnd));
        const std::string_view rest = trimmed(std::string_view(text).substr(wordEnd));
        const bool hasEquals = rest.find('=') != std::string_view::npos;
        if (word.starts_with('d') && !hasEquals && !rest.starts_with('/') && !rest.starts_with('\''))
            return false;
        const bool isName = !rest.empty() && std::string_view("='(/[").find(rest.front()) != std::string_view::npos;
        if (word.empty() || (isName && (hasEquals || word.front() != 'b')))
            readDefinition(text, line);
        else
            readCommand(word, rest, line);
        return true;
    }

    OdeStatements statements;

private:
    void readOption(const Setting& option)
    {
        std::string name = lowerCase(option.name);
        if (name.starts_with("meth"))
            name = "meth";
        if (name == "xplot" || name == "yplot" || name == "zplot")
            name.resize(2);
        statements.options[name] = option;
    }

    /// Keywords count by their first letters.
    void readCommand(const std::string& word, std::string_view rest, int line)
    {
        for (const auto& [letters, feature] : {std::pair("g", "A “global” event"),
                                               {"w", "A “wiener” random variable"},
                                               {"ma", "A “markov” process"},
                                               {"t", "A “table”"},
                                               {"v", "A Volterra integral"},
                                               {"so", "An algebraic equation"},
                                               {"sp", "A “special” sum over an array"},
                                               {"e", "An “export” to a library"}}) {
            if (word.starts_with(letters))
                refuseUnsupported(feature, line);
        }
        const bool takesList = word.front() == 'p' || word.front() == 'n' || word.front() == 'i';
        if (takesList && rest.find('[') != std::string_view::npos)
            refuseUnsupported("An array", line);
        if (takesList)
            addNumbers(word.front() == 'i' ? statements.initialValues : statements.parameters, rest, line);
        else if (word.starts_with("se"))
            m_isInSet = rest.find('}') == std::string_view::npos;
        else if (const std::size_t equals = std::min(rest.find('='), rest.size()); word.front() == 'a')
            statements.outputs.push_back({OdeStatements::Definition::Kind::Quantity,
                                          std::string(trimmed(rest.substr(0, equals))),
                                          {},
                                          std::string(rest.substr(std::min(equals + 1, rest.size()))),
                                          line});
        else if (word.front() != 'b' && word.front() != 'o')
            throw InputError(inQuotes(word) + " is no keyword, and no “=” follows it.", {line, 0});
    }

    void readDefinition(const std::string& text, int line)
    {
        const std::size_t equals = text.find('=');
        const std::string packed = lowerCase(withoutSpaces(text));
        if (packed.find("int{") != std::string::npos || packed.find("int[") != std::string::npos)
            refuseUnsupported("A Volterra integral", line);
        if (text.find('[') != std::string::npos)
            refuseUnsupported("An array", line);
        if (equals == std::string::npos)
            throw InputError("An “=” is missing. An equation looks like x'=x*(1-x).", {line, 0});
        const std::string left = withoutSpaces(text.substr(0, equals));
        const std::string lower = lowerCase(left);
        Definition definition{
            Definition::Kind::Quantity, left, {}, std::string(trimmed(text.substr(equals + 1))), line};
        if (lower == "0")
            refuseUnsupported("An algebraic equation", line);
        if (lower.ends_with("(t+1)"))
            refuseUnsupported("A map, such as x(t+1),", line);

        // A formula here is the history of a delay, which is the thing to refuse, so it is looked at later.
        if (lower.ends_with("(0)") && isName(left.substr(0, left.size() - 3))) {
            std::string value = withoutSpaces(definition.rightSide);
            value.erase(value.find_last_not_of(",;") + 1);
            if (value.find('=') != std::string::npos)
                return addNumbers(statements.initialValues, left + "=" + value, line);
            return statements.initialValues.push_back({left.substr(0, left.size() - 3), value, line});
        }

        readLeftSide(definition);
        if (!isName(definition.name) || !std::ranges::all_of(definition.arguments, isName))
            throw InputError("Expected x', dx/dt, a name, f(u) or x(0) before “=”, but found " + inQuotes(left) + ".",
                             {line, 0});
        if (definition.kind == Definition::Kind::Rate && ++m_variableCount > maxVariables)
            refuseUnsupported("A system of more than 8 variables", line);
        statements.definitions.push_back(std::move(definition));
    }

    static void readLeftSide(Definition& definition)
    {
        const std::string left = definition.name;
        if (left.ends_with('\'')) {
            definition.kind = Definition::Kind::Rate;
            definition.name.pop_back();
        } else if (lowerCase(left).starts_with('d') && lowerCase(left).ends_with("/dt")) {
            definition.kind = Definition::Kind::Rate;
            definition.name = left.substr(1, left.size() - 4);
        } else if (left.starts_with('!')) {
            definition.kind = Definition::Kind::Derived;
            definition.name = left.substr(1);
        } else if (const std::size_t open = left.find('('); open != std::string::npos && left.ends_with(')')) {
            definition.kind = Definition::Kind::Function;
            definition.name = left.substr(0, open);
            definition.arguments = split(left.substr(open + 1, left.size() - open - 2), ',');
        }
    }

    std::size_t m_variableCount = 0;
    bool m_isInSet = false;
};

/// The two kinds of line that look like comments and are not.
void refuseDirectives(const std::string& text, int line)
{
    if (withoutSpaces(text).starts_with("%[") && text.find("..") != std::string::npos)
        refuseUnsupported("An array", line);
    if (text.starts_with("#include ") && split(text, ' ').size() == 2)
        refuseUnsupported("An “#include” of another file", line);
}

} // namespace

double OdeStatements::Setting::number() const
{
    if (const std::optional<double> plainNumber = parseNumber(value))
        return *plainNumber;
    if (value.empty())
        throw InputError(inQuotes(name) + " has no value after “=”.", {line, 0});
    throw InputError(inQuotes(name + "=" + value) +
                         " is ambiguous: XPPAUT reads only the number that it begins with. Write a plain number.",
                     {line, 0});
}

OdeStatements readOdeStatements(std::string_view text)
{
    StatementReader reader;
    std::string statement;
    int number = 0;
    int firstLine = 0;
    for (const std::string& raw : linesOf(text)) {
        const std::string line = plain(raw);
        refuseDirectives(line, ++number);
        const std::size_t comment = line.find_first_of("#%\"");
        if (firstLine == 0 && comment == 0)
            reader.statements.description
                .append(trimmed(line.substr(std::min(line.find_first_not_of("#%\""), line.size()))))
                .push_back(' ');
        const std::string_view code = trimmed(std::string_view(line).substr(0, comment));
        if (code.empty())
            continue;
        firstLine = statement.empty() ? number : firstLine;
        statement += code;
        if (statement.ends_with('\\'))
            statement.pop_back();
        else if (!reader.read(std::exchange(statement, {}), firstLine))
            break;
    }
    if (!trimmed(statement).empty())
        reader.read(std::string(trimmed(statement)), firstLine);
    return reader.statements;
}

void refuseUnsupported(const std::string& feature, int line)
{
    throw InputError(feature + " is not supported.", {line, 0});
}

bool isOdeNameCharacter(char character)
{
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
           (character >= '0' && character <= '9') || character == '_';
}

std::string lowerCase(std::string text)
{
    for (char& character : text)
        character = character >= 'A' && character <= 'Z' ? static_cast<char>(character - 'A' + 'a') : character;
    return text;
}

} // namespace phaselab
