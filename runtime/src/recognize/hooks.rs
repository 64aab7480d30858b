//! The items that call the user's code, and the log that takes their changes back.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

use super::frames::Item;
use super::{Mode, Recognizer, Skipped};
use crate::memo::Key;
use crate::text::Input;
use crate::{Cursor, Error, ErrorKind, State};

/// How much of a text in chunks a scan is given at first.
const FIRST_WINDOW: usize = 64;

type Hook<S> = fn(&str, &mut S) -> <S as State>::Undo;

/// The user's state, and how it came to be.
pub(crate) struct Changes<S: State> {
    pub(crate) state: S,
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
    /// A type without data has nothing to undo, so all that follows is compiled away.
    pub(crate) const MATTER: bool = size_of::<S>() != 0;

    pub(super) fn new(state: S) -> Self {
        Changes { state, log: Vec::new(), kept: Vec::new() }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        if Self::MATTER { self.log.len() } else { 0 }
    }

    pub(super) fn history(&self) -> u64 {
        self.log.last().map_or(0, |latest| latest.history)
    }

    /// Keeps the changes from one on, and gives where.
    pub(super) fn keep(&mut self, from: usize) -> Range<usize> {
        let start = self.kept.len();
        self.kept
            .extend(self.log.iter().skip(from).map(|change| (change.hook, change.text.clone())));
        start..self.kept.len()
    }

    pub(super) fn drop_kept(&mut self) {
        self.kept.clear();
    }
}

/// What an `@when` hook says. Its message is written out only if the mode may show it.
#[inline]
pub fn verdict<M: Mode, E: Display>(said: Result<(), E>) -> Result<(), String> {
    said.map_err(|reason| if M::DIAGNOSES { reason.to_string() } else { String::new() })
}

impl<M: Mode> Recognizer<M> {
    /// Lets the text from `start` to `pos` change the state.
    pub fn on(&mut self, pos: usize, start: usize, hook: Hook<M::State>) -> Option<usize> {
        let undo = hook(&self.input.slice(start..pos), &mut self.changes.state);
        if Changes::<M::State>::MATTER {
            let words = [hook as usize, start, pos].map(|word| word as u64);
            let history = words.into_iter().fold(self.changes.history(), Key::mix);
            self.changes.log.push(Applied { hook, text: start..pos, undo, history });
            self.skipped = Skipped::default();
        }
        Some(pos)
    }

    /// Matches the item, provided that the hook agrees with the text from `start` to its end.
    pub fn when(
        &mut self,
        pos: usize,
        start: usize,
        hook: impl FnOnce(&str, &M::State) -> Result<(), String>,
        item: impl Item<M>,
    ) -> Option<usize> {
        let (end, reached) = self.observe(pos, item);
        let end = end?;
        let Err(message) = hook(&self.input.slice(start..end), &self.changes.state) else {
            return Some(end);
        };
        // It outranks the item's own failures, but not those of another way past the same text.
        let rank = reached.max(self.input.before(end));
        self.object(rank, |_| Error::new(ErrorKind::Syntax, (start..end).into(), message))
    }

    /// What the hook consumes. Over chunks, it is run again with more text until it has enough.
    pub fn scan(
        &mut self,
        pos: usize,
        hook: impl Fn(&mut Cursor, &M::State) -> bool,
    ) -> Option<usize> {
        let (end, mut len) = (self.input.end(), FIRST_WINDOW);
        loop {
            let window = if M::Input::CONTIGUOUS {
                self.input.slice(pos..end)
            } else {
                Cow::Owned(self.input.excerpt(pos, len))
            };
            let mut cursor = Cursor::new(&window, pos);
            let is_matched = hook(&mut cursor, &self.changes.state) && cursor.offset() > pos;
            if !cursor.ran_out.get() || pos + window.len() >= end {
                let stopped = cursor.offset();
                return if is_matched { Some(stopped) } else { self.mismatch(stopped) };
            }
            len *= 2;
        }
    }

    /// Takes back all changes but the first `kept`.
    #[cold]
    pub(crate) fn undo(&mut self, kept: usize) {
        let Changes { state, log, .. } = &mut self.changes;
        log.drain(kept..).rev().for_each(|change| state.undo(change.undo));
        self.skipped = Skipped::default();
    }

    pub(super) fn redo(&mut self, kept: Range<usize>) {
        for index in kept {
            let (hook, text) = self.changes.kept[index].clone();
            self.on(text.end, text.start, hook);
        }
    }
}
