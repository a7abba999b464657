#pragma once

#include "core/numeric/box.h"
#include "ui/widgets/number_field.h"
#include <QElapsedTimer>
#include <QTimer>

class QLabel;
class QSlider;

namespace phaselab {

/// A name, a slider and a number field for one number.
class ValueSlider : public QWidget {
    Q_OBJECT

public:
    enum class Scale : std::uint8_t { Linear, Logarithmic };
    /// A value that is pointed out under the groove.
    struct Mark {
        double value = 0;
        QColor colour;

        bool operator==(const Mark&) const = default;
    };

    /// The widget's object name is `name`.
    ValueSlider(const QString& name, Scale scale);

    void setRule(NumberField::Rule rule) { m_field->setRule(std::move(rule)); }
    void setNameWidth(int width);
    /// Adds “Limits…” to its menu.
    void offerLimits() { m_offersLimits = true; }
    /// Whether it moves back and forth by itself.
    bool isRunning() const { return m_clock.isActive(); }
    void setRunning(bool isRunning);

    /// The range stays as it is during a drag.
    void display(double value, Range range);
    void setMarks(std::vector<Mark> marks);
    const std::vector<Mark>& marks() const { return m_marks; }

signals:
    void dragBegan();
    void dragEnded();
    void slid(double value);
    void entered(double value);
    void limitsEntered(phaselab::Range range);

protected:
    void paintEvent(QPaintEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void advance();
    double valueAt(int position) const;
    int positionOf(double value) const;

    Scale m_scale;
    Range m_range{1, 2};
    std::vector<Mark> m_marks;
    QLabel* m_name;
    QSlider* m_slider;
    NumberField* m_field;
    bool m_offersLimits = false;
    QTimer m_clock;
    QElapsedTimer m_running;
    /// Where it began to run, as a share of the groove.
    double m_firstPlace = 0;
};

} // namespace phaselab
