#include "app/commands.h"
#include "core/file/catalogue.h"
#include "core/scheme/registry.h"
#include "core/text/words.h"

#include <iostream>

namespace phaselab {

void runList(const Arguments& arguments)
{
    const QString what = arguments.subject().value_or("");
    if (what == "models") {
        for (const BuiltInModel& model : builtInModels())
            std::cout << model.id << '\t' << model.scene.modelName << '\n';
    } else if (what == "schemes") {
        for (const Scheme& scheme : allSchemes())
            std::cout << scheme.id << '\t' << scheme.name << '\n';
    } else if (what == "lessons") {
        for (const std::string& id : lessonIds())
            std::cout << id << '\t' << builtInScene(id)->title << '\n';
    } else {
        const std::string unknown = what.isEmpty() ? "" : "There is no list of " + inQuotes(what.toStdString()) + ". ";
        throw InputError(unknown + "Say “list models”, “list schemes” or “list lessons”.");
    }
}

} // namespace phaselab
