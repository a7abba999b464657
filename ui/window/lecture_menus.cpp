#include "ui/document/edits.h"
#include "ui/window/menus.h"

#include "core/file/catalogue.h"
#include "ui/portrait/portrait_view.h"
#include "ui/window/main_window.h"
#include "ui/window/workspace.h"
#include <QMenuBar>
#include <QShortcut>
#include <QToolBar>

namespace phaselab {

void Menus::addLessonsMenu()
{
    QMenu* menu = m_window.menuBar()->addMenu("&Lessons");
    QAction* previous =
        add(menu, "&Previous Lesson", Qt::Key_PageUp, [this] { stepThroughLessons(m_document, false); });
    QAction* next = add(menu, "&Next Lesson", Qt::Key_PageDown, [this] { stepThroughLessons(m_document, true); });
    menu->addSeparator();
    menu->addAction("A short tour")->setEnabled(false);

    std::map<QStringList, QMenu*> submenus{{{}, menu}};
    std::map<std::string, QString> titles;
    std::vector<QAction*> entries;
    for (const LessonStop& stop : lessonStops()) {
        QStringList topic;
        for (const std::string& part : stop.topic)
            topic << QString::fromStdString(part);
        for (qsizetype depth = 1; depth <= topic.size(); ++depth) {
            if (depth == 1 && !submenus.contains(topic.first(1)) && (submenus.size() == 1 || stop.isByPaper()))
                menu->addSeparator();
            if (QMenu*& submenu = submenus[topic.first(depth)]; submenu == nullptr)
                submenu = submenus.at(topic.first(depth - 1))->addMenu(topic[depth - 1]);
        }
        const std::size_t index = entries.size();
        if (!titles.contains(stop.id))
            titles[stop.id] = QString::fromStdString(lessonAt(index).title);
        entries.push_back(
            add(submenus.at(topic), titles[stop.id], {}, [this, index] { openLesson(m_document, index); }));
        entries.back()->setCheckable(true);
    }
    const auto showPlace = [=, this] {
        previous->setEnabled(canStepThroughLessons(m_document, false));
        next->setEnabled(neighbouringLesson(m_document.scene(), true).has_value());
        for (std::size_t i = 0; i < entries.size(); ++i)
            entries[i]->setChecked(m_document.scene().lessonStop == i);
    };
    keepUpToDate(showPlace);
    connect(menu, &QMenu::aboutToShow, this, showPlace);
}

void Menus::addPresentMenu()
{
    QMenu* menu = m_window.menuBar()->addMenu("&Present");
    const bool isPresenting = m_window.isPresenting();
    QAction* present = add(menu, isPresenting ? "&End Presentation" : "&Present", Qt::Key_F5,
                           [this] { m_window.setPresenting(!m_window.isPresenting()); });
    // A presenter's remote may send Shift+F5, and its stop button sends Esc.
    present->setShortcuts(isPresenting ? QList<QKeySequence>{Qt::Key_F5, Qt::Key_Escape}
                                       : QList<QKeySequence>{Qt::Key_F5, {"Shift+F5"}});
    m_toolBar->addSeparator();
    m_toolBar->addAction(present);
    if (isPresenting)
        m_portraitMenu->addAction(present);
    menu->addSeparator();

    Playback& playback = m_window.playback();
    const auto addMove = [&](const QString& text, const QKeySequence& anywhere, const QList<QKeySequence>& inPortrait,
                             const std::function<void()>& act) {
        auto* shortcut = new QShortcut(&m_workspace.portrait());
        shortcut->setKeys(inPortrait);
        shortcut->setContext(Qt::WidgetShortcut);
        connect(shortcut, &QShortcut::activated, add(menu, text, anywhere, act), &QAction::trigger);
    };
    // The full stop and B are what a remote's third button sends.
    addMove("P&lay or Pause", Qt::Key_F6, {Qt::Key_Space, Qt::Key_Period, Qt::Key_B},
            [&playback] { playback.playOrPause(); });
    addMove("Step &Back", Qt::Key_F7, {Qt::Key_Left}, [&playback] { playback.stepBack(); });
    addMove("Step &Forwards", Qt::Key_F8, {Qt::Key_Right}, [&playback] { playback.stepForwards(); });
    addMove("Back to the &Start", {"Shift+F7"}, {Qt::Key_Home}, [&playback] { playback.goTo(0); });
    addMove("&Whole Orbits", {"Shift+F8"}, {Qt::Key_End}, [&playback] { playback.showAll(); });
}

} // namespace phaselab
