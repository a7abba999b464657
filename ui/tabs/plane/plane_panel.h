#pragma once

#include "core/results/parameter_plane.h"
#include "ui/tabs/diagram_panel.h"

namespace phaselab {

/// The parameter plane. A click or a drag sets both values.
class PlanePanel : public DiagramPanel {
    Q_OBJECT

public:
    PlanePanel(Document& document, const LiveResults& results);

    /// Null until there is one. It may be stale.
    const ParameterPlane* plane() const { return task().result().as<ParameterPlane>().get(); }

private:
    QString describeAt(std::size_t pane, const Viewport& viewport, QPointF pixel) const override;
    void setValuesAt(std::size_t pane, const Viewport& viewport, QPointF pixel) override;
    ValuePair valuesAt(const Viewport& viewport, QPointF pixel) const;
    void choose(std::size_t axis, const SweptValue& swept);
    void showScene();

    std::array<SweptValueEditor*, 2> m_editors;
};

} // namespace phaselab
