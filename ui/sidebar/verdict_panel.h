#pragma once

#include "ui/canvas/style.h"
#include "ui/document/live_results.h"

#include <QWidget>

class QTableWidget;

namespace phaselab {

/// For the selected start, each scheme's positivity, stability and fate in plain words.
class VerdictPanel : public QWidget {
    Q_OBJECT

public:
    VerdictPanel(const Document& document, const Worker& worker, QWidget* parent = nullptr);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void refresh();
    void shareWidth();
    std::array<Finding, 3> findingsFor(std::size_t method) const;

    const Worker& m_worker;
    QTableWidget* m_table;
    std::vector<SchemeStyle> m_rowStyles;
};

} // namespace phaselab
