#pragma once

#include "ui/document/document.h"

#include <QDialog>

namespace phaselab {

/// Edits the scene's title, note and source, which make it a lesson. The whole visit is one undo step.
class NoteDialog : public QDialog {
    Q_OBJECT

public:
    NoteDialog(Document& document, QWidget* parent);
};

} // namespace phaselab
