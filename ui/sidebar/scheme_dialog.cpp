#include "ui/sidebar/scheme_dialog.h"

#include "core/model/typed_step.h"
#include "core/scheme/registry.h"
#include "core/text/words.h"
#include "ui/canvas/style.h"
#include "ui/widgets/code_editor.h"
#include "ui/widgets/widgets.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QRegularExpression>

namespace phaselab {

namespace {

/// Euler's method, as something that works and can be changed.
std::string exampleFor(const Model& model)
{
    const std::string h = stepSizeName(model);
    std::string text;
    for (const std::string& x : model.variables)
        text.append(text.empty() ? "" : "\n")
            .append("next ")
            .append(x)
            .append(" = ")
            .append(x)
            .append(" + ")
            .append(h)
            .append(" ")
            .append(x)
            .append("'");
    return text;
}

/// The name in the form of an id, unlike any other.
std::string idFor(const Scene& scene, const QString& name)
{
    QString stem = name.toLower().replace(QRegularExpression("[^a-z0-9]+"), " ").trimmed().replace(' ', '-');
    if (stem.isEmpty() || stem.front().isDigit())
        stem = "scheme";
    std::string id = stem.toStdString();
    for (int number = 2; findScheme(id) != nullptr || findTypedScheme(scene, id) != nullptr; ++number)
        id = stem.toStdString() + "-" + std::to_string(number);
    return id;
}

void store(Scene& scene, const TypedScheme& typed, bool takesQ)
{
    const auto old =
        std::ranges::find_if(scene.typedSchemes, [&](const TypedScheme& each) { return each.id == typed.id; });
    if (old == scene.typedSchemes.end()) {
        scene.typedSchemes.push_back(typed);
        scene.schemes.push_back({typed.id});
    } else {
        *old = typed;
    }
    for (SchemeChoice& choice : scene.schemes) {
        if (choice.id == typed.id && !takesQ)
            choice.q.reset();
    }
}

} // namespace

SchemeDialog::SchemeDialog(Document& document, const std::string& id, QWidget* parent)
    : QDialog(parent), m_document(document), m_before(document.scene()), m_id(id), m_name(new QLineEdit),
      m_editor(new CodeEditor), m_problem(paragraph())
{
    setAttribute(Qt::WA_DeleteOnClose);
    const TypedScheme* typed = findTypedScheme(m_before, id);
    setWindowTitle(typed != nullptr ? "Edit Scheme" : "Add Your Own Scheme");
    m_name->setText(typed != nullptr ? QString::fromStdString(typed->name) : "My scheme");
    m_name->setAccessibleName("Name");
    m_editor->setAccessibleName("Step");
    m_editor->setLineRange(6, 14);
    m_editor->setVariables(m_before.model->variables);
    m_editor->setCode(typed != nullptr ? typed->step : exampleFor(*m_before.model));
    m_problem->setObjectName("problem");
    m_problem->setAlignment(Qt::AlignTop);
    m_problem->setMinimumHeight(3 * fontMetrics().lineSpacing());

    const QString x = QString::fromStdString(m_before.model->variables.front());
    QLabel* help = paragraph(
        QString("Give each variable its new value. You can use the model's names, %1 for the step size, %2' for a "
                "rate, and %2'[%3] for the rate at another state. A next %2 that is used before or in its own line "
                "makes the step implicit. With phi for (1 − exp(−h q))/q, the scheme gets a q and its threshold Q.")
            .arg(QString::fromStdString(stepSizeName(*m_before.model)), x,
                 QString::fromStdString(joined(m_before.model->variables))));
    setTextColour(help, colours().mutedInk);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &SchemeDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &SchemeDialog::reject);

    auto* layout = new QFormLayout(this);
    layout->addRow(plainLabel("Name"), m_name);
    for (QWidget* widget : std::initializer_list<QWidget*>{help, m_editor, m_problem, buttons})
        layout->addRow(widget);
    resize(30 * fontInfo().pixelSize(), layout->totalHeightForWidth(30 * fontInfo().pixelSize()));
    // Over the controls, where it hides least of the picture.
    move(parent->window()->geometry().topLeft() + QPoint(0, 3 * fontMetrics().height()));
    m_editor->setFocus();

    connect(m_editor, &CodeEditor::typed, this, &SchemeDialog::apply);
    connect(m_name, &QLineEdit::textEdited, this, &SchemeDialog::apply);
    document.beginDrag();
    apply();
}

bool SchemeDialog::apply()
{
    const QString name = m_name->text().trimmed().isEmpty() ? "My scheme" : m_name->text().trimmed();
    const TypedScheme* old = findTypedScheme(m_before, m_id);
    const bool isUnchanged = old != nullptr && old->step == m_editor->code();
    const TypedScheme typed{old != nullptr ? m_id : idFor(m_before, name), name.toStdString(),
                            isUnchanged ? old->source : "", m_editor->code()};
    try {
        const bool takesQ = compileScheme(typed, *m_before.model).takesQ();
        m_document.edit(old != nullptr ? "Edit Scheme" : "Add Scheme", [&](Scene& scene) {
            scene = m_before;
            store(scene, typed, takesQ);
        });
    } catch (const InputError& error) {
        m_problem->setText(QString::fromUtf8(error.what()));
        m_editor->markError(error.place());
        return false;
    }
    m_problem->clear();
    m_editor->markError(std::nullopt);
    return true;
}

void SchemeDialog::accept()
{
    if (!apply())
        return m_editor->setFocus();
    m_document.endDrag();
    QDialog::accept();
}

void SchemeDialog::reject()
{
    m_document.edit("Cancel", [this](Scene& scene) { scene = m_before; });
    m_document.endDrag();
    QDialog::reject();
}

} // namespace phaselab
