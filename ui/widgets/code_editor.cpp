#include "ui/widgets/code_editor.h"

#include "core/language/lexer.h"
#include "core/language/vocabulary.h"
#include "ui/canvas/style.h"

#include <QAbstractTextDocumentLayout>
#include <QScrollBar>
#include <QSyntaxHighlighter>
#include <QTextBlock>

namespace phaselab {

namespace {

/// Columns count characters, and Qt counts halves of those beyond the basic plane.
int offsetOf(const QString& line, int column)
{
    int offset = 0;
    for (int i = 1; i < column && offset < line.size(); ++i)
        offset += line[offset].isHighSurrogate() ? 2 : 1;
    return offset;
}

} // namespace

class CodeEditor::Highlighter : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

    std::vector<std::string> variables;

protected:
    void highlightBlock(const QString& line) override
    {
        if (const qsizetype comment = line.indexOf('#'); comment >= 0)
            setFormat(static_cast<int>(comment), static_cast<int>(line.size()), colours().mutedInk);
        for (const Token& token : readableTokens(line.left(2000).toStdString(), Notation::AsPrinted)) {
            const QString text = QString::fromStdString(token.text);
            setFormat(token.place.column - 1, static_cast<int>(text.size()), formatOf(token));
        }
    }

private:
    QTextCharFormat formatOf(const Token& token) const
    {
        QTextCharFormat format;
        if (token.kind == TokenKind::Number || token.kind == TokenKind::Superscript)
            format.setForeground(colours().number);
        else if (token.kind != TokenKind::Name)
            return format;
        else if (std::ranges::count(variables, token.text) > 0)
            format.setForeground(colours().accent);
        else if (builtInFunction(token.text) || isLaterFunction(token.text) || token.text == "next")
            format.setForeground(colours().keyword);
        return format;
    }
};

CodeEditor::CodeEditor(QWidget* parent) : QPlainTextEdit(parent), m_highlighter(new Highlighter(document()))
{
    setTabChangesFocus(true);
    // A file that is dropped here is meant for the window.
    setAcceptDrops(false);
    document()->setDocumentMargin(3);
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            &CodeEditor::fitHeight);
    // Qt also reports a change of colours as a change of text.
    connect(this, &QPlainTextEdit::textChanged, this, [this] {
        if (const std::string text = code(); std::exchange(m_lastCode, text) != text)
            emit typed();
    });
}

std::string CodeEditor::code() const
{
    return toPlainText().toStdString();
}

void CodeEditor::setCode(const std::string& text)
{
    if (text == m_lastCode)
        return;
    const QSignalBlocker blocker(this);
    const int position = textCursor().position();
    const int scrolled = verticalScrollBar()->value();
    setPlainText(QString::fromStdString(text));
    QTextCursor cursor = textCursor();
    cursor.setPosition(hasFocus() ? std::min(position, document()->characterCount() - 1) : 0);
    setTextCursor(cursor);
    verticalScrollBar()->setValue(scrolled);
    m_lastCode = code();
    fitHeight();
}

void CodeEditor::setVariables(const std::vector<std::string>& variables)
{
    if (std::exchange(m_highlighter->variables, variables) != variables)
        m_highlighter->rehighlight();
}

void CodeEditor::markError(std::optional<Place> place)
{
    const QTextBlock block = place ? document()->findBlockByNumber(place->line - 1) : QTextBlock();
    if (!block.isValid())
        return setExtraSelections({});

    // The token there; at the end of a line its last character, and without a column the whole line.
    const QString line = block.text();
    int first = 0;
    int length = static_cast<int>(line.size());
    if (place->column > 0 && length > 0) {
        first = std::min(offsetOf(line, place->column), length - 1);
        const Tokens tokens = readableTokens(line.mid(first, 200).toStdString());
        const bool beginsHere = !tokens.empty() && tokens.front().place.column == 1;
        length = beginsHere ? std::max(1, static_cast<int>(QString::fromStdString(tokens.front().text).size())) : 1;
    }
    QTextEdit::ExtraSelection mark;
    mark.cursor = QTextCursor(block);
    mark.cursor.setPosition(block.position() + first);
    mark.cursor.setPosition(block.position() + first + length, QTextCursor::KeepAnchor);
    mark.format.setBackground(colours().badRegion);
    mark.format.setForeground(colours().bad);
    mark.format.setUnderlineColor(colours().bad);
    mark.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    setExtraSelections({mark});
}

QTextCursor CodeEditor::errorMark() const
{
    return extraSelections().isEmpty() ? QTextCursor() : extraSelections().front().cursor;
}

void CodeEditor::setLineRange(int fewest, int most)
{
    m_fewestLines = fewest;
    m_mostLines = most;
    fitHeight();
}

bool CodeEditor::event(QEvent* event)
{
    if (event->type() == QEvent::ShortcutOverride && !isUndoRedoEnabled()) {
        const auto* key = static_cast<QKeyEvent*>(event);
        if (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo))
            return false;
    }
    return QPlainTextEdit::event(event);
}

void CodeEditor::resizeEvent(QResizeEvent* event)
{
    QPlainTextEdit::resizeEvent(event);
    fitHeight();
}

void CodeEditor::fitHeight()
{
    // A plain text layout measures its height in lines.
    const int lines =
        std::clamp(qRound(document()->documentLayout()->documentSize().height()), m_fewestLines, m_mostLines);
    setFixedHeight(lines * (fontMetrics().lineSpacing() + 1) +
                   2 * (frameWidth() + qRound(document()->documentMargin())) + 2);
}

} // namespace phaselab
