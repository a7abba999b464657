#pragma once

#include "core/numeric/matrix.h"

#include <QWidget>

namespace phaselab {

/// "J =" and a matrix in brackets. A large one shrinks to fit the width.
class MatrixView : public QWidget {
    Q_OBJECT

public:
    MatrixView();

    void setMatrix(const Matrix& matrix);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::size_t m_size = 0;
    std::vector<QString> m_entries;
};

} // namespace phaselab
