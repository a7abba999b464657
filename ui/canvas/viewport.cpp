#include "ui/canvas/viewport.h"

#include "core/text/numbers.h"

namespace phaselab {

Point Viewport::toRoundPoint(QPointF pixel) const
{
    const Point exact = toPoint(pixel);
    const auto rounded = [](double value, double pixelsInOne, bool isLogarithmic) {
        return std::abs(value) * pixelsInOne <= 2 && !isLogarithmic ? 0 : roundedToResolution(value, 1 / pixelsInOne);
    };
    return {rounded(exact.x, m_xScale * slopeAt(exact.x, 0), m_takesLogarithms[0]),
            rounded(exact.y, m_yScale * slopeAt(exact.y, 1), m_takesLogarithms[1])};
}

} // namespace phaselab
