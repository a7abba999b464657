#pragma once

#include <QKeySequence>
#include <QObject>

#include <functional>

class QAction;
class QMenu;
class QToolBar;

namespace phaselab {

class Document;
class MainWindow;
class Workspace;
struct View;

/// Every action of the window, in its menus, its toolbar and the portrait's context menus.
class Menus : public QObject {
    Q_OBJECT

public:
    Menus(MainWindow& window, Workspace& workspace);
    /// Takes the menus and the toolbar out of the window.
    ~Menus() override;

private:
    QAction* add(QMenu* menu, const QString& text, const QKeySequence& shortcut, const std::function<void()>& act);
    void keepUpToDate(const std::function<void()>& update);

    void addFileMenu();
    void addExportActions(QMenu* menu);
    void addEditMenu();
    void addStartActions(QMenu* menu);
    void editEquations();
    void addModelMenu();
    void addViewMenu();
    void addNavigation(QMenu* menu);
    void addQuantities(QMenu* menu);
    void addPanels(QMenu* menu);
    void addPresentMenu();
    void addLessonsMenu();
    QAction* addSwitch(QMenu* menu, const QString& text, const QKeySequence& shortcut,
                       const std::function<bool&(View&)>& flag);
    QAction* addPanel(QMenu* menu, const QString& text, const QKeySequence& shortcut, QWidget* panel);
    void addHelpMenu();

    MainWindow& m_window;
    Document& m_document;
    Workspace& m_workspace;
    QToolBar* m_toolBar;
    QMenu* m_portraitMenu;
    QMenu* m_startMenu;
    QAction* m_showControls = nullptr;
};

} // namespace phaselab
