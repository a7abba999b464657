#pragma once

#include "ui/document/document.h"

#include <QFrame>

class QLabel;
class QToolButton;

namespace phaselab {

/// The scene's title, note and source, with the way to the lessons before and after. It hides when there are none.
class NotePanel : public QFrame {
    Q_OBJECT

public:
    explicit NotePanel(Document& document, QWidget* parent = nullptr);

private:
    void showScene();

    const Document& m_document;
    QLabel* m_title;
    QLabel* m_note;
    QLabel* m_source;
    QLabel* m_place;
    QToolButton* m_previous;
    QToolButton* m_next;
};

} // namespace phaselab
