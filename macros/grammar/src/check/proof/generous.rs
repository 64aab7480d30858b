//! The side of a proof that is hidden. It may take any way, and its lookaheads always agree.

use super::Prover;
use super::task::{Parts, Scope, Task};
use crate::analysis::{Analysis, called};
use crate::model::{Expr, Grammar, Kind, RuleId, Variant};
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
        Move { reads: Some(chars), then: then.into_iter().collect() }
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
                let Some(automaton) = self.automaton(regex) else {
                    return vec![Move::to(vec![Task::Unknown])];
                };
                let state = &automaton.states[state];
                let live =
                    automaton.symbols.iter().zip(&state.next).filter(|&(_, &next)| next != 0);
                let steps = live.map(|(class, &next)| {
                    Move::reading(class.clone(), [Task::Regex(regex, next.into())])
                });
                steps.chain(state.accepts.then(|| Move::to(Vec::new()))).collect()
            }
            Task::Loop(repeat, scope, count) => {
                let trailing =
                    repeat.0.separator.iter().filter(|separator| separator.trailing && count > 0);
                let trailing = trailing
                    .map(|s| scope.skip(false).into_iter().chain([scope.item(&s.expr)]).collect());
                let ends = trailing.chain([Vec::new()]).filter(|_| count >= repeat.0.min);
                Self::iteration(repeat, scope, count)
                    .into_iter()
                    .chain(ends)
                    .map(Move::to)
                    .collect()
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
                self.grammar.rules[rule].variants.iter().map(|v| scope.call(v)).collect()
            }
            (_, Kind::Longest(ways)) => ways.iter().map(|way| scope.item(way)).collect(),
            (_, Kind::Any) => return vec![Move::reading(CharSet::any(), None)],
            (_, Kind::Newline) => {
                return vec![Move::reading(CharSet::from_iter(['\r', '\n']), [Task::Unknown])];
            }
            _ => return vec![Move::to(Vec::new())],
        };
        ways.into_iter().map(|way| Move::to(vec![way])).collect()
    }

    /// A match of a type that grows starts with a seed of its cycle. What follows is not known.
    fn grown(&self, rule: RuleId, scope: Scope<'g>) -> Vec<Move<'g>> {
        let reached = self.analysis.left_calls.reach(rule, |_| false);
        let in_cycle = |other: RuleId| {
            other == rule || (reached[other] && self.analysis.leads_back(other, rule))
        };
        let seed = |variant: &'g Variant| {
            let first = variant.expr.items().first().and_then(|item| called(item.unfilled()));
            if first.is_some_and(|first| in_cycle(first) && !self.analysis.is_nullable_rule(first))
            {
                return None;
            }
            let is_hidden_step =
                self.analysis.left_edge(&variant.expr).into_iter().filter_map(called).any(in_cycle);
            Some(Move::to(
                (!is_hidden_step)
                    .then(|| scope.call(variant))
                    .into_iter()
                    .chain([Task::Unknown])
                    .collect(),
            ))
        };
        let cycle = (0..self.grammar.rules.len()).filter(|&other| in_cycle(other));
        cycle.flat_map(|other| &self.grammar.rules[other].variants).filter_map(seed).collect()
    }
}

/// The characters that a match of the expression can start with, and perhaps more.
pub(super) fn starts(expr: &Expr, grammar: &Grammar, analysis: &Analysis) -> CharSet {
    let (mut sets, mut seen) = (Vec::new(), vec![false; grammar.rules.len()]);
    let mut pending = analysis.left_edge(expr);
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            Kind::Literal(literal) => sets.push(literal.class_at(0).0),
            Kind::Regex { regex, .. } => sets.push(regex.pattern.first()),
            Kind::Newline => sets.push(CharSet::from_iter(['\r', '\n'])),
            Kind::Rule { rule, .. } if grammar.rules[*rule].is_foreign => sets.push(CharSet::any()),
            Kind::Rule { rule, .. } if !std::mem::replace(&mut seen[*rule], true) => {
                pending.extend(
                    grammar.rules[*rule].variants.iter().flat_map(|v| analysis.left_edge(&v.expr)),
                );
            }
            Kind::Rule { .. } | Kind::End | Kind::Sequence(_) => {}
            _ if expr.children().is_empty() => sets.push(CharSet::any()),
            _ => {}
        }
    }
    CharSet::union_of(sets)
}
