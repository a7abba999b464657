#include "ui/portrait/basin_bar.h"

#include "core/scheme/registry.h"

#include "core/results/problem.h"
#include "ui/widgets/widgets.h"

#include <QComboBox>
#include <QHBoxLayout>

namespace phaselab {

BasinBar::BasinBar(Document& document, QWidget* parent)
    : QWidget(parent), m_document(document), m_chooser(new QComboBox)
{
    m_chooser->setObjectName("Basins of");
    m_chooser->setAccessibleName("Basins of");
    m_chooser->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_chooser->setMinimumContentsLength(18);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 6, 10, 0);
    layout->addWidget(plainLabel("Basins of"));
    layout->addWidget(m_chooser);
    layout->addStretch(1);
    connect(m_chooser, &QComboBox::activated, this, [this, &document](int index) {
        document.edit("Choose Basins",
                      [&](Scene& scene) { scene.view.basinScheme = m_chooser->itemData(index).toUInt(); });
    });
    connect(&document, &Document::sceneChanged, this, &BasinBar::showScene);
    showScene();
}

void BasinBar::showScene()
{
    const Scene& scene = m_document.scene();
    const bool isWanted = scene.view.layers.basins && !scene.view.isSideBySide && !scene.view.isInSpace;
    std::vector<std::pair<QString, uint>> entries{{"the true system", static_cast<uint>(scene.schemes.size())}};
    for (std::size_t i = 0; isWanted && i < scene.schemes.size(); ++i) {
        const SchemeChoice& choice = scene.schemes[i];
        if (choice.id == trueSolutionId)
            entries.front().second = static_cast<uint>(i);
        else if (choice.shown)
            entries.emplace_back(QString::fromStdString(titleOf(choice, describedScheme(scene, choice.id))), i);
    }
    setVisible(entries.size() > 1);
    while (m_chooser->count() > static_cast<int>(entries.size()))
        m_chooser->removeItem(m_chooser->count() - 1);
    for (int i = 0; i < static_cast<int>(entries.size()); ++i) {
        if (i == m_chooser->count())
            m_chooser->addItem({});
        m_chooser->setItemText(i, entries[static_cast<std::size_t>(i)].first);
        m_chooser->setItemData(i, entries[static_cast<std::size_t>(i)].second);
    }
    m_chooser->setCurrentIndex(std::max(0, m_chooser->findData(static_cast<uint>(scene.view.basinScheme))));
}

} // namespace phaselab
