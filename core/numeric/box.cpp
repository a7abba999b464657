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

std::array<Box, 2> halvesOf(const Box& box, StateView scale)
{
    // Off the middle, so that round numbers seldom fall on a cut.
    constexpr double cut = 0.4871;
    std::size_t widest = 0;
    for (std::size_t i = 1; i < box.size(); ++i)
        widest = box[i].width() / scale[i] > box[widest].width() / scale[widest] ? i : widest;
    std::array halves{box, box};
    halves[0][widest].high = halves[1][widest].low = box[widest].at(cut);
    return halves;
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
