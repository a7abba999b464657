#include "ui/document/scene_source.h"

#include "core/file/ode_reader.h"
#include "core/file/scene_reader.h"
#include "core/text/words.h"
#include "ui/document/lessons.h"
#include "ui/document/scene_storage.h"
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

LoadedScene readByExtension(const QFileInfo& file, const LoadOptions& options)
{
    const QString extension = file.suffix().toLower();
    if (extension == "png" && !file.isDir())
        return {readScene(sceneInPng(file.filePath()), options.values, builtInModel)};
    if (extension != "toml" && extension != "txt" && extension != "ode" && !file.isDir())
        throw InputError("This kind of file is not supported. PhaseLab reads scenes (.toml), equations (.txt), XPPAUT "
                         "models (.ode) and its own PNGs.");

    const std::string text = readTextFile(file.filePath());
    if (extension == "toml")
        return {readScene(text, options.values, builtInModel), file.absoluteFilePath()};
    if (extension == "txt")
        return {sceneFromEquations(text, options.values, options.fallback)};
    ImportedScene imported = readOde(text, options.values);
    imported.scene.modelName = file.completeBaseName().toStdString();
    return {imported.scene, {}, imported.warnings};
}

} // namespace

const std::vector<BuiltInModel>& builtInModels()
{
    static const std::vector<BuiltInModel> models = [] {
        std::vector<BuiltInModel> all;
        for (const bool isFromGallery : {false, true}) {
            for (const QFileInfo& file :
                 QDir(isFromGallery ? ":/gallery" : ":/models").entryInfoList(QDir::Files, QDir::Name))
                all.push_back({file.baseName(), readScene(readTextFile(file.filePath())), isFromGallery});
        }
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

LoadedScene loadFile(const QString& path, const LoadOptions& options)
{
    try {
        return readByExtension(QFileInfo(path), options);
    } catch (const InputError& error) {
        throw error.within(path.toStdString());
    }
}

LoadedScene loadSource(const QString& source, const LoadOptions& options)
{
    std::vector<std::string> ids;
    for (const BuiltInModel& model : builtInModels()) {
        if (model.id == source)
            return {withValues(model.scene, options.values)};
        ids.push_back(model.id.toStdString());
    }
    for (std::size_t stop = 0; stop < lessonStops().size(); ++stop) {
        if (lessonStops()[stop].id == source)
            return {lessonAt(stop, options.values)};
        ids.push_back(lessonStops()[stop].id.toStdString());
    }
    if (const std::string name = source.toStdString(); !QFileInfo::exists(source))
        throw InputError("There is no model, lesson or file “" + name + "”." + didYouMean(name, ids) +
                         " “phaselab list” shows the models and the lessons.");
    return loadFile(source, options);
}

Scene loadScene(const QString& source, const ParameterValues& values)
{
    return loadSource(source, {values}).scene;
}

} // namespace phaselab
