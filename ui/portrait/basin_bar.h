#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QComboBox;

namespace phaselab {

/// Chooses whose basins the portrait shows. It hides unless there is such a choice.
class BasinBar : public QWidget {
    Q_OBJECT

public:
    BasinBar(Document& document, QWidget* parent);

private:
    void showScene();

    const Document& m_document;
    QComboBox* m_chooser;
};

} // namespace phaselab
