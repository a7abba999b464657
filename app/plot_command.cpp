#include "app/commands.h"
#include "app/gui_application.h"
#include "app/progress.h"
#include "app/scene_options.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

#include "ui/canvas/export.h"
#include "ui/tabs/figure.h"

#include <QFileInfo>

namespace phaselab {
namespace {

QSize sizeFrom(const std::string& text)
{
    std::vector<int> sides;
    for (const QString& part : QString::fromStdString(text).toLower().replace("×", "x").split('x')) {
        const double side = parseNumber(part.toStdString()).value_or(0);
        if (side > largestImageSide)
            throw InputError("--size " + inQuotes(text) + ": An image has at most 16,384 pixels a side.");
        sides.push_back(side == std::floor(side) && side > 0 ? static_cast<int>(side) : 0);
    }
    if (sides.size() != 2 || sides[0] == 0 || sides[1] == 0)
        throw InputError("--size " + inQuotes(text) + ": Expected a width and a height in pixels, such as 1600x1200.");
    return {sides[0], sides[1]};
}

/// Without a name, it is the portrait as the scene lays it out.
FigureRequest figureOf(Scene scene, const std::optional<std::string>& view)
{
    if (view == "portrait" || view == "panels")
        scene.view.isSideBySide = view == "panels";
    if (view == "3d" && scene.size() < 3)
        throw InputError("--view “3d”: The 3-D view needs three variables or more.");
    if (view == "rate" && scene.size() > 1)
        throw InputError("--view “rate”: The phase line needs a system of one variable.");
    scene.view.isInSpace = scene.view.isInSpace || view == "3d";
    if (view == "basins") {
        scene.view.layers.basins = scene.view.isSideBySide = true;
        scene.view.isInSpace = false;
    }
    if (!view || view == "portrait" || view == "panels" || view == "3d" || view == "basins")
        return {scene};

    if (view == "regions" || view == "stability")
        scene.view.showsRegions = view == "regions";
    if (view == "work" || view == "accuracy")
        scene.view.showsWork = view == "work";
    if (view == "regions" || view == "work")
        return {scene, view == "work" ? Tab::Accuracy : Tab::Stability};
    std::vector<std::string> names{"panels", "3d", "basins", "regions", "work", "portrait"};
    for (const TabRow& row : tabTable) {
        if (view == row.key)
            return {scene, row.tab};
        names.emplace_back(row.key);
    }
    throw InputError("--view " + inQuotes(*view) + ": There is no such view. The views are " + joined(names) + ".");
}

} // namespace

void runPlot(const Arguments& arguments)
{
    const QString path = outputPath(arguments, {"png", "pdf", "svg"});
    const std::optional<std::string> sizeText = arguments.value("size");
    const QSize size = sizeText ? sizeFrom(*sizeText) : defaultImageSize;

    const Progress progress("Plotting");
    FigureRequest figure = figureOf(sceneFrom(arguments), arguments.value("view"));
    if (figure.tab == Tab::Plane)
        checkTwoSweeps(figure.scene, arguments);
    // A diagram grows to hold its branches, unless a window has been chosen as by zooming.
    if (figure.tab == Tab::Sweep && arguments.has("window"))
        figure.scene.view.window = shownWindow(figure.scene);
    const std::shared_ptr<Drawing> drawing = prepareFigure(figure);
    const auto application = makeApplication(Display::None);
    writeFigure(*drawing, figure.scene, size, path);
}

} // namespace phaselab
