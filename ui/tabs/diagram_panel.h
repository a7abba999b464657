#pragma once

#include "core/results/swept_scene.h"
#include "ui/tabs/task_panel.h"

class QComboBox;

namespace phaselab {

class NumberField;
class Viewport;

QComboBox* narrowChooser(const QString& name);

/// A row that chooses a parameter or the step size, and its range.
class SweptValueEditor : public QWidget {
    Q_OBJECT

public:
    /// The two fields are named "`name` from" and "`name` to".
    SweptValueEditor(const QString& valueName, const QString& name);

    void display(const Scene& scene, const SweptValue& swept);

signals:
    void edited(const phaselab::SweptValue& swept);

private:
    QComboBox* m_parameter;
    NumberField* m_from;
    NumberField* m_to;
    std::shared_ptr<const Model> m_model;
    /// With the range that is shown.
    SweptValue m_shown;
};

/// A tab with a diagram, in which the pointer names what it rests on, and a click or a drag sets values.
class DiagramPanel : public ChartPanel {
    Q_OBJECT

protected:
    DiagramPanel(Document& document, const LiveResults& results, Tab tab, const QString& description);

    Document& document() const { return m_document; }
    /// Adds a row of controls above the chart.
    void addRow(QWidget* first, QWidget* second, QWidget* third = nullptr);

    /// Both are called only while the result is current. An empty text shows nothing.
    virtual QString describeAt(std::size_t pane, const Viewport& viewport, QPointF pixel) const = 0;
    virtual void setValuesAt(std::size_t pane, const Viewport& viewport, QPointF pixel) = 0;

    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    std::optional<std::size_t> paneAt(QPointF position) const;
    void showHover(QPointF position);

    Document& m_document;
    QLabel* m_hover;
    std::optional<std::size_t> m_draggedPane;
};

} // namespace phaselab
