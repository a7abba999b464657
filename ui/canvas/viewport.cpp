#include "ui/canvas/viewport.h"

#include "core/text/numbers.h"

namespace phaselab {

Point Viewport::toRoundPoint(QPointF pixel) const
{
    const Point exact = toPoint(pixel);
    const auto rounded = [](double value, double pixelsInOne) {
        return std::abs(value) * pixelsInOne <= 2 ? 0 : roundedToResolution(value, 1 / pixelsInOne);
    };
    return {rounded(exact.x, m_xScale), rounded(exact.y, m_yScale)};
}

} // namespace phaselab
