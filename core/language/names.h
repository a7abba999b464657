#pragma once

#include "core/language/statement.h"

#include <map>
#include <set>

namespace phaselab {

/// The names that a typed system declares, checked for clashes. The statements must outlive it.
class Names {
public:
    /// `given` are declared from outside the text, by having a value, and so are `variables`.
    Names(const std::vector<Statement>& statements, const std::set<std::string>& given,
          std::vector<std::string> variables = {}, std::string independent = "t");

    const std::vector<std::string>& variables() const { return m_variables; }

    /// The rate, quantity or function with this name, or null.
    const Statement* definition(const std::string& name) const;
    bool isGiven(const std::string& name) const { return m_given.contains(name); }

    /// One side of `statement`, with each run of letters such as "bxy" spelled out as "b x y".
    Tokens spelledOut(const Tokens& side, const Statement& statement) const;

private:
    void declare(const Statement& statement);
    bool isVariable(const std::string& name, const Statement& context) const;
    bool isKnown(const std::string& name, const Statement& context) const;
    bool isProduct(const std::string& name, const Statement& context) const;
    void refuseLookalikes(const Tokens& body, std::size_t at, const Statement& context) const;

    std::set<std::string> m_given;
    std::vector<std::string> m_variables;
    std::string m_independent;
    std::map<std::string, const Statement*> m_definitions;
};

} // namespace phaselab
