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
    const Picture& picture() const { return m_picture; }
    /// Returns whether that changes anything.
    bool setPicture(const Picture& picture);
    /// What one pane shows. There is always a first.
    const Picture& pictureIn(std::size_t pane) const { return pane < m_panels.size() ? m_panels[pane] : m_picture; }

    void paintPane(QPainter& painter, std::size_t pane, const Projection& projection) override;

private:
    const Scene* scene() const override { return m_picture.frame ? &m_picture.frame->scene : nullptr; }
    void describe(Heading& heading) const override;
    std::vector<Pane> arrange(const QRectF& room) override;

    QString fateOf(std::size_t method) const;
    void describeAxes(Pane& pane, bool isLeftmost, bool isLowest) const;

    Picture m_picture;
    /// Empty unless side by side.
    std::vector<Picture> m_panels;
    std::map<std::size_t, LabelMemory> m_labelMemories;
};

} // namespace phaselab
