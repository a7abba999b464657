#pragma once

#include "ui/canvas/drawing.h"
#include "ui/canvas/labels.h"
#include "ui/portrait/portrait.h"

namespace phaselab {

/// The phase portrait: flat or in 3-D, with the schemes in one pane or side by side.
class PortraitDrawing : public Drawing {
public:
    /// `earlier` hands on the places of its labels.
    PortraitDrawing(Purpose purpose, Portrait portrait, const PortraitDrawing* earlier = nullptr);

    const Portrait& shown() const { return m_portrait; }
    /// What one pane shows. There is always a first.
    const Portrait& portraitIn(std::size_t pane) const { return pane < m_panels.size() ? m_panels[pane] : m_portrait; }

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const override;

private:
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;

    bool wantsBasins() const { return m_portrait.layer(&Layers::basins).isOn; }
    QString fateOf(std::size_t scheme) const;
    void describeAxes(Pane& pane, bool isLeftmost, bool isLowest) const;

    Portrait m_portrait;
    /// Empty unless side by side.
    std::vector<Portrait> m_panels;
    /// By pane. Only painting touches them.
    std::shared_ptr<std::map<std::size_t, LabelMemory>> m_labelMemories;
};

} // namespace phaselab
