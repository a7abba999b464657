#include "core/results/regions.h"

#include "core/numeric/parallel.h"
#include "core/text/words.h"

namespace phaselab {

namespace {

constexpr std::size_t side = 257;

/// The regions at any step size, for one set of parameter values.
class Judge {
public:
    Judge(const SweptScene& scene, const Box& window, const State& point, const Cancellation& cancellation)
        : m_scene(scene), m_problem(configureSchemes(scene.family.systemAt(point), scene.typedSchemes, scene.choices,
                                                     scene.home, scene.isOfPopulations, cancellation)),
          m_equilibria(findEquilibria(m_problem.system, window, cancellation))
    {
        std::erase_if(m_equilibria.isolated, [&](const Equilibrium& each) { return !scene.counts(each.point); });
    }

    /// With a step size of its own, a scheme is judged by whether it agrees.
    std::vector<Region> regionsAt(std::optional<double> h) const
    {
        const std::vector<Equilibrium>& isolated = m_equilibria.isolated;
        std::vector<Region> regions{stableAmong([&](std::size_t i) {
            return isolated[i].unstableDimension() > 0 ? std::optional(false) : isolated[i].isStable();
        })};
        if (m_scene.shownSchemes().empty())
            return regions;
        const Problem problem = withSteps(m_problem, m_scene.choices, h.value_or(m_scene.dt), {});
        const Stability stability = stabilityOf(problem, m_equilibria);
        for (const std::size_t scheme : m_scene.shownSchemes()) {
            const std::vector<LocalStability>& local = stability.ofScheme[scheme];
            const auto isStable = [&](std::size_t i) {
                const double excess = local[i].multipliers.empty() ? 0 : std::abs(local[i].multipliers[0]) - 1;
                return std::abs(excess) > tolerance::longRounding ? std::optional(excess < 0) : std::nullopt;
            };
            regions.push_back(!problem.schemes[scheme].map ? Region{Region::Finding::DoesNotApply}
                              : h                          ? agreementOf(local)
                                                           : stableAmong(isStable));
        }
        return regions;
    }

private:
    Region stableAmong(const std::function<std::optional<bool>(std::size_t)>& isStable) const
    {
        Region region{Region::Finding::NothingStable};
        bool isInDoubt = !m_equilibria.curves.empty();
        for (std::size_t i = 0; i < m_equilibria.isolated.size(); ++i) {
            const State& point = m_equilibria.isolated[i].point;
            unsigned absent = 0;
            for (std::size_t k = 0; k < point.size() && m_problem.system.keepsSigns(); ++k)
                absent |= point[k] == 0 ? 1U << k : 0;
            if (isStable(i) == true)
                region.absent.push_back(absent);
            isInDoubt = isInDoubt || !isStable(i);
        }
        std::ranges::sort(region.absent);
        region.finding = !region.absent.empty() ? Region::Finding::Stable
                         : isInDoubt            ? Region::Finding::Undecided
                                                : Region::Finding::NothingStable;
        return region;
    }

    static Region agreementOf(const std::vector<LocalStability>& local)
    {
        const auto some = [&](bool agrees) { return std::ranges::count(local, agrees, &LocalStability::agrees) > 0; };
        return {some(false)  ? Region::Finding::Disagrees
                : some(true) ? Region::Finding::Agrees
                             : Region::Finding::Undecided};
    }

    const SweptScene& m_scene;
    Problem m_problem;
    Equilibria m_equilibria;
};

class Mapper {
public:
    Mapper(const SweptScene& scene, const Box& window, const std::vector<BifurcationCurve>& curves,
           const Cancellation& cancellation)
        : maps{side, {}, {scene.shownSchemes().size() + 1, std::vector<std::uint16_t>(side * side)}}, m_scene(scene),
          m_window(window), m_cancellation(cancellation)
    {
        for (const BifurcationCurve& curve : curves)
            m_onCurves.insert(m_onCurves.end(), curve.points.begin(), curve.points.end());
    }

    /// Judges the points `stride` apart: all of them, or those in coarser cells that are not of one region.
    void refine(std::size_t stride, bool isEverywhere)
    {
        const std::set<std::size_t> crossed = cellsOnCurves(2 * stride);
        // The points of a group share their parameter values.
        std::map<std::size_t, std::vector<std::size_t>> groups;
        for (std::size_t row = 0; row < side; row += stride) {
            for (std::size_t column = 0; column < side; column += stride) {
                const bool isKnown = m_hasBegun && row % (2 * stride) == 0 && column % (2 * stride) == 0;
                if (!isKnown && (isEverywhere || isMixed(row, column, stride, crossed)))
                    groups[(isParameter(1) ? row * side : 0) + (isParameter(0) ? column : 0)].push_back(row * side +
                                                                                                        column);
            }
        }
        m_hasBegun = true;
        std::vector<std::vector<std::size_t>> work;
        std::ranges::transform(groups, std::back_inserter(work), [](const auto& group) { return group.second; });
        std::vector<std::vector<std::vector<Region>>> found(work.size());
        forEachInParallel(work.size(), [&](std::size_t i) { found[i] = judge(work[i]); });
        for (std::size_t i = 0; i < work.size(); ++i) {
            for (std::size_t k = 0; k < work[i].size(); ++k)
                fill(work[i][k], stride, found[i][k]);
        }
    }

