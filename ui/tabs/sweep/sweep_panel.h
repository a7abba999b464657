#pragma once

#include "ui/tabs/sweep/sweep_drawing.h"
#include "ui/tabs/task_panel.h"

class QComboBox;

namespace phaselab {

class NumberField;

/// Equilibria and the long run against a parameter or the step size. A click or a drag sets the value.
class SweepPanel : public ChartPanel {
    Q_OBJECT

public:
    SweepPanel(Document& document, const LiveResults& results);

    /// Null until there is one. It may be stale.
    const Sweep* sweep() const { return task().result().as<Sweep>().get(); }

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    void showScene();
    void change(const std::function<void(const Scene&, SweepChoice&)>& edit);
    void setValueAt(QPointF pixel);

    Document& m_document;

    QComboBox* m_parameter;
    NumberField* m_from;
    NumberField* m_to;
    QComboBox* m_variable;
    std::shared_ptr<const Model> m_model;
    std::optional<std::size_t> m_draggedPane;
};

} // namespace phaselab
