#pragma once

#include "core/results/basins.h"
#include "tests/support/systems.h"
#include "ui/canvas/chart.h"
#include "ui/document/scene_source.h"
#include "ui/portrait/portrait_view.h"
#include "ui/window/main_window.h"

#include <QLabel>
#include <QTemporaryDir>

class QSlider;

namespace phaselab::test {

/// The real window, worked with mouse and key events that enter where the window system's would.
class WindowDriver {
public:
    explicit WindowDriver(const Scene& scene = openingScene(), QSize size = {1024, 740});

    MainWindow& window() { return m_window; }
    /// Null unless the portrait shows them.
    std::shared_ptr<const Basins> basins() { return portrait().shown().layer(&Layers::basins).result.as<Basins>(); }
    bool showsCurrentBasins() { return basins() && !portrait().shown().layer(&Layers::basins).isStale; }
    /// Whether every chart on show has painted its newest drawing.
    bool isPainted()
    {
        return std::ranges::all_of(m_window.findChildren<Chart*>(),
                                   [](const Chart* chart) { return !chart->isVisible() || chart->isUpToDate(); });
    }
    PortraitView& portrait() { return *find<PortraitView>(); }
    const Scene& scene() { return m_window.document().scene(); }
    const Frame& frame() { return *m_window.results().frame(); }
    int undoSteps() { return m_window.document().history().index(); }

    /// The visible widget of this type and name, looked for inside `parent` if that is given.
    template <class Widget>
    Widget* find(const QString& name = {}, QWidget* parent = nullptr)
    {
        for (Widget* widget : (parent != nullptr ? parent : &m_window)->findChildren<Widget*>(name)) {
            if (widget->isVisible())
                return widget;
        }
        return nullptr;
    }

    /// Waits until the picture of the current scene is drawn and its verdicts are in. False if that never happens.
    bool settle();

    /// Positions are in the window's coordinates.
    QPoint at(Point point);
    QPoint centreOf(const QWidget* widget);
    QPoint along(const QString& slider, double fraction);
    QSlider* slider(const QString& name);

    void press(QPoint position);
    void moveTo(QPoint position);
    void release(QPoint position);
    void click(QPoint position);
    void drag(QPoint from, QPoint to);
    void rightClick(QPoint position);
    void wheel(QPoint position, int notches);
    void keys(const QKeySequence& sequence);

    /// Clicks the field beside a slider, types, and presses Enter.
    void type(const QString& slider, const QString& text);

    /// Picks an entry of a combo box from its list.
    void choose(const QString& comboBox, const QString& entry);

    /// Clicks an entry of the menu that is open.
    void pick(const QString& entry);

    void clickTool(const QString& text);
    /// Clicks a named button of the dialog that is open.
    void clickButton(const QString& name);

    /// Clicks a tab beside the portrait, and waits until its result is in. False if that never happens.
    bool openTab(const QString& name);
    /// Types into whatever has the focus, key by key.
    void typeText(const QString& text);
    /// Answers the file dialog that is open.
    void chooseFile(const QString& path);

    /// A row of the verdicts, with " | " between its cells.
    QString verdict(int row);
    QString status();

    /// Clicks a button of the message box that is open.
    void answer(const QString& button);

private:
    /// Keeps the tests away from the user's own settings, and from each other's.
    struct OwnSettings {
        OwnSettings();
        QTemporaryDir folder;
    };

    OwnSettings m_settings;
    MainWindow m_window;
};

} // namespace phaselab::test
