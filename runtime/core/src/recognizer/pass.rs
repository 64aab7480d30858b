//! The state of one pass over a text, and the mode that says what kind of pass it is.

use alloc::boxed::Box;
use core::mem::take;

use crate::context::{Context, State};
use crate::error::{ErrorKind, Problem};
use crate::failure::FarthestFailure;
use crate::items::{Edge, Follow, Level, Repeated, Repetition, Site};
use crate::limits::{Budget, Limits};
use crate::memo::{Memo, Policy};
use crate::tape::{self, Checkpoint, Node, Tape};
use crate::text::Input;
use crate::watch::Watch;

/// A way to run the one recogniser. What a mode leaves out is compiled away.
///
/// Any mode may [`Watch`]. Only one that `STEERS` is handed the recogniser, at four kinds of place.
pub trait Mode: Watch + Sized {
    type Input: Input;
    type State: State;

    /// Whether text may be read again anywhere, and not only where a grammar's analysis says so.
    const RESCANS_ALL: bool = true;

    /// Whether [`Mode::failure`] gives anything.
    const DIAGNOSES: bool = true;

    /// Whether it takes over with the last five methods. Such a mode may also keep effects in the memo.
    const STEERS: bool = false;

    /// Whether nodes go on the tape. If not, the next three methods stand in for it.
    const TAPES: bool = true;

    #[inline]
    fn take_node(&mut self, _kind: u32, _start: usize, _end: usize) {}

    #[inline]
    fn nodes_taken(&self) -> usize {
        0
    }

    #[inline]
    fn give_back(&mut self, _kept: usize) {}

    fn failure(&mut self) -> Option<&mut FarthestFailure>;

    /// Runs a loop.
    fn repeat(
        _: &mut Recognizer<Self>,
        _pos: usize,
        _: Repetition,
        _: &mut dyn Parts<Self>,
    ) -> Option<Repeated> {
        None
    }

    /// Runs an item in a special setting.
    fn enclose(
        _: &mut Recognizer<Self>,
        _pos: usize,
        _: Enclosure<Self>,
        _: &mut dyn Item<Self>,
    ) -> Option<usize> {
        None
    }

    /// A memoised rule, or trivia, is about to be matched. Gives its end if the mode knows that.
    #[inline]
    fn begin_match(_: &mut Recognizer<Self>, _pos: usize, _: Site, _: Level) -> Option<usize> {
        None
    }

    /// The innermost of those that the mode did not know has ended.
    #[inline]
    fn end_match(_: &mut Recognizer<Self>, _end: Option<usize>) {}

    /// Where to go on from, without something that the text lacks.
    fn supply(_: &mut Recognizer<Self>, _pos: usize, _: Missing) -> Option<usize> {
        None
    }
}

/// The setting of an item.
pub enum Enclosure<'a, M: Mode> {
    /// Its nodes are dropped.
    Discarded,
    /// It is a type of another grammar.
    Guest,
    /// It is an enum with a variant of this kind that can stand in for it.
    Fallback { kind: u32, follow: &'static Follow, skip: &'a mut dyn Item<M> },
}

/// What a rule could do without.
#[derive(Clone, Copy)]
pub enum Missing {
    /// A closing bracket or a terminator.
    Closer,
    /// A member of `@any_order`.
    Member,
}

/// A piece of a generated recogniser.
pub trait Item<M: Mode>: FnMut(&mut Recognizer<M>, usize) -> Option<usize> {}

impl<M: Mode, F: FnMut(&mut Recognizer<M>, usize) -> Option<usize>> Item<M> for F {}

/// What a loop runs. As `dyn FnMut`, each would be compiled a second time for `FnOnce`.
pub trait Parts<M: Mode> {
    /// With the trivia before it.
    fn separator(&mut self, p: &mut Recognizer<M>, pos: usize) -> Option<usize>;
    /// The trivia before each item but the first.
    fn skip(&mut self, p: &mut Recognizer<M>, pos: usize) -> Option<usize>;
    fn item(&mut self, p: &mut Recognizer<M>, pos: usize, is_first: bool) -> Option<usize>;
}

/// The state of one pass.
pub struct Recognizer<M: Mode> {
    pub input: M::Input,
    pub mode: M,
    pub tape: Tape,
    pub budget: Budget,
    pub memo: Memo,
    pub context: Context<M::State>,
    pub edge: Edge,
    halt: Option<Box<Problem>>,
}

/// A checkpoint, with what is known of the current chain of operators.
pub(super) struct Snapshot {
    pub checkpoint: Checkpoint,
    pub height: usize,
    pub edge: Edge,
}

