#pragma once

#include <QCommandLineParser>

#include <optional>
#include <string>
#include <vector>

namespace phaselab {

struct Option {
    /// The last is the long name.
    QStringList names;
    /// Empty for a flag.
    QString valueName;
    QString description;
};

using Options = std::vector<Option>;

/// The words after a command.
class Arguments {
public:
    /// Throws `InputError` for an unknown option, a missing value, or more than one plain word.
    Arguments(const QStringList& words, const Options& options);

    bool has(const QString& option) const { return m_parser.isSet(option); }
    std::vector<std::string> values(const QString& option) const;

    /// The last value given.
    std::optional<std::string> value(const QString& option) const;

    /// The one word that is no option.
    std::optional<QString> subject() const;

private:
    QCommandLineParser m_parser;
};

/// Two columns, for `--help`.
std::string describe(const Options& options);

} // namespace phaselab
