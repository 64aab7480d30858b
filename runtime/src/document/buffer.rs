//! A text that can be edited, with its lines and columns.

use alloc::borrow::Cow;
use core::ops::Range;

use ropey::Rope;

use super::lines::Lines;
use crate::error::{self, Text};

/// A line and a column as the Language Server Protocol has them, both from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// How many line breaks come before it.
    pub line: usize,
    /// How far into its line it is, in some [`Columns`].
    pub column: usize,
}

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Columns {
    /// Bytes.
    Utf8,
    /// Units of UTF-16, of which some characters take two.
    Utf16,
}

/// The rope counts in characters, and this in bytes.
pub(super) struct Buffer {
    rope: Rope,
    lines: Lines,
}

impl Buffer {
    pub fn new(text: &str) -> Buffer {
        let rope = Rope::from_str(text);
        Buffer { lines: Lines::of(&rope), rope }
    }

    pub fn rope(&self) -> &Rope {
        &self.rope
    }

    /// `range` is of whole characters.
    pub fn replace(&mut self, range: Range<usize>, text: &str) {
        let start = self.rope.byte_to_char(range.start);
        if !range.is_empty() {
            self.rope.remove(start..self.rope.byte_to_char(range.end));
        }
        self.rope.insert(start, text);
        self.lines.edit(&self.rope, range, text.len());
    }

    pub fn is_char_boundary(&self, offset: usize) -> bool {
        self.rope
            .get_byte(offset)
            .map_or(offset == self.len(), |byte| !(0x80..0xC0).contains(&byte))
    }

    /// The letters, digits and underscores that end at `offset`, or before the character there.
    pub fn word_before(&self, offset: usize) -> Range<usize> {
        let end = self.widen(offset..offset).start;
        let before = self.rope.chars_at(self.rope.byte_to_char(end)).reversed();
        let word = before.take_while(|&c| c.is_alphanumeric() || c == '_');
        end - word.map(char::len_utf8).sum::<usize>()..end
    }

    pub fn has_several_lines(&self, range: Range<usize>) -> bool {
        let last = range.end.saturating_sub(1);
        let bytes = self.rope.bytes_at(range.start).take(last.saturating_sub(range.start));
        let mut breaks = (range.start..).zip(bytes).filter(|(_, byte)| b"\r\n".contains(byte));
        breaks.next().is_some_and(|(at, _)| !self.is_in_break(at + 1) || at + 1 < last)
    }

    pub fn position_in(&self, offset: usize, columns: Columns) -> Position {
        let (line, text) = self.line_before(offset);
        Position { line, column: self.units(text.end, columns) - self.units(text.start, columns) }
    }

    pub fn offset(&self, position: Position, columns: Columns) -> Option<usize> {
        let line = self.lines.range(&self.rope, position.line)?;
        let wanted = self.units(line.start, columns).saturating_add(position.column);
        let units = wanted.min(self.units(line.end, columns));
        Some(match columns {
            Columns::Utf8 => self.widen(units..units).start,
            Columns::Utf16 => self.rope.char_to_byte(self.rope.utf16_cu_to_char(units)),
        })
    }

    /// How many columns all the text before an offset has.
    fn units(&self, offset: usize, columns: Columns) -> usize {
        match columns {
            Columns::Utf8 => offset,
            Columns::Utf16 => self.rope.char_to_utf16_cu(self.rope.byte_to_char(offset)),
        }
    }

    /// The line of an offset, and its part before that. The middle of a CRLF counts as its start.
    fn line_before(&self, offset: usize) -> (usize, Range<usize>) {
        let end = offset - usize::from(self.is_in_break(offset));
        let line = self.lines.before(&self.rope, end);
        (line, self.lines.start(&self.rope, line).unwrap_or(end)..end)
    }

    fn is_in_break(&self, offset: usize) -> bool {
        offset > 0
            && self.rope.get_byte(offset) == Some(b'\n')
            && self.rope.byte(offset - 1) == b'\r'
    }
}

impl Text for Buffer {
    fn len(&self) -> usize {
        self.rope.len_bytes()
    }

    fn widen(&self, Range { start, end }: Range<usize>) -> Range<usize> {
        let start = (0..=start.min(self.len())).rfind(|&at| self.is_char_boundary(at));
        let end = (end..self.len()).find(|&at| self.is_char_boundary(at));
        start.unwrap_or(0)..end.unwrap_or(self.len())
    }

    fn read(&self, range: Range<usize>) -> Cow<'_, str> {
        self.rope.byte_slice(range).into()
    }

    fn position(&self, offset: usize) -> error::Position {
        let (line, text) = self.line_before(offset);
        let has_mark = line == 0 && !text.is_empty() && self.rope.char(0) == '\u{FEFF}';
        let chars = self.rope.byte_to_char(text.end) - self.rope.byte_to_char(text.start);
        error::Position { line: line + 1, column: chars + usize::from(!has_mark) }
    }
}