    /// Each point stands for the square above and right of it, so a picture is made of those nearest.
    RegionMaps picture(std::size_t stride) const
    {
        RegionMaps centred = maps;
        for (std::size_t panel = 0; panel < maps.cells.size(); ++panel) {
            for (std::size_t cell = 0; cell < side * side; ++cell)
                centred.cells[panel][cell] = maps.cells[panel][std::min(cell / side + stride / 2, side - 1) * side +
                                                               std::min(cell % side + stride / 2, side - 1)];
        }
        return centred;
    }

    RegionMaps maps;

private:
    bool isParameter(std::size_t axis) const { return m_scene.family.axes[axis].parameter.has_value(); }

    static State positionsOf(std::size_t cell)
    {
        // Off the cell's middle and its diagonal, where bifurcations tend to lie.
        const std::size_t row = cell / side;
        return {(static_cast<double>(cell % side) + 0.4871) / side, (static_cast<double>(row) + 0.5233) / side};
    }

    std::set<std::size_t> cellsOnCurves(std::size_t stride) const
    {
        const auto cornerOf = [&](const ValuePair& values, std::size_t axis) {
            const double index = std::clamp(m_scene.family.axes[axis].positionOf(values[axis]) * side, 0.0, side - 1.0);
            return static_cast<std::size_t>(index) / stride * stride;
        };
        std::set<std::size_t> cells;
        for (const ValuePair& values : m_onCurves)
            cells.insert(cornerOf(values, 1) * side + cornerOf(values, 0));
        return cells;
    }

    /// Whether the coarser points about this one differ, or have a curve between them.
    bool isMixed(std::size_t row, std::size_t column, std::size_t stride, const std::set<std::size_t>& crossed) const
    {
        const std::size_t coarse = 2 * stride;
        const std::size_t corner = row / coarse * coarse * side + column / coarse * coarse;
        const std::size_t right = column + coarse - column % coarse < side ? coarse : 0;
        const std::size_t up = row + coarse - row % coarse < side ? coarse * side : 0;
        return crossed.contains(corner) ||
               std::ranges::any_of(maps.cells, [&](const std::vector<std::uint16_t>& cells) {
                   return cells[corner] != cells[corner + right] || cells[corner] != cells[corner + up] ||
                          cells[corner] != cells[corner + right + up];
               });
    }

    std::vector<std::vector<Region>> judge(const std::vector<std::size_t>& cells) const
    {
        const Judge judge(m_scene, m_window, positionsOf(cells[0]), m_cancellation);
        std::vector<std::vector<Region>> regions;
        for (const std::size_t cell : cells) {
            m_cancellation.check();
            const std::size_t axis = isParameter(0) ? 1 : 0;
            regions.push_back(judge.regionsAt(
                isParameter(axis) ? std::nullopt
                                  : std::optional(m_scene.family.axes[axis].valueAt(positionsOf(cell)[axis]))));
        }
        return regions;
    }

    void fill(std::size_t corner, std::size_t stride, const std::vector<Region>& regions)
    {
        for (std::size_t panel = 0; panel < regions.size(); ++panel) {
            const auto number =
                static_cast<std::size_t>(std::ranges::find(maps.regions, regions[panel]) - maps.regions.begin());
            if (number == maps.regions.size())
                maps.regions.push_back(regions[panel]);
            for (std::size_t row = corner / side; row < std::min(corner / side + stride, side); ++row)
                std::fill_n(&maps.cells[panel][row * side + corner % side], std::min(stride, side - corner % side),
                            static_cast<std::uint16_t>(number));
        }
    }

    const SweptScene& m_scene;
    const Box& m_window;
    const Cancellation& m_cancellation;
    std::vector<ValuePair> m_onCurves;
    bool m_hasBegun = false;
};

} // namespace

std::string titleOf(const Region& region, const std::vector<std::string>& variables)
{
    if (region.finding != Region::Finding::Stable)
        return std::array{"no stable equilibrium", "", "agrees", "disagrees", "undecided", "does not apply"}.at(
            static_cast<std::size_t>(region.finding));
    if (region.absent.back() == 0 || region.absent.size() > 3)
        return std::to_string(region.absent.size()) +
               (region.absent.size() == 1 ? " stable equilibrium" : " stable equilibria");
    std::vector<std::string> each;
    for (const unsigned absent : region.absent) {
        std::string text;
        for (std::size_t i = 0; i < variables.size(); ++i)
            text += (absent >> i & 1U) != 0 ? variables[i] + " = " : "";
        each.push_back(text.empty() ? "none at 0" : text + "0");
    }
    return "stable with " + joined(each, ", or with ");
}

RegionMaps mapRegions(const SweptScene& scene, const Box& window, const std::vector<BifurcationCurve>& curves,
                      const Report<RegionMaps>& report, const Cancellation& cancellation)
{
    // Each point is a whole search for equilibria, which takes longer with every variable, unless h is an axis.
    const bool isCheap = scene.family.size() < 3 || !scene.family.axes[0].parameter || !scene.family.axes[1].parameter;
    const std::size_t finest = isCheap ? 1 : scene.family.size() < 5 ? 2 : 4;
    Mapper mapper(scene, window, curves, cancellation);
    double progress = 0;
    for (std::size_t stride = 32; stride > finest; stride /= 2) {
        mapper.refine(stride, stride >= 8 * finest);
        report(mapper.picture(stride), progress += 0.15);
    }
    mapper.refine(finest, false);
    return mapper.picture(finest);
}

} // namespace phaselab
