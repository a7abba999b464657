#pragma once

#include "core/formula/recordings.h"
#include "core/language/statement.h"
#include "core/numeric/state.h"
#include "core/text/input_error.h"

#include <set>

namespace phaselab {

/// A system of equations as it was typed, with its parameters still open.
struct Model {
    struct Parameter {
        std::string name;
        /// The value that the text gives it, if any.
        std::optional<double> value;
        /// Where the text first mentions it.
        Place place;
    };

    std::string text;
    /// With runs of letters such as "bxy" spelled out.
    std::vector<Statement> statements;
    /// The lines that give a rate, a function or a named quantity, without their comments.
    std::vector<std::string> equations;
    std::vector<std::string> variables;
    std::vector<Parameter> parameters;

    /// Inputs: the variables, the time, the parameters. Nothing is simplified, as gain and loss follow the typing.
    Program rates;

    /// The start that the text gives, with the same inputs. It has no outputs if there is none.
    Program start;
    /// Every program that has been derived from the rates.
    std::shared_ptr<Recordings> recordings = std::make_shared<Recordings>();
};

/// Reads the equation language. `given` are names that have a value from elsewhere. Throws `InputError`.
Model parseModel(std::string_view text, const std::set<std::string>& given = {});

/// The start that the model's text gives at these parameter values.
std::optional<State> typedStart(const Model& model, StateView parameters);

} // namespace phaselab
