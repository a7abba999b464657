#include "core/continuation/diagram.h"

#include <utility>

namespace phaselab {

namespace {

struct Names {
    const char* key;
    const char* title = key;
};

constexpr std::array<Names, 13> kindNames{{{"hopf", "Hopf"},
                                           {"neimark-sacker", "Neimark–Sacker"},
                                           {"flip"},
                                           {"branch point"},
                                           {"homoclinic"},
                                           {"heteroclinic"},
                                           {"snic", "SNIC"},
                                           {"fold"},
                                           {"fold of cycles"},
                                           {"period doubling"},
                                           {"torus"},
                                           {"branch point of cycles"},
                                           {"discontinuity"}}};

// Of the range and of the scale: at a crossing, locating leaves the square root of its usual error.
constexpr double samePosition = 2e-6;
constexpr double sameState = 3e-4;
constexpr double sameCycle = 1e-2; // Of the scale: an extent changes fast where the value all but stands still.

bool repeats(const Bifurcation& later, const Bifurcation& kept, const Family& family)
{
    using enum Bifurcation::Kind;
    const SweptAxis& axis = family.axes[0];
    const State scale = widthsOf(family.window);
    if (std::abs(axis.positionOf(later.point.value) - axis.positionOf(kept.point.value)) > samePosition)
        return false;
    if (!later.point.extent.empty() && !kept.point.extent.empty())
        return later.kind == kept.kind &&
               scaledDistance(centreOf(later.point.extent), centreOf(kept.point.extent), scale) < sameCycle &&
               scaledDistance(widthsOf(later.point.extent), widthsOf(kept.point.extent), scale) < sameCycle;
    return (later.kind == kept.kind || later.kind == Discontinuity || (later.kind == Fold && kept.kind == Crossing)) &&
           scaledDistance(later.point.state, kept.point.state, scale) < sameState;
}

} // namespace

const char* nameOf(Bifurcation::Kind kind)
{
    return kindNames.at(static_cast<std::size_t>(kind)).key;
}

std::string titleOf(Bifurcation::Kind kind)
{
    return kindNames.at(static_cast<std::size_t>(kind)).title;
}

std::string titleOf(const Bifurcation& bifurcation)
{
    if (bifurcation.kind != Bifurcation::Kind::Hopf)
        return titleOf(bifurcation.kind);
    return !bifurcation.isSupercritical   ? "degenerate Hopf"
           : *bifurcation.isSupercritical ? "supercritical Hopf"
                                          : "subcritical Hopf";
}

void Diagram::remark(const std::string& text)
{
    if (std::ranges::find(remarks, text) == remarks.end())
        remarks.push_back(text);
}

void Diagram::append(const Diagram& other)
{
    branches.insert(branches.end(), other.branches.begin(), other.branches.end());
    bifurcations.insert(bifurcations.end(), other.bifurcations.begin(), other.bifurcations.end());
    for (const std::string& text : other.remarks)
        remark(text);
}

void Diagram::tidy(const Family& family)
{
    std::vector<Bifurcation> all = std::exchange(bifurcations, {});
    std::ranges::stable_sort(all, {}, &Bifurcation::kind);
    for (const Bifurcation& each : all) {
        if (std::ranges::none_of(bifurcations, [&](const Bifurcation& kept) { return repeats(each, kept, family); }))
            bifurcations.push_back(each);
    }
    std::ranges::stable_sort(bifurcations, {}, [](const Bifurcation& each) { return each.point.value; });
}

std::size_t unstableDimension(const Spectrum& exponents)
{
    return static_cast<std::size_t>(std::ranges::count_if(exponents, [](Complex value) { return value.real() > 0; }));
}

} // namespace phaselab
