#include "core/continuation/collocation.h"

#include "core/continuation/floquet.h"

#include <Eigen/Householder>
#include <Eigen/LU>

namespace phaselab {

namespace {

using Dense = Eigen::MatrixXd;
using Eigen::Index;

constexpr Index stages = loopNodes.size() - 1;
constexpr std::array gaussWeights{0.17392742256872693, 0.32607257743127307, 0.32607257743127307, 0.17392742256872693};
/// A period that grows by a factor of e counts as this share of the window.
constexpr double periodWeight = 0.2;

std::size_t at(Index index)
{
    return static_cast<std::size_t>(index);
}

/// The loop whose plain products with another, at the mesh points, add up to that one's inner product with `change`.
Loop dualOf(Loop change, const Loop& loop)
{
    const State sizes = widthsOf(loop.extent());
    for (std::size_t j = 0; j < loop.intervals(); ++j) {
        const double share = (loop.width(j) + loop.width((j + loop.intervals() - 1) % loop.intervals())) / 2;
        for (std::size_t i = 0; i < loop.size(); ++i)
            change.values[loop.indexOf(j, 0) + i] *= share / std::max(1.0, sizes[i] * sizes[i]);
    }
    change.logPeriod *= periodWeight * periodWeight;
    return change;
}

/// The same for a shift of the phase.
Loop phaseDualOf(const Loop& loop)
{
    Loop dual{loop.mesh, State(loop.values.size()), loop.winding};
    const std::size_t count = loop.intervals();
    for (std::size_t j = 0; j < count; ++j) {
        for (std::size_t i = 0; i < loop.size(); ++i)
            dual.values[loop.indexOf(j, 0) + i] = loop.node((j + 1) % count)[i] -
                                                  loop.node((j + count - 1) % count)[i] +
                                                  (j == 0 || j + 1 == count ? loop.winding[i] : 0);
    }
    return dual;
}

} // namespace

double lengthOf(const Loop& change, const Loop& loop)
{
    const Loop dual = dualOf(change, loop);
    double sum = dual.logPeriod * change.logPeriod + dual.position * change.position;
    for (std::size_t j = 0; j < loop.intervals(); ++j) {
        for (std::size_t i = 0; i < loop.size(); ++i)
            sum += dual.node(j)[i] * change.node(j)[i];
    }
    return std::sqrt(sum);
}

/// Newton's linear system. Each block is a function of a state's change and of three *common* numbers: the changes of
/// the period's logarithm and of the position, and 1 for the residual.
class Collocation::Blocks {
public:
    explicit Blocks(Index size)
        : m_size(size), m_matrix(stages * size, stages * size), m_sides(stages * size, size + 3),
          m_elimination(stages * size)
    {
        for (std::size_t k = 0; k < gaussWeights.size(); ++k)
            m_slopes[k] = slopeWeightsAt(k + 1);
    }

    /// Returns whether the rates are defined all along.
    bool condense(CycleField& field, const Loop& loop)
    {
        m_count = loop.intervals();
        if (m_intervals.size() < m_count)
            m_intervals.resize(m_count);
        m_divergence = 0;
        for (std::size_t j = 0; j < m_count; ++j) {
            Interval& interval = m_intervals[j];
            assemble(field, loop, j);
            if (!std::isfinite(m_matrix.sum() + m_sides.sum()))
                return false;
            interval.inside = m_elimination.compute(m_matrix).solve(m_sides);
            interval.across.setZero(m_size, m_size + 3);
            interval.across.diagonal().setConstant(m_end[0]);
            for (Index k = 0; k < stages; ++k)
                interval.across += m_end[at(k + 1)] * interval.inside.middleRows(k * m_size, m_size);
            for (std::size_t i = 0; i < loop.size(); ++i) {
                const double start = loop.node(j)[i];
                double gap = start - (j + 1 < m_count ? loop.node(j + 1)[i] : loop.node(0)[i] + loop.winding[i]);
                for (std::size_t node = 1; node < m_end.size(); ++node)
                    gap += m_end[node] * (loop.node(j, node)[i] - start);
                interval.across(static_cast<Index>(i), m_size + 2) += gap;
            }
        }
        return true;
    }

