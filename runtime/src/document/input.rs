//! A rope as the recogniser's input, read in place.

use alloc::borrow::Cow;
use core::ops::Range;

use pleach_core::text::{END, Input};
use ropey::Rope;

pub(super) struct Chunks<'r> {
    rope: &'r Rope,
    end: usize,
    /// The visible part of the chunk that was last read, and where that starts.
    chunk: &'r str,
    start: usize,
    examined: usize,
    /// The chunk before the latest, since a parse often goes back and forth over an edge.
    other: (&'r str, usize),
}

impl<'r> Chunks<'r> {
    pub(super) fn new(rope: &'r Rope) -> Self {
        Chunks { rope, end: rope.len_bytes(), chunk: "", start: 0, examined: 0, other: ("", 0) }
    }

    #[cold]
    fn load(&mut self, pos: usize) -> &'r [u8] {
        if pos >= self.end {
            return &[];
        }
        let (mut chunk, mut start) = core::mem::replace(&mut self.other, (self.chunk, self.start));
        if pos.wrapping_sub(start) >= chunk.len() {
            (chunk, start, ..) = self.rope.chunk_at_byte(pos);
        }
        (self.chunk, self.start) = (chunk.get(..self.end - start).unwrap_or(chunk), start);
        &self.chunk.as_bytes()[pos - start..]
    }
}

impl Input for Chunks<'_> {
    const CONTIGUOUS: bool = false;

    #[inline]
    fn byte(&mut self, pos: usize) -> u8 {
        self.examined = self.examined.max(pos + 1);
        match self.chunk.as_bytes().get(pos.wrapping_sub(self.start)) {
            Some(&byte) => byte,
            None => self.load(pos).first().copied().unwrap_or(END),
        }
    }

    /// Whoever reads more of it than one character asks for the byte at which they stop.
    #[inline]
    fn chunk(&mut self, pos: usize) -> &[u8] {
        self.examined = self.examined.max(pos + 4);
        match self.chunk.as_bytes().get(pos.wrapping_sub(self.start)..) {
            Some(rest @ [_, ..]) => rest,
            _ => self.load(pos),
        }
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Cow<'_, str> {
        let inside = self
            .chunk
            .get(range.start.wrapping_sub(self.start)..range.end.wrapping_sub(self.start));
        inside.map_or_else(
            || self.rope.get_byte_slice(range).map(Cow::from).unwrap_or_default(),
            Cow::Borrowed,
        )
    }

    #[inline]
    fn end(&self) -> usize {
        self.end
    }

    fn end_at(&mut self, end: usize) {
        (self.end, self.chunk, self.other) = (end.min(self.rope.len_bytes()), "", ("", 0));
    }

    #[inline]
    fn is_whole(&self) -> bool {
        self.end == self.rope.len_bytes()
    }

    #[inline]
    fn examined(&mut self) -> Option<&mut usize> {
        Some(&mut self.examined)
    }
}
