//! Facts about a grammar that the checks and the lowering both need. Nothing here reports a mistake.

mod brackets;
mod follow;
mod operators;
mod order;
mod size;

pub use brackets::{are_mirrored, brackets};
pub use follow::{Follow, Follows};
pub use operators::{Operator, Table, wrapped};
pub use order::choice_order;
pub use size::is_sized;

use crate::graph::{Graph, fixed_point};
use crate::model::{Expr, Grammar, Kind, RuleId};

pub struct Analysis<'g> {
    nullable: Vec<bool>,
    /// The rules that each rule names.
    pub calls: Graph,
    /// The rules that each rule can call before it has consumed anything.
    pub left_calls: Graph,
    /// The operators of each enum.
    pub tables: Vec<Table<'g>>,
}

impl<'g> Analysis<'g> {
    pub fn of(grammar: &'g Grammar) -> Self {
        let nullable = fixed_point(grammar.rules.len(), false, |rule, nullable| {
            grammar.rules[rule].variants.iter().any(|variant| is_nullable(&variant.expr, nullable))
        });
        let left_calls = grammar.rules.iter().map(|rule| {
            let exprs = rule.variants.iter().flat_map(super::model::Variant::exprs);
            exprs.flat_map(|expr| left_edge(expr, &nullable)).filter_map(called).collect()
        });
        let left_calls = Graph(left_calls.collect());
        let tables = (0..grammar.rules.len()).map(|rule| Table::of(grammar, rule)).collect();
        let calls = grammar.rules.iter().map(|rule| {
            let exprs = rule.variants.iter().flat_map(super::model::Variant::exprs);
            exprs.flat_map(Expr::walk).filter_map(called).collect()
        });
        Analysis { nullable, calls: Graph(calls.collect()), left_calls, tables }
    }

    /// Whether the expression can match without consuming anything.
    pub fn is_nullable(&self, expr: &Expr) -> bool {
        is_nullable(expr, &self.nullable)
    }

    pub fn is_nullable_rule(&self, rule: RuleId) -> bool {
        self.nullable[rule]
    }

    pub fn is_recursive(&self, rule: RuleId) -> bool {
        self.calls.path(rule, rule).is_some()
    }

    /// All the parts of an expression that can be tried where it starts.
    pub fn left_edge<'e>(&self, expr: &'e Expr) -> Vec<&'e Expr> {
        left_edge(expr, &self.nullable)
    }

    /// Whether a call of `callee` at the left edge of `owner` is left recursion.
    pub fn leads_back(&self, callee: RuleId, owner: RuleId) -> bool {
        callee == owner || self.left_calls.path(callee, owner).is_some()
    }
}

/// The rule that this very expression calls.
pub fn called(expr: &Expr) -> Option<RuleId> {
    if let Kind::Rule { rule, .. } = expr.kind { Some(rule) } else { None }
}

fn is_nullable(expr: &Expr, rules: &[bool]) -> bool {
    let nullable = |expr: &Expr| is_nullable(expr, rules);
    match &expr.kind {
        Kind::Literal(_)
        | Kind::Any
        | Kind::Newline
        | Kind::Fail(_)
        | Kind::Scan(_)
        | Kind::Lexeme(_)
        | Kind::Error => false,
        Kind::Within(items) => nullable(&items[0]),
        Kind::Context { context, item } => !context.starts_line() && nullable(item),
        Kind::End | Kind::Look { .. } | Kind::Same(_) => true,
        Kind::Regex { regex, .. } => regex.pattern.is_nullable(),
        Kind::Rule { rule, .. } => rules[*rule],
        Kind::Sequence(items) => items.iter().all(nullable),
        Kind::Choice(ways) | Kind::Longest(ways) => ways.iter().any(nullable),
        // An iteration that consumes nothing does not count.
        Kind::Repeat(repeat) => repeat.min == 0,
        Kind::AnyOrder(any) => {
            any.members.iter().all(|member| member.min == 0 || nullable(&member.item))
        }
        Kind::Token(item) | Kind::Keep { item, .. } => nullable(item),
        Kind::Fill(fill) => nullable(&fill.item),
    }
}

fn left_edge<'e>(expr: &'e Expr, rules: &[bool]) -> Vec<&'e Expr> {
    let (mut edge, mut pending) = (Vec::new(), vec![expr]);
    while let Some(expr) = pending.pop() {
        edge.push(expr);
        match &expr.kind {
            Kind::Sequence(items) => {
                let solid = items.iter().position(|item| !is_nullable(item, rules));
                pending.extend(items[..solid.map_or(items.len(), |index| index + 1)].iter().rev());
            }
            Kind::Context { context, .. } if context.starts_line() => {}
            Kind::Repeat(repeat) => pending.push(&repeat.item),
            Kind::AnyOrder(any) => pending.extend(any.members.iter().map(|member| &member.item)),
            _ => pending.extend(expr.children().into_iter().rev()),
        }
    }
    edge
}
