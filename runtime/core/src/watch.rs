//! Watching a pass, for what the tape does not record. With no watcher, all this is compiled away.

use alloc::vec::Vec;

use crate::build::Builder;
use crate::error::{Expected, Problem};
use crate::tape::Node;
use crate::text::Input;

/// Hears of what a pass does. It is never given the recogniser, so it cannot move the parse.
pub trait Watch {
    /// Whether it hears of matches. The tape then has its notes, and no nodes for the builder.
    const WATCHES: bool = false;

    /// Whether it also hears of each rule that is tried.
    const WATCHES_CALLS: bool = false;

    /// Whether it may want an event. That is asked where the event's kind is a constant.
    #[inline]
    fn heeds(&self, _: &Event) -> bool {
        true
    }

    /// A number that it gives is put on the tape as a *note*, with the scene's span. So the note is
    /// taken back if its text is.
    #[inline]
    fn watch(&mut self, _: Event, _: &Scene<impl Input>) -> Option<usize> {
        None
    }

    /// Whether it keeps its notes even on items whose values are not wanted.
    #[inline]
    fn keeps_discarded(&self) -> bool {
        false
    }
}

impl Watch for () {}

/// What has happened to the text of a scene.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// It is a variant or a struct, of this path.
    Node {
        path: &'static str,
        is_token: bool,
    },
    Token(Expected),
    /// It has a `#[highlight]` of this name.
    Highlight(&'static str),
    /// It is what the grammar's expression of this index has matched.
    Item(usize),
    /// It is brackets with what is between them, or an indented block.
    Group,
    /// It is captured, and this would convert it.
    Capture(&'a dyn Fn(&mut Builder, Node)),
    /// It is a value that can be refused as a whole, perhaps only by a check. `build` says why, if
    /// the text matches by itself.
    Value {
        build: &'a dyn Fn(&str) -> Option<Vec<Problem>>,
        is_check: bool,
    },
    /// Any of these could have stood there.
    Missed(&'a [Expected]),
    Call(Call),
}

/// The events that only some watchers want.
#[derive(Clone, Copy)]
pub enum Call {
    /// A rule is tried from the scene's end. Its match starts earlier if it goes on from a seed.
    Enter(&'static str),
    /// The innermost rule has matched up to there, or failed.
    Leave(Option<usize>),
    /// Trivia begins to be skipped, or has been.
    Skipping(bool),
    Grown,
    /// The memo has said where the match from the scene's start ends.
    Recalled(Option<usize>),
}

/// What a watcher may see of a pass.
pub struct Scene<'a, I> {
    pub text: &'a I,
    pub start: usize,
    pub end: usize,
    /// Whether this is neither inside a token, nor trivia, nor a lookahead.
    pub is_visible: bool,
    pub is_halted: bool,
    /// The place of the error that has ended the pass, or else of the farthest failure.
    pub failure: usize,
}
