//! How much can happen before any text is consumed.

use pleach_grammar::analysis::Analysis;
use pleach_grammar::model::{Expr, Grammar, Kind, RuleId};

/// For each rule, the most nodes in a match that consumes nothing. Those in lookaheads count too,
/// since they take as long.
pub fn empty_nodes<'g>(grammar: &'g Grammar, analysis: &'g Analysis<'g>) -> Vec<usize> {
    let known = vec![None; grammar.rules.len()];
    let mut counter = Counter { grammar, analysis, known };
    (0..grammar.rules.len()).map(|rule| counter.rule(rule)).collect()
}

/// For each rule, the length of a chain of rules that each begin with the next. Where there is left
/// recursion, it may not be the longest.
pub fn chains(analysis: &Analysis) -> Vec<usize> {
    fn length(rule: RuleId, callees: &[Vec<RuleId>], known: &mut [usize]) -> usize {
        if known[rule] == 0 {
            known[rule] = 1;
            let rest = callees[rule].iter().map(|&own| length(own, callees, known)).max();
            known[rule] += rest.unwrap_or(0);
        }
        known[rule]
    }
    let callees = &analysis.left_calls.0;
    let mut known = vec![0; callees.len()];
    (0..callees.len()).map(|rule| length(rule, callees, &mut known)).collect()
}

struct Counter<'g> {
    grammar: &'g Grammar,
    analysis: &'g Analysis<'g>,
    known: Vec<Option<usize>>,
}

impl Counter<'_> {
    fn rule(&mut self, rule: RuleId) -> usize {
        if let Some(known) = self.known[rule] {
            return known;
        }
        // A rule that comes back to itself fails there.
        self.known[rule] = Some(0);
        let variants = self.grammar.rules[rule].variants.iter();
        let inside = variants.map(|own| self.expr(&own.expr)).max().unwrap_or(0);
        *self.known[rule].insert(inside.saturating_add(1))
    }

    fn expr(&mut self, expr: &Expr) -> usize {
        let parts = expr.children().into_iter();
        match &expr.kind {
            _ if !self.analysis.is_nullable(expr) => 0,
            Kind::Rule { rule, .. } => self.rule(*rule),
            Kind::Choice(_) | Kind::Longest(_) => {
                parts.map(|own| self.expr(own)).max().unwrap_or(0)
            }
            _ => parts.map(|own| self.expr(own)).fold(0, usize::saturating_add),
        }
    }
}
