#include "core/continuation/curves.h"

#include "core/continuation/branches.h"
#include "core/equilibria/centre_manifold.h"

namespace phaselab {

namespace {

using BifurcationKind = Bifurcation::Kind;

constexpr double nudge = 1e-5;       // Of the scale: a central difference is then right to ten digits.
constexpr double samePlace = 1e-4;   // Of the ranges: above the error of a point that two curves find.
constexpr double clearOfZero = 1e-6; // Of a test that is about 1 in size: the split of a double eigenvalue is below it.

/// The two values that come nearest to a Hopf or Neimark–Sacker point, or to the neutral saddle that looks like one.
struct NeutralPair {
    /// It is 0 there, and changes its sign.
    double test = notANumber;
    double turning = 0;
};

NeutralPair neutralPairOf(const Spectrum& values, bool isDiscrete)
{
    NeutralPair pair;
    Complex sign = 1;
    double nearest = infinity;
    for (std::size_t i = 0; i < values.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const Complex factor = isDiscrete ? values[i] * values[j] - 1.0 : values[i] + values[j];
            sign *= factor == 0.0 ? 1 : factor / std::abs(factor);
            if (std::abs(factor) < nearest) {
                nearest = std::abs(factor);
                pair.turning = std::abs(values[i].imag());
            }
        }
    }
    pair.test = std::copysign(nearest, sign.real());
    return pair;
}

/// A smooth function that is 0 at a bifurcation of this kind.
double testOf(BifurcationKind kind, const Spectrum& values)
{
    if (kind == BifurcationKind::Hopf || kind == BifurcationKind::NeimarkSacker)
        return neutralPairOf(values, kind == BifurcationKind::NeimarkSacker).test;
    Complex product = values.empty() ? notANumber : 1;
    for (const Complex value : values)
        product *= kind == BifurcationKind::Flip ? value + 1.0 : value;
    return product.real();
}

/// An equilibrium's equations, with the test as one more.
Lineariser equationsOf(const Family& family, BifurcationKind kind, const SpectrumAt& spectrumAt)
{
    return [kind, spectrumAt, equilibrium = family.equations(), n = family.size(),
            scale = widthsOf(family.box())](StateView point) {
        std::optional<Linearisation> local = equilibrium(point);
        if (!local)
            return local;
        local->value[n] = testOf(kind, spectrumAt(point));
        for (std::size_t j = 0; j < point.size(); ++j) {
            // A population near 0 changes its rates on its own scale.
            const double step = nudge * (j < n ? std::abs(point[j]) + scale[j] / 100 : 1);
            const auto testAt = [&](double offset) {
                State beside = toState(point);
                beside[j] += offset;
                return testOf(kind, spectrumAt(beside));
            };
            const double above = testAt(step);
            const double below = testAt(-step);
            // On the edge of the domain there is one side only.
            local->jacobian(n, j) = std::isnan(below)   ? (above - local->value[n]) / step
                                    : std::isnan(above) ? (local->value[n] - below) / step
                                                        : (above - below) / (2 * step);
        }
        return local;
    };
}

class SpecialPointSearch {
public:
    SpecialPointSearch(const Family& family, const ImplicitCurve& curve, const Path& path)
        : m_family(family), m_curve(curve), m_path(path), m_equations(family.equations())
    {
    }

    void alongFolds()
    {
        const std::size_t n = m_family.size();
        // At a cusp the curve turns back in the plane. It also does where it meets a pitchfork, which crosses it.
        markRoots(SpecialPoint::Kind::Cusp, [n](const CurvePoint& at, const CurvePoint& from) {
            return std::copysign(std::hypot(at.tangent[n], at.tangent[n + 1]),
                                 at.tangent[n] * from.tangent[n] + at.tangent[n + 1] * from.tangent[n + 1]);
        });
        std::erase_if(found, [this](const SpecialPoint& cusp) {
            return std::ranges::any_of(m_path.crossings, [&](const CurvePoint& crossing) {
                return scaledDistance(cusp.state, crossing.point, widthsOf(m_family.window)) < 10 * samePlace;
            });
        });
        markRoots(SpecialPoint::Kind::BogdanovTakens, [this](const CurvePoint& at, const CurvePoint& /*from*/) {
            Spectrum values = eigenvalues(jacobianAt(at)).value_or(Spectrum());
            if (values.size() < 2)
                return notANumber;
            std::ranges::sort(values, {}, [](Complex value) { return std::abs(value); });
            Complex second = (values[0] + values[1]) / largestMagnitude(jacobianAt(at).entries());
            for (const Complex value : std::span(values).subspan(2))
                second *= value / std::abs(value);
            return second.real();
        });
    }

    void alongHopfPoints()
    {
        double fastest = 0;
        double largest = 0;
        for (const CurvePoint& each : m_path.points) {
            fastest = std::max(fastest, frequencyAt(each));
            largest = std::max(largest, largestMagnitude(jacobianAt(each).entries()));
        }
        // Of the frequency elsewhere on the curve. At its end it is the square root of the error of locating.
        constexpr double stillness = 1e-3;
        for (const CurvePoint& end : {m_path.points.front(), m_path.points.back()}) {
            if (frequencyAt(end) < stillness * fastest && largestMagnitude(jacobianAt(end).entries()) > 0.01 * largest)
                mark(SpecialPoint::Kind::BogdanovTakens, end);
        }
        markRoots(SpecialPoint::Kind::Bautin, [&](const CurvePoint& at, const CurvePoint& /*from*/) {
            const double frequency = frequencyAt(at);
            return frequency < stillness * fastest
                       ? notANumber
                       : lyapunovCoefficient(m_family.systemAt(at.point), m_family.stateOf(at.point), frequency,
                                             widthsOf(m_family.window)) /
                             frequency;
        });
    }

