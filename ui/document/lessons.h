#pragma once

#include "core/scene/scene.h"

#include <QString>
#include <QStringList>

namespace phaselab {

/// A place in the Lessons menu. Previous and Next go through them in order, and a lesson can have several.
struct LessonStop {
    QString id;
    /// The submenus that lead to it. The tour has none.
    QStringList topic;
};

/// The tour, then the topics, then the papers.
const std::vector<LessonStop>& lessonStops();
/// Each lesson once, in the order of the topics.
QStringList lessonIds();
Scene lessonAt(std::size_t stop, const ParameterValues& values = {});

} // namespace phaselab
