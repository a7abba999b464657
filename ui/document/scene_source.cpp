#include "ui/document/scene_source.h"

#include "core/file/scene_reader.h"
#include "core/text/words.h"
#include "ui/document/lessons.h"
#include "ui/document/text_file.h"

#include <QDir>

namespace phaselab {
namespace {

constexpr const char* openingModel = "rosenzweig-macarthur";

Scene withValues(Scene scene, const ParameterValues& values)
{
    for (const auto& [name, value] : values)
        setParameter(scene, name, value);
    return scene;
}

Scene loadFile(const QFileInfo& file, const ParameterValues& values)
{
    const QString extension = file.suffix().toLower();
    if (extension != "toml" && extension != "txt" && !file.isDir())
        throw InputError("This kind of file is not supported. PhaseLab reads scenes (.toml) and equations (.txt).");
    const std::string text = readTextFile(file.filePath());
    return extension == "toml" ? readScene(text, values, builtInModel) : sceneFromEquations(text, values);
}

} // namespace

const std::vector<BuiltInModel>& builtInModels()
{
    static const std::vector<BuiltInModel> models = [] {
        std::vector<BuiltInModel> all;
        for (const QFileInfo& file : QDir(":/models").entryInfoList(QDir::Files, QDir::Name))
            all.push_back({file.baseName(), loadFile(file, {})});
        std::stable_partition(all.begin(), all.end(),
                              [](const BuiltInModel& model) { return model.id == openingModel; });
        return all;
    }();
    return models;
}

Scene builtInModel(const std::string& id)
{
    std::vector<std::string> ids;
    for (const BuiltInModel& model : builtInModels()) {
        ids.push_back(model.id.toStdString());
        if (ids.back() == id)
            return model.scene;
    }
    throw InputError("There is no built-in model " + inQuotes(id) + "." + didYouMean(id, ids));
}

Scene openingScene(const ParameterValues& values)
{
    return loadScene(openingModel, values);
}

Scene loadScene(const QString& source, const ParameterValues& values)
{
    std::vector<std::string> ids;
    for (const BuiltInModel& model : builtInModels()) {
        if (model.id == source)
            return withValues(model.scene, values);
        ids.push_back(model.id.toStdString());
    }
    for (std::size_t stop = 0; stop < lessonStops().size(); ++stop) {
        if (lessonStops()[stop].id == source)
            return lessonAt(stop, values);
        ids.push_back(lessonStops()[stop].id.toStdString());
    }

    const std::string name = source.toStdString();
    if (!QFileInfo::exists(source))
        throw InputError("There is no model, lesson or file “" + name + "”." + didYouMean(name, ids) +
                         " “phaselab list” shows the models and the lessons.");
    try {
        return loadFile(QFileInfo(source), values);
    } catch (const InputError& error) {
        throw error.within(name);
    }
}

} // namespace phaselab
