#pragma once

#include "ui/document/document.h"
#include "ui/jobs/job.h"

#include <QWidget>

class QLabel;

namespace phaselab {

class CodeEditor;

/// The equations, editable in place. The picture follows the typing. Beneath the text stands the system as it was
/// understood, or else the mistake, and meanwhile the scene keeps both its last good model and the user's text.
class EquationEditor : public QWidget {
    Q_OBJECT

public:
    explicit EquationEditor(Document& document, QWidget* parent = nullptr);

private:
    void followTyping();
    void apply(const Scene& scene, bool amends);
    void showScene();
    void showProblem(const std::optional<InputError>& error);
    void showUnderstood();

    Document& m_document;
    /// The scene before this run of typing. Each key is applied to it afresh, so what a half-typed line drops comes
    /// back when the line is whole.
    Scene m_base;
    bool m_isApplying = false;
    /// The reading takes up room, so it appears only once the user has typed.
    bool m_hasTyped = false;
    CodeEditor* m_editor;
    QLabel* m_problem;
    QLabel* m_understood;
    Job<Scene> m_fitting;
};

} // namespace phaselab
