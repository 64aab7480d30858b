//! What generated recognisers are made of.
//!
//! A generated rule is a function from a position to the end of its match. It builds nothing, and
//! only appends to the tape. One that fails may leave nodes behind: whoever goes on to try something
//! else rewinds first.
//!
//! Whatever is inlined here is compiled again at each of a grammar's items. Only the fast mode is
//! worth that, so the modes that diagnose call one shared copy of each larger piece.

mod backtrack;
mod diagnosis;
mod frames;
mod growth;
mod hooks;
mod indentation;
#[cfg(feature = "document")]
mod journal;
mod lexemes;
mod limits;
mod mode;
mod observe;
mod recovery;
mod repetition;
mod revisit;
mod scans;
mod terminals;

pub use backtrack::Exit;
pub use growth::{Growth, Level};
pub use hooks::verdict;
#[cfg(feature = "document")]
pub(crate) use journal::{Finding, Journal, Lanes, Purpose};
pub use lexemes::Lexer;
#[cfg(feature = "logos")]
pub use lexemes::lex;
pub(crate) use limits::Limits;
pub use mode::{AnyReach, Mode, Reach};
pub(crate) use mode::{Diagnose, Fast};
pub(crate) use observe::{Event, Observer, Seen};
pub(crate) use recovery::Recover;
pub use recovery::{Follow, Lexicon, List};
pub use repetition::Bounds;
pub use revisit::{Consulted, Site};
pub use terminals::Words;

use crate::Error;
use crate::tape::{self, Node, Tape};
use crate::text::Input;
use alloc::vec::Vec;
use core::ops::Range;
use growth::Edge;
use hooks::Changes;
use indentation::Block;
use lexemes::Lexed;
use limits::Budget;
use revisit::Memo;

/// The state of one pass over a text.
pub struct Recognizer<M: Mode> {
    pub(crate) input: M::Input,
    pub(crate) mode: M,
    pub(crate) observer: M::Observer,
    tape: Tape,
    pub(crate) memo: Memo,
    budget: Budget,
    /// The most left-recursive steps on any path through the nodes of the current chain.
    height: usize,
    edge: Edge,
    skipped: Skipped,
    pub(crate) changes: Changes<M::State>,
    block: Block,
    has_leads: bool,
    /// The trivia before the first token, less any byte order mark.
    pub(crate) leading: Range<usize>,
    /// The tokens of each lexer that has been used, with the latest last.
    lexed: Vec<Lexed>,
    /// The error that ended the parse outright.
    pub(crate) halted: Option<Error>,
}

/// The last stretch of trivia, which each item that may come next would otherwise skip anew.
#[derive(Clone, Copy, Default)]
struct Skipped {
    trivia: usize,
    from: usize,
    to: usize,
}

/// A state of the recogniser that it can return to.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    nodes: usize,
    changes: usize,
}

/// A checkpoint, with what is known of the current chain of operators.
struct Snapshot {
    checkpoint: Checkpoint,
    height: usize,
    edge: Edge,
}

impl<M: Mode> Recognizer<M> {
    pub(crate) fn new(input: M::Input, mode: M, limits: Limits, state: M::State) -> Self {
        Recognizer {
            memo: Memo::new(input.memo_policy()),
            input,
            mode,
            observer: M::Observer::default(),
            tape: Tape::new(),
            budget: Budget::new(limits),
            height: 0,
            edge: Edge::CLOSED,
            skipped: Skipped::default(),
            changes: Changes::new(state),
            block: Block::default(),
            has_leads: false,
            leading: 0..0,
            lexed: Vec::new(),
            halted: None,
        }
    }

    /// Makes room on the tape for what so many bytes are likely to need, so that it seldom moves.
    #[inline]
    pub(crate) fn reserve(&mut self, bytes: usize) {
        self.tape = Tape::with_capacity((32 + bytes / 8).min(1 << 20));
    }

    /// Makes ready for another attempt on the same text, which has this length. The memo stays.
    #[inline]
    pub(crate) fn restart(&mut self, len: usize) {
        self.rewind(Checkpoint { nodes: 0, changes: 0 });
        self.input.end_at(len);
        (self.budget, self.height, self.skipped) = (self.budget.renewed(), 0, Skipped::default());
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { nodes: self.tape.len(), changes: self.changes.len() }
    }

    /// Takes back all that has happened since the checkpoint.
    #[inline]
    pub fn rewind(&mut self, checkpoint: Checkpoint) {
        self.tape.truncate(checkpoint.nodes);
        if self.changes.len() > checkpoint.changes {
            self.undo(checkpoint.changes);
        }
    }

    #[inline]
    fn snapshot(&self) -> Snapshot {
        Snapshot { checkpoint: self.checkpoint(), height: self.height, edge: self.edge }
    }

    #[inline]
    fn restore(&mut self, snapshot: &Snapshot) {
        self.rewind(snapshot.checkpoint);
        (self.height, self.edge) = (snapshot.height, snapshot.edge);
    }

    /// Appends a node that carries a span.
    #[inline]
    pub fn emit(&mut self, kind: u32, start: usize, end: usize) {
        if M::Observer::OWNS_TAPE {
            return;
        }
        if M::DIAGNOSES {
            return self.note(kind, start, end);
        }
        while self.tape.len() == self.tape.capacity() {
            tape::grow(&mut self.tape, self.input.end());
        }
        self.tape.push(Node::new(kind, start, end));
    }

    /// Appends a node that an observer wants too.
    #[inline(never)]
    fn note(&mut self, kind: u32, start: usize, end: usize) {
        self.tape.push(Node::new(kind, start, end));
    }

    /// Appends a node that carries a number.
    #[inline]
    pub fn emit_count(&mut self, kind: u32, count: usize) {
        self.emit(kind, Node::COUNT as usize, count);
    }

    /// Tells the builder that an empty span at `to` belongs at `from`, where the last token ended.
    #[inline]
    pub fn emit_gap(&mut self, from: usize, to: usize) {
        if from != to {
            self.emit(Node::GAP, from, to);
        }
    }

    /// Ends the parse with an error.
    ///
    /// The text is hidden from then on. So whatever the callers try next fails at once, and no rule
    /// has to test for a halt.
    #[cold]
    fn halt<T>(&mut self, error: Error) -> Option<T> {
        self.halted.get_or_insert(error);
        self.input.end_at(0);
        None
    }
}
