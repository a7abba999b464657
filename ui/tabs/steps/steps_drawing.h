#pragma once

#include "core/results/step_table.h"
#include "ui/canvas/drawing.h"

namespace phaselab {

/// The Steps table as a figure.
class StepsDrawing : public Drawing {
public:
    /// Without a table, the drawing says that there is no start.
    StepsDrawing(std::shared_ptr<const Frame> frame, std::optional<StepTable> table)
        : Drawing(Purpose::FigureRequest), m_frame(std::move(frame)), m_table(std::move(table))
    {
    }

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) override;

private:
    const Scene* scene() const override { return &m_frame->scene; }
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;

    std::shared_ptr<const Frame> m_frame;
    std::optional<StepTable> m_table;
};

/// The colour behind a cell with this finding.
QColor backgroundOf(Finding::Tone tone);

} // namespace phaselab
