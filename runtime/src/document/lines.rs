//! Where the lines of a rope are. LF, CRLF and CR each end one.

use alloc::vec::Vec;
use core::ops::Range;

use ropey::Rope;

use crate::error::count_line_breaks;

/// The bytes between two marks. Counting so many is about as quick as moving the marks of 100 MB.
const SPACING: usize = if cfg!(test) { 3 } else { 8 * 1024 };

/// Marks from which to count, the first of them at the start.
pub(super) struct Lines(Vec<Mark>);

#[derive(Clone, Copy, Default)]
struct Mark {
    offset: usize,
    /// How many line breaks begin before it.
    breaks: usize,
}

impl Lines {
    pub fn of(rope: &Rope) -> Lines {
        let mut lines = Lines([Mark::default()].into());
        lines.edit(rope, 0..0, rope.len_bytes());
        lines
    }

    /// Notes that a range has been replaced by so many bytes, which the rope already has.
    pub fn edit(&mut self, rope: &Rope, range: Range<usize>, len: usize) {
        let after = |offset: usize| self.0.partition_point(|mark| mark.offset <= offset);
        let (first, next) = (after(range.start), after(range.end));
        let end = self.0.get(next).map_or(rope.len_bytes(), |old| old.offset - range.len() + len);
        let (mut last, mut new) = (self.0[first - 1], Vec::new());
        while end - last.offset > SPACING * 3 / 2 {
            last = last.moved_to(last.offset + SPACING, rope);
            new.push(last);
        }
        if let Some(&old) = self.0.get(next) {
            let moved = last.moved_to(end, rope);
            for mark in &mut self.0[next..] {
                mark.offset = mark.offset - old.offset + moved.offset;
                mark.breaks = mark.breaks - old.breaks + moved.breaks;
            }
        }
        self.0.splice(first..next, new);
    }

    /// How many line breaks begin before an offset.
    pub fn before(&self, rope: &Rope, offset: usize) -> usize {
        let mark = self.0[self.0.partition_point(|mark| mark.offset <= offset) - 1];
        mark.moved_to(offset, rope).breaks
    }

    pub fn start(&self, rope: &Rope, line: usize) -> Option<usize> {
        let Some(previous) = line.checked_sub(1) else { return Some(0) };
        let end = self.end(rope, previous)?;
        let is_pair = rope.byte(end) == b'\r' && rope.get_byte(end + 1) == Some(b'\n');
        Some(end + 1 + usize::from(is_pair))
    }

    /// A line without its break.
    pub fn range(&self, rope: &Rope, line: usize) -> Option<Range<usize>> {
        Some(self.start(rope, line)?..self.end(rope, line).unwrap_or(rope.len_bytes()))
    }

    /// Where the break after a line begins.
    fn end(&self, rope: &Rope, line: usize) -> Option<usize> {
        let mut mark = self.0[self.0.partition_point(|mark| mark.breaks <= line) - 1];
        // Whole blocks are counted much faster than single bytes are.
        for step in [1024, 64, 1] {
            while mark.offset < rope.len_bytes()
                && let next = mark.moved_to((mark.offset + step).min(rope.len_bytes()), rope)
                && next.breaks <= line
            {
                mark = next;
            }
        }
        (mark.offset < rope.len_bytes()).then_some(mark.offset)
    }
}

impl Mark {
    fn moved_to(mut self, end: usize, rope: &Rope) -> Mark {
        let mut previous = self.offset.checked_sub(1).map(|at| rope.byte(at));
        let (mut chunks, start, ..) = rope.chunks_at_byte(self.offset);
        let mut passed = self.offset - start;
        while self.offset < end
            && let Some(chunk) = chunks.next()
        {
            let rest = &chunk.as_bytes()[core::mem::take(&mut passed)..];
            let bytes = &rest[..rest.len().min(end - self.offset)];
            let is_split = previous == Some(b'\r') && bytes.first() == Some(&b'\n');
            self.breaks += count_line_breaks(bytes) - usize::from(is_split);
            self.offset += bytes.len();
            previous = bytes.last().copied().or(previous);
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use super::*;

    #[test]
    fn edited_lines_are_those_of_the_text() {
        let (mut text, mut seed) = (String::new(), 7_usize);
        let mut random = |below: usize| {
            seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345);
            (seed >> 8 & 0xFFFF) % below
        };
        let mut lines = Lines::of(&Rope::new());
        for _ in 0..500 {
            let start = random(text.len() + 1);
            let range = start..start + random((text.len() - start).min(12) + 1);
            let new: String =
                (0..random(12)).map(|_| ['\r', '\n', 'a', '\x0C'][random(4)]).collect();
            text.replace_range(range.clone(), &new);
            let rope = Rope::from_str(&text);
            lines.edit(&rope, range, new.len());
            let plain = text.replace("\r\n", "\n").replace('\r', "\n");
            let found = (0..).map_while(|line| lines.range(&rope, line)).map(|line| &text[line]);
            assert!(found.eq(plain.split('\n')), "{text:?}");
            assert_eq!(lines.before(&rope, text.len()), plain.matches('\n').count());
        }
    }
}
