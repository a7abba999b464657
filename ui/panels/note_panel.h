#pragma once

#include "ui/document/document.h"

#include <QFrame>

namespace phaselab {

/// The scene's title, note and source. It hides when there are none.
class NotePanel : public QFrame {
    Q_OBJECT

public:
    explicit NotePanel(const Document& document, QWidget* parent = nullptr);
};

} // namespace phaselab
