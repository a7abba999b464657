#include "ui/sidebar/scheme_row.h"

#include "core/scene/checks.h"
#include "core/text/numbers.h"
#include "core/text/words.h"
#include "ui/canvas/style.h"
#include "ui/portrait/scene_slider.h"
#include "ui/sidebar/scheme_dialog.h"
#include "ui/widgets/widgets.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QMenu>
#include <QToolButton>

namespace phaselab {

namespace {

constexpr Range toleranceRange{1e-10, 0.1}; // The slider's.

QToolButton* smallButton(const QString& objectName, const QString& text, const QString& purpose)
{
    auto* button = new QToolButton;
    button->setObjectName(objectName);
    button->setText(text);
    button->setAutoRaise(true);
    button->setFixedSize(QSize(1, 1) * (button->fontMetrics().height() + 6));
    button->setToolTip(plainToolTip(purpose));
    button->setAccessibleName(purpose);
    return button;
}

} // namespace

QString descriptionOf(const Scheme& scheme)
{
    const std::string phi = scheme.takesQ() ? "\nφ = (1 − exp(−h q))/q" : "";
    const std::string source = scheme.source.empty() ? "" : "\n\n" + scheme.source + ".";
    return QString::fromStdString(scheme.formula).left(2000) +
           QString::fromStdString(phi + "\n\n" + guaranteesOf(scheme) + source);
}

void addCopy(Scene& scene, std::size_t index, std::optional<double> qInUse)
{
    checkSchemeCount(scene.schemes.size() + 1);
    SchemeChoice copy = scene.schemes[index];
    copy.shown = true;
    if (qInUse)
        copy.q = *qInUse > 0 ? roundedToDigits(2 * *qInUse, 3) : 1;
    else if (!hasFixedSteps(scene, copy))
        copy.tolerance =
            std::max(roundedToDigits(copy.tolerance.value_or(usualTolerance) / 1000, 6), toleranceRange.low);
    else
        copy.dt = std::max(copy.dt.value_or(scene.dt) / 2, tiny);
    scene.schemes.insert(scene.schemes.begin() + static_cast<std::ptrdiff_t>(index) + 1, copy);
}

SchemeRow::SchemeRow(Document& document, std::size_t index, Mode mode)
    : m_document(document), m_index(index),
      m_definition(describedScheme(document.scene(), document.scene().schemes[index].id)), m_shown(new QCheckBox),
      m_status(paragraph()),
      m_stepSize(sceneSlider(document, "h", ValueSlider::Scale::Logarithmic,
                             [index](Scene& scene, double dt) { scene.schemes.at(index).dt = dt; }))
{
    const QString name = QString::fromStdString(m_definition.name);
    setObjectName(QString::fromStdString(m_definition.id));
    m_shown->setObjectName("shown");
    m_shown->setText(QString(name).replace('&', "&&"));
    m_shown->setIconSize({fontMetrics().height() * 7 / 4, fontMetrics().height()});
    m_shown->setIcon(sampleIcon(styleOf(document.scene(), index), m_shown->iconSize()));
    m_shown->setToolTip(plainToolTip(descriptionOf(m_definition)));
    m_shown->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(m_shown, &QCheckBox::clicked, this, [this](bool shown) {
        change(shown ? "Show Scheme" : "Hide Scheme",
               [shown](Scene& /*scene*/, SchemeChoice& choice) { choice.shown = shown; });
    });
    QToolButton* remove = smallButton("remove", "×", "Remove " + name);
    connect(remove, &QToolButton::clicked, this, [this] {
        change("Remove Scheme", [this](Scene& scene, SchemeChoice& /*choice*/) {
            scene.schemes.erase(scene.schemes.begin() + static_cast<std::ptrdiff_t>(m_index));
        });
    });
    m_stepSize->setRule(checkStepSize);
    m_status->setObjectName("status");

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->setColumnMinimumWidth(0, fontMetrics().height() + 4);
    layout->setColumnStretch(2, 1);
    layout->addWidget(m_shown, 0, 0, 1, 3);
    int column = 3;
    for (QWidget* button : std::initializer_list<QWidget*>{makeMenuButton(), remove}) {
        layout->addWidget(button, 0, column++);
        button->setHidden(mode == Mode::Presenting);
    }
    layout->addWidget(m_stepSize, 1, 1, 1, 4);
    if (m_definition.takesQ())
        addQControls(*layout);
    if (m_definition.isAdaptive()) {
        m_tolerance =
            sceneSlider(document, "tol", ValueSlider::Scale::Logarithmic,
                        [index](Scene& scene, double tolerance) { scene.schemes.at(index).tolerance = tolerance; });
        m_tolerance->setRule(checkTolerance);
        m_tolerance->setNameWidth(fontMetrics().horizontalAdvance("tol"));
        layout->addWidget(m_tolerance, 2, 1, 1, 4);
    }
    layout->addWidget(m_status, 3, 2, 1, 3);
}

void SchemeRow::change(const QString& name, const std::function<void(Scene&, SchemeChoice&)>& edit)
{
    m_document.edit(name, [&](Scene& scene) {
        if (m_index < scene.schemes.size())
            edit(scene, scene.schemes[m_index]);
    });
}

QWidget* SchemeRow::makeMenuButton()
{
    const QString name = QString::fromStdString(m_definition.name);
    auto* menu = new QMenu(this);
    menu->addAction("&Formula and Source…", this, [this, name] {
        const Scene& scene = m_document.scene();
        std::vector<std::string> flows = flowsOf(m_definition, System(scene.model, parameterValues(scene)));
        if (constexpr std::size_t mostLines = 24; flows.size() > mostLines) {
            flows.resize(mostLines);
            flows.emplace_back("… and more, which phaselab analyze lists");
        }
        const std::string found =
            flows.empty() ? "" : "\n\nThe flows found in these equations:\n" + joined(flows, "\n");
        showMessage(window(), name, descriptionOf(m_definition) + QString::fromStdString(found).left(3000), false);
    });
    if (findTypedScheme(m_document.scene(), m_definition.id) != nullptr)
        menu->addAction("&Edit Formula…", this,
                        [this] { (new SchemeDialog(m_document, m_definition.id, window()))->open(); });
    if (!m_definition.isTrueSolution() && !m_definition.isAdaptive()) {
        m_hasOwnStep = menu->addAction("Its Own &Step Size", this, [this](bool hasOwn) {
            change("Change h", [hasOwn](Scene& scene, SchemeChoice& choice) {
                choice.dt = hasOwn ? std::optional(scene.dt) : std::nullopt;
            });
        });
        m_hasOwnStep->setCheckable(true);
    }
    if (m_definition.isAdaptive()) {
        m_showsRejected = menu->addAction("Show &Rejected Steps", this, [this](bool isOn) {
            m_document.edit("Rejected Steps", [isOn](Scene& scene) { scene.view.layers.rejected = isOn; });
        });
        m_showsRejected->setCheckable(true);
    }
    if (!m_definition.isTrueSolution()) {
        const QString difference = m_definition.takesQ()       ? "Another q"
                                   : m_definition.isAdaptive() ? "a Smaller tol"
                                                               : "Half the Step";
        menu->addAction("Add a &Copy with " + difference, this, [this] {
            change("Add Scheme", [this](Scene& scene, SchemeChoice& /*choice*/) { addCopy(scene, m_index, m_lastQ); });
        });
    }
    QToolButton* button = smallButton("more", "⋯", "Formula and options of " + name);
    // The row may be gone before the menu closes, so the button does not wait for it.
    connect(button, &QToolButton::clicked, this,
            [=] { menu->popup(button->mapToGlobal(button->rect().bottomLeft())); });
    return button;
}

void SchemeRow::addQControls(QGridLayout& layout)
{
    m_q = sceneSlider(m_document, "q", ValueSlider::Scale::Linear,
                      [index = m_index](Scene& scene, double q) { scene.schemes.at(index).q = q; });
    m_q->setRule(checkQ);
    m_automatic = new QCheckBox("auto ");
    m_automatic->setObjectName("automatic");
    m_automatic->setAccessibleName("Automatic q");
    m_automatic->setToolTip("Keep q at 1.25 times the threshold Q");
    connect(m_automatic, &QCheckBox::clicked, this, [this](bool isAutomatic) {
        const std::optional<double> q = isAutomatic ? std::nullopt : std::optional(m_lastQ.value_or(0));
        change("Change q", [q](Scene& /*scene*/, SchemeChoice& choice) { choice.q = q; });
    });
    layout.addWidget(m_q, 2, 1, 1, 4);
    layout.addWidget(m_automatic, 3, 1, Qt::AlignTop);
}

void SchemeRow::display(const Scene& scene, const ConfiguredScheme* scheme)
{
    const SchemeChoice& choice = scene.schemes[m_index];
    m_shown->setChecked(choice.shown);
    m_stepSize->setVisible(choice.shown && choice.dt);
    if (choice.dt)
        m_stepSize->display(*choice.dt, scene.dtRange.including(*choice.dt));
    if (m_hasOwnStep != nullptr)
        m_hasOwnStep->setChecked(choice.dt.has_value());
    if (m_tolerance != nullptr) {
        const double tolerance = choice.tolerance.value_or(usualTolerance);
        m_tolerance->setVisible(choice.shown);
        m_tolerance->display(tolerance, toleranceRange.including(tolerance));
        m_showsRejected->setChecked(scene.view.layers.rejected);
    }
    if (scheme != nullptr) {
        m_lastQ = scheme->q;
        m_threshold = scheme->threshold.value_or(Threshold()).value;
        const Finding status = scheme->obstacle.empty()
                                   ? describeQ(*scheme)
                                   : Finding{Finding::Tone::Bad, "does not apply: " + scheme->obstacle, {}};
        m_status->setText(withWholeBrackets(QString::fromStdString(status.text)));
        m_status->setToolTip(plainToolTip(QString::fromStdString(status.detail)));
        setTextColour(m_status, status.tone == Finding::Tone::Bad ? colours().bad : colours().mutedInk);
    }
    m_status->setVisible(choice.shown && !m_status->text().isEmpty());
    if (m_q == nullptr)
        return;

    const bool applies = scheme == nullptr || scheme->obstacle.empty();
    m_q->setVisible(choice.shown && applies);
    m_automatic->setVisible(choice.shown && applies);
    m_automatic->setChecked(!choice.q);
    const double q = choice.q.value_or(roundedToDigits(m_lastQ.value_or(0), 4));
    m_q->display(q, Range{0, m_threshold > 0 ? roundedToDigits(3 * m_threshold, 1) : 3}.including(q));
    m_q->setMarks(m_threshold > 0 ? std::vector<ValueSlider::Mark>{{m_threshold, colours().mutedInk}}
                                  : std::vector<ValueSlider::Mark>());
}

} // namespace phaselab
