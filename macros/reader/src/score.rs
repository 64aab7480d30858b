//! Which of two readings of a grammar is more likely to be meant.

use std::cmp::Reverse;

use pleach_grammar::analysis::{Analysis, called, is_sized};
use pleach_grammar::model::{Expr, Grammar, Kind, RuleId, Variant, VariantId};

/// The greater is the better, by the first field that differs.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    /// Rust has no type that holds itself without a pointer.
    is_sized: bool,
    mistakes: Reverse<usize>,
    /// Left recursion is all that a type loses when it is taken for another grammar's.
    left_recursions: usize,
}

impl Score {
    pub fn of(grammar: &Grammar, mistakes: usize) -> Score {
        let left_recursions = left_recursions(grammar);
        Score { is_sized: is_sized(grammar), mistakes: Reverse(mistakes), left_recursions }
    }
}

/// A call at the left edge of a rule that leads back to that rule.
struct Call {
    from: RuleId,
    to: RuleId,
    has_more_after: bool,
}

/// The calls in cycles that can grow. A variant that only passes on its own type adds nothing.
fn left_recursions(grammar: &Grammar) -> usize {
    let analysis = Analysis::of(grammar);
    let mut calls = Vec::new();
    for Variant { id: VariantId { rule: from, .. }, expr, .. } in grammar.variants() {
        for call in analysis.left_edge(expr) {
            let Some(to) = called(call).filter(|&to| analysis.leads_back(to, *from)) else {
                continue;
            };
            calls.push(Call { from: *from, to, has_more_after: has_more_after(expr, call) });
        }
    }
    let share_a_cycle = |a: &Call, b: &Call| {
        a.from != a.to
            && b.from != b.to
            && analysis.leads_back(a.to, b.from)
            && analysis.leads_back(b.to, a.from)
    };
    let can_grow = |call: &&Call| {
        call.has_more_after
            || calls.iter().any(|other| other.has_more_after && share_a_cycle(call, other))
    };
    calls.iter().filter(can_grow).count()
}

fn has_more_after(rule: &Expr, call: &Expr) -> bool {
    let holds = |part: &Expr| part.walk().any(|inner| inner.id == call.id);
    rule.walk().any(|part| match &part.kind {
        Kind::Sequence(items) => items.iter().rev().skip(1).any(holds),
        _ => part.is_loop() && holds(part),
    })
}
