#pragma once

#include "ui/document/document.h"

#include <QDialog>

namespace phaselab {

class NumberField;

/// Asks for the exact coordinates of a start.
class StartDialog : public QDialog {
    Q_OBJECT

public:
    /// Edits the start at `index`, or adds one if there is none.
    StartDialog(Document& document, std::optional<std::size_t> index, QWidget* parent);

    void accept() override;

private:
    Document& m_document;
    std::optional<std::size_t> m_index;
    std::vector<NumberField*> m_fields;
    NumberField* m_time = nullptr;
};

} // namespace phaselab
