#include "ui/panels/scheme_panel.h"

#include "core/scene/checks.h"
#include "core/scheme/registry.h"
#include "core/text/numbers.h"
#include "ui/panels/value_slider.h"
#include "ui/panels/widgets.h"
#include "ui/plot/style.h"

#include <QCheckBox>
#include <QMenu>
#include <QToolButton>
#include <QVBoxLayout>

namespace phaselab {
namespace {

QString descriptionOf(const Scheme& scheme)
{
    const std::string phi = scheme.takesQ() ? "\nφ = (1 − exp(−h q))/q" : "";
    return plainToolTip(
        QString::fromStdString(scheme.formula + phi + "\n" + guaranteesOf(scheme) + "\n" + scheme.source));
}

QSize sampleSize(const QWidget& widget)
{
    const int height = widget.fontMetrics().height();
    return {height * 7 / 4, height};
}

/// A second copy is useful only with a q of its own, so otherwise the one on the list is ticked.
void addScheme(Scene& scene, const Scheme& scheme)
{
    for (SchemeChoice& choice : scene.schemes) {
        if (choice.id == scheme.id && (!choice.shown || !scheme.takesQ())) {
            choice.shown = true;
            return;
        }
    }
    scene.schemes.push_back({scheme.id});
}

} // namespace

class SchemePanel::Row : public QWidget {
public:
    Row(Document& document, std::size_t index)
        : m_document(document), m_index(index), m_scheme(schemeWithId(document.scene().schemes[index].id)),
          m_shown(new QCheckBox), m_status(paragraph())
    {
        setObjectName(QString::fromStdString(m_scheme.id));
        m_shown->setObjectName("shown");
        m_shown->setIconSize(sampleSize(*this));
        m_shown->setIcon(sampleIcon(styleOf(document.scene().schemes, index), m_shown->iconSize()));
        m_shown->setToolTip(descriptionOf(m_scheme));
        m_shown->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(m_shown, &QCheckBox::clicked, this, [this](bool shown) {
            m_document.edit(shown ? "Show Scheme" : "Hide Scheme",
                            [&](Scene& scene) { scene.schemes[m_index].shown = shown; });
        });

        auto* remove = new QToolButton;
        remove->setObjectName("remove");
        remove->setText("×");
        remove->setAutoRaise(true);
        remove->setFixedSize(QSize(1, 1) * (fontMetrics().height() + 6));
        remove->setToolTip("Remove " + QString::fromStdString(m_scheme.name));
        remove->setAccessibleName(remove->toolTip());
        connect(remove, &QToolButton::clicked, this, [this] {
            const auto offset = static_cast<std::ptrdiff_t>(m_index);
            m_document.edit("Remove Scheme",
                            [offset](Scene& scene) { scene.schemes.erase(scene.schemes.begin() + offset); });
        });

        auto* layout = new QGridLayout(this);
        layout->setContentsMargins({});
        layout->setSpacing(1);
        layout->setColumnMinimumWidth(0, fontMetrics().height() + 4);
        layout->setColumnStretch(2, 1);
        layout->addWidget(m_shown, 0, 0, 1, 3);
        layout->addWidget(remove, 0, 3);
        if (m_scheme.takesQ())
            addQControls(*layout);
        m_status->setObjectName("status");
        layout->addWidget(m_status, 2, 2, 1, 2);
    }

