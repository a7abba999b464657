#include "ui/plot/projection.h"

#include "core/text/numbers.h"

namespace phaselab {

Point Projection::toRoundPoint(QPointF pixel) const
{
    const Point exact = toPoint(pixel);
    return {roundedToResolution(exact.x, 1 / m_xScale), roundedToResolution(exact.y, 1 / m_yScale)};
}

} // namespace phaselab
