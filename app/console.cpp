#include "app/console.h"

#include <iostream>

#ifdef _WIN32
#include <windows.h>
// It needs the one above.
#include <shellapi.h>
#endif

namespace phaselab {

#ifdef _WIN32

QStringList openConsole(int /*argc*/, char** /*argv*/)
{
    SetConsoleOutputCP(CP_UTF8);
    // `argv` has lost whatever the local code page lacks.
    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    QStringList words;
    for (int i = 1; wide != nullptr && i < count; ++i)
        words << QString::fromWCharArray(wide[i]);
    LocalFree(wide);
    return words;
}

#else

QStringList openConsole(int argc, char** argv)
{
    QStringList words;
    for (int i = 1; i < argc; ++i)
        words << QString::fromLocal8Bit(argv[i]);
    return words;
}

#endif

void reportFailure(const char* reason)
{
    std::cerr << "phaselab: " << reason << '\n';
#ifdef _WIN32
    if (GetStdHandle(STD_ERROR_HANDLE) == nullptr)
        MessageBoxW(nullptr, QString::fromUtf8(reason).toStdWString().c_str(), L"PhaseLab", MB_ICONERROR);
#endif
}

} // namespace phaselab
