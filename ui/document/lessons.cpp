#include "ui/document/lessons.h"

#include "core/file/scene_reader.h"
#include "ui/document/scene_source.h"
#include "ui/document/text_file.h"

namespace phaselab {

const std::vector<LessonStop>& lessonStops()
{
    static const std::vector<LessonStop> stops = [] {
        std::vector<LessonStop> all;
        QStringList topic;
        for (const QString& line : QString::fromStdString(readTextFile(":/lessons/contents.txt")).split('\n')) {
            if (const QString entry = line.trimmed(); entry.startsWith('['))
                topic = entry.mid(1).chopped(1).split(" > ");
            else if (!entry.isEmpty() && !entry.startsWith('#'))
                all.push_back({entry, topic});
        }
        return all;
    }();
    return stops;
}

QStringList lessonIds()
{
    QStringList ids;
    for (const LessonStop& stop : lessonStops()) {
        if (stop.topic.size() == 1)
            ids << stop.id;
    }
    return ids;
}

Scene lessonAt(std::size_t stop, const ParameterValues& values)
{
    Scene scene = readScene(readTextFile(":/lessons/" + lessonStops().at(stop).id + ".toml"), values, builtInModel);
    scene.lessonStop = stop;
    return scene;
}

} // namespace phaselab
