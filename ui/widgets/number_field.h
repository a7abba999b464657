#pragma once

#include <QLineEdit>

#include <functional>
#include <optional>

namespace phaselab {

/// A number with a decimal point, or with the decimal comma of `locale` if it has one.
std::optional<double> parseTypedNumber(QString text, const QLocale& locale);

/// A field for one number, which it keeps exactly. Text that cannot be used stays, marked, with the reason beside it.
class NumberField : public QLineEdit {
    Q_OBJECT

public:
    /// Throws `InputError` for a value that is not allowed.
    using Rule = std::function<void(double)>;

    explicit NumberField(QWidget* parent = nullptr);

    void setRule(Rule rule) { m_rule = std::move(rule); }

    /// The last good value.
    double value() const { return m_value; }
    void setValue(double value);

    /// Why the text was not accepted, or empty.
    const QString& complaint() const { return m_complaint; }

    /// Accepts the text if it can, and says whether it could.
    bool commit();

signals:
    void entered(double value);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;

private:
    void showValue();
    void complain(const QString& complaint);

    Rule m_rule;
    double m_value = 0;
    QString m_complaint;
};

} // namespace phaselab
