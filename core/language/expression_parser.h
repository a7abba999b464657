#pragma once

#include "core/formula/formula.h"
#include "core/language/lexer.h"

namespace phaselab {

/// What the names in an expression mean.
class Scope {
public:
    virtual ~Scope() = default;

    /// The number of arguments if `name` is a function.
    virtual std::optional<std::size_t> arity(const std::string& name) const = 0;
    virtual Formula call(const Token& name, const Formulas& arguments) = 0;
    virtual Formula value(const Token& name) = 0;
};

/// Counts the work of reading one system, and refuses it at the limits, so that no text can exhaust stack or memory.
class ParseBudget {
public:
    static constexpr int deepestNesting = 200;
    static constexpr int mostOperations = 100'000;

    /// One level of nesting, for as long as it lives.
    class Level {
    public:
        Level(ParseBudget& budget, Place place);
        ~Level() { --m_budget.m_depth; }
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;

    private:
        ParseBudget& m_budget;
    };

    void spendOperation(Place place);

private:
    int m_depth = 0;
    int m_operations = 0;
};

/// Reads `tokens` into `graph` as typed, with nothing simplified.
Formula parseExpression(const Tokens& tokens, Scope& scope, Graph& graph, ParseBudget& budget);

} // namespace phaselab
