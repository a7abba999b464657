#pragma once

#include "ui/canvas/export.h"
#include "ui/jobs/job.h"
#include "ui/tabs/figure.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QSpinBox;

namespace phaselab {

/// A figure, and how it is to be written.
struct ExportOrder {
    FigureRequest figure;
    /// Null if it has not been computed yet.
    std::shared_ptr<Drawing> drawing = nullptr;
    QString extension = "png";
    QSize size = defaultImageSize;
    Theme theme = Theme::Light;
};

/// Chooses the view, the format and the size of a figure, beside a preview of it.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(ExportOrder order, QWidget* parent);

    const ExportOrder& order() const { return m_order; }

signals:
    void saveRequested();
    void copyRequested();

private:
    QLayout* makeChoices();
    void prepare();
    void showSize();
    void showPreview();

    ExportOrder m_order;
    QComboBox* m_sizes;
    QSpinBox* m_width;
    QSpinBox* m_height;
    QLabel* m_preview;
    Job<std::shared_ptr<Drawing>> m_preparing;
};

} // namespace phaselab
