//! What an `@scan` hook reads the text through.

use core::cell::Cell;

/// A place in the text, which an `@scan` hook moves over what it consumes.
#[derive(Debug)]
pub struct Cursor<'a> {
    rest: &'a str,
    offset: usize,
    /// Whether the hook has wanted more than the rest, which may be only a part of the text.
    pub(crate) ran_out: Cell<bool>,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(rest: &'a str, offset: usize) -> Self {
        Cursor { rest, offset, ran_out: Cell::new(false) }
    }

    /// The next character, unless the text has ended.
    #[must_use]
    pub fn peek(&self) -> Option<char> {
        self.want(1);
        self.rest.chars().next()
    }

    /// Consumes the next character.
    pub fn bump(&mut self) -> Option<char> {
        let next = self.peek()?;
        self.take(next.len_utf8()).map(|_| next)
    }

    /// Consumes `text`, if that is what comes next.
    pub fn eat(&mut self, text: &str) -> bool {
        self.want(text.len());
        self.rest.starts_with(text) && self.take(text.len()).is_some()
    }

    /// Consumes so many bytes, unless there are fewer or they end inside a character.
    pub fn take(&mut self, bytes: usize) -> Option<&'a str> {
        self.want(bytes);
        let (taken, rest) = self.rest.split_at_checked(bytes)?;
        (self.rest, self.offset) = (rest, self.offset + bytes);
        Some(taken)
    }

    /// The cursor's byte offset in the whole text.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset
    }

    fn want(&self, bytes: usize) {
        self.ran_out.set(self.ran_out.get() || bytes > self.rest.len());
    }
}
