//! Between byte offsets, and lines with columns. LF, CRLF and CR each end a line.

use core::ops::Range;

use ropey::LineType::LF_CR;
use ropey::Rope;

use super::Document;
use crate::error::{self, Error};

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

impl<T> Document<T> {
    /// The position of a byte offset, unless that is out of bounds or inside a character.
    #[must_use]
    pub fn position(&self, offset: usize, columns: Columns) -> Option<Position> {
        let rope = &self.rope;
        let (line, text) = (offset <= rope.len() && rope.is_char_boundary(offset))
            .then(|| line_before(rope, offset))?;
        let column = match columns {
            Columns::Utf8 => text.len(),
            Columns::Utf16 => rope.byte_to_utf16_idx(text.end) - rope.byte_to_utf16_idx(text.start),
        };
        Some(Position { line, column })
    }

    /// The byte offset of a position, unless there is no such line. A column past the end of its
    /// line means that end, and one inside a character means its start.
    #[must_use]
    pub fn offset(&self, position: Position, columns: Columns) -> Option<usize> {
        let line = self.rope.get_line(position.line, LF_CR)?;
        let line = line.slice(..line.trailing_line_break_idx(LF_CR).unwrap_or(line.len()));
        let column = match columns {
            Columns::Utf8 => line.floor_char_boundary(position.column.min(line.len())),
            Columns::Utf16 => line.utf16_to_byte_idx(position.column.min(line.len_utf16())),
        };
        Some(self.rope.line_to_byte_idx(position.line, LF_CR) + column)
    }
}

/// Does what a parser does for an error in a text that is all in one piece.
pub(super) fn locate(error: Error, rope: &Rope) -> Error {
    let span = widen(rope, error.span().range());
    let error::Position { line, column } = position_in_characters(rope, span.start);
    #[cfg(feature = "miette")]
    let error = error.quoting(rope, |offset| position_in_characters(rope, offset));
    error.located(span.into(), line, column)
}

fn widen(rope: &Rope, Range { start, end }: Range<usize>) -> Range<usize> {
    rope.floor_char_boundary(start.min(rope.len()))..rope.ceil_char_boundary(end.min(rope.len()))
}

fn position_in_characters(rope: &Rope, offset: usize) -> error::Position {
    let (line, text) = line_before(rope, offset);
    let has_mark = line == 0 && !text.is_empty() && rope.char(0) == '\u{FEFF}';
    let column =
        rope.byte_to_char_idx(text.end) - rope.byte_to_char_idx(text.start) - usize::from(has_mark);
    error::Position { line: line + 1, column: column + 1 }
}

#[cfg(feature = "miette")]
impl error::Text for Rope {
    fn len(&self) -> usize {
        Rope::len(self)
    }

    fn widen(&self, range: Range<usize>) -> Range<usize> {
        widen(self, range)
    }

    fn read(&self, range: Range<usize>) -> alloc::borrow::Cow<'_, str> {
        self.slice(range).into()
    }
}

pub(super) fn has_several(rope: &Rope, range: Range<usize>) -> bool {
    rope.byte_to_line_idx(range.start, LF_CR)
        < rope.byte_to_line_idx(range.end.saturating_sub(1), LF_CR)
}

/// The line of an offset, and its part before that. The middle of a CRLF counts as its start.
fn line_before(rope: &Rope, offset: usize) -> (usize, Range<usize>) {
    let is_in_break =
        offset > 0 && rope.byte(offset - 1) == b'\r' && rope.get_byte(offset) == Some(b'\n');
    let end = offset - usize::from(is_in_break);
    let line = rope.byte_to_line_idx(end, LF_CR);
    (line, rope.line_to_byte_idx(line, LF_CR)..end)
}
