#include "app/gui_application.h"

#include <iostream>
#include <stdexcept>

namespace phaselab {
namespace {

bool hasScreen()
{
#if defined(Q_OS_UNIX) && !defined(Q_OS_DARWIN)
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

/// Qt complains when a session has no runtime folder, as under cron or in a container. PhaseLab keeps nothing there.
void printUnlessHarmless(QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& message)
{
    if (!message.startsWith("QStandardPaths:"))
        std::cerr << message.toStdString() << '\n';
}

} // namespace

std::unique_ptr<QApplication> makeApplication(Display display)
{
    if (display == Display::None) {
        // A figure must not depend on the desktop that it was made on.
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qunsetenv("QT_QPA_PLATFORMTHEME");
    } else if (!hasScreen()) {
        throw std::runtime_error("There is no display for the window. “phaselab plot -o FILE.png” needs none.");
    }
    qInstallMessageHandler(printUnlessHarmless);
    QApplication::setOrganizationName("PhaseLab");
    QApplication::setApplicationName("PhaseLab");
    static std::string name = "phaselab";
    static std::array<char*, 2> words{name.data(), nullptr};
    static int count = 1;
    return std::make_unique<QApplication>(count, words.data());
}

} // namespace phaselab
