//! Watching a pass, for what the tape does not record. With no observer, all this is compiled away.

use alloc::vec::Vec;

use super::diagnosis::Hearing;
use super::repetition::Repeated;
use super::{Mode, Recognizer, Site};
use crate::build::Builder;
use crate::tape::Node;
use crate::{Error, Expected};

/// A part of the text that has just matched.
#[derive(Clone, Copy)]
pub enum Seen {
    /// A variant or a struct, by its path.
    Node {
        path: &'static str,
        is_token: bool,
    },
    Token(Expected),
    Highlight(&'static str),
    /// Brackets with what is between them, or an indented block.
    Fold,
}

/// A step of a pass.
#[derive(Clone, Copy)]
pub enum Event {
    /// A rule is tried from `pos`. Its match starts earlier if it goes on from a seed.
    Enter {
        rule: &'static str,
        start: usize,
        pos: usize,
    },
    /// The innermost rule has matched up to there, or failed.
    Leave(Option<usize>),
    /// Trivia begins to be skipped, or has been.
    Skipping(bool),
    Grown {
        start: usize,
        end: usize,
    },
    Recalled {
        start: usize,
        end: Option<usize>,
    },
}

/// What a value would be refused with, were it built.
pub enum Audit<'a> {
    /// Converts the captured text.
    Text(&'a dyn Fn(&mut Builder, Node)),
    /// Builds the whole value from its text, if that matches by itself.
    Whole { errors: &'a dyn Fn(&str) -> Option<Vec<Error>>, is_check: bool },
}

/// Each method is told of one thing, and by default does nothing.
#[allow(unused_variables)]
pub trait Observer: Default {
    /// Whether the tape is the observer's, and has no nodes for the builder.
    const OWNS_TAPE: bool = false;

    /// Whether it wants each [`Event`].
    const TRACES: bool = false;

    /// What it keeps for one run of a loop.
    type Loop: Default;

    #[inline]
    fn see<M: Mode<Observer = Self>>(p: &mut Recognizer<M>, seen: Seen, start: usize, end: usize) {}

    #[inline]
    fn audit<M: Mode<Observer = Self>>(
        p: &mut Recognizer<M>,
        audit: Audit,
        start: usize,
        end: usize,
    ) {
    }

    /// A loop has matched one more item. It may be moved on over later ones, up to `max` in all.
    #[inline]
    fn passed_item<M: Mode<Observer = Self>>(
        p: &mut Recognizer<M>,
        own: &mut Self::Loop,
        site: Site,
        max: usize,
        done: &mut Repeated,
    ) {
    }

    #[inline]
    fn ended_loop<M: Mode<Observer = Self>>(p: &mut Recognizer<M>, own: &mut Self::Loop) {}

    /// `failure` is the place of the farthest failure so far, or of the error that ended the pass.
    #[inline]
    fn step(&mut self, event: Event, failure: usize) {}

    /// Any of these could have stood at `pos`.
    #[inline]
    fn missed(&mut self, pos: usize, items: &[Expected]) {}

    /// The failure at `pos` is about to be diagnosed.
    #[inline]
    fn explains(&mut self, pos: usize) {}

    /// Whether it wants the nodes even of items whose values are not wanted.
    #[inline]
    fn keeps_discarded(&self) -> bool {
        false
    }
}

impl Observer for () {
    type Loop = ();
}

impl<M: Mode> Recognizer<M> {
    pub fn enter(&mut self, rule: &'static str, start: usize, pos: usize) {
        self.trace(Event::Enter { rule, start, pos });
    }

    pub fn leave(&mut self, end: Option<usize>) {
        self.trace(Event::Leave(end.filter(|_| self.halted.is_none())));
    }

    #[inline]
    pub(super) fn trace(&mut self, event: Event) {
        if M::TRACES {
            let failure = self.failure();
            self.observer.step(event, failure);
        }
    }

    /// The place of the error that has ended the pass, or else of the farthest failure.
    pub(crate) fn failure(&mut self) -> usize {
        let farthest = self.mode.diagnosis().map_or(0, |own| own.findings.pos);
        self.halted.as_ref().map_or(farthest, |error| error.span().range().start)
    }

    #[inline]
    pub fn node(&mut self, start: usize, end: usize, path: &'static str, is_token: bool) {
        self.see(Seen::Node { path, is_token }, start, end);
    }

    #[inline]
    pub fn highlight(&mut self, start: usize, end: usize, name: &'static str) {
        self.see(Seen::Highlight(name), start, end);
    }

    #[inline]
    pub fn audit_text(&mut self, start: usize, end: usize, convert: impl Fn(&mut Builder, Node)) {
        if M::Observer::OWNS_TAPE {
            M::Observer::audit(self, Audit::Text(&convert), start, end);
        }
    }

    /// `is_check` says that nothing but a check can refuse the value.
    #[inline]
    pub fn audit_whole(
        &mut self,
        start: usize,
        end: usize,
        is_check: bool,
        errors: impl Fn(&str) -> Option<Vec<Error>>,
    ) {
        if M::Observer::OWNS_TAPE {
            M::Observer::audit(self, Audit::Whole { errors: &errors, is_check }, start, end);
        }
    }

    /// Notes literals that could stand at `pos`, though errors call them by another name.
    #[inline]
    pub fn offer(&mut self, pos: usize, items: &[Expected]) {
        if M::Observer::OWNS_TAPE && self.is_in_plain_view() {
            self.observer.missed(pos, items);
        }
    }

    /// Takes back what only an observer has put on the tape.
    #[inline]
    pub fn unsee(&mut self, checkpoint: super::Checkpoint) {
        if M::Observer::OWNS_TAPE {
            self.rewind(checkpoint);
        }
    }

    #[inline]
    pub(super) fn see(&mut self, seen: Seen, start: usize, end: usize) {
        if M::Observer::OWNS_TAPE {
            M::Observer::see(self, seen, start, end);
        }
    }

    /// Whether this is neither inside a token, nor trivia, nor a lookahead.
    #[inline]
    pub(super) fn is_in_plain_view(&mut self) -> bool {
        self.mode
            .diagnosis()
            .is_some_and(|own| matches!(own.hearing, Hearing::Open | Hearing::Place))
    }
}
