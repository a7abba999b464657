#pragma once

#include "ui/plot/chart.h"
#include "ui/plot/heading.h"
#include "ui/plot/labels.h"

namespace phaselab {

/// The phase portrait, the same in the window and in an exported figure.
class PortraitChart : public Chart {
public:
    enum class Purpose : std::uint8_t { Window, Figure };

    explicit PortraitChart(Purpose purpose, QWidget* parent = nullptr) : Chart(parent), m_purpose(purpose) {}

    /// Its frame is null until one is set.
    const Picture& picture() const { return m_picture; }
    void setPicture(const Picture& picture);

    using Chart::unit;

private:
    void arrange(QSize size) override;
    void paintContent(QPainter& painter) override;
    void paintMargins(QPainter& painter) override;

    Purpose m_purpose;
    Picture m_picture;
    std::optional<Heading> m_heading;
    QPointF m_headingPosition;
    LabelMemory m_labelMemory;
};

} // namespace phaselab
