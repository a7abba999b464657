#pragma once

#include "ui/canvas/style.h"
#include "ui/document/live_results.h"

#include <QWidget>

class QTableWidget;

namespace phaselab {

/// For the selected start, each scheme's positivity, stability, fate and drifts in plain words.
class VerdictPanel : public QWidget {
    Q_OBJECT

public:
    VerdictPanel(const Document& document, const LiveResults& results, QWidget* parent = nullptr);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void refresh();
    void shareWidth();
    std::array<Finding, 3> findingsFor(std::size_t scheme) const;
    std::vector<Finding> driftsFor(std::size_t scheme) const;
    void showConserved(const Conserved& conserved);

    const LiveResults& m_results;
    QTableWidget* m_table;
    std::vector<SchemeStyle> m_rowStyles;
};

} // namespace phaselab
