//! Telling the mode of what it watches.

use alloc::vec::Vec;

use super::pass::{Mode, Recognizer};
use crate::build::Builder;
use crate::error::{Expected, Problem};
use crate::failure::Tracking;
use crate::tape::{Checkpoint, Node};
use crate::watch::{Call, Event, Scene};

impl<M: Mode> Recognizer<M> {
    pub fn enter(&mut self, rule: &'static str, start: usize, pos: usize) {
        self.notify_call(Call::Enter(rule), start, pos);
    }

    pub fn leave(&mut self, end: Option<usize>) {
        self.notify_call(Call::Leave(end.filter(|_| self.halted().is_none())), 0, 0);
    }

    #[inline]
    pub fn node(&mut self, start: usize, end: usize, path: &'static str, is_token: bool) {
        self.notify(Event::Node { path, is_token }, start, end);
    }

    #[inline]
    pub fn highlight(&mut self, start: usize, end: usize, name: &'static str) {
        self.notify(Event::Highlight(name), start, end);
    }

    #[inline]
    pub fn item(&mut self, start: usize, end: usize, index: usize) {
        self.notify(Event::Item(index), start, end);
    }

    #[inline]
    pub fn capture(&mut self, start: usize, end: usize, convert: impl Fn(&mut Builder, Node)) {
        if M::WATCHES {
            self.notify(Event::Capture(&convert), start, end);
        }
    }

    #[inline]
    pub fn value(
        &mut self,
        start: usize,
        end: usize,
        is_check: bool,
        build: impl Fn(&str) -> Option<Vec<Problem>>,
    ) {
        if M::WATCHES {
            self.notify(Event::Value { build: &build, is_check }, start, end);
        }
    }

    /// Tells of items that could stand at `pos`, though errors may call them by another name.
    #[inline]
    pub fn offer(&mut self, pos: usize, items: &[Expected]) {
        self.notify(Event::Missed(items), pos, pos);
    }

    /// Rewinds where only a watcher can have put anything on the tape.
    #[inline]
    pub fn rewind_notes(&mut self, checkpoint: Checkpoint) {
        if M::WATCHES {
            self.rewind(checkpoint);
        }
    }

    #[inline]
    pub(super) fn notify_call(&mut self, call: Call, start: usize, end: usize) {
        if M::WATCHES_CALLS {
            self.notify(Event::Call(call), start, end);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn notify(&mut self, event: Event, start: usize, end: usize) {
        if M::WATCHES && self.mode.heeds(&event) {
            self.tell(event, start, end);
        }
    }

    #[inline(never)]
    fn tell(&mut self, event: Event, start: usize, end: usize) {
        let (is_visible, failure) = (self.is_visible(), self.failure_pos());
        let is_halted = self.halted().is_some();
        let scene = Scene { text: &self.input, start, end, is_visible, is_halted, failure };
        if let Some(note) = self.mode.watch(event, &scene) {
            self.note(note, start, end);
        }
    }

    /// Appends a watcher's note, as a node whose kind counts from the first of a grammar's.
    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "so many notes would not fit in memory")]
    pub fn note(&mut self, number: usize, start: usize, end: usize) {
        self.tape.push(Node::new(Node::FIRST_GENERATED + number as u32, start, end));
    }

    /// The place of the error that has ended the pass, or else of the farthest failure.
    #[inline]
    pub fn failure_pos(&mut self) -> usize {
        let farthest = self.mode.failure().map_or(0, |failure| failure.pos());
        self.halted().map_or(farthest, Problem::start)
    }

    #[inline]
    pub fn tracking(&mut self) -> Tracking {
        self.mode.failure().map_or(Tracking::Off, |failure| failure.tracking())
    }

    /// Whether this is neither inside a token, nor trivia, nor a lookahead.
    #[inline]
    pub fn is_visible(&mut self) -> bool {
        matches!(self.tracking(), Tracking::Full | Tracking::Place)
    }
}
