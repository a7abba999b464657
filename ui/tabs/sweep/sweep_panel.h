#pragma once

#include "core/results/sweep.h"
#include "ui/tabs/diagram_panel.h"

namespace phaselab {

/// The bifurcation diagrams of one value. A click or a drag sets it, and on a branch shows that in the portrait.
class SweepPanel : public DiagramPanel {
    Q_OBJECT

public:
    SweepPanel(Document& document, const LiveResults& results);

    /// Null until there is one. It may be stale.
    const Sweep* sweep() const { return task().result().as<Sweep>().get(); }

private:
    QString describeAt(std::size_t pane, const Viewport& viewport, QPointF pixel) const override;
    void setValuesAt(std::size_t pane, const Viewport& viewport, QPointF pixel) override;
    void showScene();
    void change(const std::function<void(SweepChoice&)>& edit);
    void selectPickedEquilibrium();

    const LiveResults& m_results;
    SweptValueEditor* m_swept;
    QComboBox* m_variable;
    std::shared_ptr<const Model> m_model;
    /// Near the equilibrium that was clicked, until the frame that holds it has come.
    std::optional<State> m_picked;
};

} // namespace phaselab
