#include "ui/plot/export.h"

#include "ui/plot/chart.h"

namespace phaselab {

QImage renderImage(Drawing& drawing, QSize size)
{
    QImage image(size, QImage::Format_RGB32);
    if (!image.isNull())
        Chart::paintFigure(drawing, image, size);
    return image;
}

} // namespace phaselab