    /// Newton's correction and the tangent, under the two conditions that these duals state.
    std::optional<std::pair<Loop, Loop>> solve(const Loop& phase, const Loop& direction)
    {
        const Index n = m_size;
        Dense conditions = Dense::Zero(n + 2, n + 3);
        conditions.topRows(n) = reduceChain();
        for (std::size_t j = 0; j < m_count; ++j) {
            for (Index i = 0; i < n; ++i) {
                conditions.row(n) += phase.node(j)[at(i)] * m_intervals[j].start.row(i);
                conditions.row(n + 1) += direction.node(j)[at(i)] * m_intervals[j].start.row(i);
            }
        }
        conditions(n + 1, n) += direction.logPeriod;
        conditions(n + 1, n + 1) += direction.position;
        if (!conditions.allFinite())
            return std::nullopt;
        Dense sides = Dense::Zero(n + 2, 2);
        sides.col(0) = -conditions.col(n + 2);
        sides(n + 1, 1) = 1;
        Dense unknowns = Dense::Identity(n + 3, 2);
        unknowns.topRows(n + 2) = Eigen::PartialPivLU<Dense>(Dense(conditions.leftCols(n + 2))).solve(sides);
        unknowns(n + 2, 0) = 1;
        const auto changeFor = [&](Index column) {
            const Eigen::VectorXd common = unknowns.col(column);
            return expand(phase, common, [&](std::size_t j, Eigen::VectorXd& local) {
                local.head(n) = m_intervals[j].start.lazyProduct(common);
            });
        };
        return unknowns.allFinite() ? std::optional(std::pair(changeFor(0), changeFor(1))) : std::nullopt;
    }

    /// What a change of the first state becomes along the loop.
    Loop propagate(const Loop& loop, const State& first) const
    {
        Eigen::VectorXd common = Eigen::VectorXd::Zero(m_size + 3);
        std::ranges::copy(first, common.begin());
        return expand(loop, common, [&](std::size_t j, Eigen::VectorXd& local) {
            if (j > 0)
                local.head(m_size) = Eigen::VectorXd(m_intervals[j - 1].across.lazyProduct(local));
        });
    }

    /// By interval, the Jacobian of its end by its start.
    std::vector<Matrix> transfers() const
    {
        std::vector<Matrix> all(m_count, Matrix(at(m_size)));
        for (std::size_t j = 0; j < m_count; ++j) {
            for (Index k = 0; k < m_size * m_size; ++k)
                all[j](at(k / m_size), at(k % m_size)) = m_intervals[j].across(k / m_size, k % m_size);
        }
        return all;
    }

    /// The integral of the Jacobian's trace.
    double divergence() const { return m_divergence; }

private:
    struct Interval {
        /// The changes at its Gauss points and at its end, from that at its start.
        Dense inside;
        Dense across;
        /// The triangular rows that the chain leaves here.
        Dense pivots;
        /// The change at its start, from that at the loop's start.
        Dense start;
    };

    /// The polynomial's slope is to be the period times the rates, at each Gauss point.
    void assemble(CycleField& field, const Loop& loop, std::size_t j)
    {
        const Index n = m_size;
        const double time = std::exp(loop.logPeriod) * loop.width(j);
        m_matrix.setZero();
        m_sides.setZero();
        for (Index k = 0; k < stages; ++k) {
            const NodeWeights& weights = m_slopes[at(k)];
            field.evaluate(loop.node(j, at(k + 1)), loop.position);
            for (Index i = 0; i < n; ++i) {
                const Index row = k * n + i;
                double slope = 0;
                for (Index l = 0; l < stages; ++l) {
                    m_matrix(row, l * n + i) = weights[at(l + 1)];
                    slope += weights[at(l + 1)] * (loop.node(j, at(l + 1))[at(i)] - loop.node(j)[at(i)]);
                }
                for (Index column = 0; column < n; ++column)
                    m_matrix(row, k * n + column) -= time * field.jacobian(at(i), at(column));
                m_divergence += gaussWeights[at(k)] * time * field.jacobian(at(i), at(i));
                m_sides(row, i) = -weights[0];
                m_sides(row, n) = time * field.rate(at(i));
                m_sides(row, n + 1) = time * field.byPosition(at(i));
                m_sides(row, n + 2) = m_sides(row, n) - slope;
            }
        }
    }

    /// Eliminates the inner mesh points, and returns the rows that say that the loop closes.
    Dense reduceChain()
    {
        const Index n = m_size;
        // The columns are this mesh point, the next, the first, and the common numbers.
        Dense rows(2 * n, 3 * n + 3);
        Eigen::VectorXd workspace(rows.cols());
        rows.block(n, n, n, n) = -Dense::Identity(n, n);
        rows.bottomRightCorner(n, n + 3) = m_intervals[0].across;
        for (std::size_t j = 1; j < m_count; ++j) {
            rows.topLeftCorner(n, n) = rows.block(n, n, n, n);
            rows.block(0, n, n, n).setZero();
            rows.topRightCorner(n, n + 3) = rows.bottomRightCorner(n, n + 3);
            rows.bottomLeftCorner(n, n) = m_intervals[j].across.leftCols(n);
            rows.block(n, n, n, 2 * n).setZero();
            rows.block(n, n, n, n).diagonal().setConstant(-1);
            rows.bottomRightCorner(n, 3) = m_intervals[j].across.rightCols(3);
            for (Index i = 0; i < n; ++i) {
                double factor = 0;
                double pivot = 0;
                rows.col(i).tail(2 * n - i).makeHouseholderInPlace(factor, pivot);
                rows(i, i) = pivot;
                rows.bottomRightCorner(2 * n - i, rows.cols() - i - 1)
                    .applyHouseholderOnTheLeft(rows.col(i).tail(2 * n - i - 1), factor, workspace.data());
            }
            m_intervals[j].pivots = rows.topRows(n);
        }
        m_intervals[0].start.setIdentity(n, n + 3);
        for (std::size_t j = m_count - 1; j > 0; --j) {
            const Dense& pivots = m_intervals[j].pivots;
            Dense& start = m_intervals[j].start;
            start =
                -pivots.rightCols(n + 3) - pivots.middleCols(n, n).lazyProduct(m_intervals[(j + 1) % m_count].start);
            for (Index i = n - 1; i >= 0; --i) {
                for (Index k = i + 1; k < n; ++k)
                    start.row(i) -= pivots(i, k) * start.row(k);
                start.row(i) /= pivots(i, i);
            }
        }
        Dense closing = rows.bottomRightCorner(n, n + 3);
        closing.leftCols(n) += rows.block(n, n, n, n);
        return closing;
    }

