#pragma once

#include "ui/plot/style.h"

#include <QWidget>

namespace phaselab {

/// Complex numbers against the region where they mean stability, with equal scales on both axes.
class SpectrumView : public QWidget {
    Q_OBJECT

public:
    enum class Region : std::uint8_t {
        /// For eigenvalues.
        LeftHalfPlane,
        /// For multipliers.
        UnitDisc,
    };

    struct Series {
        SchemeStyle style;
        Spectrum values;

        bool operator==(const Series&) const = default;
    };

    explicit SpectrumView(Region region, QWidget* parent = nullptr);

    const std::vector<Series>& series() const;
    void setSeries(const QString& title, std::vector<Series> series);

private:
    class PlaneChart;

    PlaneChart* m_chart;
};

} // namespace phaselab
