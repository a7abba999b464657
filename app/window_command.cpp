#include "app/commands.h"
#include "app/gui_application.h"
#include "app/scene_options.h"
#include "ui/window/main_window.h"
#include "ui/window/theme.h"

namespace phaselab {

void runWindow(const Arguments& arguments)
{
    Scene scene = sceneFrom(arguments);
    const auto application = makeApplication(Display::Screen);
    applyTheme();
    MainWindow window(std::move(scene));
    window.showToFitScreen();
    QApplication::exec();
}

} // namespace phaselab
