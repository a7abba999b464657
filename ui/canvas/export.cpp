#include "ui/canvas/export.h"

#include "ui/canvas/chart.h"
#include "ui/document/scene_storage.h"

#include <QBuffer>
#include <QGuiApplication>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace phaselab {

namespace {

constexpr int pixelsInAnInch = 192;

QByteArray renderPdf(Drawing& drawing, QSize size, const QString& title)
{
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("PhaseLab");
    writer.setTitle(title);
    writer.setResolution(pixelsInAnInch);
    const QSizeF points = (QSizeF(size) * 72 / pixelsInAnInch).expandedTo({1, 1});
    writer.setPageLayout({QPageSize(points, QPageSize::Point, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}});
    Chart::paintFigure(drawing, writer, size);
    return buffer.data();
}

QByteArray renderSvg(Drawing& drawing, QSize size, const QString& title)
{
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    // Qt 6.4 writes the title as it is given.
    generator.setTitle(QT_VERSION < QT_VERSION_CHECK(6, 5, 0) ? title.toHtmlEscaped() : title);
    generator.setDescription("Drawn by PhaseLab");
    generator.setResolution(pixelsInAnInch);
    generator.setSize(size);
    generator.setViewBox(QRect({}, size));
    Chart::paintFigure(drawing, generator, size);
    // A viewer knows "Sans Serif" by no font, and would fall back on one with serifs.
    const QByteArray family = QGuiApplication::font().family().toUtf8();
    const QByteArray families = family == "Sans Serif" ? "sans-serif" : "'" + family + "', sans-serif";
    QByteArray text = buffer.data();
    text.replace("font-family=\"" + family + "\"", "font-family=\"" + families + "\"");
    // XML has no way to write a control character, and a user's title may hold one.
    return text.removeIf([](char each) { return static_cast<unsigned char>(each) < ' ' && each != '\n'; });
}

} // namespace

QImage renderImage(Drawing& drawing, QSize size, Theme theme)
{
    const ThemeScope scope(theme);
    QImage image(size, QImage::Format_RGB32);
    if (!image.isNull())
        Chart::paintFigure(drawing, image, size);
    return image;
}

void writeFigure(Drawing& drawing, const Scene& scene, QSize size, const QString& path, Theme theme)
{
    const bool isPdf = path.endsWith(".pdf", Qt::CaseInsensitive);
    if (!isPdf && !path.endsWith(".svg", Qt::CaseInsensitive))
        return writePng(renderImage(drawing, size, theme), scene, path);

    const ThemeScope scope(theme);
    const QString title = QString::fromStdString(scene.title.empty() ? scene.modelName : scene.title).left(80);
    writeBytes(isPdf ? renderPdf(drawing, size, title) : renderSvg(drawing, size, title), path);
}

} // namespace phaselab
