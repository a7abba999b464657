#include "core/formula/terms.h"

#include "core/numeric/tolerance.h"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace phaselab {

namespace {

/// Exponents by factor.
using Powers = std::map<std::size_t, int>;
/// Coefficients by product. None is 0.
using Polynomial = std::map<Powers, Formula>;

/// A longer sum stays whole, as a product of sums can have very many terms.
constexpr std::size_t mostTerms = 256;
constexpr int highestPower = 64;

void addTo(Polynomial& sum, const Powers& powers, Formula coefficient)
{
    const auto [entry, isNew] = sum.emplace(powers, coefficient);
    if (isNew ? coefficient.is(0) : areEqualButForRounding(entry->second, -coefficient))
        sum.erase(entry);
    else if (!isNew)
        entry->second = entry->second + coefficient;
}

Polynomial productOf(const Polynomial& a, const Polynomial& b)
{
    Polynomial product;
    for (const auto& [first, firstCoefficient] : a) {
        for (const auto& [second, secondCoefficient] : b) {
            Powers powers = first;
            for (const auto& [factor, exponent] : second) {
                powers[factor] += exponent;
                if (powers[factor] == 0)
                    powers.erase(factor);
            }
            addTo(product, powers, firstCoefficient * secondCoefficient);
        }
    }
    return product;
}

int degreeOf(const Polynomial& polynomial)
{
    int degree = 0;
    for (const auto& term : polynomial) {
        for (const auto& power : term.first)
            degree = std::max(degree, std::abs(power.second));
    }
    return degree;
}

class Expander {
public:
    Expander(const Formulas& rates, Formulas variables)
        : m_variables(std::move(variables)), m_one(rates.front().graph().constant(1))
    {
        for (const Formula part : partsOf(rates))
            m_forms.emplace(part.id(), formsOf(part));
    }

    const Polynomial& expanded(Formula part) const { return m_forms.at(part.id()).expanded; }

    Formula formulaOf(const Powers& powers) const
    {
        Formula top = m_one;
        Formula bottom = m_one;
        for (const auto& [factor, exponent] : powers) {
            Formula& side = exponent > 0 ? top : bottom;
            side = side * apply(Op::Power, m_factors[factor].value, m_one.graph().constant(std::abs(exponent)));
        }
        return top / bottom;
    }

    bool isNonNegative(const Powers& powers) const
    {
        return std::ranges::all_of(powers, [this](const auto& power) {
            return power.second % 2 == 0 || isNonNegative(m_factors[power.first]);
        });
    }

private:
    /// What is not multiplied out: an input, a sum or a function.
    struct Factor {
        Formula value;
        Op op = Op::Input;
        std::vector<Polynomial> operands;
        mutable std::optional<bool> isNonNegative = std::nullopt;
    };

    struct Forms {
        Polynomial expanded;
        /// As one term, with its sums whole.
        Polynomial factored;
    };

    bool isNonNegative(const Polynomial& sum) const
    {
        return std::ranges::all_of(
            sum, [this](const auto& term) { return isLess(term.second, 0).is(0) && isNonNegative(term.first); });
    }

    bool isNonNegative(const Factor& factor) const
    {
        constexpr int deepest = 200;
        if (!factor.isNonNegative && m_depth < deepest) {
            ++m_depth;
            factor.isNonNegative = followsFromItsForm(factor);
            --m_depth;
        }
        return factor.isNonNegative == true;
    }

    bool followsFromItsForm(const Factor& factor) const
    {
        const auto operandIs = [&](std::size_t i) {
            return i < factor.operands.size() && isNonNegative(factor.operands[i]);
        };
        switch (factor.op) {
        case Op::Input: return std::ranges::count(m_variables, factor.value) > 0;
        case Op::Exp:
        case Op::Cosh:
        case Op::Sqrt:
        case Op::Abs:
        case Op::Heaviside:
        case Op::Less:
        case Op::LessOrEqual:
        case Op::Equal: return true;
        case Op::Add:
        case Op::Power:
        case Op::Tanh:
        case Op::Atan: return operandIs(0);
        case Op::Min: return operandIs(0) && operandIs(1);
        case Op::Max: return operandIs(0) || operandIs(1);
        case Op::Select: return operandIs(1) && operandIs(2);
        default: return false;
        }
    }

    /// The part as a multiple of a factor, which is new unless an earlier one has the same operands. Those of a sum
    /// need only be in proportion.
    Polynomial asFactor(Formula part, Op op, const std::vector<Polynomial>& operands)
    {
        std::vector<std::vector<Powers>> products;
        for (const Polynomial& operand : operands)
            std::ranges::transform(operand, std::back_inserter(products.emplace_back()),
                                   &Polynomial::value_type::first);
        std::vector<std::size_t>& alike = m_alike[{op, products}];
        for (std::size_t i = 0; i < alike.size() && i < mostTerms && !operands.empty(); ++i) {
            const std::vector<Polynomial>& known = m_factors[alike[i]].operands;
            const Formula ratio = op == Op::Add ? operands[0].begin()->second / known[0].begin()->second : m_one;
            const auto matches = [&](const Polynomial& a, const Polynomial& b) {
                return std::ranges::equal(a, b, [&](const auto& p, const auto& q) {
                    return areEqualButForRounding(p.second, ratio * q.second);
                });
            };
            if (std::ranges::equal(operands, known, matches))
                return {{{{alike[i], 1}}, ratio}};
        }
        alike.push_back(m_factors.size());
        m_factors.push_back({part, op, operands});
        return {{{{alike.back(), 1}}, m_one}};
    }