    /// `method` is null until there are results for this row.
    void display(const SchemeChoice& choice, const Method* method)
    {
        m_shown->setChecked(choice.shown);
        m_shown->setText(QString::fromStdString(m_scheme.name + (choice.dt ? ", h = " + shortText(*choice.dt) : "")));
        if (method != nullptr) {
            m_lastQ = method->q;
            m_threshold = method->threshold.value_or(Threshold()).value;
            const Finding status = method->obstacle.empty()
                                       ? describeQ(*method)
                                       : Finding{Finding::Tone::Bad, "does not apply: " + method->obstacle, {}};
            m_status->setText(QString::fromStdString(status.text));
            m_status->setToolTip(plainToolTip(QString::fromStdString(status.detail)));
            setTextColour(m_status, status.tone == Finding::Tone::Bad ? colours::bad : colours::mutedInk);
        }
        m_status->setVisible(choice.shown && !m_status->text().isEmpty());
        if (m_q == nullptr)
            return;
        const bool applies = method == nullptr || method->obstacle.empty();
        m_q->setVisible(choice.shown && applies);
        m_automatic->setVisible(choice.shown && applies);
        m_automatic->setChecked(!choice.q);
        const double q = choice.q.value_or(roundedToDigits(m_lastQ.value_or(0), 4));
        m_q->display(q, Range{0, m_threshold > 0 ? roundedToDigits(3 * m_threshold, 1) : 3}.including(q));
    }

private:
    void addQControls(QGridLayout& layout)
    {
        m_automatic = new QCheckBox("auto ");
        m_automatic->setObjectName("automatic");
        m_automatic->setAccessibleName("Automatic q");
        m_automatic->setToolTip("Keep q at 1.25 times the threshold Q");
        connect(m_automatic, &QCheckBox::clicked, this, [this](bool isAutomatic) {
            const std::optional<double> q = isAutomatic ? std::nullopt : std::optional(m_lastQ.value_or(0));
            m_document.edit("Change q", [&](Scene& scene) { scene.schemes[m_index].q = q; });
        });
        m_q = new ValueSlider(m_document, "q", ValueSlider::Scale::Linear,
                              [index = m_index](Scene& scene, double q) { scene.schemes[index].q = q; });
        m_q->setRule([id = m_scheme.id](double q) { checkScheme({id, q}); });
        layout.addWidget(m_q, 1, 1, 1, 3);
        layout.addWidget(m_automatic, 2, 1, Qt::AlignTop);
    }

    Document& m_document;
    std::size_t m_index;
    const Scheme& m_scheme;
    QCheckBox* m_shown;
    QLabel* m_status;
    QCheckBox* m_automatic = nullptr;
    ValueSlider* m_q = nullptr;
    std::optional<double> m_lastQ;
    double m_threshold = 0;
};

SchemePanel::SchemePanel(Document& document, const Worker& worker, QWidget* parent)
    : QWidget(parent), m_document(document), m_worker(worker), m_addMenu(new QMenu("Add &Scheme", this)),
      m_list(new QVBoxLayout)
{
    m_addMenu->setToolTipsVisible(true);
    for (const Scheme& scheme : allSchemes()) {
        QAction* action =
            m_addMenu->addAction(sampleIcon(styleOf({{scheme.id}}, 0), {16, 16}), QString::fromStdString(scheme.name));
        action->setToolTip(descriptionOf(scheme));
        connect(action, &QAction::triggered, this,
                [this, &scheme] { m_document.edit("Add Scheme", [&](Scene& scene) { addScheme(scene, scheme); }); });
    }
    auto* add = new QToolButton;
    add->setText("Add…");
    add->setAccessibleName("Add a scheme");
    add->setMenu(m_addMenu);
    add->setPopupMode(QToolButton::InstantPopup);
    m_addButton = add;

    auto* top = new QHBoxLayout;
    top->addWidget(headingLabel("Schemes"), 1);
    top->addWidget(add);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addLayout(top);
    layout->addLayout(m_list);

    connect(&document, &Document::sceneChanged, this, &SchemePanel::refresh);
    connect(&worker, &Worker::frameChanged, this, &SchemePanel::refresh);
    refresh();
}

void SchemePanel::refresh()
{
    const auto idsOf = [](const Scene& scene) {
        std::vector<std::string> ids;
        ids.reserve(scene.schemes.size());
        for (const SchemeChoice& choice : scene.schemes)
            ids.push_back(choice.id);
        return ids;
    };
    const Scene& scene = m_document.scene();
    if (idsOf(scene) != m_ids) {
        m_ids = idsOf(scene);
        clearLayout(m_list);
        m_rows.clear();
        QWidget* previous = m_addButton;
        for (std::size_t i = 0; i < m_ids.size(); ++i) {
            m_rows.push_back(new Row(m_document, i));
            m_list->addWidget(m_rows.back());
            previous = chainTabOrder(previous, m_rows.back());
        }
    }
    const Frame* frame = m_worker.frame().get();
    const bool hasResults = frame != nullptr && frame->scene.model == scene.model && idsOf(frame->scene) == m_ids;
    for (std::size_t i = 0; i < m_rows.size(); ++i)
        m_rows[i]->display(scene.schemes[i], hasResults ? &frame->study->methods[i] : nullptr);
}

} // namespace phaselab
