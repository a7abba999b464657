#pragma once

#include "core/language/expression_parser.h"
#include "core/language/statement.h"

namespace phaselab {

/// What a statement gives: its right side, or for an equation such as m x'' + k x = 0, its highest derivative. Throws
/// `InputError` unless that stands in it linearly.
Formula formulaOf(const Statement& statement, Scope& scope, Graph& graph, ParseBudget& budget);

} // namespace phaselab
