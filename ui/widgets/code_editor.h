#pragma once

#include "core/text/input_error.h"

#include <QPlainTextEdit>

#include <optional>
#include <set>

namespace phaselab {

/// An editor for the equation language, which colours its parts and marks a mistake where it is.
class CodeEditor : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit CodeEditor(QWidget* parent = nullptr);

    /// Exactly as typed.
    std::string code() const;
    /// Does not count as typing.
    void setCode(const std::string& text);
    /// These get a colour of their own.
    void setVariables(const std::vector<std::string>& variables);
    /// Ctrl+Z then undoes typing and gestures alike, in the order in which they came.
    void leaveUndoToTheScene() { setUndoRedoEnabled(false); }
    void markError(std::optional<Place> place);
    /// Where the mark is, as a range of positions in the document. Empty if there is none.
    QTextCursor errorMark() const;
    /// The editor is as tall as its text, within these numbers of lines.
    void setLineRange(int fewest, int most);

signals:
    void typed();

protected:
    bool event(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    class Highlighter;

    void fitHeight();

    Highlighter* m_highlighter;
    std::string m_lastCode;
    int m_fewestLines = 2;
    int m_mostLines = 8;
};

} // namespace phaselab
