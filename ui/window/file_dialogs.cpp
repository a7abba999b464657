#include "ui/window/file_dialogs.h"

#include "ui/widgets/widgets.h"

#include <QFileDialog>
#include <QSettings>

namespace phaselab {

namespace {

constexpr const char* lastFolderKey = "lastFolder";

QFileDialog* newFileDialog(QWidget* parent, const QString& title, const QString& suggestion, const QString& filter)
{
    const QDir last(QSettings().value(lastFolderKey).toString());
    auto* dialog = new QFileDialog(parent, title, (last.exists() ? last : QDir()).absoluteFilePath(suggestion), filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::fileSelected,
                     [](const QString& path) { QSettings().setValue(lastFolderKey, QFileInfo(path).absolutePath()); });
    return dialog;
}

} // namespace

void askForExistingFile(QWidget* parent, const QString& title, const QString& filter, const FileChosen& chosen)
{
    QFileDialog* dialog = newFileDialog(parent, title, {}, filter);
    dialog->setFileMode(QFileDialog::ExistingFile);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, chosen);
    dialog->open();
}

void askForNewFile(QWidget* parent, const QString& title, const QString& suggestion, const QString& filter,
                   const FileChosen& chosen)
{
    const QString extension = "." + QFileInfo(suggestion).suffix();
    QFileDialog* dialog = newFileDialog(parent, title, suggestion, filter);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(extension);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, [=](const QString& path) {
        // A name such as "h=1.3" seems to have an extension already. The dialog has not asked about the full name.
        if (path.endsWith(extension, Qt::CaseInsensitive))
            chosen(path);
        else if (!QFileInfo::exists(path + extension))
            chosen(path + extension);
        else
            showMessage(parent, "Nothing was written",
                        "“" + path + extension + "” exists already. To replace it, type its name with " + extension +
                            ".");
    });
    dialog->open();
}

} // namespace phaselab