impl<M: Mode> Recognizer<M> {
    pub fn new(input: M::Input, mode: M, limits: Limits, state: M::State) -> Self {
        let policy = Policy::THRIFTY;
        #[cfg(feature = "counters")]
        let policy = if input.forces_memo() { Policy::EAGER } else { policy };
        Recognizer {
            input,
            mode,
            tape: Tape::new(),
            budget: Budget::new(limits),
            memo: Memo::new(policy),
            context: Context::new(state),
            edge: Edge::CLOSED,
            halt: None,
        }
    }

    /// Makes room on the tape for what so many bytes are likely to need, so that it seldom moves.
    #[inline]
    pub(crate) fn reserve(&mut self, bytes: usize) {
        self.tape = Tape::with_capacity((32 + bytes / 8).min(1 << 20));
    }

    /// Makes ready for another attempt on the same text. The memo stays.
    #[inline]
    pub fn restart(&mut self) {
        self.rewind(Checkpoint::default());
        self.end_text_at(usize::MAX);
        self.budget.renew();
    }

    /// The finished tape, with no links in it.
    pub fn take_tape(&mut self) -> Tape {
        self.memo.flatten(take(&mut self.tape))
    }

    /// The byte at `pos`, or `0xFF` at the end.
    #[inline]
    pub fn peek(&mut self, pos: usize) -> u8 {
        self.input.byte(pos)
    }

    /// Hides all text from `end` on, and shows all before it.
    #[inline]
    pub fn end_text_at(&mut self, end: usize) {
        self.input.end_at(end);
        self.context.trivia.forget();
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        let nodes = if M::TAPES { self.tape.len() } else { self.mode.nodes_taken() };
        Checkpoint { nodes, changes: self.context.changes.len() }
    }

    /// Takes back all that has happened since the checkpoint.
    #[inline]
    pub fn rewind(&mut self, checkpoint: Checkpoint) {
        match M::TAPES {
            true => self.tape.truncate(checkpoint.nodes),
            false => self.mode.give_back(checkpoint.nodes),
        }
        if self.context.changes.len() > checkpoint.changes {
            self.context.undo(checkpoint.changes);
        }
    }

    #[inline]
    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot { checkpoint: self.checkpoint(), height: self.budget.height(), edge: self.edge }
    }

    #[inline]
    pub(super) fn restore(&mut self, snapshot: &Snapshot) {
        self.rewind(snapshot.checkpoint);
        self.budget.replace_height(snapshot.height);
        self.edge = snapshot.edge;
    }

    /// Where the item would end. It leaves nothing behind.
    #[inline]
    pub fn probe(&mut self, pos: usize, mut item: impl Item<M>) -> Option<usize> {
        let before = self.snapshot();
        let end = item(self, pos);
        self.restore(&before);
        end
    }

    /// Appends a node for the builder that carries a span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn emit(&mut self, kind: u32, start: usize, end: usize) {
        if M::TAPES { self.push(kind, start, end) } else { self.mode.take_node(kind, start, end) }
    }

    #[inline]
    fn push(&mut self, kind: u32, start: usize, end: usize) {
        if M::WATCHES {
            return;
        }
        if M::DIAGNOSES {
            return self.append(kind, start, end);
        }
        while self.tape.len() == self.tape.capacity() {
            tape::grow(&mut self.tape, self.input.end());
        }
        self.tape.push(Node::new(kind, start, end));
    }

    /// Appends a node in any mode that has a tape.
    #[inline(never)]
    pub fn append(&mut self, kind: u32, start: usize, end: usize) {
        if M::TAPES {
            self.tape.push(Node::new(kind, start, end));
        }
    }

    /// Appends a node that carries a number.
    #[cfg_attr(not(debug_assertions), inline(always))]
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
    pub fn halt(&mut self, problem: Problem) -> Option<usize> {
        self.halt.get_or_insert_with(|| problem.into());
        self.input.end_at(0);
        None
    }

    /// The error that has ended the parse outright.
    #[inline]
    pub fn halted(&self) -> Option<&Problem> {
        self.halt.as_deref()
    }

    #[inline]
    pub fn take_halt(&mut self) -> Option<Box<Problem>> {
        self.halt.take()
    }

    /// Takes back a halt of the grammar's own, and shows the text up to `end` again.
    pub fn resume(&mut self, end: usize) -> Option<Box<Problem>> {
        let problem = self.halt.take_if(|problem| problem.kind != ErrorKind::Limit)?;
        self.end_text_at(end);
        Some(problem)
    }
}
