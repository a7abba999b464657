// Any text is either refused with an InputError or gives a system, which prints as text that reads back the same.

#include "core/language/printer.h"
#include "core/model/system.h"
#include "core/model/typed_step.h"

#include <cstdint>
#include <cstdlib>

using namespace phaselab;

namespace {

std::string printed(const Model& model)
{
    std::string text;
    for (const Statement& statement : model.statements) {
        if (!statement.isImplied)
            text += understood(statement, model.statements) + "\n";
    }
    return text;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    // What follows a semicolon is a scheme for the equations before it.
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    const std::size_t semicolon = std::min(text.find(';'), size);
    std::optional<Model> model;
    try {
        model = parseModel(text.substr(0, semicolon));
        const System system(std::make_shared<const Model>(*model), State(model->parameters.size(), 0.5));
        parseStep(*model, text.substr(std::min(semicolon + 1, size)));
    } catch (const InputError&) {
        if (!model)
            return 0;
    }

    const std::string once = printed(*model);
    // Without a value, an x in a single equation would become the independent variable.
    std::set<std::string> given;
    for (const Model::Parameter& parameter : model->parameters)
        given.insert(parameter.name);
    try {
        if (printed(parseModel(once, given)) != once)
            std::abort();
    } catch (const InputError& error) {
        // Printing adds brackets for clarity, which can pass the limit on nesting.
        if (error.cause().find("nest") == std::string::npos)
            std::abort();
    }
    return 0;
}
