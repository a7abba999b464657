#include "core/scheme/families.h"

#include <numeric>

// Schemes that weight each flow by the new value of the variable that it leaves. What one variable loses another gains,
// so they keep the sum, and the linear system that this gives has a non-negative solution at every step size.
namespace phaselab {

namespace {

constexpr double trace = 1e-150; // Stands in for 0, so that a quotient takes its limit. Its square is still a number.
constexpr double stillATrace = 1e-120; // What a step can make of it.
constexpr double fastestFlow = 1e250;  // In a step, as a share of the variable: sums of such stay finite.

/// S(T, σ), where Xᵢ = xᵢ + h (rᵢ + Σⱼ pᵢⱼ Xⱼ/σⱼ − (dᵢ + Σⱼ pⱼᵢ) Xᵢ/σᵢ).
///
/// The elimination is Grassmann, Taksar and Heyman's. It subtracts nothing, so no digit is lost however large h is.
Vector weighted(const Vector& flows, const Vector& sigma, Vector x, Formula h)
{
    const std::size_t n = x.size();
    Graph& graph = h.graph();
    // By origin: what goes to each variable for each unit that is left, and in the last place what goes to none.
    Rows out(n);
    for (std::size_t j = 0; j < n; ++j) {
        const Formula weight = h / apply(Op::Max, sigma[j], graph.constant(underflowBound));
        for (std::size_t i = 0; i <= n; ++i) {
            const Formula flow = flows[i * (n + 1) + j];
            out[j].push_back(flow.is(0) ? flow : apply(Op::Min, flow * weight, graph.constant(fastestFlow)));
        }
        out[j][n] = 1 + out[j][n];
        x[j] = x[j] + h * flows[j * (n + 1) + n];
    }
    Vector pivots;
    for (std::size_t k = 0; k < n; ++k) {
        pivots.push_back(
            std::accumulate(out[k].begin() + static_cast<std::ptrdiff_t>(k) + 1, out[k].end(), graph.constant(0)));
        for (std::size_t i = k + 1; i <= n; ++i) {
            const Formula share = out[k][i] / pivots[k];
            for (std::size_t j = k + 1; j < n; ++j)
                out[j][i] = out[j][i] + out[j][k] * share;
            if (i < n)
                x[i] = x[i] + x[k] * share;
        }
    }
    for (std::size_t k = n; k-- > 0;) {
        for (std::size_t j = k + 1; j < n; ++j)
            x[k] = x[k] + out[j][k] * x[j];
        x[k] = x[k] / pivots[k];
    }
    return x;
}

Vector mpeStep(const Rates& f, const Vector& x, const Step& step)
{
    return weighted(f.transfers(x, step.t), x, x, step.h);
}

Vector mprk22Step(const Rates& f, const Vector& x, const Step& step)
{
    const Vector y = mpeStep(f, x, step);
    return weighted((f.transfers(x, step.t) + f.transfers(y, step.t + step.h)) / 2, y, x, step.h);
}

Vector mprk43Step(const Rates& f, const Vector& x, const Step& step)
{
    const Vector y = mpeStep(f, x, step);
    const Vector atBothEnds = f.transfers(x, step.t) + f.transfers(y, step.t + step.h);
    const Vector z = weighted(atBothEnds / 4, y, x, step.h);
    return weighted((atBothEnds + 4 * f.transfers(z, step.t + step.h / 2)) / 6, mprk22Step(f, x, step), x, step.h);
}

/// The step's limit where variables are 0. One that nothing feeds stays exactly 0.
Scheme::Function withLimitsAtZero(const Scheme::Function& next)
{
    return [next](const Rates& f, const Vector& x, const Step& step) {
        Graph& graph = step.h.graph();
        Vector lifted;
        for (const Formula value : x)
            lifted.push_back(select(isZero(value), graph.constant(trace), value));
        Vector result = next(f, lifted, step);
        for (std::size_t i = 0; i < x.size(); ++i)
            result[i] = select(isZero(x[i]) * isLess(result[i], stillATrace), graph.constant(0), result[i]);
        return result;
    };
}

} // namespace

std::vector<Scheme> modifiedPatankarSchemes()
{
    return {{.id = "mpe",
             .name = "MPE",
             .family = SchemeFamily::ModifiedPatankar,
             .purpose = "modified Patankar–Euler, of order 1",
             .formula = "X = S(T(x), x). T(y) holds the flows between the variables at y, and S(T, σ) takes the step "
                        "with each flow weighted by X/σ of the variable that it leaves",
             .source = "Burchard, Deleersnijder and Meister (2003), Appl. Numer. Math. 47",
             .order = 1,
             .positive = true,
             .keepsSums = true,
             .hasNoSpuriousPoints = true,
             .next = withLimitsAtZero(mpeStep)},
            {.id = "mprk22",
             .name = "MPRK22",
             .family = SchemeFamily::ModifiedPatankar,
             .purpose = "reactions and nutrients, with order 2",
             .formula = "y = S(T(x), x); X = S((T(x) + T(y))/2, y). T(y) holds the flows between the variables at y, "
                        "and S(T, σ) takes the step with each flow weighted by X/σ of the variable that it leaves",
             .source = "Burchard, Deleersnijder and Meister (2003), Appl. Numer. Math. 47",
             .order = 2,
             .positive = true,
             .keepsSums = true,
             .evaluations = 2,
             .next = withLimitsAtZero(mprk22Step)},
            {.id = "mprk43",
             .name = "MPRK43",
             .family = SchemeFamily::ModifiedPatankar,
             .purpose = "the same with order 3",
             .formula = "y = S(T(x), x); z = S((T(x) + T(y))/4, y); X = S((T(x) + T(y) + 4 T(z))/6, MPRK22’s step). "
                        "T(y) holds the flows between the variables at y, and S(T, σ) takes the step with each flow "
                        "weighted by X/σ of the variable that it leaves",
             .source = "Kopecz and Meister (2018), BIT Numer. Math. 58",
             .order = 3,
             .positive = true,
             .keepsSums = true,
             .evaluations = 3,
             .next = withLimitsAtZero(mprk43Step)}};
}

} // namespace phaselab
