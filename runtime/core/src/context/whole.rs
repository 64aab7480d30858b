//! The parts of the context together.

use super::changes::{Changes, State};
use super::indentation::Indentation;
use super::lexemes::Lexemes;
use super::trivia::LastTrivia;

pub struct Context<S: State> {
    pub changes: Changes<S>,
    pub indentation: Indentation,
    pub lexemes: Lexemes,
    pub trivia: LastTrivia,
}

impl<S: State> Context<S> {
    #[inline]
    pub(crate) fn new(state: S) -> Self {
        let (indentation, lexemes, trivia) = Default::default();
        Context { changes: Changes::new(state), indentation, lexemes, trivia }
    }

    /// A hash of the block's indent, and of the changes to the state if those matter.
    pub fn hash(&self, with_state: bool) -> u64 {
        self.indentation.hash() ^ if with_state { self.changes.history() } else { 0 }
    }

    /// Takes back all changes to the state but the first `kept`.
    #[cold]
    pub(crate) fn undo(&mut self, kept: usize) {
        self.changes.undo(kept);
        self.trivia.forget();
    }
}
