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
        /// The columns of its value, without the last, if the text gives it one.
        std::pair<int, int> columns = {};
        /// Whether it could be meant as a function, as besselk in besselk(x).
        bool looksLikeACall = false;
    };

    std::string text;
    /// With runs of letters such as "bxy" spelled out.
    std::vector<Statement> statements;
    /// The lines that give a rate, a function or a named quantity, without their comments.
    std::vector<std::string> equations;
    std::vector<std::string> variables;
    /// The time's name, which is x in dy/dx.
    std::string independent = "t";
    std::vector<Parameter> parameters;

    /// Inputs: the variables, the time, the parameters. Nothing is simplified, as gain and loss follow the typing.
    Program rates;

    /// The start that the text gives, with the same inputs. It has no outputs if there is none.
    Program start;
    double startTime = 0;
    /// The named quantities that depend on a variable or on the time, in the text's order.
    std::vector<std::string> quantityNames;
    /// Their values, with the same inputs.
    Program quantities;
    /// Those that no rate uses, and so are there to be looked at.
    std::vector<std::string> observables;
    /// Every program that has been derived from the rates.
    std::shared_ptr<Recordings> recordings = std::make_shared<Recordings>();
};

/// Reads the equation language: in the plain notation if that succeeds, and otherwise as printed. `given` are names
/// that have a value from elsewhere. Throws `InputError`.
Model parseModel(std::string_view text, const std::set<std::string>& given = {});

/// The largest time, either way, at which a run may start.
inline constexpr double latestStart = 1e12;

/// The same rates, with the clock set to 0 at this time.
Model delayed(Model model, double time);

/// The start that the model's text gives at these parameter values.
std::optional<State> typedStart(const Model& model, StateView parameters);

} // namespace phaselab