    std::vector<SpecialPoint> found;

private:
    /// In the scale.
    Matrix jacobianAt(const CurvePoint& at) const
    {
        const std::optional<Linearisation> local = m_equations(at.point);
        Matrix jacobian(m_family.size());
        for (std::size_t i = 0; local && i < jacobian.size(); ++i) {
            for (std::size_t j = 0; j < jacobian.size(); ++j)
                jacobian(i, j) = local->jacobian(i, j) * m_family.window[j].width() / m_family.window[i].width();
        }
        return jacobian;
    }

    double frequencyAt(const CurvePoint& at) const
    {
        return neutralPairOf(eigenvalues(jacobianAt(at)).value_or(Spectrum()), false).turning;
    }

    /// A change of sign counts if the test passes through 0, and not through a pole.
    void markRoots(SpecialPoint::Kind kind, const std::function<double(const CurvePoint&, const CurvePoint&)>& test)
    {
        for (std::size_t i = 1; i < m_path.points.size(); ++i) {
            const CurvePoint& from = m_path.points[i - 1];
            const double before = test(from, from);
            const double after = test(m_path.points[i], from);
            if (!(before * after < 0) || std::max(std::abs(before), std::abs(after)) < clearOfZero)
                continue;
            const auto isBeyond = [&](const CurvePoint& at) { return test(at, from) * before < 0; };
            const CurvePoint root = m_curve.locate(from, m_path.points[i], isBeyond).first;
            if (std::abs(test(root, from)) < 0.01 * std::max(std::abs(before), std::abs(after)))
                mark(kind, root);
        }
    }

    void mark(SpecialPoint::Kind kind, const CurvePoint& at)
    {
        const StateView positions = StateView(at.point).last(2);
        if (std::ranges::all_of(positions,
                                [](double position) { return std::min(position, 1 - position) > samePlace; }))
            found.push_back(
                {kind,
                 {m_family.axes[0].locatedValueAt(positions[0]), m_family.axes[1].locatedValueAt(positions[1])},
                 snappedToAxes(m_family.stateOf(at.point), widthsOf(m_family.window), tolerance::samePoint)});
    }

    const Family& m_family;
    const ImplicitCurve& m_curve;
    const Path& m_path;
    Lineariser m_equations;
};

} // namespace

const char* nameOf(SpecialPoint::Kind kind)
{
    return std::array{"cusp", "bogdanov-takens", "bautin"}.at(static_cast<std::size_t>(kind));
}

const char* titleOf(SpecialPoint::Kind kind)
{
    return std::array{"cusp", "Bogdanov–Takens", "Bautin"}.at(static_cast<std::size_t>(kind));
}

void BifurcationSet::append(const BifurcationSet& other, const Family& family)
{
    curves.insert(curves.end(), other.curves.begin(), other.curves.end());
    const State scale{family.axes[0].range.width(), family.axes[1].range.width()};
    for (const SpecialPoint& point : other.specialPoints) {
        const auto isSame = [&](const SpecialPoint& known) {
            return known.kind == point.kind && scaledDistance(known.values, point.values, scale) < samePlace;
        };
        if (std::ranges::none_of(specialPoints, isSame))
            specialPoints.push_back(point);
    }
}

BifurcationSet followCurves(const Family& family, BifurcationKind kind, const std::vector<State>& seeds,
                            const SpectrumAt& multipliersAt, const Cancellation& cancellation)
{
    constexpr std::size_t mostCurves = 30;
    const bool isDiscrete = kind == BifurcationKind::NeimarkSacker || kind == BifurcationKind::Flip;
    const SpectrumAt eigenvaluesAt = [equations = family.equations(), n = family.size()](StateView point) {
        const std::optional<Linearisation> local = equations(point);
        return (local ? eigenvalues(leadingBlock(local->jacobian, n)) : std::nullopt).value_or(Spectrum());
    };
    const SpectrumAt& spectrumAt = isDiscrete ? multipliersAt : eigenvaluesAt;
    const ImplicitCurve curve(equationsOf(family, kind, spectrumAt), family.box());
    PathLimits limits{family.size(), reachOf(family)};
    if (kind == BifurcationKind::Hopf || kind == BifurcationKind::NeimarkSacker)
        limits.isBeyondEnd = [&](const CurvePoint& at) {
            return neutralPairOf(spectrumAt(at.point), isDiscrete).turning == 0;
        };
    PathCollector collector(curve, limits, mostCurves, cancellation);
    collector.switches = false;
    for (const State& seed : seeds)
        collector.seed(seed);

    BifurcationSet set;
    for (const Path& path : collector.paths) {
        cancellation.check();
        BifurcationCurve found{kind, {}, {path.ends[0].stopped, path.ends[1].stopped}};
        for (const CurvePoint& each : path.points)
            found.points.push_back(
                {family.axes[0].valueAt(each.point[family.size()]), family.axes[1].valueAt(each.point.back())});
        SpecialPointSearch search(family, curve, path);
        if (kind == BifurcationKind::Fold)
            search.alongFolds();
        if (kind == BifurcationKind::Hopf)
            search.alongHopfPoints();
        set.append({{found}, search.found}, family);
    }
    return set;
}

} // namespace phaselab
