#include "ui/plot/export.h"

#include "ui/plot/chart.h"

#include <QImageWriter>
#include <QSaveFile>

namespace phaselab {

QImage renderImage(Drawing& drawing, QSize size)
{
    QImage image(size, QImage::Format_RGB32);
    if (!image.isNull())
        Chart::paintFigure(drawing, image, size);
    return image;
}

void writePng(const QImage& image, const QString& path)
{
    const auto failure = [&](const QString& reason) {
        return std::runtime_error(QString("Cannot write “%1”: %2.").arg(path, reason).toStdString());
    };
    if (image.isNull())
        throw failure("there is not enough memory for an image of this size");
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly))
        throw failure(file.errorString());
    QImageWriter writer(&file, "png");
    if (!writer.write(image) || !file.commit())
        throw failure(file.error() != QFileDevice::NoError ? file.errorString() : writer.errorString());
}

} // namespace phaselab
