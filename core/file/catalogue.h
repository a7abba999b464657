#pragma once

#include "core/scene/scene.h"

namespace phaselab {

struct BuiltInModel {
    std::string id;
    Scene scene;
    /// Otherwise it comes from the papers.
    bool isFromGallery = false;
};

/// Those of the papers, with the opening scene's first, and then the gallery.
const std::vector<BuiltInModel>& builtInModels();
/// Throws `InputError` for an unknown id.
Scene builtInModel(const std::string& id);
Scene openingScene(const ParameterValues& values = {});

/// A place in the Lessons menu. Previous and Next go through them in order, and a lesson can have several.
struct LessonStop {
    std::string id;
    /// The submenus that lead to it. The tour has none.
    std::vector<std::string> topic;

    /// Those repeat the lessons of the courses.
    bool isByPaper() const { return !topic.empty() && topic.front() == "By Paper"; }
};

/// The tour, then the topics, then the papers.
const std::vector<LessonStop>& lessonStops();
/// Each lesson once, in the order of the topics.
std::vector<std::string> lessonIds();
Scene lessonAt(std::size_t stop, const ParameterValues& values = {});

/// The model or lesson with this id, if there is one. Throws `InputError` for a value that names no parameter.
std::optional<Scene> builtInScene(const std::string& id, const ParameterValues& values = {});

} // namespace phaselab
