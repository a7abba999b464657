#include "ui/window/export_dialog.h"

#include "ui/widgets/widgets.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>
#include <QSpinBox>

namespace phaselab {

namespace {

QSpinBox* sideField(const QString& name)
{
    auto* field = new QSpinBox;
    field->setObjectName(name);
    field->setRange(100, largestImageSide);
    field->setSingleStep(100);
    field->setSuffix(" px");
    field->setKeyboardTracking(false);
    return field;
}

} // namespace

ExportDialog::ExportDialog(ExportOrder order, QWidget* parent)
    : QDialog(parent), m_order(std::move(order)), m_sizes(new QComboBox), m_width(sideField("width")),
      m_height(sideField("height")), m_preview(paragraph()),
      m_preparing(
          [this](const auto& drawing, double /*progress*/) {
              m_order.drawing = drawing;
              showPreview();
          },
          [this](const QString& problem) { m_preview->setText(problem); })
{
    setWindowTitle("Export");
    setAttribute(Qt::WA_DeleteOnClose);
    m_preview->setObjectName("preview");
    m_preview->setAccessibleName("Preview");
    m_preview->setAlignment(Qt::AlignCenter);
    m_preview->setFixedSize(QSize(48, 36) * fontInfo().pixelSize());

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* save = buttons->addButton("&Save…", QDialogButtonBox::AcceptRole);
    QPushButton* copy = buttons->addButton("&Copy", QDialogButtonBox::ActionRole);
    save->setObjectName("save");
    copy->setObjectName("copy");
    for (const auto& [button, signal] :
         {std::pair(save, &ExportDialog::saveRequested), {copy, &ExportDialog::copyRequested}}) {
        connect(button, &QPushButton::clicked, this, [this, signal = signal] {
            m_width->interpretText();
            m_height->interpretText();
            accept();
            emit(this->*signal)();
        });
    }
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* layout = new QGridLayout(this);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addWidget(m_preview, 0, 0, 2, 1);
    layout->addLayout(makeChoices(), 0, 1);
    layout->addWidget(buttons, 1, 1, Qt::AlignBottom);
    save->setDefault(true);
    showSize();
    prepare();
}

QLayout* ExportDialog::makeChoices()
{
    auto* views = new QComboBox;
    views->setObjectName("view");
    views->addItem("Portrait");
    for (const TabRow& row : tabTable)
        views->addItem(row.title);
    views->setCurrentIndex(m_order.figure.tab ? static_cast<int>(*m_order.figure.tab) + 1 : 0);
    connect(views, &QComboBox::currentIndexChanged, this, [this](int index) {
        m_order.figure.tab = index > 0 ? std::optional(static_cast<Tab>(index - 1)) : std::nullopt;
        prepare();
    });

    auto* formats = new QComboBox;
    formats->setObjectName("format");
    formats->addItems({"PNG", "PDF", "SVG"});
    formats->setCurrentText(m_order.extension.toUpper());
    connect(formats, &QComboBox::currentTextChanged, this,
            [this](const QString& name) { m_order.extension = name.toLower(); });

    m_sizes->setObjectName("size");
    m_sizes->setPlaceholderText("Your own");
    m_sizes->addItem("Slide, 4:3", defaultImageSize);
    m_sizes->addItem("Slide, 16:9", QSize(1920, 1080));
    m_sizes->addItem("Square", QSize(1440, 1440));
    m_sizes->addItem("Print, 4:3", QSize(4000, 3000));
    connect(m_sizes, &QComboBox::activated, this, [this] {
        m_order.size = m_sizes->currentData().toSize();
        showSize();
    });
    for (QSpinBox* side : {m_width, m_height}) {
        connect(side, &QSpinBox::valueChanged, this, [this] {
            m_order.size = {m_width->value(), m_height->value()};
            showSize();
        });
    }

    auto* dark = new QCheckBox("&Dark background");
    dark->setChecked(m_order.theme == Theme::Dark);
    connect(dark, &QCheckBox::toggled, this, [this](bool isDark) {
        m_order.theme = isDark ? Theme::Dark : Theme::Light;
        showPreview();
    });

    auto* form = new QFormLayout;
    form->addRow("&View", views);
    form->addRow("&Format", formats);
    form->addRow("Si&ze", m_sizes);
    form->addRow("&Width", m_width);
    form->addRow("&Height", m_height);
    form->addRow(dark);
    form->addRow(paragraph("A PNG carries its scene, and opens as one. PDF and SVG are vector drawings."));
    return form;
}

void ExportDialog::prepare()
{
    m_order.drawing.reset();
    m_preview->setText("Computing…");
    m_preparing.request([figure = m_order.figure](const auto& /*report*/, const Cancellation& cancellation) {
        return prepareFigure(figure, cancellation);
    });
}

void ExportDialog::showSize()
{
    const QSignalBlocker quietWidth(m_width);
    const QSignalBlocker quietHeight(m_height);
    m_width->setValue(m_order.size.width());
    m_height->setValue(m_order.size.height());
    m_sizes->setCurrentIndex(m_sizes->findData(m_order.size));
    showPreview();
}

void ExportDialog::showPreview()
{
    if (!m_order.drawing)
        return;
    // Drawn large and shrunk, so that small type is spaced as in the file.
    const QSize shown =
        m_order.size.scaled(m_preview->size() * devicePixelRatio(), Qt::KeepAspectRatio).expandedTo({1, 1});
    QImage image = renderImage(*m_order.drawing, 2 * shown, m_order.theme)
                       .scaled(shown, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    image.setDevicePixelRatio(devicePixelRatio());
    m_preview->setPixmap(QPixmap::fromImage(image));
}

} // namespace phaselab
