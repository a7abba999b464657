#pragma once

#include "ui/document/live_results.h"
#include "ui/sidebar/mode.h"
#include "ui/widgets/value_slider.h"

class QComboBox;
class QVBoxLayout;

namespace phaselab {

/// The model chooser, the equations, and the sliders for the parameters, the step size and the duration.
class ModelPanel : public QWidget {
    Q_OBJECT

public:
    ModelPanel(Document& document, const LiveResults& results, QWidget* parent = nullptr, Mode mode = Mode::Editing);

private:
    void showScene();
    void showStepLimits(const Frame& frame);
    void showModelName(const Scene& scene);
    void buildSliders(const Scene& scene);

    Document& m_document;
    /// What the sliders were built for.
    std::optional<std::vector<std::string>> m_parameterNames;
    QComboBox* m_chooser;
    QWidget* m_equations;
    /// In their place, while presenting.
    QLabel* m_printed;
    QLabel* m_parametersHeading;
    QVBoxLayout* m_parameterRows;
    /// In the order of the scene's parameters. Of very many, some have none.
    std::vector<ValueSlider*> m_parameters;
    ValueSlider* m_stepSize;
    ValueSlider* m_duration;
};

/// Opens a built-in model's own scene, as one undo step.
void chooseModel(Document& document, std::size_t index);

} // namespace phaselab
