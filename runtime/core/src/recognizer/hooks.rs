//! The items that call the user's code.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use core::fmt::Display;

use super::pass::{Item, Mode, Recognizer};
use crate::context::{Changes, Hook};
use crate::cursor::Cursor;
use crate::error::{ErrorKind, Problem};
use crate::text::Input;

/// How much of a text in chunks a scan is given at first.
const FIRST_WINDOW: usize = 64;

/// What an `@when` hook says. Its message is written out only if the mode may show it.
#[inline]
pub fn verdict<M: Mode, E: Display>(said: Result<(), E>) -> Result<(), String> {
    said.map_err(|reason| if M::DIAGNOSES { reason.to_string() } else { String::new() })
}

impl<M: Mode> Recognizer<M> {
    /// Lets the text from `start` to `pos` change the state.
    pub fn on(&mut self, pos: usize, start: usize, hook: Hook<M::State>) -> Option<usize> {
        self.context.changes.apply(hook, start, &self.input.slice(start..pos));
        if Changes::<M::State>::MATTER {
            self.context.trivia.forget();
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
        let (end, reached) = self.with_reach(pos, item);
        let end = end?;
        let Err(message) = hook(&self.input.slice(start..end), self.context.changes.state()) else {
            return Some(end);
        };
        // It outranks the item's own failures, but not those of another way past the same text.
        let rank = reached.max(self.input.before(end));
        self.object(rank, |_| Problem::new(ErrorKind::Syntax, (start..end).into(), message))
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
            let is_matched =
                hook(&mut cursor, self.context.changes.state()) && cursor.offset() > pos;
            if !cursor.ran_out.get() || pos + window.len() >= end {
                // An input that may yet grow must know if its end has been looked at.
                let (stopped, ran_out) = (cursor.offset(), cursor.ran_out.get());
                self.peek(if ran_out { end } else { pos });
                return if is_matched { Some(stopped) } else { self.mismatch(stopped) };
            }
            len *= 2;
        }
    }
}
