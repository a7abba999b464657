#include "ui/sidebar/note_panel.h"

#include "core/file/catalogue.h"
#include "ui/canvas/style.h"
#include "ui/document/edits.h"
#include "ui/widgets/widgets.h"

#include <QBoxLayout>
#include <QToolButton>

namespace phaselab {

namespace {

/// "Tour, 2 of 6"
QString placeOf(std::size_t stop)
{
    const std::vector<LessonStop>& stops = lessonStops();
    const std::vector<std::string>& topic = stops[stop].topic;
    const auto isOfTopic = [&](const LessonStop& each) { return each.topic == topic; };
    return QString("%1, %2 of %3")
        .arg(topic.empty()             ? "Tour"
             : stops[stop].isByPaper() ? "This paper"
                                       : topic.back().c_str())
        .arg(std::count_if(stops.begin(), stops.begin() + static_cast<std::ptrdiff_t>(stop) + 1, isOfTopic))
        .arg(std::ranges::count_if(stops, isOfTopic));
}

/// A very long note must not push the picture out of the window. Its tooltip has more.
void showText(QLabel& label, const std::string& text, qsizetype mostCharacters, qsizetype mostLines)
{
    const QString whole = QString::fromStdString(text);
    const QString shown = whole.left(mostCharacters).split('\n').mid(0, mostLines).join('\n');
    label.setText(withWholeBrackets(shown == whole ? whole : shown + "…"));
    label.setToolTip(shown == whole ? QString() : plainToolTip(whole.left(4000)));
}

} // namespace

NotePanel::NotePanel(Document& document, QWidget* parent)
    : QFrame(parent), m_document(document), m_title(paragraph()), m_note(paragraph()), m_source(paragraph()),
      m_place(plainLabel()), m_previous(linkButton("‹ Previous", [&document] { stepThroughLessons(document, false); })),
      m_next(linkButton("Next ›", [&document] { stepThroughLessons(document, true); }))
{
    setObjectName("note");
    m_title->setObjectName("title");
    m_previous->setAccessibleName("Previous lesson");
    m_next->setAccessibleName("Next lesson");
    for (QLabel* label : {m_source, m_place})
        setTextColour(label, colours().mutedInk);

    auto* top = new QHBoxLayout;
    top->addWidget(m_title, 1);
    top->addWidget(m_previous, 0, Qt::AlignTop);
    top->addWidget(m_next, 0, Qt::AlignTop);
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(m_source, 1);
    bottom->addWidget(m_place, 0, Qt::AlignBottom);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(10, 4, 8, 5);
    layout->setSpacing(2);
    layout->addLayout(top);
    layout->addWidget(m_note);
    layout->addLayout(bottom);

    connect(&document, &Document::sceneChanged, this, &NotePanel::showScene);
    showScene();
}

void NotePanel::showScene()
{
    const Scene& scene = m_document.scene();
    showText(*m_title, scene.title.empty() ? scene.modelName : scene.title, 160, 2);
    showText(*m_note, scene.note, 700, 7);
    showText(*m_source, scene.source, 200, 2);
    m_note->setHidden(scene.note.empty());
    m_source->setHidden(scene.source.empty());
    m_place->setHidden(!scene.lessonStop);
    m_place->setText(scene.lessonStop ? placeOf(*scene.lessonStop) : QString());
    m_previous->setHidden(!scene.lessonStop);
    m_previous->setEnabled(canStepThroughLessons(m_document, false));
    m_next->setEnabled(neighbouringLesson(scene, true).has_value());
    m_next->setText(scene.lessonStop ? "Next ›" : "Tour ›");
    setHidden(scene.title.empty() && scene.note.empty() && scene.source.empty());
}

} // namespace phaselab
