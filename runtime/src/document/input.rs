//! A rope as the recogniser's input, read in place.

use alloc::borrow::Cow;
use core::cell::Cell;
use core::ops::Range;

use ropey::{Rope, RopeBuilder};

use crate::text::{END, Input};

/// Three quarters of what a chunk can hold.
const CHUNK: usize = 768;

/// A rope with room in each chunk. Full ones would split at their first edit, until the rope took
/// twice the memory that it began with.
pub(super) fn roomy_rope(mut text: &str) -> Rope {
    let mut rope = RopeBuilder::new();
    while text.len() > CHUNK {
        let is_edge =
            |&at: &usize| text.is_char_boundary(at) && text.as_bytes()[at - 1..=at] != *b"\r\n";
        let (chunk, rest) = text.split_at((1..CHUNK).rfind(is_edge).unwrap_or(CHUNK));
        rope._append_chunk_as_leaf(chunk);
        text = rest;
    }
    rope.append(text);
    rope.finish()
}

pub(super) struct Chunks<'r> {
    rope: &'r Rope,
    end: usize,
    /// The visible part of the chunk that was last read, and where that starts.
    chunk: &'r str,
    start: usize,
    examined: usize,
    /// The chunk before the latest, since a parse often goes back and forth over an edge.
    other: (&'r str, usize),
    /// Counts the chunks that are looked up, for tests.
    lookups: &'r Cell<usize>,
}

impl<'r> Chunks<'r> {
    pub(super) fn new(rope: &'r Rope, lookups: &'r Cell<usize>) -> Self {
        Chunks { rope, end: rope.len(), chunk: "", start: 0, examined: 0, other: ("", 0), lookups }
    }

    #[cold]
    fn load(&mut self, pos: usize) -> &'r [u8] {
        if pos >= self.end {
            return &[];
        }
        let (mut chunk, mut start) = core::mem::replace(&mut self.other, (self.chunk, self.start));
        if pos.wrapping_sub(start) >= chunk.len() {
            (chunk, start) = self.rope.chunk(pos);
            self.lookups.update(|count| count + 1);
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
            || self.rope.try_slice(range).map(Cow::from).unwrap_or_default(),
            Cow::Borrowed,
        )
    }

    #[inline]
    fn end(&self) -> usize {
        self.end
    }

    fn end_at(&mut self, end: usize) {
        (self.end, self.chunk, self.other) = (end.min(self.rope.len()), "", ("", 0));
    }

    #[inline]
    fn is_whole(&self) -> bool {
        self.end == self.rope.len()
    }

    #[inline]
    fn examined(&mut self) -> Option<&mut usize> {
        Some(&mut self.examined)
    }
}
