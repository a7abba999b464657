#pragma once

#include "ui/plot/style.h"

#include <QWidget>

namespace phaselab {

/// A bar for each scheme, from 1 to the modulus of its deciding multiplier. In the complex plane 0.994 and 1.007 both
/// seem to sit on the circle, and here they point opposite ways.
class ModulusView : public QWidget {
    Q_OBJECT

public:
    struct Row {
        QString name;
        SchemeStyle style;
        double modulus = 0;
        std::optional<bool> agrees;
    };

    explicit ModulusView(QWidget* parent = nullptr);

    void setRows(std::vector<Row> rows);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    double rowHeight() const { return 1.5 * fontInfo().pixelSize(); }

    std::vector<Row> m_rows;
};

} // namespace phaselab
