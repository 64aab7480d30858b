//! Proving that one expression succeeds wherever another would.
//!
//! The second is read generously, as a regular language that holds all its matches, and each way
//! through that is fed to the first, which is read strictly: it must succeed without ever having to
//! give text back. So a proof may be missed, but none is wrong. Where both stand before the same
//! item they pass it together, which carries a proof through recursive types.

mod generous;
mod sample;
mod strict;
mod task;

pub use sample::sample;
pub use task::{Scope, Task};

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::analysis::Analysis;
use crate::graph::fixed_point;
use crate::model::{Grammar, TriviaId};
use crate::regex::{Automaton, CharSet, Regex};
use generous::Move;
use strict::Progress;
use task::{ById, Stack};

/// How many states one proof may visit before it is given up.
const MAX_STATES: usize = 600;
/// How deeply the generous side may nest. Recursion that was not passed together ends here.
const MAX_STACK: usize = 48;

pub struct Prover<'a, 'g> {
    grammar: &'g Grammar,
    analysis: &'a Analysis<'g>,
    /// Whether each rule succeeds on any text.
    certain: Vec<bool>,
    /// Whether each rule is left-recursive, or has levels.
    grows: Vec<bool>,
    /// The characters that each kind of trivia can start with.
    trivia_starts: Vec<CharSet>,
    automata: RefCell<HashMap<ById<'g, Regex>, Option<Rc<Automaton>>>>,
}

/// What comes next in the text, as far as the generous side knows.
#[derive(Clone, Copy)]
enum Symbol {
    Char(char),
    /// A stretch of trivia that starts with this character, and is not given back if `firm`.
    Trivia {
        first: char,
        trivia: TriviaId,
        firm: bool,
    },
    End,
}

/// A point in a proof.
#[derive(Clone, PartialEq, Eq, Hash)]
struct State<'g> {
    /// It is enough that one of these succeeds.
    strict: Vec<Stack<'g>>,
    generous: Stack<'g>,
    /// Whether the next character is known not to be a word character.
    after_word: bool,
}

impl<'a, 'g> Prover<'a, 'g> {
    pub fn new(grammar: &'g Grammar, analysis: &'a Analysis<'g>) -> Self {
        let rules = &grammar.rules;
        let certain = fixed_point(rules.len(), false, |rule, certain| {
            rules[rule]
                .variants
                .iter()
                .any(|v| v.except.is_none() && strict::is_certain(&v.expr, certain))
        });
        let grows = |id: usize| {
            analysis.tables[id].has_levels || analysis.left_calls.path(id, id).is_some()
        };
        let trivia_starts =
            grammar.trivia.iter().map(|trivia| generous::starts(trivia, grammar, analysis));
        let (grows, trivia_starts) =
            ((0..rules.len()).map(grows).collect(), trivia_starts.collect());
        Prover { grammar, analysis, certain, grows, trivia_starts, automata: RefCell::default() }
    }

    /// Whether the tasks, which are in the order of the text, succeed on any text.
    pub fn always_succeed(&self, tasks: &[Task<'g>]) -> bool {
        tasks.iter().all(|task| self.is_certain(task))
    }

    /// Whether `first` surely succeeds on each text on which `second` can, and there is such a text.
    pub fn covers(&self, first: &[Task<'g>], second: &[Task<'g>]) -> bool {
        let stack = |tasks: &[Task<'g>]| tasks.iter().rev().copied().collect::<Stack>();
        let mut pending =
            vec![State { strict: vec![stack(first)], generous: stack(second), after_word: false }];
        let mut seen: HashSet<State> = HashSet::new();
        let mut has_succeeded = false;
        while let Some(state) = pending.pop() {
            let succeeds = state.strict.iter().any(|stack| self.always_succeed(stack));
            has_succeeded |= succeeds;
            if succeeds || !seen.insert(state.clone()) {
                continue;
            }
            if seen.len() > MAX_STATES
                || state.generous.len() > MAX_STACK
                || !self.advance(state, &mut pending)
            {
                return false;
            }
        }
        has_succeeded
    }

    /// Adds the states that follow from one, unless one of them refutes the proof.
    fn advance(&self, mut state: State<'g>, pending: &mut Vec<State<'g>>) -> bool {
        let head = state.generous.pop().unwrap_or(Task::Unknown);
        let threads = self.threads(&state.strict);
        let passed = threads
            .iter()
            .filter_map(|stack| stack.split_last().filter(|(own, _)| own.is_same(&head)));
        let passed: Vec<Stack> = passed.map(|(_, rest)| rest.to_vec()).collect();
        if !passed.is_empty() {
            let after_word = head.ends_at_boundary();
            pending.push(State { strict: passed, generous: state.generous, after_word });
            return true;
        }
        self.moves(head).into_iter().all(|Move { reads, then }| {
            let mut next = state.clone();
            next.generous.extend(then.into_iter().rev());
            next.after_word |= head == Task::Boundary;
            let Some(mut chars) = reads else {
                pending.push(next);
                return true;
            };
            if std::mem::take(&mut next.after_word) {
                chars = chars.without(&self.grammar.word);
            }
            let ends_well = || {
                threads
                    .iter()
                    .any(|stack| self.feed(stack, Symbol::End, &mut Vec::new()) == Progress::Done)
            };
            (head != Task::Unknown || ends_well())
                && self.read(&threads, head, chars, &next, pending)
        })
    }

    /// Feeds one character of each kind that the strict side tells apart.
    fn read(
        &self,
        threads: &[Stack<'g>],
        head: Task<'g>,
        mut chars: CharSet,
        next: &State<'g>,
        pending: &mut Vec<State<'g>>,
    ) -> bool {
        while let Some(c) = chars.example() {
            let symbol = match head {
                Task::Skip { trivia, firm } => Symbol::Trivia { first: c, trivia, firm },
                _ => Symbol::Char(c),
            };
            let mut asked = Vec::new();
            let going =
                threads.iter().filter_map(|stack| match self.feed(stack, symbol, &mut asked) {
                    Progress::Done => Some(Stack::new()),
                    Progress::Consumed(rest) => Some(rest),
                    Progress::Failed | Progress::Unknown => None,
                });
            let strict: Vec<Stack> = going.collect();
            if strict.is_empty()
                || (head == Task::Unknown && !strict.iter().any(|stack| self.always_succeed(stack)))
            {
                return false;
            }
            pending.push(State { strict, ..next.clone() });
            let unlike = asked
                .iter()
                .map(|set| if set.contains(c) { chars.without(set) } else { chars.within(set) });
            chars = CharSet::union_of(unlike);
        }
        true
    }

    fn automaton(&self, regex: ById<'g, Regex>) -> Option<Rc<Automaton>> {
        let build = || {
            regex
                .0
                .automaton
                .clone()
                .or_else(|| Automaton::new(&regex.0.pattern, false).ok().map(Rc::new))
        };
        self.automata.borrow_mut().entry(regex).or_insert_with(build).clone()
    }
}