    /// `setStart` puts the change at an interval's start before the common numbers.
    Loop expand(const Loop& shape, Eigen::VectorXd local,
                const std::function<void(std::size_t, Eigen::VectorXd&)>& setStart) const
    {
        Loop change{shape.mesh, State(shape.values.size()), State(shape.size()), local(m_size), local(m_size + 1)};
        for (std::size_t j = 0; j < m_count; ++j) {
            setStart(j, local);
            Eigen::Map<Eigen::VectorXd> values(&change.values[change.indexOf(j, 0)], (stages + 1) * m_size);
            values.head(m_size) = local.head(m_size);
            values.tail(stages * m_size) = m_intervals[j].inside.lazyProduct(local);
        }
        return change;
    }

    Index m_size;
    std::array<NodeWeights, stages> m_slopes{};
    NodeWeights m_end = valueWeightsAt(1);
    std::vector<Interval> m_intervals;
    std::size_t m_count = 0;
    double m_divergence = 0;
    Dense m_matrix;
    Dense m_sides;
    Eigen::PartialPivLU<Dense> m_elimination;
};

Collocation::Collocation(CycleField field)
    : m_field(std::move(field)), m_blocks(std::make_unique<Blocks>(static_cast<Index>(m_field.size())))
{
}

Collocation::~Collocation() = default;

std::optional<CycleSolution> Collocation::correct(const Loop& guess, const Loop& direction)
{
    // In the scale. The last correction is still made. The multipliers come from before it, and those of a small cycle
    // differ from 1 only by the square of its size.
    constexpr Range lastCorrection{1e-9, 1e-5};
    constexpr int mostIterations = 8;
    const double enough = std::clamp(std::pow(guess.amplitude(), 2) / 1000, lastCorrection.low, lastCorrection.high);
    const Loop phase = phaseDualOf(guess);
    const Loop across = dualOf(direction, guess);
    Loop loop = guess;
    double last = 1;
    for (int i = 0; i < mostIterations && m_blocks->condense(m_field, loop); ++i) {
        const std::optional<std::pair<Loop, Loop>> changes = m_blocks->solve(phase, across);
        if (!changes)
            break;
        const auto& [correction, tangent] = *changes;
        const double size = std::max(
            {largestMagnitude(correction.values), std::abs(correction.logPeriod), std::abs(correction.position)});
        if (!allFinite(correction.values) || size > (i < 2 ? 2 : 1) * last)
            break;
        loop = moved(std::move(loop), 1, correction);
        if (size < enough) {
            std::vector<State> flow(loop.intervals(), State(loop.size()));
            for (std::size_t j = 0; j < flow.size() && loop.size() > 2; ++j) {
                m_field.evaluate(loop.node(j), loop.position);
                for (std::size_t k = 0; k < loop.size(); ++k)
                    flow[j][k] = m_field.rate(k);
            }
            return CycleSolution{loop, moved(tangent, 1 / lengthOf(tangent, loop) - 1, tangent),
                                 floquetExponents(m_blocks->transfers(), flow, m_blocks->divergence())};
        }
        last = size;
    }
    return std::nullopt;
}

std::optional<Loop> Collocation::reversedDisturbance(const Loop& loop)
{
    if (!m_blocks->condense(m_field, loop))
        return std::nullopt;
    Matrix monodromy = Matrix(loop.size()).shifted(-1);
    for (const Matrix& transfer : m_blocks->transfers())
        monodromy = transfer * monodromy;
    const std::optional<std::vector<State>> flat = nullSpace(monodromy.shifted(-1), State(loop.size(), 1));
    return flat ? std::optional(m_blocks->propagate(loop, flat->front())) : std::nullopt;
}

} // namespace phaselab
