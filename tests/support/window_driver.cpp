#include "tests/support/window_driver.h"

#include "ui/tabs/task_panel.h"
#include "ui/widgets/value_slider.h"

#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>
#include <QSlider>
#include <QTabBar>
#include <QTableWidget>
#include <QTest>
#include <QToolButton>

namespace phaselab::test {

WindowDriver::OwnSettings::OwnSettings()
{
    QCoreApplication::setOrganizationName("PhaseLab");
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, folder.path());
}

WindowDriver::WindowDriver(const Scene& scene, QSize size) : m_window(scene)
{
    m_window.resize(size);
    m_window.show();
    m_window.activateWindow();
    if (!QTest::qWaitForWindowActive(&m_window) || !settle())
        qFatal("The window did not open.");
}

bool WindowDriver::settle()
{
    const LiveResults& results = m_window.results();
    const bool isReady = QTest::qWaitFor(
        [&] { return results.isCurrent() && !results.isLagging() && (!results.start() || results.fates() != nullptr); },
        60'000);
    QTest::qWait(10);
    return isReady && QTest::qWaitFor([&] { return isPainted(); }, 60'000);
}

QPoint WindowDriver::at(Point point)
{
    return portrait().mapTo(&m_window, portrait().viewport().toPixel(point).toPoint());
}

QPoint WindowDriver::centreOf(const QWidget* widget)
{
    return widget->mapTo(&m_window, widget->rect().center());
}

QSlider* WindowDriver::slider(const QString& name)
{
    return find<QSlider>({}, find<ValueSlider>(name));
}

QPoint WindowDriver::along(const QString& slider, double fraction)
{
    constexpr int handle = 16;
    const QSlider* widget = this->slider(slider);
    return widget->mapTo(&m_window,
                         QPoint(handle / 2 + qRound(fraction * (widget->width() - handle)), widget->height() / 2));
}

void WindowDriver::press(QPoint position)
{
    QTest::mousePress(m_window.windowHandle(), Qt::LeftButton, {}, position);
}

void WindowDriver::moveTo(QPoint position)
{
    QTest::mouseMove(m_window.windowHandle(), position);
}

void WindowDriver::release(QPoint position)
{
    QTest::mouseRelease(m_window.windowHandle(), Qt::LeftButton, {}, position);
}

void WindowDriver::click(QPoint position)
{
    press(position);
    release(position);
}

void WindowDriver::drag(QPoint from, QPoint to)
{
    press(from);
    for (int step = 1; step <= 8; ++step)
        moveTo(from + (to - from) * step / 8);
    release(to);
}

void WindowDriver::rightClick(QPoint position)
{
    QTest::mouseClick(m_window.windowHandle(), Qt::RightButton, {}, position);
}

void WindowDriver::wheel(QPoint position, int notches)
{
    QWheelEvent event(position, m_window.mapToGlobal(position), {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase,
                      false);
    QApplication::sendEvent(m_window.windowHandle(), &event);
}

void WindowDriver::keys(const QKeySequence& sequence)
{
    // A dialog that has just closed may still be handing the focus back.
    QCoreApplication::processEvents();
    if (QApplication::activeWindow() != &m_window) {
        m_window.activateWindow();
        if (!QTest::qWaitForWindowActive(&m_window))
            qFatal("The window did not become active.");
    }
    QTest::keySequence(m_window.windowHandle(), sequence);
}

void WindowDriver::type(const QString& slider, const QString& text)
{
    auto* field = find<NumberField>({}, find<ValueSlider>(slider));
    click(centreOf(field));
    keys(QKeySequence::SelectAll);
    QTest::keyClicks(field, text);
    keys(Qt::Key_Return);
}

void WindowDriver::choose(const QString& comboBox, const QString& entry)
{
    auto* box = find<QComboBox>(comboBox);
    click(centreOf(box));
    QAbstractItemView* list = box->view();
    QTest::keyClick(list, Qt::Key_Home);
    for (int i = 0; i < box->count() && list->currentIndex().row() < box->findText(entry); ++i)
        QTest::keyClick(list, Qt::Key_Down);
    QTest::keyClick(list, Qt::Key_Return);
}

void WindowDriver::pick(const QString& entry)
{
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    for (QAction* action : menu != nullptr ? menu->actions() : QList<QAction*>()) {
        if (action->text().remove('&').section('\t', 0, 0) == entry) {
            const QMenu* submenu = action->menu();
            QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
            if (submenu != nullptr && !QTest::qWaitFor([&] { return submenu->isVisible(); }))
                break;
            return;
        }
    }
    qFatal("No open menu has the entry %s.", qPrintable(entry));
}

void WindowDriver::clickTool(const QString& text)
{
    for (const QToolButton* button : m_window.findChildren<QToolButton*>()) {
        if (button->isVisible() && button->text() == text)
            return click(centreOf(button));
    }
    qFatal("There is no button %s.", qPrintable(text));
}

void WindowDriver::clickButton(const QString& name)
{
    auto* button = find<QAbstractButton>(name);
    if (button == nullptr)
        qFatal("There is no button %s.", qPrintable(name));
    QTest::mouseClick(button, Qt::LeftButton);
}

bool WindowDriver::openTab(const QString& name)
{
    auto* bar = find<QTabBar>();
    for (int i = 0; i < bar->count(); ++i) {
        if (bar->tabText(i) == name)
            click(bar->mapTo(&m_window, bar->tabRect(i).center()));
    }
    const auto* slow = find<TaskPanel>();
    return bar->tabText(bar->currentIndex()) == name &&
           QTest::qWaitFor([&] { return slow == nullptr || slow->task().isDone(); }, 60'000) && settle();
}

void WindowDriver::typeText(const QString& text)
{
    for (const QChar character : text) {
        const Qt::Key key = character == '\n'   ? Qt::Key_Return
                            : character == '\b' ? Qt::Key_Backspace
                                                : Qt::Key_unknown;
        QTest::sendKeyEvent(QTest::Click, QApplication::focusWidget(), key,
                            key == Qt::Key_unknown ? QString(character) : QString(), Qt::NoModifier);
    }
}

void WindowDriver::chooseFile(const QString& path)
{
    auto* dialog = find<QFileDialog>();
    dialog->activateWindow();
    if (!QTest::qWaitForWindowActive(dialog))
        qFatal("The file dialog did not become active.");
    auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
    name->selectAll();
    QTest::keyClicks(name, path + "\r");
}

void WindowDriver::answer(const QString& button)
{
    const auto* box = find<QMessageBox>();
    for (QAbstractButton* each : box != nullptr ? box->buttons() : QList<QAbstractButton*>()) {
        if (each->text().remove('&') == button)
            return QTest::mouseClick(each, Qt::LeftButton);
    }

    qFatal("No open message has the button %s.", qPrintable(button));
}

QString WindowDriver::verdict(int row)
{
    const auto* table = find<QTableWidget>("verdicts");
    QStringList cells;
    for (int column = 0; row < table->rowCount() && column < table->columnCount(); ++column)
        cells << table->item(row, column)->text();
    return cells.join(" | ");
}

QString WindowDriver::status()
{
    auto* strip = find<QFrame>("strip");
    return strip != nullptr ? find<QLabel>({}, strip)->text() : QString();
}

} // namespace phaselab::test
