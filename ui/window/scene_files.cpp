#include "ui/window/scene_files.h"

#include "core/results/fitting.h"
#include "core/text/words.h"
#include "ui/document/scene_storage.h"
#include "ui/widgets/widgets.h"
#include "ui/window/file_dialogs.h"

#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace phaselab {

namespace {

constexpr const char* recentKey = "recentFiles";

QMessageBox* question(QWidget* window, const QString& title, const QString& text, QMessageBox::StandardButtons buttons)
{
    auto* box = new QMessageBox(QMessageBox::Question, title, text, buttons, window);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    return box;
}

} // namespace

SceneFiles::SceneFiles(Document& document, QWidget* window)
    : m_document(document), m_window(window),
      m_opening(
          [this](const auto& opened, double /*progress*/) {
              remember(opened.first);
              m_document.replace("Open", opened.second.scene, opened.second.path);
              showWarnings(opened.second.warnings);
          },
          [window](const QString& problem) { showMessage(window, "Nothing was opened", problem); })
{
    document.setGuard([this](const std::function<void()>& proceed) { askAboutUnsavedWork(proceed); });
}

QStringList SceneFiles::recentFiles()
{
    return QSettings().value(recentKey).toStringList();
}

void SceneFiles::remember(const QString& path)
{
    QStringList paths = QStringList(QFileInfo(path).absoluteFilePath()) + recentFiles();
    paths.removeDuplicates();
    QSettings().setValue(recentKey, paths.mid(0, 9));
}

void SceneFiles::askAndOpen()
{
    askForExistingFile(m_window, "Open",
                       "Scenes and models (*.toml *.txt *.ode *.png *.TOML *.TXT *.ODE *.PNG);;All files (*)",
                       [this](const QString& path) { open(path); });
}

void SceneFiles::open(const QString& path)
{
    m_opening.request([path](const auto& /*report*/, const Cancellation& cancellation) {
        LoadedScene loaded = loadFile(path, {{}, 1});
        ensureHome(loaded.scene, cancellation);
        return std::pair(path, loaded);
    });
}

void SceneFiles::showWarnings(const std::vector<std::string>& warnings)
{
    if (!warnings.empty())
        showMessage(m_window, "This model may differ from XPPAUT's", QString::fromStdString(joined(warnings, "\n")));
}

void SceneFiles::save(const std::function<void()>& then)
{
    if (m_document.path().isEmpty())
        saveAs(then);
    else
        write(m_document.path(), then);
}

void SceneFiles::saveAs(const std::function<void()>& then)
{
    const QString suggestion = m_document.path().isEmpty() ? "scene.toml" : m_document.path();
    askForNewFile(m_window, "Save As", suggestion, "Scenes (*.toml)",
                  [this, then](const QString& path) { write(path, then); });
}

void SceneFiles::write(const QString& path, const std::function<void()>& then)
{
    try {
        saveScene(m_document.scene(), path);
    } catch (const std::runtime_error& error) {
        return showMessage(m_window, "Nothing was saved", QString::fromUtf8(error.what()));
    }
    m_document.markSaved(path);
    remember(path);
    emit announcement("Saved " + QFileInfo(path).fileName(), false);
    if (then)
        then();
}

void SceneFiles::askAboutUnsavedWork(const std::function<void()>& proceed)
{
    QMessageBox* box = question(m_window, "Unsaved work", "This scene has changes that are not saved. Save them first?",
                                QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    box->button(QMessageBox::Discard)->setText("Do&n't Save");
    box->setDefaultButton(QMessageBox::Save);
    connect(box, &QMessageBox::finished, this, [=, this] {
        const QMessageBox::StandardButton answer = box->standardButton(box->clickedButton());
        if (answer == QMessageBox::Save)
            save(proceed);
        else if (answer == QMessageBox::Discard)
            proceed();
    });
    box->open();
}

void SceneFiles::startRecovery(const QString& folder)
{
    connect(&m_recovery.emplace(m_document, folder), &Recovery::failed, this,
            [this](const QString& reason) { emit announcement(reason, true); });
    offerOrphan();
}

void SceneFiles::offerOrphan()
{
    const QString copy = m_recovery->claimOrphan();
    if (copy.isEmpty())
        return;
    const QString when = QLocale().toString(QFileInfo(copy).lastModified(), QLocale::ShortFormat);
    QMessageBox* box = question(m_window, "Unsaved work",
                                "PhaseLab did not close properly, and has kept your unsaved work from " + when + ".",
                                QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel);
    box->button(QMessageBox::Open)->setText("&Restore");
    box->button(QMessageBox::Discard)->setText("&Delete It");
    box->button(QMessageBox::Cancel)->setText("&Later");
    box->setDefaultButton(QMessageBox::Open);
    connect(box, &QMessageBox::finished, this, [=, this] {
        const QMessageBox::StandardButton answer = box->standardButton(box->clickedButton());
        if (answer == QMessageBox::Open) {
            restore(copy);
        } else if (answer == QMessageBox::Discard) {
            m_recovery->removeOrphan();
            offerOrphan();
        }
    });
    box->open();
}

void SceneFiles::restore(const QString& copy)
{
    try {
        Scene scene = loadFile(copy).scene;
        ensureHome(scene);
        m_document.replace("Restore", scene);
    } catch (const InputError& error) {
        return showMessage(m_window, "Nothing was restored",
                           QString::fromUtf8(error.what()) + "\nThe file has been kept.");
    }
    // This writes the window's own copy, before the old one goes.
    m_document.markUnsaved(m_recovery->pathOfOrphan());
    m_recovery->removeOrphan();
}

} // namespace phaselab
