#include "ui/window/note_dialog.h"

#include "ui/widgets/widgets.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace phaselab {

NoteDialog::NoteDialog(Document& document, QWidget* parent) : QDialog(parent)
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Title and Note");
    const Scene& scene = document.scene();
    auto* title = new QLineEdit;
    auto* note = new QPlainTextEdit;
    auto* source = new QLineEdit;
    title->setMaxLength(1 << 20);
    source->setMaxLength(1 << 20);
    title->setText(QString::fromStdString(scene.title));
    note->setPlainText(QString::fromStdString(scene.note));
    source->setText(QString::fromStdString(scene.source));
    note->setTabChangesFocus(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok);

    auto* layout = new QFormLayout(this);
    for (const auto& [name, field] :
         {std::pair<const char*, QWidget*>("Title", title), {"Note", note}, {"Source", source}}) {
        field->setAccessibleName(name);
        layout->addRow(plainLabel(name), field);
    }
    layout->addRow(buttons);
    resize(QSize(40, 20) * fontInfo().pixelSize());

    // Each key goes into the scene at once, so that neither Escape nor a crash can lose it.
    const auto store = [&document](std::string Scene::*part, const QString& text) {
        document.edit("Edit Note", [&](Scene& changed) { changed.*part = text.trimmed().toStdString(); });
    };
    connect(title, &QLineEdit::textEdited, this, [store](const QString& text) { store(&Scene::title, text); });
    connect(source, &QLineEdit::textEdited, this, [store](const QString& text) { store(&Scene::source, text); });
    connect(note, &QPlainTextEdit::textChanged, this, [store, note] { store(&Scene::note, note->toPlainText()); });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(this, &QDialog::finished, &document, &Document::endDrag);
    document.beginDrag();
}

} // namespace phaselab
