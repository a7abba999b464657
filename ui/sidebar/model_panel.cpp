#include "ui/sidebar/model_panel.h"

#include "core/scene/checks.h"
#include "ui/sidebar/equation_editor.h"

#include "core/language/typesetting.h"
#include "core/text/words.h"
#include "ui/canvas/style.h"
#include "ui/document/scene_source.h"
#include "ui/portrait/scene_slider.h"
#include "ui/widgets/widgets.h"

#include <QComboBox>
#include <QVBoxLayout>

namespace phaselab {
namespace {

void checkDuration(double time)
{
    checkTime(time);
    if (time < tiny)
        throw InputError("The duration must be greater than 0.");
}

} // namespace

void chooseModel(Document& document, std::size_t index)
{
    document.replace("Choose Model", builtInModels()[index].scene);
}

ModelPanel::ModelPanel(Document& document, const LiveResults& results, QWidget* parent, Mode mode)
    : QWidget(parent), m_document(document), m_chooser(new QComboBox), m_equations(new EquationEditor(document)),
      m_printed(paragraph()), m_parametersHeading(headingLabel("Parameters")), m_parameterRows(new QVBoxLayout),
      m_stepSize(sceneSlider(document, "h", ValueSlider::Scale::Logarithmic, setStepSize)),
      m_duration(sceneSlider(document, "T", ValueSlider::Scale::Logarithmic, setDuration))
{
    m_chooser->setObjectName("model");
    m_chooser->setAccessibleName("Model");
    m_chooser->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_chooser->setMaxVisibleItems(40);
    // Or a long name of a typed system would widen the controls.
    m_chooser->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    for (std::size_t i = 0; i < builtInModels().size(); ++i) {
        if (i > 0 && builtInModels()[i].isFromGallery != builtInModels()[i - 1].isFromGallery)
            m_chooser->insertSeparator(m_chooser->count());
        m_chooser->addItem(QString::fromStdString(builtInModels()[i].scene.modelName), static_cast<uint>(i));
    }
    connect(m_chooser, &QComboBox::activated, this, [this](int index) {
        chooseModel(m_document, m_chooser->itemData(index).toUInt());
        // The user may yet decline, to keep unsaved work.
        showModelName(m_document.scene());
    });

    offerLimits(*m_stepSize, document, [](Scene& scene, Range range) {
        scene.dtRange = range;
        setStepSize(scene, std::clamp(scene.dt, range.low, range.high));
    });
    offerLimits(*m_duration, document, [](Scene& scene, Range range) {
        scene.timeRange = range;
        if (!range.contains(scene.duration()))
            setDuration(scene, std::clamp(scene.duration(), range.low, range.high));
    });
    m_stepSize->setRule(checkStepSize);

    m_duration->setRule(checkDuration);
    m_duration->setToolTip("The time that is drawn. Verdicts look further ahead.");

    const int gap = fontMetrics().height() / 3;
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(gap - 1);
    for (QWidget* part : std::initializer_list<QWidget*>{headingLabel("Model"), m_chooser, m_equations}) {
        layout->addWidget(part);
        part->setHidden(mode == Mode::Presenting);
    }
    m_printed->setObjectName("printed");
    layout->addWidget(m_printed);
    m_printed->setHidden(mode != Mode::Presenting);
    layout->addSpacing(gap);
    layout->addWidget(m_parametersHeading);
    layout->addLayout(m_parameterRows);
    layout->addSpacing(gap);
    layout->addWidget(headingLabel(mode == Mode::Presenting ? "Step and duration" : "Step size and duration"));
    layout->addWidget(m_stepSize);
    layout->addWidget(m_duration);

    connect(&document, &Document::sceneChanged, this, &ModelPanel::showScene);
    connect(&results, &LiveResults::frameChanged, this, [this, &results] { showStepLimits(*results.frame()); });
    showScene();
}

void ModelPanel::showScene()
{
    const Scene& scene = m_document.scene();
    showModelName(scene);
    if (!m_printed->isHidden())
        m_printed->setText(withWholeBrackets(QString::fromStdString(joined(equationLines(scene, 6), "\n")).left(600)));
    std::vector<std::string> names;
    names.reserve(scene.parameters.size());
    for (const Parameter& parameter : scene.parameters)
        names.push_back(parameter.name);
    if (std::exchange(m_parameterNames, names) != names)
        buildSliders(scene);
    for (std::size_t i = 0; i < m_parameters.size(); ++i) {
        if (m_parameters[i] != nullptr)
            m_parameters[i]->display(scene.parameters[i].value, scene.parameters[i].range);
    }
    m_stepSize->display(scene.dt, scene.dtRange);
    m_duration->display(scene.duration(), scene.timeRange);
}

void ModelPanel::showStepLimits(const Frame& frame)
{
    std::vector<ValueSlider::Mark> marks;
    std::string explanation = "The step size";
    for (std::size_t i = 0; i < frame.stepLimits.size(); ++i) {
        if (!frame.stepLimits[i] || frame.scene.schemes[i].dt)
            continue;
        if (frame.stepLimits[i]->h > 0)
            marks.push_back({frame.stepLimits[i]->h, styleOf(frame.scene, i).colour});
        explanation += "\n▲ " + frame.problem->schemes[i].title() + " " +
                       describeStepLimit(*frame.problem, frame.stability, frame.stepLimits, i).detail;
    }
    m_stepSize->setMarks(marks);
    m_stepSize->setToolTip(plainToolTip(QString::fromStdString(explanation)));
}

void ModelPanel::showModelName(const Scene& scene)
{
    const QString name = QString::fromStdString(scene.modelName);
    m_chooser->setPlaceholderText(name.isEmpty() ? "Typed system" : name);
    m_chooser->setCurrentIndex(name.isEmpty() ? -1 : m_chooser->findText(name));
}

void ModelPanel::buildSliders(const Scene& scene)
{
    clearLayout(m_parameterRows);
    m_parameters.assign(scene.parameters.size(), nullptr);
    m_parametersHeading->setVisible(!m_parameters.empty());
    int nameWidth = fontMetrics().horizontalAdvance("W");
    for (const Parameter& parameter : scene.parameters)
        nameWidth =
            std::max(nameWidth, fontMetrics().horizontalAdvance(QString::fromStdString(asMathematics(parameter.name))));
    nameWidth = std::min(nameWidth, 4 * fontMetrics().height());

    constexpr int mostSliders = 100;
    QWidget* previous = chainTabOrder(m_chooser, m_equations);
    for (const std::size_t i : parametersByName(scene)) {
        if (m_parameterRows->count() == mostSliders) {
            m_parameterRows->addWidget(paragraph("Set the others in the equations."));
            break;
        }
        const std::string name = scene.parameters[i].name;
        m_parameters[i] = sceneSlider(m_document, QString::fromStdString(name), ValueSlider::Scale::Linear,
                                      [name](Scene& changed, double value) { setParameter(changed, name, value); });
        offerLimits(*m_parameters[i], m_document, [name](Scene& changed, Range range) {
            if (const auto found = std::ranges::find(changed.parameters, name, &Parameter::name);
                found != changed.parameters.end())
                *found = {name, std::clamp(found->value, range.low, range.high), range};
        });
        m_parameters[i]->setNameWidth(nameWidth);
        m_parameterRows->addWidget(m_parameters[i]);
        previous = chainTabOrder(previous, m_parameters[i]);
    }
    m_stepSize->setNameWidth(nameWidth);
    m_duration->setNameWidth(nameWidth);
}

} // namespace phaselab
