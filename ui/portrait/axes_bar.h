#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QComboBox;
class QGridLayout;
class QLabel;

namespace phaselab {

class ValueSlider;

/// For three or more variables: which are on the axes, and the coordinates that a click gets for the rest.
class AxesBar : public QWidget {
    Q_OBJECT

public:
    AxesBar(Document& document, QWidget* parent);

private:
    struct Chooser {
        std::size_t View::*axis;
        QLabel* label;
        QComboBox* box;
    };

    void showScene();
    void rebuild(const Scene& scene);

    Document& m_document;
    std::shared_ptr<const Model> m_model;
    std::vector<Chooser> m_choosers;
    QGridLayout* m_hiddenRows;
    std::map<std::size_t, ValueSlider*> m_hidden;
};

} // namespace phaselab
