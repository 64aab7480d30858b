//! The side of a proof that must succeed. It takes a way only when the next symbol rules out all
//! earlier ones, and a failure after that proves nothing.

use super::task::{ById, Parts, Prover, Scope, Stack, Task};
use crate::analysis::Property;
use crate::collect::{Collect, PushAll};
use crate::model::{Expr, Kind, Repeat, RuleId, Separator, TriviaId};
use crate::regex::{CharSet, Regex};

/// Bounds the ways that are followed side by side.
const MAX_THREADS: usize = 200;

/// What comes next in the text, as far as the may side knows.
#[derive(Clone, Copy)]
pub(super) enum Symbol {
    Char(char),
    /// A stretch of trivia that starts with this character, and is not given back if `firm`.
    Trivia {
        first: char,
        trivia: TriviaId,
        firm: bool,
    },
    End,
}

/// What came of one symbol.
#[derive(PartialEq)]
pub(super) enum Progress<'g> {
    /// All tasks have succeeded before it.
    Done,
    Consumed(Stack<'g>),
    Failed,
    Unknown,
}

/// The sets of characters that the outcome depended on.
type Asked = Vec<CharSet>;

impl<'g> Prover<'_, 'g> {
    pub(super) fn is_infallible(&self, task: &Task<'g>) -> bool {
        match *task {
            Task::Item(expr, _) => self.analysis.is(Property::Infallible, expr.0),
            Task::Regex(own, at) => own.0.as_automaton().is_some_and(|dfa| dfa.states[at].accepts),
            Task::Loop(repeat, _, count) => count >= repeat.0.min,
            Task::Skip { .. } => true,
            Task::Text(..) | Task::Boundary | Task::Unknown => false,
        }
    }

    /// The stacks, and each way to open their first tasks. A choice opens only if nothing after it
    /// can fail, since then it does not matter which way matches.
    pub(super) fn threads(&self, stacks: &[Stack<'g>]) -> Vec<Stack<'g>> {
        let (mut threads, mut pending) = (Vec::new(), stacks.to_vec());
        while let Some(stack) = pending.pop().filter(|_| threads.len() < MAX_THREADS) {
            if threads.contains(&stack) {
                continue;
            }
            if let Some((&Task::Item(expr, scope), rest)) = stack.split_last() {
                let ways = match self.parts(expr.0, scope) {
                    Parts::Sequence(tasks) => {
                        pending.push(
                            rest.iter().copied().chain(tasks.into_iter().rev()).collect_vec(),
                        );
                        Vec::new()
                    }
                    Parts::Rule(rule) if self.always_succeed(rest) => self.seeds(rule, scope),
                    Parts::Choice(ways) if self.always_succeed(rest) => ways,
                    Parts::Rule(rule) => self
                        .exact_ways(rule, scope)
                        .filter(|ways| ways.len() == 1)
                        .unwrap_or_default(),
                    _ => Vec::new(),
                };
                let rest = if self.always_succeed(rest) { &[] } else { rest };
                pending.push_all(ways.into_iter().map(|way| [rest, &[way]].concat()));
            }
            threads.push(stack);
        }
        threads
    }

    /// The variants whose success is their type's.
    fn seeds(&self, rule: RuleId, scope: Scope<'g>) -> Vec<Task<'g>> {
        let mut seeds = Vec::new();
        for operator in &self.analysis.tables[rule].operators {
            let variant = &self.grammar.rules[rule].variants[operator.variant];
            let is_step = (operator.level.is_some() && operator.has_operand())
                || (self.grows[rule] && self.analysis.is_left_recursive(&variant.expr, rule));
            if !is_step && variant.except.is_none() {
                seeds.push(scope.call(variant));
            }
        }
        seeds
    }

    /// The variants in order, if the type is nothing more than a choice of them.
    fn exact_ways(&self, rule: RuleId, scope: Scope<'g>) -> Option<Vec<Task<'g>>> {
        let (seeds, own) = (self.seeds(rule, scope), &self.grammar.rules[rule]);
        (!self.grows[rule] && !own.longest && seeds.len() == own.variants.len()).then_some(seeds)
    }

    pub(super) fn feed(&self, stack: &Stack<'g>, next: Symbol, asked: &mut Asked) -> Progress<'g> {
        for (index, &task) in stack.iter().enumerate().rev() {
            match self.feed_task(task, next, asked) {
                Progress::Done => {}
                Progress::Consumed(rest) => {
                    return Progress::Consumed([&stack[..index], &rest].concat());
                }
                outcome => return outcome,
            }
        }
        Progress::Done
    }

    fn feed_all(&self, mut tasks: Stack<'g>, symbol: Symbol, asked: &mut Asked) -> Progress<'g> {
        tasks.reverse();
        self.feed(&tasks, symbol, asked)
    }

    fn feed_task(&self, task: Task<'g>, symbol: Symbol, asked: &mut Asked) -> Progress<'g> {
        match task {
            Task::Item(expr, scope) => self.feed_item(expr.0, scope, symbol, asked),
            Task::Text(literal, at) => {
                let (class, next) = literal.0.class_at(at);
                symbol.consume(&class, next.map(|next| Task::Text(literal, next)), asked)
            }
            Task::Boundary if symbol.is_in(&self.grammar.word, asked) => Progress::Failed,
            Task::Boundary => Progress::Done,
            Task::Regex(regex, state) => symbol.feed_regex(regex, state, asked),
            Task::Loop(repeat, scope, count) => self.feed_loop(repeat, scope, count, symbol, asked),
            Task::Skip { trivia, firm } => match symbol {
                Symbol::Trivia { trivia: theirs, firm: true, .. } if firm && trivia == theirs => {
                    Progress::Consumed(Vec::new())
                }
                _ if symbol.is_in(&self.trivia_starts[trivia], asked) => Progress::Unknown,
                _ => Progress::Done,
            },
            Task::Unknown => Progress::Unknown,
        }
    }

    fn feed_item(
        &self,
        expr: &'g Expr,
        scope: Scope<'g>,
        symbol: Symbol,
        asked: &mut Asked,
    ) -> Progress<'g> {
        let ways = match (self.parts(expr, scope), &expr.unfilled().kind) {
            (Parts::Sequence(tasks), _) => return self.feed_all(tasks, symbol, asked),
            (Parts::Choice(ways), _) => Some(ways),
            (Parts::Rule(rule), _) => self.exact_ways(rule, scope),
            (_, Kind::Any) => return symbol.consume(&CharSet::any(), None, asked),
            (_, Kind::Newline) if !symbol.is_in(&CharSet::from_iter(['\r']), asked) => {
                return symbol.consume(&CharSet::from_iter(['\n']), None, asked);
            }
            _ => None,
        };
        let Some(ways) = ways else { return Progress::Unknown };
        let mut outcomes = ways.into_iter().map(|way| self.feed_task(way, symbol, asked));
        outcomes.find(|outcome| *outcome != Progress::Failed).unwrap_or(Progress::Failed)
    }

    fn feed_loop(
        &self,
        repeat: ById<&'g Repeat>,
        scope: Scope<'g>,
        count: u32,
        symbol: Symbol,
        asked: &mut Asked,
    ) -> Progress<'g> {
        let Repeat { item, separator, .. } = repeat.0;
        let is_irregular = |s: &Separator| s.trailing || self.analysis.is_nullable(&s.expr);
        if self.analysis.is_nullable(item) || separator.as_ref().is_some_and(is_irregular) {
            return Progress::Unknown;
        }
        match Self::iteration(repeat, scope, count).map(|tasks| self.feed_all(tasks, symbol, asked))
        {
            None | Some(Progress::Failed) if count >= repeat.0.min => Progress::Done,
            outcome => outcome.unwrap_or(Progress::Failed),
        }
    }
}

impl Symbol {
    fn first(self) -> Option<char> {
        match self {
            Symbol::Char(first) | Symbol::Trivia { first, .. } => Some(first),
            Symbol::End => None,
        }
    }

    fn is_in(self, class: &CharSet, asked: &mut Asked) -> bool {
        asked.push(class.clone());
        self.first().is_some_and(|c| class.contains(c))
    }

    fn feed_regex<'g>(self, regex: ById<&'g Regex>, at: usize, asked: &mut Asked) -> Progress<'g> {
        let Some(automaton) = regex.0.as_automaton() else { return Progress::Unknown };
        let state = &automaton.states[at];
        let mut columns = automaton.symbols.iter().zip(&state.next);
        match columns.find(|(class, _)| self.first().is_some_and(|c| class.contains(c))) {
            Some((class, &next)) if next != 0 => {
                self.consume(class, Some(Task::Regex(regex, next.into())), asked)
            }
            found => {
                asked.push_all(found.map(|(class, _)| class.clone()));
                if state.accepts { Progress::Done } else { Progress::Failed }
            }
        }
    }

    fn consume<'g>(self, set: &CharSet, rest: Option<Task<'g>>, asked: &mut Asked) -> Progress<'g> {
        match self {
            _ if !self.is_in(set, asked) => Progress::Failed,
            Symbol::Char(_) => Progress::Consumed(rest.into_iter().collect_vec()),
            // Only the first character of trivia is known.
            _ => Progress::Unknown,
        }
    }
}
