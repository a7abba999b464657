#pragma once

#include "core/text/table.h"
#include "ui/tabs/figure.h"
#include "ui/tabs/stability/complex_plane.h"
#include "ui/tabs/stability/trace_determinant.h"

namespace phaselab {

/// One equilibrium's eigenvalues and each scheme's multipliers there, above a row for each scheme: its deciding
/// multiplier, and the step sizes at which it agrees everywhere.
class StabilityDrawing : public Drawing {
public:
    struct Row {
        QString name;
        SchemeStyle style;
        /// Nothing where the scheme has no multipliers.
        std::optional<double> modulus;
        std::optional<bool> agrees;
        Finding stepLimit;
    };

    explicit StabilityDrawing(const TabContent& content);

    const ComplexPlane& eigenvalues() const { return m_eigenvalues; }
    const ComplexPlane& multipliers() const { return m_multipliers; }
    /// Only for a linear system of two variables.
    const std::optional<TraceDeterminant>& traceDeterminant() const { return m_traceDeterminant; }
    const std::vector<Row>& rows() const { return m_rows; }
    /// The same in words.
    Table table() const;

    void paintPane(QPainter& painter, std::size_t pane, const Viewport& viewport) const override;

private:
    void describe(Legend& legend) const override;
    std::vector<Pane> arrange(const QRectF& room) override;

    void paintRows(QPainter& painter, const QRectF& area) const;

    std::optional<std::size_t> m_equilibrium;
    ComplexPlane m_eigenvalues;
    ComplexPlane m_multipliers;
    std::optional<TraceDeterminant> m_traceDeterminant;
    std::vector<Row> m_rows;
    /// What paints each pane after the rows.
    std::vector<std::function<void(QPainter&, const Viewport&)>> m_painters;
};

/// What there is to say about the equilibria besides their figures, such as why there are none. May be empty.
std::string remarkOnEquilibria(const Frame& frame, std::optional<std::size_t> focus);

/// Its name, kind and eigenvalues, and that remark.
void describeEquilibrium(Legend& legend, const Frame& frame, std::optional<std::size_t> focus);

} // namespace phaselab
