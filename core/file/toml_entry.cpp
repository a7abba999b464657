#include "core/file/toml_entry.h"

#include "core/text/words.h"

#include <algorithm>
#include <cmath>
#include <toml++/toml.h>

namespace phaselab {

namespace {

Place placeOf(const toml::source_region& source)
{
    return {static_cast<int>(source.begin.line), static_cast<int>(source.begin.column)};
}

/// The position just after the string or comment that begins at `at`, or after the one character there.
std::size_t pastToken(std::string_view text, std::size_t at)
{
    const char first = text[at];
    if (first == '#')
        return std::min(text.find('\n', at), text.size());
    if (first != '"' && first != '\'')
        return at + 1;
    const std::string three(3, first);
    const std::string_view quotes = std::string_view(three).substr(0, text.substr(at).starts_with(three) ? 3 : 1);
    for (at += quotes.size(); at < text.size() && !text.substr(at).starts_with(quotes);)
        at += first == '"' && text[at] == '\\' ? 2U : 1U;
    // Up to two more quotes still belong to a long string.
    for (int extra = 0; extra < 2 && quotes.size() == 3 && at + 3 < text.size() && text[at + 3] == first; ++extra)
        ++at;
    return at + quotes.size();
}

/// toml++ limits nested brackets but not dotted keys, and recurses over both, so the two count together.
void refuseEndlessKeys(std::string_view text)
{
    constexpr int mostDepth = 200;
    std::vector<int> depthInBrackets{0};
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); at = pastToken(text, at)) {
        const char mark = text[at];
        if (mark == '{' || mark == '[')
            depthInBrackets.push_back(++depth);
        else if ((mark == '}' || mark == ']') && depthInBrackets.size() > 1)
            depthInBrackets.pop_back();
        else if (mark == '\n' || mark == ',')
            depth = depthInBrackets.back();
        else if (mark == '.')
            ++depth;
        if (depth > mostDepth)
            throw InputError(
                "Keys nest more than 200 deep.",
                {static_cast<int>(std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(at), '\n')) + 1,
                 0});
    }
}

} // namespace

struct TomlEntry::Node {
    std::shared_ptr<const toml::table> file;
    const toml::node& value;

    TomlEntry child(const toml::node& node, std::string_view name) const
    {
        return {std::make_shared<const Node>(Node{file, node}), std::string(name)};
    }

    const toml::table& table(const TomlEntry& entry) const
    {
        if (!value.is_table())
            entry.expected("a table of keys");
        return *value.as_table();
    }
};

TomlEntry TomlEntry::parse(std::string_view text)
{
    const std::string withPlainLineEnds = joined(linesOf(text), "\n");
    refuseEndlessKeys(withPlainLineEnds);
    try {
        const auto file = std::make_shared<const toml::table>(toml::parse(withPlainLineEnds));
        return Node{file, *file}.child(*file, "the file");
    } catch (const toml::parse_error& error) {
        throw InputError(std::string(error.description()) + ".", placeOf(error.source()));
    }
}

Place TomlEntry::place() const
{
    return placeOf(m_node->value.source());
}

bool TomlEntry::isTable() const
{
    return m_node->value.is_table();
}

bool TomlEntry::isText() const
{
    return m_node->value.is_string();
}

void TomlEntry::expected(const std::string& what) const
{
    refuse(inQuotes(m_name) + " needs " + what + ".");
}

void TomlEntry::check(const std::function<void()>& rule) const
{
    try {
        rule();
    } catch (const InputError& error) {
        refuse(error.cause());
    }
}

void TomlEntry::readLines(const std::function<void(const std::string&)>& read) const
{
    const std::string lines = text();
    try {
        read(lines);
    } catch (const InputError& error) {
        if (error.place().line == 0)
            refuse(error.cause());
        // TOML drops a line break right after the opening quotes.
        const int spanned = static_cast<int>(m_node->value.source().end.line) - place().line;
        if (spanned - std::ranges::count(lines, '\n') != 1)
            refuse("In the " + m_name + ", " + error.what());
        throw InputError(error.cause(), {place().line + error.place().line, error.place().column});
    }
}

double TomlEntry::number() const
{
    const toml::node& node = m_node->value;
    if (node.is_integer())
        return static_cast<double>(node.as_integer()->get());
    if (!node.is_floating_point() || !std::isfinite(node.as_floating_point()->get()))
        expected("a finite number");
    return node.as_floating_point()->get();
}

std::string TomlEntry::text() const
{
    if (!isText())
        expected("text in quotes");
    return m_node->value.as_string()->get();
}

bool TomlEntry::flag() const
{
    if (!m_node->value.is_boolean())
        expected("true or false");
    return m_node->value.as_boolean()->get();
}

std::vector<TomlEntry> TomlEntry::list() const
{
    if (!m_node->value.is_array())
        expected("a list in square brackets");
    std::vector<TomlEntry> entries;
    for (const toml::node& element : *m_node->value.as_array())
        entries.push_back(m_node->child(element, m_name));
    return entries;
}

State TomlEntry::numbers() const
{
    State values;
    for (const TomlEntry& entry : list())
        values.push_back(entry.number());
    return values;
}

Range TomlEntry::range() const
{
    const State ends = numbers();
    if (ends.size() != 2 || ends[0] >= ends[1] || !std::isfinite(ends[1] - ends[0]))
        expected("a range [low, high]");
    return {ends[0], ends[1]};
}

std::size_t TomlEntry::oneOf(const std::vector<std::string>& words) const
{
    const auto found = std::ranges::find(words, text());
    if (found == words.end())
        expected("one of " + joined(words) + ", and not " + inQuotes(text()));
    return static_cast<std::size_t>(found - words.begin());
}

std::map<std::string, TomlEntry> TomlEntry::members() const
{
    std::map<std::string, TomlEntry> entries;
    for (const auto& [key, node] : m_node->table(*this))
        entries.emplace(key.str(), m_node->child(node, key.str()));
    return entries;
}

void TomlEntry::allowOnly(const std::vector<std::string>& known) const
{
    for (const auto& member : m_node->table(*this)) {
        const std::string_view key = member.first.str();
        if (std::ranges::find(known, key) == known.end())
            throw InputError("The key " + inQuotes(key) + " is not known." + didYouMean(key, known) +
                                 " The keys here are " + joined(known) + ".",
                             placeOf(member.first.source()));
    }
}

std::optional<TomlEntry> TomlEntry::find(const std::string& key) const
{
    const toml::node* node = m_node->table(*this).get(key);
    return node != nullptr ? std::optional(m_node->child(*node, key)) : std::nullopt;
}

TomlEntry TomlEntry::require(const std::string& key) const
{
    const std::optional<TomlEntry> entry = find(key);
    if (!entry)
        refuse("The key " + inQuotes(key) + " is missing.");
    return *entry;
}

std::string TomlEntry::textOrEmpty(const std::string& key) const
{
    const std::optional<TomlEntry> entry = find(key);
    return entry ? std::string(trimmed(entry->text())) : std::string();
}

void TomlEntry::readFlag(const std::string& key, bool& flag) const
{
    if (const std::optional<TomlEntry> entry = find(key))
        flag = entry->flag();
}

} // namespace phaselab
