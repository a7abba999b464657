#pragma once

#include "core/text/input_error.h"

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace phaselab {

/// The statements of an XPPAUT file, sorted by kind, with their right sides still text.
struct OdeStatements {
    struct Definition {
        enum class Kind : std::uint8_t { Rate, Quantity, Derived, Function };

        Kind kind = Kind::Quantity;
        std::string name;
        std::vector<std::string> arguments;
        std::string rightSide;
        int line = 0;
    };

    struct Setting {
        std::string name;
        std::string value;
        int line = 0;

        /// Throws `InputError` unless the value is a plain number.
        double number() const;
    };

    std::vector<Definition> definitions;
    /// The “aux” quantities, which are only output.
    std::vector<Definition> outputs;
    std::vector<Setting> parameters;
    std::vector<Setting> initialValues;
    /// By name in lower case. The last one wins.
    std::map<std::string, Setting> options;
    /// The comments that the file begins with.
    std::string description;
};

/// Throws `InputError`, also for what would change the dynamics and is not supported.
OdeStatements readOdeStatements(std::string_view text);

[[noreturn]] void refuseUnsupported(const std::string& feature, int line);
bool isOdeNameCharacter(char character);
/// XPPAUT's names ignore case.
std::string lowerCase(std::string text);

} // namespace phaselab
