#pragma once

#include "ui/document/document.h"

#include <QDialog>

class QLabel;
class QLineEdit;

namespace phaselab {

class CodeEditor;

/// Where a scheme is typed. The picture follows the typing, a mistake leaves the scene as it was, and the whole visit
/// is one undo step.
class SchemeDialog : public QDialog {
    Q_OBJECT

public:
    /// Edits the scene's typed scheme with this id, or adds one if the id is empty.
    SchemeDialog(Document& document, const std::string& id, QWidget* parent);

    void accept() override;
    void reject() override;

private:
    /// Returns whether the text is a scheme.
    bool apply();

    Document& m_document;
    Scene m_before;
    std::string m_id;
    QLineEdit* m_name;
    CodeEditor* m_editor;
    QLabel* m_problem;
};

} // namespace phaselab
