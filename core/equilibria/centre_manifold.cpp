#include "core/equilibria/centre_manifold.h"

#include "core/formula/series.h"

namespace phaselab {

namespace {

using ComplexVector = std::vector<Complex>;

/// Solves (J − μ) k + c v = target. With `v` given, J − μ is singular and k is sought across v. Returns k, then c.
std::optional<ComplexVector> solveShifted(const Matrix& jacobian, Complex shift, const ComplexVector& target,
                                          const ComplexVector* v)
{
    const std::size_t size = jacobian.size();
    const std::size_t rows = size + 1;
    Matrix real(2 * rows);
    const auto set = [&](std::size_t i, std::size_t j, Complex entry) {
        real(i, j) = real(rows + i, rows + j) = entry.real();
        real(rows + i, j) = entry.imag();
        real(i, rows + j) = -entry.imag();
    };
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < size; ++j)
            set(i, j, jacobian(i, j) - (i == j ? shift : 0.0));
        set(i, size, v != nullptr ? (*v)[i] : 0.0);
        set(size, i, v != nullptr ? std::conj((*v)[i]) : 0.0);
    }
    set(size, size, v != nullptr ? 0 : 1);
    const std::optional<Matrix> inverted = inverse(real);
    if (!inverted)
        return std::nullopt;
    ComplexVector solution(rows);
    for (std::size_t i = 0; i < rows; ++i) {
        for (std::size_t j = 0; j < size; ++j)
            solution[i] += Complex((*inverted)(i, j), (*inverted)(rows + i, j)) * target[j];
    }
    return solution;
}

/// The manifold x = K(z, z̄) and the flow z′ = R(z, z̄) on it, order by order from f(K) = K_z R + K_z̄ R̄. For a zero
/// eigenvalue z is real, and z̄ is not used.
class Parametrisation {
public:
    Parametrisation(const System& system, const State& point, double frequency, ComplexVector direction)
        : m_rates(system.rates()), m_jacobian(RateLineariser(system)(point).jacobian), m_frequency(frequency),
          m_direction(std::move(direction))
    {
        for (std::size_t i = 0; i < point.size(); ++i) {
            Series& x = m_rates.input(i) = Series(point[i]);
            x(1, 0) = m_direction[i];
            x(0, 1) = frequency > 0 ? std::conj(m_direction[i]) : 0.0;
        }
    }

    /// The real part of R's term of the next order, or NaN.
    double nextCoefficient()
    {
        const std::size_t order = ++m_order;
        for (std::size_t i = 0; i < m_direction.size(); ++i)
            m_rates.input(i).degree = order;
        m_rates.run();
        const std::vector<Series> rates = m_rates.outputs();
        for (std::size_t j = 0; j <= (m_frequency > 0 ? order : 0); ++j) {
            if (order - j >= j && !solveTerm(rates, order - j, j))
                return notANumber;
        }
        return m_flow[order].real();
    }

    /// How much an error in each rate adds to R.
    double noiseFrom(StateView residual) const
    {
        double noise = 0;
        for (std::size_t i = 0; i < residual.size(); ++i) {
            ComplexVector error(residual.size());
            error[i] = residual[i];
            noise += std::abs(solveShifted(m_jacobian, 0, error, &m_direction).value_or(ComplexVector(1)).back());
        }
        return noise;
    }

private:
    /// Of zⁱ z̄ʲ, and of its conjugate.
    bool solveTerm(const std::vector<Series>& rates, std::size_t i, std::size_t j)
    {
        const bool turns = m_frequency > 0;
        ComplexVector target;
        for (std::size_t row = 0; row < rates.size(); ++row) {
            Complex& term = target.emplace_back(rates[row](i, j));
            for (std::size_t lower = 2; lower < i + j; ++lower) {
                // R's term of this order is z (z z̄)ᵏ, or else zᵏ⁺¹.
                const std::size_t k = turns ? lower / 2 : lower - 1;
                const std::size_t l = turns ? k : 0;
                if (k <= i && l <= j && m_flow[lower] != 0.0)
                    term -= m_rates.input(row)(i - k, j - l) * (static_cast<double>(i - k) * m_flow[lower] +
                                                                static_cast<double>(j - l) * std::conj(m_flow[lower]));
            }
        }
        const bool isResonant = !turns || i == j + 1;
        const std::optional<ComplexVector> solution = solveShifted(
            m_jacobian, {0, m_frequency * static_cast<double>(i - j)}, target, isResonant ? &m_direction : nullptr);
        for (std::size_t row = 0; solution && row < rates.size(); ++row) {
            m_rates.input(row)(i, j) = -(*solution)[row];
            if (turns)
                m_rates.input(row)(j, i) = -std::conj((*solution)[row]);
        }
        if (solution && isResonant)
            m_flow[i + j] = solution->back();
        return solution.has_value();
    }

