#include "ui/panels/note_panel.h"

#include "ui/panels/widgets.h"
#include "ui/plot/style.h"

#include <QVBoxLayout>

namespace phaselab {

NotePanel::NotePanel(const Document& document, QWidget* parent) : QFrame(parent)
{
    setObjectName("note");
    QLabel* title = paragraph();
    QLabel* note = paragraph();
    QLabel* source = paragraph();
    QFont bold = font();
    bold.setBold(true);
    title->setFont(bold);
    setTextColour(source, colours::mutedInk);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(QMargins(1, 1, 1, 1) * (fontMetrics().height() / 2));
    layout->setSpacing(3);
    for (QLabel* label : {title, note, source})
        layout->addWidget(label);

    const auto display = [=, this, &document] {
        const Scene& scene = document.scene();
        for (const auto& [label, text] :
             {std::pair(title, &scene.title), {note, &scene.note}, {source, &scene.source}}) {
            label->setText(QString::fromStdString(*text));
            label->setHidden(text->empty());
        }
        setHidden(scene.title.empty() && scene.note.empty() && scene.source.empty());
    };
    connect(&document, &Document::sceneChanged, this, display);
    display();
}

} // namespace phaselab
