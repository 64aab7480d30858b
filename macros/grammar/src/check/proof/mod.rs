//! Proving that one expression succeeds wherever another would.
//!
//! The second is the *may* side. It is over-approximated by a regular language that holds all its
//! matches, and each way through that is fed to the first. That is the *must* side, which is
//! under-approximated: it must succeed without ever having to give text back. So a proof may be
//! missed, but none is wrong. Where both stand before the same item they pass it together, which
//! carries a proof through recursive types.

mod may;
mod must;
mod sample;
mod task;

pub use sample::sample;
pub use task::{Prover, Scope, Task};

use std::collections::HashSet;

use crate::collect::{Collect, PushAll};
use crate::effort::Work;
use crate::regex::CharSet;
use may::Move;
use must::{Progress, Symbol};
use task::Stack;

/// How many states one proof may visit before it is given up.
const MAX_STATES: usize = 600;
/// How deeply the may side may nest. Recursion that was not passed together ends here.
const MAX_STACK: usize = 48;
const STEPS_PER_STATE: usize = 10;

/// A point in a proof.
#[derive(Clone, PartialEq, Eq, Hash)]
struct State<'g> {
    /// It is enough that one of these succeeds.
    must: Vec<Stack<'g>>,
    may: Stack<'g>,
    /// Whether the next character is known not to be a word character.
    after_word: bool,
}

impl<'g> Prover<'_, 'g> {
    /// Whether the tasks, which are in the order of the text, succeed on any text.
    pub fn always_succeed(&self, tasks: &[Task<'g>]) -> bool {
        tasks.iter().all(|task| self.is_infallible(task))
    }

    /// Whether `first` surely succeeds on each text on which `second` can, and there is such a text.
    pub fn covers(&self, first: &[Task<'g>], second: &[Task<'g>]) -> bool {
        let stack = |tasks: &[Task<'g>]| tasks.iter().rev().copied().collect_vec();
        let mut pending =
            vec![State { must: vec![stack(first)], may: stack(second), after_word: false }];
        #[allow(clippy::mutable_key_type, reason = "a task is hashed by its expression's id")]
        let mut seen: HashSet<State> = HashSet::new();
        let mut has_succeeded = false;
        while let Some(state) = pending.pop() {
            if !Work::Advice.affords(STEPS_PER_STATE * (1 + state.must.len()) + state.may.len()) {
                return false;
            }
            let succeeds = state.must.iter().any(|stack| self.always_succeed(stack));
            has_succeeded |= succeeds;
            if succeeds || !seen.insert(state.clone()) {
                continue;
            }
            let is_too_large = seen.len() > MAX_STATES || state.may.len() > MAX_STACK;
            if is_too_large || !self.advance(state, &mut pending) {
                return false;
            }
        }
        has_succeeded
    }

    /// Adds the states that follow from one, unless one of them refutes the proof.
    fn advance(&self, mut state: State<'g>, pending: &mut Vec<State<'g>>) -> bool {
        let head = state.may.pop().unwrap_or(Task::Unknown);
        let threads = self.threads(&state.must);
        let shares = |stack: &&Stack<'g>| stack.last().is_some_and(|own| own.is_same(&head));
        let passed = threads.iter().filter(shares).map(|stack| stack[..stack.len() - 1].to_vec());
        let passed = passed.collect_vec();
        if !passed.is_empty() {
            let after_word = head.ends_at_boundary();
            pending.push(State { must: passed, may: state.may, after_word });
            return true;
        }
        self.moves(head).into_iter().all(|Move { reads, then }| {
            let mut next = state.clone();
            next.may.push_all(then.into_iter().rev());
            next.after_word |= head == Task::Boundary;
            let Some(mut chars) = reads else {
                pending.push(next);
                return true;
            };
            if std::mem::take(&mut next.after_word) {
                chars = chars.without(&self.grammar.word);
            }
            let ends = |stack: &Stack<'g>| self.feed(stack, Symbol::End, &mut Vec::new());
            (head != Task::Unknown || threads.iter().any(|stack| ends(stack) == Progress::Done))
                && self.read(&threads, head, chars, &next, pending)
        })
    }

    /// Feeds one character of each kind that the must side tells apart.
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
            let (mut asked, mut must) = (Vec::new(), Vec::new());
            for stack in threads {
                match self.feed(stack, symbol, &mut asked) {
                    Progress::Done => must.push(Stack::new()),
                    Progress::Consumed(rest) => must.push(rest),
                    Progress::Failed | Progress::Unknown => {}
                }
            }
            if !must.iter().any(|stack| head != Task::Unknown || self.always_succeed(stack)) {
                return false;
            }
            pending.push(State { must, ..next.clone() });
            let unlike = |set: &CharSet| {
                if set.contains(c) { chars.without(set) } else { chars.within(set) }
            };
            chars = CharSet::union_of(asked.iter().map(unlike));
        }
        true
    }
}
