//! The side of a proof that is hidden. It may take any way, and its lookaheads always agree.

use super::task::{Parts, Prover, Scope, Task};
use crate::analysis::called;
use crate::collect::{Collect, PushAll};
use crate::model::{Expr, Kind, RuleId, Variant};
use crate::regex::CharSet;

/// One way to go on from a task.
pub(super) struct Move<'g> {
    /// The characters of which it reads one, if it reads.
    pub reads: Option<CharSet>,
    /// What takes the task's place, in the order of the text.
    pub then: Vec<Task<'g>>,
}

impl<'g> Move<'g> {
    fn to(then: Vec<Task<'g>>) -> Self {
        Move { reads: None, then }
    }

    fn reading(chars: CharSet, then: impl IntoIterator<Item = Task<'g>>) -> Self {
        Move { reads: Some(chars), then: then.into_iter().collect_vec() }
    }
}

impl<'g> Prover<'_, 'g> {
    pub(super) fn moves(&self, task: Task<'g>) -> Vec<Move<'g>> {
        match task {
            Task::Item(expr, scope) => self.item_moves(expr.0, scope),
            Task::Text(literal, at) => {
                let (class, next) = literal.0.class_at(at);
                vec![Move::reading(class, next.map(|next| Task::Text(literal, next)))]
            }
            Task::Boundary => vec![Move::to(Vec::new())],
            Task::Regex(regex, state) => {
                let Some(automaton) = regex.0.as_automaton() else {
                    return vec![Move::to(vec![Task::Unknown])];
                };
                let state = &automaton.states[state];
                let live =
                    automaton.symbols.iter().zip(&state.next).filter(|&(_, &next)| next != 0);
                let steps = live.map(|(class, &next)| {
                    Move::reading(class.clone(), [Task::Regex(regex, next.into())])
                });
                steps.chain(state.accepts.then(|| Move::to(Vec::new()))).collect_vec()
            }
            Task::Loop(repeat, scope, count) => {
                let mut ways = Self::iteration(repeat, scope, count).into_iter().collect_vec();
                if count >= repeat.0.min {
                    let last = repeat.0.separator.as_ref().filter(|own| own.trailing && count > 0);
                    let skip = scope.skip(false);
                    ways.push_all(last.map(|s| [skip.as_slice(), &[scope.item(&s.expr)]].concat()));
                    ways.push(Vec::new());
                }
                ways.into_iter().map(Move::to).collect_vec()
            }
            Task::Skip { trivia, .. } => {
                vec![Move::reading(self.trivia_starts[trivia].clone(), None), Move::to(Vec::new())]
            }
            Task::Unknown => vec![Move::reading(CharSet::any(), None)],
        }
    }

    fn item_moves(&self, expr: &'g Expr, scope: Scope<'g>) -> Vec<Move<'g>> {
        let ways = match (self.parts(expr, scope), &expr.unfilled().kind) {
            (Parts::Sequence(tasks), _) => return vec![Move::to(tasks)],
            (Parts::Choice(ways), _) => ways,
            (Parts::Rule(rule), _) if self.grows[rule] => return self.grown(rule, scope),
            (Parts::Rule(rule), _) => {
                self.grammar.rules[rule].variants.iter().map(|v| scope.call(v)).collect_vec()
            }
            (_, Kind::Longest(ways)) => ways.iter().map(|way| scope.item(way)).collect_vec(),
            (_, Kind::Any) => return vec![Move::reading(CharSet::any(), None)],
            (_, Kind::Newline) => {
                return vec![Move::reading(CharSet::from_iter(['\r', '\n']), [Task::Unknown])];
            }
            _ => return vec![Move::to(Vec::new())],
        };
        ways.into_iter().map(|way| Move::to(vec![way])).collect_vec()
    }

    /// A match of a type that grows starts with a seed of its cycle. What follows is not known.
    fn grown(&self, rule: RuleId, scope: Scope<'g>) -> Vec<Move<'g>> {
        let reached = self.analysis.left_calls.reach(rule, |_| false);
        let in_cycle = |other: RuleId| {
            other == rule || (reached[other] && self.analysis.leads_back(other, rule))
        };
        let seed = |variant: &'g Variant| {
            let first = variant.expr.items().first().and_then(|item| called(item.unfilled()));
            match first {
                Some(first) if in_cycle(first) && !self.analysis.is_nullable_rule(first) => None,
                // It is a growth step behind something that can be empty.
                _ if self.analysis.left_callees(&variant.expr).into_iter().any(in_cycle) => {
                    Some(Move::to(vec![Task::Unknown]))
                }
                _ => Some(Move::to(vec![scope.call(variant), Task::Unknown])),
            }
        };
        let variants = self.grammar.variants().into_iter();
        variants.filter(|variant| in_cycle(variant.id.rule)).filter_map(seed).collect_vec()
    }
}
