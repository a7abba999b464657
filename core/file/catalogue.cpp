#include "core/file/catalogue.h"

#include "core/file/scene_reader.h"
#include "core/text/words.h"

namespace phaselab {
namespace {

constexpr const char* openingModel = "rosenzweig-macarthur";

/// By their paths in `resources`.
const std::map<std::string, std::string_view>& builtInFiles()
{
    static const std::map<std::string, std::string_view> files{
#include "built_in_files.inc"
    };
    return files;
}

} // namespace

const std::vector<BuiltInModel>& builtInModels()
{
    static const std::vector<BuiltInModel> models = [] {
        std::vector<BuiltInModel> all;
        for (const auto& [path, text] : builtInFiles()) {
            if (!path.starts_with("lessons/"))
                all.push_back({split(split(path, '/')[1], '.')[0], readScene(text), path.starts_with("gallery/")});
        }
        std::ranges::stable_sort(all, {}, [](const BuiltInModel& model) {
            return std::pair(model.isFromGallery, model.id != openingModel);
        });
        return all;
    }();
    return models;
}

Scene builtInModel(const std::string& id)
{
    std::vector<std::string> ids;
    for (const BuiltInModel& model : builtInModels()) {
        if (ids.emplace_back(model.id) == id)
            return model.scene;
    }
    throw InputError("There is no built-in model " + inQuotes(id) + "." + didYouMean(id, ids));
}

Scene openingScene(const ParameterValues& values)
{
    return *builtInScene(openingModel, values);
}

const std::vector<LessonStop>& lessonStops()
{
    static const std::vector<LessonStop> stops = [] {
        std::vector<LessonStop> all;
        std::vector<std::string> topic;
        for (const std::string& line : linesOf(builtInFiles().at("lessons/contents.txt"))) {
            const std::string_view entry = trimmed(line);
            if (entry.starts_with('[')) {
                topic = split(entry.substr(1, entry.size() - 2), '>');
                std::ranges::transform(topic, topic.begin(),
                                       [](const std::string& part) { return std::string(trimmed(part)); });
            } else if (!entry.empty() && !entry.starts_with('#')) {
                all.push_back({std::string(entry), topic});
            }
        }
        return all;
    }();
    return stops;
}

std::vector<std::string> lessonIds()
{
    std::vector<std::string> ids;
    for (const LessonStop& stop : lessonStops()) {
        if (!stop.topic.empty() && !stop.isByPaper())
            ids.push_back(stop.id);
    }
    return ids;
}

Scene lessonAt(std::size_t stop, const ParameterValues& values)
{
    Scene scene = readScene(builtInFiles().at("lessons/" + lessonStops().at(stop).id + ".toml"), values, builtInModel);
    scene.lessonStop = stop;
    return scene;
}

std::optional<Scene> builtInScene(const std::string& id, const ParameterValues& values)
{
    if (const auto model = std::ranges::find(builtInModels(), id, &BuiltInModel::id); model != builtInModels().end()) {
        Scene scene = model->scene;
        for (const auto& [name, value] : values)
            setParameter(scene, name, value);
        return scene;
    }
    const auto stop = std::ranges::find(lessonStops(), id, &LessonStop::id);
    return stop == lessonStops().end()
               ? std::nullopt
               : std::optional(lessonAt(static_cast<std::size_t>(stop - lessonStops().begin()), values));
}

} // namespace phaselab
