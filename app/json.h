#pragma once

#include "core/numeric/box.h"
#include "core/numeric/matrix.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <optional>
#include <string>

namespace phaselab {

// Our values as JSON. What is missing is null.

inline QJsonValue json(double value)
{
    return value + 0.0;
}

inline QJsonValue json(bool value)
{
    return value;
}

inline QJsonValue json(std::int64_t value)
{
    return static_cast<qint64>(value);
}

inline QJsonValue json(const std::string& text)
{
    return QString::fromStdString(text);
}

inline QJsonValue json(Complex value)
{
    return QJsonArray{json(value.real()), json(value.imag())};
}

inline QJsonValue json(Range range)
{
    return QJsonArray{json(range.low), json(range.high)};
}

template <class T>
QJsonValue json(const std::vector<T>& values)
{
    QJsonArray array;
    for (const T& value : values)
        array.append(json(value));
    return array;
}

template <class T>
QJsonValue json(const std::optional<T>& value)
{
    return value ? json(*value) : QJsonValue();
}

template <class Sequence>
QJsonValue nullIfEmpty(const Sequence& values)
{
    return values.empty() ? QJsonValue() : json(values);
}

inline std::string jsonText(const QJsonObject& object)
{
    return QJsonDocument(object).toJson(QJsonDocument::Compact).toStdString() + "\n";
}

} // namespace phaselab
