#pragma once

#include "ui/canvas/drawing.h"
#include "ui/document/task.h"

#include <memory>

namespace phaselab {

/// One view of a scene. The portrait is laid out as the scene's view says.
struct FigureRequest {
    Scene scene;
    /// Nothing for the portrait.
    std::optional<Tab> tab = std::nullopt;
    /// For the views that follow one start.
    std::size_t start = 0;
    /// The most telling one unless given.
    std::optional<std::size_t> equilibrium = std::nullopt;
    /// The time at which the orbits stop, unless they are whole.
    std::optional<double> until = std::nullopt;
};

/// What a tab's drawing is made from.
struct TabContent {
    Drawing::Purpose purpose;
    /// Its scene may be newer than the frame's, in what the result does not depend on.
    FigureRequest request;
    std::shared_ptr<const Frame> frame;
    AnyResult result = {};
    /// What sets the ranges of the axes, if not the frame itself.
    std::shared_ptr<const Frame> steady = nullptr;
};

/// What a row of `tabTable` does.
struct TabParts {
    std::function<std::shared_ptr<Drawing>(const TabContent&)> makeDrawing;
    /// What it needs besides the frame, if anything.
    Task::Subject subject = {};
    /// Unless it is given, the panel is the drawing alone.
    std::function<QWidget*(Document&, const LiveResults&)> makePanel = {};
};

template <class Kind>
std::shared_ptr<Drawing> makeDrawing(const TabContent& content)
{
    return std::make_shared<Kind>(content);
}
template <class Panel>
QWidget* makePanel(Document& document, const LiveResults& results)
{
    return new Panel(document, results);
}

#define PHASELAB_ROW(name, ...) TabParts name##Tab();
PHASELAB_TABS(PHASELAB_ROW)
#undef PHASELAB_ROW

TabParts partsOf(Tab tab);
/// The public name, as in `plot --view`.
const char* nameOf(const FigureRequest& figure);

/// Computes all that the figure shows, on any thread. Throws `InputError` past a limit.
std::shared_ptr<Drawing> prepareFigure(const FigureRequest& figure, const Cancellation& cancellation = {});

} // namespace phaselab
