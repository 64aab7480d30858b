//! How large a tree the empty text can have. `A <- B B` and `B <- C C` double it with each rule.

use pleach_grammar::analysis::Analysis;
use pleach_grammar::model::{Expr, Grammar, Kind, RuleId};

/// For each rule, the most nodes in a match that consumes nothing. Those in lookaheads count too,
/// since they take as long.
pub fn empty_nodes(grammar: &Grammar) -> Vec<usize> {
    let (analysis, known) = (Analysis::of(grammar), vec![None; grammar.rules.len()]);
    let mut counter = Counter { grammar, analysis, known };
    (0..grammar.rules.len()).map(|rule| counter.rule(rule)).collect()
}

struct Counter<'g> {
    grammar: &'g Grammar,
    analysis: Analysis<'g>,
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