    Polynomial raised(const Polynomial& term, int exponent) const
    {
        Powers powers = term.begin()->first;
        for (auto& power : powers)
            power.second *= exponent;
        return {{powers, apply(Op::Power, term.begin()->second, m_one.graph().constant(exponent))}};
    }

    static std::optional<int> wholeExponent(Formula exponent)
    {
        if (!exponent.isConstant() || !apply(Op::Equal, exponent, apply(Op::Floor, exponent)).is(1))
            return std::nullopt;
        const double value = exponent.graph().node(exponent.id()).value;
        return exponent.is(value) && std::abs(value) <= highestPower ? std::optional(static_cast<int>(value))
                                                                     : std::nullopt;
    }

    Forms sumOf(Formula part, Polynomial sum, const Polynomial& more)
    {
        for (const auto& [powers, coefficient] : more)
            addTo(sum, powers, part.op() == Op::Subtract ? -coefficient : coefficient);
        return {sum, sum.size() > 1 ? asFactor(part, Op::Add, {sum}) : sum};
    }

    /// Nothing for a function.
    std::optional<Forms> arithmeticOf(Formula part, const Forms& a, const Forms& b)
    {
        const auto times = [&](const Forms& other) {
            const bool isTooLong = a.expanded.size() * other.expanded.size() > mostTerms;
            const Polynomial factored = productOf(a.factored, other.factored);
            return Forms{isTooLong ? factored : productOf(a.expanded, other.expanded), factored};
        };
        const auto single = [](const Polynomial& term) { return Forms{term, term}; };
        switch (part.op()) {
        case Op::Negate: return times(single({{{}, -m_one}}));
        case Op::Add:
        case Op::Subtract: return sumOf(part, a.expanded, b.expanded);
        case Op::Multiply: return times(b);
        case Op::Divide:
            return b.factored.empty() ? std::nullopt : std::optional(times(single(raised(b.factored, -1))));
        case Op::Power: {
            const std::optional<int> exponent = a.factored.empty() ? std::nullopt : wholeExponent(part.operand(1));
            return exponent ? std::optional(single(raised(a.factored, *exponent))) : std::nullopt;
        }
        default: return std::nullopt;
        }
    }

    Forms formsOf(Formula part)
    {
        if (part.isConstant()) {
            Polynomial constant;
            addTo(constant, {}, part);
            return {constant, constant};
        }
        const auto count = static_cast<std::size_t>(operandCount(part.op()));
        const std::optional<Forms> forms =
            count == 0 ? std::nullopt
                       : arithmeticOf(part, m_forms.at(part.operand(0).id()), m_forms.at(part.operand(count - 1).id()));
        if (forms && forms->expanded.size() <= mostTerms &&
            std::max(degreeOf(forms->expanded), degreeOf(forms->factored)) <= highestPower)
            return *forms;
        std::vector<Polynomial> operands;
        for (std::size_t i = 0; i < count && !forms; ++i)
            operands.push_back(expanded(part.operand(i)));
        const Polynomial whole = asFactor(part, part.op(), operands);
        return {whole, whole};
    }

    Formulas m_variables;
    Formula m_one;
    std::unordered_map<NodeId, Forms> m_forms;
    std::vector<Factor> m_factors;
    /// The factors that differ at most in their constants.
    std::map<std::pair<Op, std::vector<std::vector<Powers>>>, std::vector<std::size_t>> m_alike;
    mutable int m_depth = 0;
};

} // namespace

bool areEqualButForRounding(Formula a, Formula b)
{
    return a == b || isLess(abs(a - b), tolerance::longRounding * abs(a)).is(1);
}

std::vector<Term> termsOf(const Formulas& rates, const Formulas& variables)
{
    const Expander expander(rates, variables);
    const Formulas none(rates.size(), rates.front().graph().constant(0));
    std::map<Powers, std::size_t> positions;
    std::vector<Term> terms;
    for (std::size_t i = 0; i < rates.size(); ++i) {
        for (const auto& [powers, coefficient] : expander.expanded(rates[i])) {
            const auto [entry, isNew] = positions.emplace(powers, terms.size());
            if (isNew)
                terms.push_back({expander.formulaOf(powers), expander.isNonNegative(powers), none});
            terms[entry->second].shares[i] = coefficient;
        }
    }
    return terms;
}

} // namespace phaselab
