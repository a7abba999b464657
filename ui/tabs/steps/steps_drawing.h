#pragma once

#include "core/results/step_table.h"
#include "ui/tabs/figure.h"

namespace phaselab {

/// The Steps table as a figure.
class StepsDrawing : public Drawing {
public:
    explicit StepsDrawing(const TabContent& content)
        : Drawing(content.purpose, content.frame), m_table(content.result.as<StepTable>())
    {
    }

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const override;

private:
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;

    /// Null without a start.
    std::shared_ptr<const StepTable> m_table;
};

/// The colour behind a cell with this finding.
QColor backgroundOf(Finding::Tone tone);

} // namespace phaselab
