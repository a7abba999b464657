#include "ui/sidebar/scheme_panel.h"

#include "core/scene/checks.h"
#include "core/scheme/registry.h"
#include "ui/canvas/style.h"
#include "ui/sidebar/scheme_dialog.h"
#include "ui/sidebar/scheme_row.h"
#include "ui/widgets/widgets.h"

#include <QBoxLayout>
#include <QMenu>
#include <QToolButton>

namespace phaselab {

namespace {

std::vector<std::string> idsOf(const Scene& scene)
{
    std::vector<std::string> ids;
    ids.reserve(scene.schemes.size());
    for (const SchemeChoice& choice : scene.schemes)
        ids.push_back(choice.id);
    return ids;
}

} // namespace

SchemePanel::SchemePanel(Document& document, const LiveResults& results, QWidget* parent, Mode mode)
    : QWidget(parent), m_document(document), m_results(results), m_addMenu(new QMenu("Add &Scheme", this)),
      m_list(new QVBoxLayout), m_mode(mode)
{
    m_addMenu->setToolTipsVisible(true);
    connect(m_addMenu, &QMenu::aboutToShow, this, &SchemePanel::fillAddMenu);
    auto* button = new QToolButton;
    button->setText("Add…");
    button->setAccessibleName("Add a scheme");
    connect(button, &QToolButton::clicked, this,
            [=, this] { m_addMenu->popup(button->mapToGlobal(button->rect().bottomLeft())); });
    m_addButton = button;

    auto* top = new QHBoxLayout;
    top->addWidget(headingLabel("Schemes"), 1);
    top->addWidget(button);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addLayout(top);
    layout->addLayout(m_list);
    button->setHidden(mode == Mode::Presenting);

    connect(&document, &Document::sceneChanged, this, &SchemePanel::refresh);
    connect(&results, &LiveResults::frameChanged, this, &SchemePanel::refresh);
    refresh();
}

void SchemePanel::addYourOwn()
{
    (new SchemeDialog(m_document, {}, window()))->open();
}

void SchemePanel::fillAddMenu()
{
    const Scene& scene = m_document.scene();
    const auto addEntry = [&](QMenu* menu, const Scheme& scheme) {
        Scene with = scene;
        with.schemes.push_back({scheme.id});
        const auto first = std::ranges::find(with.schemes, scheme.id, &SchemeChoice::id) - with.schemes.begin();
        const QString name = QString::fromStdString(scheme.name).replace('&', "&&").replace('\t', ' ');
        menu->addAction(sampleIcon(styleOf(with, static_cast<std::size_t>(first)), {16, 16}),
                        menu == m_addMenu ? name : name + '\t' + QString::fromStdString(scheme.purpose), this,
                        [this, id = scheme.id] { add(id); })
            ->setToolTip(plainToolTip(descriptionOf(scheme)));
    };
    m_addMenu->clear();
    qDeleteAll(m_addMenu->findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    std::vector<Scheme> schemes = allSchemes();
    std::ranges::stable_sort(schemes, {}, [](const Scheme& each) { return std::pair(each.family, each.order); });
    std::map<SchemeFamily, QMenu*> menus{{SchemeFamily::None, m_addMenu}};
    for (const Scheme& scheme : schemes) {
        if (!menus.contains(scheme.family))
            menus.emplace(scheme.family, m_addMenu->addMenu(titleOf(scheme.family)))
                .first->second->setToolTipsVisible(true);
        if (findTypedScheme(scene, scheme.id) == nullptr)
            addEntry(menus.at(scheme.family), scheme);
    }
    m_addMenu->addSeparator();
    for (const TypedScheme& typed : scene.typedSchemes)
        addEntry(m_addMenu, describedScheme(scene, typed.id));
    m_addMenu->addAction("Add &Your Own Scheme…", this, &SchemePanel::addYourOwn);
}

/// One that is on the list already is ticked, or else gets a copy that differs.
void SchemePanel::add(const std::string& id)
{
    m_document.edit("Add Scheme", [&](Scene& scene) {
        std::optional<std::size_t> last;
        for (std::size_t i = 0; i < scene.schemes.size(); ++i) {
            if (scene.schemes[i].id != id)
                continue;
            if (!std::exchange(scene.schemes[i].shown, true) || id == trueSolutionId)
                return;
            last = i;
        }
        checkSchemeCount(scene.schemes.size() + 1);
        if (last)
            addCopy(scene, *last, resultsFor(*last) != nullptr ? resultsFor(*last)->q : std::nullopt);
        else
            addScheme(scene, {id});
    });
}

const ConfiguredScheme* SchemePanel::resultsFor(std::size_t index) const
{
    const Frame* frame = m_results.frame().get();
    const Scene& scene = m_document.scene();
    const bool fits = frame != nullptr && frame->scene.model == scene.model &&
                      frame->scene.schemes.size() == scene.schemes.size() &&
                      frame->scene.schemes[index].id == scene.schemes[index].id;
    return fits ? &frame->problem->schemes[index] : nullptr;
}

void SchemePanel::refresh()
{
    const Scene& scene = m_document.scene();
    if (idsOf(scene) != m_ids || scene.typedSchemes != m_typedSchemes ||
        (scene.model != m_model && !m_typedSchemes.empty())) {
        m_ids = idsOf(scene);
        m_typedSchemes = scene.typedSchemes;
        m_model = scene.model;
        clearLayout(m_list);
        m_rows.clear();
        QWidget* previous = m_addButton;
        for (std::size_t i = 0; i < m_ids.size(); ++i) {
            m_rows.push_back(new SchemeRow(m_document, i, m_mode));
            m_list->addWidget(m_rows.back());
            previous = chainTabOrder(previous, m_rows.back());
        }
    }
    for (std::size_t i = 0; i < m_rows.size(); ++i)
        m_rows[i]->display(scene, resultsFor(i));
}

} // namespace phaselab
