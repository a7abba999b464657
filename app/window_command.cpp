#include "app/commands.h"
#include "app/gui_application.h"
#include "app/scene_options.h"
#include "ui/window/main_window.h"
#include "ui/window/theme.h"

#include <QStandardPaths>

namespace phaselab {

void runWindow(const Arguments& arguments)
{
    const LoadedScene loaded = sourceFrom(arguments, SceneUse::Window);
    const auto application = makeApplication(Display::Screen);
    applyTheme();
    MainWindow window(loaded.scene, loaded.path);
    window.showToFitScreen();
    if (const std::optional<QString> source = arguments.subject(); source && QFileInfo::exists(*source))
        SceneFiles::remember(*source);
    window.files().showWarnings(loaded.warnings);
    window.files().startRecovery(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
    QApplication::exec();
}

} // namespace phaselab
