#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QComboBox;
class QGridLayout;

namespace phaselab {

class ValueSlider;

/// For three or more variables: which two are on the axes, and the coordinates that a click gets for the rest.
class AxesBar : public QWidget {
    Q_OBJECT

public:
    AxesBar(Document& document, QWidget* parent);

private:
    void showScene();
    void rebuild(const Scene& scene);

    Document& m_document;
    std::shared_ptr<const Model> m_model;
    QComboBox* m_across;
    QComboBox* m_up;
    QGridLayout* m_hiddenRows;
    std::map<std::size_t, ValueSlider*> m_hidden;
};

} // namespace phaselab
