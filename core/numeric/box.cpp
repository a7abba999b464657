#include "core/numeric/box.h"

namespace phaselab {

Box boxAround(StateView point)
{
    Box box;
    for (const double value : point)
        box.push_back({value, value});
    return box;
}

State centreOf(const Box& box)
{
    State centre;
    for (const Range& range : box)
        centre.push_back(range.centre());
    return centre;
}

State widthsOf(const Box& box)
{
    State widths;
    for (const Range& range : box)
        widths.push_back(range.width());
    return widths;
}

Box enlarged(const Box& box, double factor)
{
    Box result;
    for (const Range& range : box)
        result.push_back(range.scaledAbout(range.centre(), factor));
    return result;
}

Box hull(const Box& a, const Box& b)
{
    Box result;
    for (std::size_t i = 0; i < a.size(); ++i)
        result.push_back(a[i].including(b[i].low).including(b[i].high));
    return result;
}

bool contains(const Box& box, StateView point)
{
    constexpr double rim = 1e-10; // Of the width: the error of a computed point that lies on the edge.
    for (std::size_t i = 0; i < box.size(); ++i) {
        const double slack = rim * box[i].width() + tolerance::rounding * std::abs(point[i]);
        if (!Range{box[i].low - slack, box[i].high + slack}.contains(point[i]))
            return false;
    }
    return true;
}

std::vector<State> spreadThrough(const Box& box, std::size_t count)
{
    // Strides that are powers of the root of g^(n + 1) = g + 1 fill n dimensions as the golden ratio fills a line.
    double root = 2;
    for (int i = 0; i < 40; ++i)
        root = std::pow(1 + root, 1 / static_cast<double>(box.size() + 1));

    std::vector<State> points(count);
    double stride = 1;
    for (const Range& range : box) {
        stride /= root;
        for (std::size_t k = 0; k < count; ++k)
            points[k].push_back(range.at(std::fmod(0.5 + stride * static_cast<double>(k + 1), 1.0)));
    }
    return points;
}

} // namespace phaselab
