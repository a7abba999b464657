#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace phaselab {

/// A position in a text. Both count from 1, in characters; 0 means unknown.
struct Place {
    int line = 0;
    int column = 0;
};

/// Something that the user gave cannot be used. `what()` is written for the user, and names the place if there is one.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause, Place place = {})
        : std::runtime_error(describe(place) + cause), m_causeOffset(describe(place).size()), m_place(place)
    {
    }

    /// The message without the place.
    std::string cause() const { return what() + m_causeOffset; }
    Place place() const { return m_place; }

    /// The same error, said to be inside a file or an option.
    InputError within(const std::string& source) const { return InputError(source + ": " + what()); }

private:
    static std::string describe(Place place)
    {
        if (place.line == 0)
            return {};
        const std::string column = place.column > 0 ? ", column " + std::to_string(place.column) : "";
        return "line " + std::to_string(place.line) + column + ": ";
    }

    std::size_t m_causeOffset;
    Place m_place;
};

} // namespace phaselab
