#pragma once

#include "ui/canvas/drawing.h"
#include "ui/canvas/labels.h"
#include "ui/portrait/portrait.h"

namespace phaselab {

/// The phase portrait: flat or in 3-D, with the schemes in one pane or side by side.
class PortraitDrawing : public Drawing {
public:
    using Drawing::Drawing;

    /// Its frame is null until one is set.
    const Portrait& shown() const { return m_portrait; }
    /// Returns whether that changes anything.
    bool setPortrait(const Portrait& portrait);
    /// What one pane shows. There is always a first.
    const Portrait& portraitIn(std::size_t pane) const { return pane < m_panels.size() ? m_panels[pane] : m_portrait; }

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) override;

private:
    const Scene* scene() const override { return m_portrait.frame ? &m_portrait.frame->scene : nullptr; }
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;

    QString fateOf(std::size_t scheme) const;
    void describeAxes(Pane& pane, bool isLeftmost, bool isLowest) const;

    Portrait m_portrait;
    /// Empty unless side by side.
    std::vector<Portrait> m_panels;
    std::map<std::size_t, LabelMemory> m_labelMemories;
};

} // namespace phaselab
