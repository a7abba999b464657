#include "ui/sidebar/equation_editor.h"

#include "core/language/printer.h"
#include "core/language/typesetting.h"
#include "core/results/fitting.h"
#include "core/scene/retyping.h"
#include "ui/canvas/style.h"
#include "ui/document/text_file.h"
#include "ui/widgets/code_editor.h"
#include "ui/widgets/widgets.h"

#include <QScopedValueRollback>
#include <QVBoxLayout>

namespace phaselab {

namespace {

/// A file's last line break would show as an empty line.
std::string shownText(const Scene& scene)
{
    std::string text = equationsText(scene);
    if (text.ends_with('\n'))
        text.pop_back();
    return text;
}

} // namespace

EquationEditor::EquationEditor(Document& document, QWidget* parent)
    : QWidget(parent), m_document(document), m_editor(new CodeEditor), m_problem(paragraph()),
      m_understood(paragraph()),
      m_fitting([this](const Scene& fitted, double /*progress*/) { apply(fitted, true); },
                [this](const QString& problem) { showProblem(InputError(problem.toStdString())); })
{
    m_editor->setObjectName("equations");
    m_editor->setAccessibleName("Equations");
    m_editor->leaveUndoToTheScene();
    m_problem->setObjectName("problem");
    m_understood->setObjectName("understood");
    m_understood->setAccessibleName("The equations as they were read");
    setTextColour(m_understood, colours().mutedInk);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_editor, m_problem, m_understood})
        layout->addWidget(widget);

    connect(m_editor, &CodeEditor::typed, this, &EquationEditor::followTyping);
    connect(m_editor, &CodeEditor::cursorPositionChanged, this, &EquationEditor::showUnderstood);
    connect(&document, &Document::replaced, this, [this] { m_hasTyped = false; });
    connect(&document, &Document::sceneChanged, this, &EquationEditor::showScene);
    showScene();
}

void EquationEditor::followTyping()
{
    m_hasTyped = true;
    m_fitting.cancel();
    const std::string text = m_editor->code();
    Scene waiting = m_document.scene();
    waiting.draft = text;
    try {
        if (text.size() > largestTextFile)
            throw InputError("The text is longer than the limit of 1 MiB.");
        const bool isAsBefore = !m_base.draft && text == shownText(m_base);
        const Scene typed = isAsBefore ? m_base : withEquations(m_base, text);
        showProblem(std::nullopt);
        apply(typed.home.empty() ? waiting : typed, false);
        if (!typed.home.empty())
            return;
        const Box old = m_base.isHomeFitted ? m_base.home : Box();
        m_fitting.request([typed, old](const auto& /*report*/, const Cancellation& cancellation) {
            Scene fitted = typed;
            ensureHome(fitted, cancellation);
            if (stillServes(old, fitted.home))
                fitted.home = old;
            return fitted;
        });
    } catch (const InputError& error) {
        showProblem(error);
        apply(waiting, false);
    }
}

void EquationEditor::apply(const Scene& scene, bool amends)
{
    const QScopedValueRollback applying(m_isApplying, true);
    const auto change = [&](Scene& old) { old = scene; };
    if (amends)
        m_document.amend(change);
    else
        m_document.nudge("Typing", change);
    m_editor->setVariables(scene.model->variables);
    showUnderstood();
}

void EquationEditor::showScene()
{
    if (m_isApplying)
        return;
    const Scene& scene = m_document.scene();
    m_fitting.cancel();
    m_base = scene;
    m_editor->setVariables(scene.model->variables);
    m_editor->setCode(scene.draft.value_or(shownText(scene)));
    try {
        // A sound draft was only waiting for its window.
        if (scene.draft && withEquations(scene, *scene.draft).model)
            QTimer::singleShot(0, this, [this] {
                if (m_document.scene().draft && !m_document.history().canRedo())
                    followTyping();
            });
        showProblem(std::nullopt);
    } catch (const InputError& error) {
        showProblem(error);
    }
    showUnderstood();
}

void EquationEditor::showProblem(const std::optional<InputError>& error)
{
    m_problem->setText(error ? QString::fromUtf8(error->what()) : QString());
    m_problem->setVisible(error.has_value());
    m_editor->markError(error ? std::optional(error->place()) : std::nullopt);
}

/// A long system shows the lines about the cursor.
void EquationEditor::showUnderstood()
{
    constexpr std::ptrdiff_t mostLines = 4;
    const Scene& scene = m_document.scene();
    m_understood->setVisible(m_hasTyped && m_problem->text().isEmpty());
    if (!m_hasTyped || scene.draft)
        return;

    std::set<std::string> constants;
    for (const Model::Parameter& parameter : scene.model->parameters)
        constants.insert(parameter.name);
    std::vector<const Statement*> formulas;
    for (const Statement& statement : scene.model->statements) {
        if (!constants.contains(statement.name) && statement.kind != Statement::Kind::Start && !statement.isImplied)
            formulas.push_back(&statement);
    }
    const int line = m_editor->textCursor().blockNumber() + 1;
    const auto upToCursor =
        std::ranges::count_if(formulas, [line](const Statement* each) { return each->place.line <= line; });
    QStringList lines{"Read as"};
    for (auto i = static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, upToCursor - mostLines));
         i < formulas.size() && lines.size() <= mostLines; ++i) {
        const QString text = QString::fromStdString(asMathematics(understood(*formulas[i], scene.model->statements)));
        lines << (text.size() > 200 ? text.left(200) + "…" : text);
    }
    if (scene.model->independent != "t")
        lines << QString::fromStdString("with " + asMathematics(scene.model->independent) +
                                        " as the independent variable");
    m_understood->setText(lines.join('\n'));
}

} // namespace phaselab
