//! The text that has arrived, as an input that knows whether a match has looked past it.

use alloc::borrow::Cow;
use core::ops::Range;

use pleach_core::text::{BLOCK, END, Input, Text};

/// Unless it `IS_EXACT`, it notes only the reads that find nothing, which costs the others no time.
#[derive(Clone)]
pub(super) struct Window<'t, const IS_EXACT: bool> {
    text: Text<'t>,
    /// The end of what has been read.
    pub examined: usize,
}

impl<'t, const IS_EXACT: bool> Window<'t, IS_EXACT> {
    pub fn new(text: &'t str) -> Self {
        Window { text: Text::new(text), examined: 0 }
    }

    #[inline]
    fn note(&mut self, end: usize) {
        self.examined = self.examined.max(end);
    }
}

impl<const IS_EXACT: bool> Input for Window<'_, IS_EXACT> {
    const CONTIGUOUS: bool = true;

    #[inline]
    fn byte(&mut self, pos: usize) -> u8 {
        let is_beyond = pos >= self.text.end();
        if IS_EXACT || is_beyond {
            self.note(pos + 1);
        }
        if is_beyond { END } else { self.text.byte(pos) }
    }

    /// Whoever reads more of it than one character asks for the byte at which they stop.
    #[inline]
    fn chunk(&mut self, pos: usize) -> &[u8] {
        self.byte(pos);
        self.text.chunk(pos)
    }

    /// A scan in blocks does not say where it stops.
    #[inline]
    fn block(&mut self, pos: usize) -> Option<&[u8; BLOCK]> {
        if IS_EXACT { None } else { self.text.block(pos) }
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Cow<'_, str> {
        self.text.slice(range)
    }

    #[inline]
    fn end(&self) -> usize {
        self.text.end()
    }

    fn end_at(&mut self, end: usize) {
        self.text.end_at(end);
    }

    #[inline]
    fn has(&mut self, pos: usize, text: &[u8]) -> bool {
        if IS_EXACT || pos + text.len() > self.text.end() {
            return (pos..).zip(text).all(|(at, &byte)| self.byte(at) == byte);
        }
        self.text.has(pos, text)
    }
}
