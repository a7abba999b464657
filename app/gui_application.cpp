#include "app/gui_application.h"

#include <cstdlib>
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

/// Qt aborts when it cannot open the display, after warnings that say why.
void explainAndExitIfFatal(QtMsgType type, const QMessageLogContext& context, const QString& message)
{
    if (type != QtFatalMsg)
        return printUnlessHarmless(type, context, message);
    const QString platform = qEnvironmentVariable("QT_QPA_PLATFORM");
    const bool wantsWayland =
        platform.isEmpty() ? qEnvironmentVariableIsEmpty("DISPLAY") : platform.contains("wayland");
    std::cerr << "phaselab: Cannot open the display";
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
        if (!qEnvironmentVariableIsEmpty(name))
            std::cerr << ", " << name << '=' << qgetenv(name).toStdString();
    }
    std::cerr << (wantsWayland ? ". Wayland needs a running compositor and Qt's plugin, which on Debian is qt6-wayland"
                               : ". It does not answer, or Qt has no plugin for it")
              << ". “phaselab plot -o FILE.png” needs no display.\n"
              << std::flush;
    std::_Exit(EXIT_FAILURE);
}

/// A figure must not depend on the desktop that it was made on.
void ignoreTheDesktop()
{
#ifdef Q_OS_WIN
    // The offscreen platform has no system fonts there, and this one needs no display.
    qputenv("QT_QPA_PLATFORM", "windows");
#else
    qputenv("QT_QPA_PLATFORM", "offscreen");
#endif
    qputenv("QT_ENABLE_HIGHDPI_SCALING", "0");
    for (const char* name :
         {"QT_QPA_PLATFORMTHEME", "QT_SCALE_FACTOR", "QT_SCREEN_SCALE_FACTORS", "QT_FONT_DPI", "QT_USE_PHYSICAL_DPI"})
        qunsetenv(name);
}

} // namespace

std::unique_ptr<QApplication> makeApplication(Display display)
{
    if (display == Display::None)
        ignoreTheDesktop();
    else if (!hasScreen())
        throw std::runtime_error("There is no display for the window. “phaselab plot -o FILE.png” needs none.");
    qInstallMessageHandler(display == Display::Screen ? explainAndExitIfFatal : printUnlessHarmless);
    QApplication::setOrganizationName("PhaseLab");
    QApplication::setApplicationName("PhaseLab");
    static std::string name = "phaselab";
    static std::array<char*, 2> words{name.data(), nullptr};
    static int count = 1;
    auto application = std::make_unique<QApplication>(count, words.data());
    qInstallMessageHandler(printUnlessHarmless);
    return application;
}

} // namespace phaselab
