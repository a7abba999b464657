#include "ui/plot/export.h"

#include "ui/plot/portrait_chart.h"

#include <QImageWriter>
#include <QSaveFile>

namespace phaselab {

QImage renderPortrait(const std::shared_ptr<const Frame>& frame, QSize size)
{
    PortraitChart chart(PortraitChart::Purpose::Figure);
    chart.setPicture(Picture::of(frame));
    return chart.toImage(size);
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
