#include "core/language/printer.h"

#include "core/language/expression_parser.h"
#include "core/language/solving.h"
#include "core/language/vocabulary.h"
#include "core/text/numbers.h"
#include "core/text/words.h"

#include <variant>

namespace phaselab {

namespace {

/// How tightly a formula holds together.
enum class Binding : std::uint8_t { Comparison, Sum, Product, Sign, Power, Atom };

Binding bindingOf(Formula formula)
{
    switch (formula.op()) {
    case Op::Less:
    case Op::LessOrEqual:
    case Op::Equal: return Binding::Comparison;
    case Op::Add:
    case Op::Subtract: return Binding::Sum;
    case Op::Multiply:
    case Op::Divide: return Binding::Product;
    case Op::Negate: return Binding::Sign;
    case Op::Power: return Binding::Power;
    default:
        return formula.isConstant() && formula.graph().node(formula.id()).value < 0 ? Binding::Sign : Binding::Atom;
    }
}

const char* signOf(Op op)
{
    switch (op) {
    case Op::Less: return " < ";
    case Op::LessOrEqual: return " ≤ ";
    case Op::Equal: return " == ";
    case Op::Add: return " + ";
    case Op::Subtract: return " − ";
    case Op::Multiply: return "·";
    case Op::Divide: return "/";
    default: return "^";
    }
}

/// Text, or a part that is still to be written.
using Piece = std::variant<std::string, Formula>;
using Pieces = std::vector<Piece>;

void addOperand(Pieces& pieces, Formula operand, bool needsBrackets)
{
    if (needsBrackets)
        pieces.insert(pieces.end(), {"(", operand, ")"});
    else
        pieces.emplace_back(operand);
}

Pieces piecesOfCall(Formula formula)
{
    Pieces pieces{builtInFunctionName(formula.op())};
    for (std::size_t i = 0; i < static_cast<std::size_t>(operandCount(formula.op())); ++i)
        pieces.insert(pieces.end(), {i == 0 ? "(" : ", ", formula.operand(i)});
    pieces.emplace_back(")");
    return pieces;
}

Pieces piecesOf(Formula formula)
{
    const Binding binding = bindingOf(formula);
    if (binding == Binding::Atom)
        return piecesOfCall(formula);

    const Formula first = formula.operand(0);
    Pieces pieces;
    if (binding == Binding::Sign) {
        pieces.emplace_back("−");
        addOperand(pieces, first, bindingOf(first) <= binding);
        return pieces;
    }

    const Formula second = formula.operand(1);
    const bool chains = binding == Binding::Sum || binding == Binding::Product;

    addOperand(pieces, first, bindingOf(first) < binding || (bindingOf(first) == binding && !chains));
    if (binding == Binding::Power && (second.is(2) || second.is(3))) {
        pieces.emplace_back(second.is(2) ? "²" : "³");
        return pieces;
    }
    pieces.emplace_back(signOf(formula.op()));
    addOperand(pieces, second,
               bindingOf(second) <= binding || (bindingOf(second) == Binding::Sign && binding != Binding::Comparison));
    return pieces;
}

/// Leaves every name and call as it stands.
class UnexpandedScope : public Scope {
public:
    UnexpandedScope(const Statement& statement, const std::vector<Statement>& statements, Printer& printer)
        : m_printer(printer)
    {
        for (const Statement& other : statements) {
            if (other.kind == Statement::Kind::Function)
                m_arities.emplace(other.name, other.arguments.size());
        }
        for (const std::string& argument : statement.arguments)
            m_arities[argument].reset();
    }

    std::optional<std::size_t> arity(const std::string& name) const override
    {
        if (const auto found = m_arities.find(name); found != m_arities.end())
            return found->second;
        return builtInArity(name);
    }

    Formula call(const Token& name, const Formulas& arguments) override
    {
        Graph& graph = arguments[0].graph();
        if (name.text == realPower)
            return graph.literal(Op::Power, arguments[0], graph.literal(Op::Divide, arguments[1], arguments[2]));
        return builtInFunction(name.text) ? callBuiltIn(name.text, arguments)
                                          : m_printer.call(name.text.substr(0, name.text.find('(')), arguments);
    }

    Formula value(const Token& name) override { return m_printer.name(name.text); }

private:
    Printer& m_printer;
    std::map<std::string, std::optional<std::size_t>> m_arities;
};

std::string leftSideOf(const Statement& statement)
{
    switch (statement.kind) {
    case Statement::Kind::Rate: return statement.name + "′";
    case Statement::Kind::Function: return statement.name + "(" + joined(statement.arguments) + ")";
    case Statement::Kind::Start: return statement.name + "(0)";
    case Statement::Kind::Next: return "next " + statement.name;
    case Statement::Kind::Quantity: break;
    }
    return statement.name;
}

} // namespace

Formula Printer::name(const std::string& text)
{
    const auto [entry, isNew] = m_inputs.emplace(text, m_graph.input(m_texts.size()));
    if (isNew)
        m_texts.push_back(text);
    return entry->second;
}

Formula Printer::call(const std::string& function, const Formulas& arguments)
{
    std::vector<std::string> texts;
    for (const Formula argument : arguments)
        texts.push_back(text(argument));
    return name(function + "(" + joined(texts) + ")");
}

std::string Printer::text(Formula formula) const
{
    // A long sum is as deep as it is long, so this keeps a stack of its own.
    std::string result;
    Pieces pending{formula};
    while (!pending.empty()) {
        const Piece piece = std::move(pending.back());
        pending.pop_back();
        const Formula* part = std::get_if<Formula>(&piece);
        if (part == nullptr) {
            result += std::get<std::string>(piece);
        } else if (const Node& node = m_graph.node(part->id()); node.op == Op::Input) {
            result += m_texts[static_cast<std::size_t>(node.value)];
        } else if (node.op == Op::Constant) {
            result += exactText(node.value);
        } else {
            const Pieces pieces = piecesOf(*part);
            pending.insert(pending.end(), pieces.rbegin(), pieces.rend());
        }
    }
    return result;
}

std::string understood(const Statement& statement, const std::vector<Statement>& statements)
{
    Graph graph;
    ParseBudget budget;
    Printer printer(graph);
    UnexpandedScope scope(statement, statements, printer);
    return leftSideOf(statement) + " = " + printer.text(formulaOf(statement, scope, graph, budget));
}

} // namespace phaselab