    Evaluator<Series> m_rates;
    Matrix m_jacobian;
    double m_frequency;
    ComplexVector m_direction;
    std::size_t m_order = 1;
    std::array<Complex, highestTaylorOrder + 1> m_flow{};
};

} // namespace

std::optional<ComplexVector> eigenvectorOf(const Matrix& jacobian, double frequency, StateView scale)
{
    // The real plane of a pair ±iω is the null space of J² + ω².
    const Matrix flat = frequency > 0 ? (jacobian * jacobian).shifted(-frequency * frequency) : jacobian;
    const std::size_t size = jacobian.size();
    const std::optional<std::vector<State>> directions = nullSpace(flat, scale);
    if (!directions)
        return std::nullopt;
    const State& real = directions->front();
    ComplexVector vector(real.begin(), real.end());
    for (std::size_t i = 0; frequency > 0 && i < size * size; ++i)
        vector[i / size] -= Complex(0, jacobian(i / size, i % size) * real[i % size] / frequency);
    return vector;
}

double lyapunovCoefficient(const System& system, const State& point, double frequency, StateView scale)
{
    std::optional<ComplexVector> direction = eigenvectorOf(RateLineariser(system)(point).jacobian, frequency, scale);
    if (!direction)
        return notANumber;
    double squaredLength = 0;
    for (std::size_t i = 0; i < scale.size(); ++i)
        squaredLength += std::norm((*direction)[i] / scale[i]);
    Parametrisation manifold(system, point, frequency, *direction);
    const double second = manifold.nextCoefficient();
    return (second + manifold.nextCoefficient()) / squaredLength;
}

std::optional<LeadingTerm> leadingTermAt(const System& system, EquilibriumSolver& solver,
                                         const Equilibrium& equilibrium)
{
    constexpr double stretch = 0.731;
    constexpr double agreement = 1e-3;  // Of a coefficient: two rounding errors seldom agree this well.
    constexpr double vanishing = 1e-13; // Of the frequency, at the size of the window: what rounding leaves of a 0.
    const double frequency =
        std::abs(std::ranges::find(equilibrium.eigenvalues, 0.0, [](Complex value) { return value.real(); })->imag());
    const std::optional<ComplexVector> direction = eigenvectorOf(equilibrium.jacobian, frequency, solver.scale());
    if (!direction)
        return std::nullopt;

    // A coefficient counts if it comes out the same with other rounding errors.
    State nearby = equilibrium.point;
    ComplexVector stretched = *direction;
    for (std::size_t i = 0; i < nearby.size(); ++i) {
        nearby[i] *= 1 + epsilon * static_cast<double>(4 + 3 * i);
        stretched[i] *= stretch;
    }
    Parametrisation first(system, equilibrium.point, frequency, *direction);
    Parametrisation second(system, nearby, frequency, stretched);
    std::vector<LeadingTerm> terms;
    for (std::size_t order = 2; order <= highestTaylorOrder && (frequency == 0 || terms.empty()); ++order) {
        const double coefficient = first.nextCoefficient();
        const double again = second.nextCoefficient() / std::pow(stretch, static_cast<double>(order - 1));
        if (!std::isfinite(coefficient + again))
            break;
        if (std::abs(coefficient - again) < agreement * std::abs(coefficient) &&
            std::abs(coefficient) > vanishing * frequency)
            terms.push_back({order, coefficient});
    }

    // A multiple root is found a little off, which adds terms of lower order. Those never rise above the noise alone.
    const double noise = frequency == 0 ? first.noiseFrom(solver.residual(equilibrium.point)) : 0;
    for (auto term = terms.begin(); term != terms.end(); ++term) {
        const double radius = std::pow(noise / std::abs(term->coefficient), 1 / static_cast<double>(term->order));
        const auto rivals = [&](const LeadingTerm& higher) {
            return 100 * std::abs(higher.coefficient) *
                       std::pow(radius, static_cast<double>(higher.order - term->order)) >
                   std::abs(term->coefficient);
        };
        if (std::none_of(term + 1, terms.end(), rivals))
            return *term;
    }
    return std::nullopt;
}

} // namespace phaselab
