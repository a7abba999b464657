#include "ui/document/scene_source.h"

#include "core/file/ode_reader.h"
#include "core/file/scene_reader.h"
#include "core/text/words.h"
#include "ui/document/scene_storage.h"
#include "ui/document/text_file.h"

#include <QFileInfo>

namespace phaselab {

namespace {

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
    const std::string name = source.toStdString();
    if (const std::optional<Scene> scene = builtInScene(name, options.values))
        return {*scene};
    std::vector<std::string> ids = lessonIds();
    for (const BuiltInModel& model : builtInModels())
        ids.push_back(model.id);
    if (!QFileInfo::exists(source))
        throw InputError("There is no model, lesson or file “" + name + "”." + didYouMean(name, ids) +
                         " “phaselab list” shows the models and the lessons.");
    return loadFile(source, options);
}

} // namespace phaselab
