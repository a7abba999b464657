#include "app/commands.h"
#include "app/console.h"
#include "app/scene_options.h"
#include "core/text/input_error.h"

#include <iostream>

namespace phaselab {
namespace {

constexpr int failureStatus = 1;
constexpr int badInputStatus = 2;

struct Command {
    /// Empty for the window.
    QString name;
    QString usage;
    QString summary;
    bool takesScene;
    Options options;
    void (*run)(const Arguments&);
};

std::vector<Command> commands()
{
    QString views = "portrait, panels, 3d, basins, regions, work";
    for (const TabRow& row : tabTable)
        views += (row.tab == tabTable.back().tab ? " or " : ", ") + QString(row.key);
    const Options plotOptions{{{"o", "output"}, "FILE", "the file to write: .png, .pdf or .svg"},
                              {{"size"}, "WxH", "in pixels; 1920x1440 unless given"},
                              {{"view"}, "NAME", views}};
    return {{"", "[SOURCE] [OPTIONS]", "open the window", true, {{{"version"}, "", "print the version"}}, runWindow},
            {"list", "models|schemes|lessons", "one a line: id, a tab, title", false, {}, runList},
            {"trace", "[SOURCE] [OPTIONS]", "print the orbits as CSV", true, {}, runTrace},
            {"analyze",
             "[SOURCE] [OPTIONS] [--json]",
             "report equilibria, stability and fates",
             true,
             {{{"json"}, "", "print JSON"}},
             runAnalyze},
            {"table",
             "[SOURCE] [OPTIONS] --dt H,H,… [--json]",
             "the fate of each scheme at each step size",
             true,
             {{{"json"}, "", "print JSON"}},
             runTable},
            {"accuracy", "[SOURCE] [OPTIONS]", "print errors and orders as CSV", true, {}, runAccuracy},
            {"sweep",
             "[SOURCE] [OPTIONS] --sweep P=A:B [--json]",
             "find the bifurcations in one value or two",
             true,
             {{{"json"}, "", "print JSON, with the branches"}},
             runSweep},
            {"plot", "[SOURCE] [OPTIONS] -o FILE.png", "draw a view, also as .pdf or .svg", true, plotOptions, runPlot},
            {"save",
             "[SOURCE] [OPTIONS] -o FILE.toml",
             "write the scene as a file",
             true,
             {{{"o", "output"}, "FILE.toml", "the file to write"}},
             runSave}};
}

Options optionsOf(const Command& command)
{
    Options options = command.takesScene ? sceneOptions() : Options();
    options.insert(options.end(), command.options.begin(), command.options.end());
    options.push_back({{"h", "help"}, "", "print this help; after a command, that command's"});
    return options;
}

void printHelp(const Command& asked)
{
    if (asked.name.isEmpty())
        std::cout << "PhaseLab, a phase-plane explorer for the classroom.\n\n";
    std::cout << "Usage:\n";
    for (const Command& command : commands()) {
        const QString line = QString("phaselab %1 %2").arg(command.name, command.usage).simplified();
        if (asked.name.isEmpty() || command.name == asked.name)
            std::cout << "  " << (line.leftJustified(57) + command.summary).toStdString() << '\n';
    }
    if (asked.takesScene)
        std::cout << "\nSOURCE is a model's or a lesson's id, or a file. Without it or --eq, it is the\n"
                     "opening scene.\n";
    std::cout << "\nOptions:\n" << describe(optionsOf(asked));
}

void run(QStringList words)
{
    Command chosen = commands().front();
    for (const Command& command : commands()) {
        if (!command.name.isEmpty() && words.value(0) == command.name)
            chosen = command;
    }
    if (!chosen.name.isEmpty())
        words.removeFirst();

    const Arguments arguments(words, optionsOf(chosen));
    if (arguments.has("help"))
        printHelp(chosen);
    else if (chosen.name.isEmpty() && arguments.has("version"))
        std::cout << "PhaseLab " PHASELAB_VERSION "\n";
    else
        chosen.run(arguments);
    if (!std::cout.flush())
        throw std::runtime_error("Cannot write to standard output.");
}

} // namespace
} // namespace phaselab

int main(int argc, char* argv[])
{
    try {
        std::ios::sync_with_stdio(false);
        phaselab::run(phaselab::openConsole(argc, argv));
        return 0;
    } catch (const phaselab::InputError& error) {
        phaselab::reportFailure(error.what());
        return phaselab::badInputStatus;
    } catch (const std::exception& error) {
        phaselab::reportFailure(error.what());
        return phaselab::failureStatus;
    }
}
