#pragma once

#include "ui/tabs/figure.h"

namespace phaselab {

/// Each scheme's region of absolute stability, with hλ of one equilibrium on it.
class RegionsDrawing : public Drawing {
public:
    struct Panel {
        std::size_t scheme = 0;
        /// hλ, or φλ for a scheme with a q.
        Spectrum points;
        /// Where those tend as h grows, if they stay bounded.
        Spectrum limits;
        /// Whether just those points lie inside whose eigenvalue decays. Nothing if that is undecided.
        std::optional<bool> agrees;
    };

    /// The frame must hold the regions.
    explicit RegionsDrawing(const TabContent& content);

    const std::vector<Panel>& panels() const { return m_panels; }

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const override;

private:
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;
    void paintPoints(QPainter& painter, const Panel& panel, const Viewport& viewport) const;

    std::optional<std::size_t> m_equilibrium;
    std::vector<Panel> m_panels;
    /// Half the side of the square about −1 that every pane shows.
    double m_reach = 0;
};

} // namespace phaselab
