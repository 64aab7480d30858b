//! The user's state, and the undo log that takes its changes back.

use alloc::vec::Vec;
use core::ops::Range;

use crate::memo::Key;

/// The type in `#[grammar(state = S)]`.
///
/// An `@on` hook changes it and returns an [`Undo`](State::Undo). When the text that caused the
/// change is given back, the parser passes that to [`undo`](State::undo), latest change first.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a grammar's state",
    note = "implement `pleach::State`, or use `pleach::state::Stack` or `pleach::state::Set`"
)]
pub trait State: Default {
    /// What it takes to reverse one change.
    type Undo;

    #[doc(hidden)]
    const __IS_FIXED: bool = size_of::<Self>() == 0;

    /// Reverses the latest change that has not been reversed yet.
    fn undo(&mut self, undo: Self::Undo);
}

/// No state.
impl State for () {
    type Undo = ();

    fn undo(&mut self, (): ()) {}
}

pub type Hook<S> = fn(&str, &mut S) -> <S as State>::Undo;

/// The state, and how it came to be.
pub struct Changes<S: State> {
    state: S,
    log: Vec<Applied<S>>,
    /// The changes of memoised work, to be made again.
    kept: Vec<(Hook<S>, Range<usize>)>,
}

struct Applied<S: State> {
    hook: Hook<S>,
    text: Range<usize>,
    undo: S::Undo,
    /// A hash of this change and all before it. Equal histories give equal states.
    history: u64,
}

impl<S: State> Changes<S> {
    /// A state that cannot change has nothing to undo, so its log is compiled away.
    pub const MATTER: bool = !S::__IS_FIXED;

    pub(super) fn new(state: S) -> Self {
        Changes { state, log: Vec::new(), kept: Vec::new() }
    }

    pub fn state(&self) -> &S {
        &self.state
    }

    pub fn take_state(&mut self) -> S {
        core::mem::take(&mut self.state)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        if Self::MATTER { self.log.len() } else { 0 }
    }

    pub(super) fn history(&self) -> u64 {
        self.log.last().map_or(0, |latest| latest.history)
    }

    /// One of the changes in force, with the hash of the history up to it.
    pub fn get(&self, number: usize) -> Option<(Hook<S>, Range<usize>, u64)> {
        self.log.get(number).map(|own| (own.hook, own.text.clone(), own.history))
    }

    /// Lets the text at `start` change the state.
    pub(crate) fn apply(&mut self, hook: Hook<S>, start: usize, text: &str) {
        let (undo, end) = (hook(text, &mut self.state), start + text.len());
        if Self::MATTER {
            let words = [hook as usize, start, end].map(|word| word as u64);
            let history = words.into_iter().fold(self.history(), Key::mix);
            self.log.push(Applied { hook, text: start..end, undo, history });
        }
    }

    pub(super) fn undo(&mut self, kept: usize) {
        if Self::MATTER {
            self.log.drain(kept..).rev().for_each(|change| self.state.undo(change.undo));
        }
    }

    /// Keeps the changes from one on, and gives their numbers.
    pub(crate) fn keep(&mut self, from: usize) -> Range<usize> {
        let start = self.kept.len();
        if Self::MATTER {
            self.kept.extend(self.log[from..].iter().map(|own| (own.hook, own.text.clone())));
        }
        start..self.kept.len()
    }

    pub(crate) fn kept(&self, number: usize) -> (Hook<S>, Range<usize>) {
        self.kept[number].clone()
    }

    pub(crate) fn drop_kept(&mut self) {
        self.kept.clear();
    }
}
