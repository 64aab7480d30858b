//! Facts about a grammar, for the checks and the lowering. Nothing here reports a mistake.

mod brackets;
mod follow;
mod operators;
mod order;
mod properties;
mod size;

pub use brackets::{are_mirrored, brackets};
pub use follow::{Follow, Follows};
pub use operators::{Operator, Table, called, wrapped};
pub use order::choice_order;
pub use properties::Property;
pub use size::is_sized;

use crate::collect::{Collect, PushAll};
use crate::graph::Graph;
use crate::model::{Expr, Grammar, Kind, RuleId};
use crate::regex::CharSet;

pub struct Analysis<'g> {
    grammar: &'g Grammar,
    /// For each [`Property`], whether each rule has it.
    properties: [Vec<bool>; 4],
    /// The rules that each rule names.
    pub calls: Graph,
    /// The rules that each rule can call before it has consumed anything.
    pub left_calls: Graph,
    /// The operators of each enum.
    pub tables: Vec<Table<'g>>,
}

impl<'g> Analysis<'g> {
    pub fn of(grammar: &'g Grammar) -> Self {
        let edges = vec![Vec::new(); grammar.rules.len()];
        let mut analysis = Analysis {
            grammar,
            properties: Property::ALL.map(|property| property.of_rules(grammar)),
            calls: Graph(edges.clone()),
            left_calls: Graph(edges),
            tables: (0..grammar.rules.len()).map(|rule| Table::of(grammar, rule)).collect_vec(),
        };
        for variant in grammar.variants() {
            for expr in variant.exprs() {
                let left_callees = analysis.left_callees(expr);
                analysis.left_calls.0[variant.id.rule].push_all(left_callees);
                analysis.calls.0[variant.id.rule].push_all(expr.walk().filter_map(called));
            }
        }
        analysis
    }

    pub fn is(&self, property: Property, expr: &Expr) -> bool {
        property.holds(expr, self.rules_that_are(property))
    }

    pub fn rules_that_are(&self, property: Property) -> &[bool] {
        &self.properties[property as usize]
    }

    pub fn is_nullable(&self, expr: &Expr) -> bool {
        self.is(Property::Nullable, expr)
    }

    pub fn is_nullable_rule(&self, rule: RuleId) -> bool {
        self.rules_that_are(Property::Nullable)[rule]
    }

    pub fn is_recursive(&self, rule: RuleId) -> bool {
        self.calls.path(rule, rule).is_some()
    }

    /// The items of a sequence up to the first that must consume something, and that one.
    pub fn leading<'e>(&self, items: &'e [Expr]) -> &'e [Expr] {
        items.iter().position(|item| !self.is_nullable(item)).map_or(items, |last| &items[..=last])
    }

    /// All the parts of an expression that can be tried where it starts.
    pub fn left_edge<'e>(&self, expr: &'e Expr) -> Vec<&'e Expr> {
        let (mut edge, mut pending) = (Vec::new(), vec![expr]);
        while let Some(expr) = pending.pop() {
            edge.push(expr);
            match &expr.kind {
                Kind::Sequence(items) => pending.extend(self.leading(items).iter().rev()),
                Kind::Context { context, .. } if context.starts_line() => {}
                Kind::Repeat(repeat) => pending.push(&repeat.item),
                Kind::AnyOrder(any) => pending.extend(any.members.iter().map(|own| &own.item)),
                _ => pending.extend(expr.children().into_iter().rev()),
            }
        }
        edge
    }

    /// The rules that it can call where it starts.
    pub fn left_callees(&self, expr: &Expr) -> Vec<RuleId> {
        self.left_edge(expr).into_iter().filter_map(called).collect_vec()
    }

    /// Whether a call of `callee` at the left edge of `owner` is left recursion.
    pub fn leads_back(&self, callee: RuleId, owner: RuleId) -> bool {
        callee == owner || self.left_calls.path(callee, owner).is_some()
    }

    /// Whether it makes such a call, if it stands at the left edge of `owner`.
    pub fn is_left_recursive(&self, expr: &Expr, owner: RuleId) -> bool {
        self.left_callees(expr).iter().any(|&callee| self.leads_back(callee, owner))
    }

    /// The characters that a match can start with, and perhaps more.
    pub fn first_chars(&self, expr: &Expr) -> CharSet {
        let rules = &self.grammar.rules;
        let (mut sets, mut seen) = (Vec::new(), vec![false; rules.len()]);
        let mut pending = self.left_edge(expr);
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                Kind::Literal(literal) => sets.push(literal.class_at(0).0),
                Kind::Regex { regex, .. } => sets.push(regex.pattern.first()),
                Kind::Newline => sets.push(CharSet::from_iter(['\r', '\n'])),
                Kind::Rule { rule, .. } if rules[*rule].is_foreign => return CharSet::any(),
                Kind::Rule { rule, .. } if !std::mem::replace(&mut seen[*rule], true) => {
                    for variant in &rules[*rule].variants {
                        pending.extend(self.left_edge(&variant.expr));
                    }
                }
                Kind::Rule { .. } | Kind::End | Kind::Sequence(_) => {}
                _ if expr.children().is_empty() => return CharSet::any(),
                _ => {}
            }
        }
        CharSet::union_of(sets)
    }
}
