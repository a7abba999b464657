#pragma once

#include "core/numeric/box.h"

#include <QDialog>

#include <functional>

class QFormLayout;
class QLabel;

namespace phaselab {

class NumberField;

/// Asks for the two ends of a range, and whatever else is added. It stays open while they cannot be used.
class RangeDialog : public QDialog {
    Q_OBJECT

public:
    /// Throws `InputError` to refuse.
    using Apply = std::function<void(Range)>;

    RangeDialog(const QString& title, Range range, QWidget* parent);

    void addRow(const QString& label, QWidget* control);
    /// Shows it, and does not wait.
    void ask(Apply apply);
    void accept() override;

private:
    QFormLayout* m_rows;
    NumberField* m_from;
    NumberField* m_to;
    QLabel* m_problem;
    Apply m_apply;
};

} // namespace phaselab
