#pragma once

#include "core/numeric/box.h"
#include "core/text/input_error.h"

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace phaselab {

/// One value of a TOML file, which reports its own mistakes with its name and place. Each throws `InputError`.
class TomlEntry {
public:
    /// The whole file, as a table.
    static TomlEntry parse(std::string_view text);

    Place place() const;
    bool isTable() const;
    bool isText() const;
    [[noreturn]] void refuse(const std::string& cause) const { throw InputError(cause, place()); }
    /// Runs a rule, and blames this entry if it fails.
    void check(const std::function<void()>& rule) const;
    /// Hands this entry's text to `read`, and turns a place in that text into a place in the file.
    void readLines(const std::function<void(const std::string&)>& read) const;

    double number() const;
    std::string text() const;
    bool flag() const;
    std::vector<TomlEntry> list() const;
    State numbers() const;
    Range range() const;
    /// The position of this entry's text among `words`.
    std::size_t oneOf(const std::vector<std::string>& words) const;

    std::map<std::string, TomlEntry> members() const;
    void allowOnly(const std::vector<std::string>& known) const;
    std::optional<TomlEntry> find(const std::string& key) const;
    TomlEntry require(const std::string& key) const;
    std::string textOrEmpty(const std::string& key) const;
    /// Leaves `flag` as it is if the key is missing.
    void readFlag(const std::string& key, bool& flag) const;

private:
    /// Keeps toml++, which is slow to compile, out of this header.
    struct Node;

    TomlEntry(std::shared_ptr<const Node> node, std::string name) : m_node(std::move(node)), m_name(std::move(name)) {}
    [[noreturn]] void expected(const std::string& what) const;

    std::shared_ptr<const Node> m_node;
    std::string m_name;
};

} // namespace phaselab
