#include "app/arguments.h"

#include "core/text/input_error.h"
#include "core/text/words.h"

namespace phaselab {
namespace {

QString withDashes(const QString& name)
{
    return (name.size() == 1 ? "-" : "--") + name;
}

} // namespace

Arguments::Arguments(const QStringList& words, const Options& options)
{
    std::vector<std::string> known;
    for (const Option& option : options) {
        m_parser.addOption({option.names, option.description, option.valueName});
        known.push_back(withDashes(option.names.back()).toStdString());
    }
    m_parser.setSingleDashWordOptionMode(QCommandLineParser::ParseAsLongOptions);
    if (!m_parser.parse(QStringList("phaselab") + words)) {
        if (m_parser.unknownOptionNames().isEmpty())
            throw InputError(m_parser.errorText().toStdString());
        const std::string unknown = withDashes(m_parser.unknownOptionNames().front()).toStdString();
        throw InputError("There is no option " + inQuotes(unknown) + " here." + didYouMean(unknown, known) +
                         " “--help” lists the options.");
    }
    if (const QStringList plain = m_parser.positionalArguments(); plain.size() > 1)
        throw InputError(inQuotes(plain[1].toStdString()) + " is not expected after " +
                         inQuotes(plain[0].toStdString()) +
                         ". A command comes first and takes one source, and a value with spaces needs quotes.");
}

std::vector<std::string> Arguments::values(const QString& option) const
{
    std::vector<std::string> texts;
    for (const QString& text : m_parser.values(option))
        texts.push_back(text.toStdString());
    return texts;
}

std::optional<std::string> Arguments::value(const QString& option) const
{
    return has(option) ? std::optional(m_parser.value(option).toStdString()) : std::nullopt;
}

std::optional<QString> Arguments::subject() const
{
    const QStringList plain = m_parser.positionalArguments();
    return plain.isEmpty() ? std::nullopt : std::optional(plain.front());
}

std::string describe(const Options& options)
{
    QString text;
    for (const Option& option : options) {
        QStringList names;
        for (const QString& name : option.names)
            names << withDashes(name);
        text += ("  " + names.join(", ") + " " + option.valueName).leftJustified(29) + option.description + "\n";
    }
    return text.toStdString();
}

} // namespace phaselab
