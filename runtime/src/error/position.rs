//! Lines and columns.

use core::fmt;
use core::ops::Range;

use pleach_core::span::Span;

const BOM: char = '\u{feff}';

/// A line and a column, both from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Position = Position { line: 1, column: 1 };

    /// Where `offset`, a character boundary of `text`, stands.
    #[cfg(any(test, feature = "render"))]
    pub fn of(offset: usize, text: &str) -> Position {
        Locator::new(text).advance(offset)
    }

    /// Where the end of a range stands, if this is its start. Neither may be inside a CRLF.
    pub fn at(self, range: Range<usize>, text: &str) -> Position {
        let passed = text.get(range).unwrap_or_default();
        match passed.rfind(['\n', '\r']) {
            Some(last) => Position {
                line: self.line + count_line_breaks(passed.as_bytes()),
                column: passed[last..].chars().count(),
            },
            None => Position { column: self.column + passed.chars().count(), ..self },
        }
    }
}

/// A text, which need not be all in one piece.
#[cfg(any(feature = "miette", feature = "document"))]
#[allow(dead_code, reason = "each of the two features needs only some methods")]
pub(crate) trait Text {
    fn len(&self) -> usize;

    /// The range cut to the text's length, and widened to whole characters.
    fn widen(&self, range: Range<usize>) -> Range<usize>;

    /// `range` is of whole characters.
    fn read(&self, range: Range<usize>) -> alloc::borrow::Cow<'_, str>;

    fn position(&self, offset: usize) -> Position {
        Locator::new(&self.read(0..self.len())).advance(offset)
    }
}

/// Finds the positions of rising offsets in one pass over a text.
pub(crate) struct Locator<'a> {
    text: &'a str,
    offset: usize,
    position: Position,
}

impl<'a> Locator<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Locator { text, offset: visible_offset(0, text), position: Position::START }
    }

    /// `offset` is a character boundary.
    pub(crate) fn advance(&mut self, offset: usize) -> Position {
        let offset = visible_offset(offset, self.text);
        (self.offset, self.position) = (offset, self.position.at(self.offset..offset, self.text));
        self.position
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The span cut to the text's length, and widened to whole characters.
pub(super) fn clamp(span: Span, text: &str) -> Range<usize> {
    let Range { start, end } = span.range();
    let is_boundary = |&offset: &usize| text.is_char_boundary(offset);
    let start = (0..=start.min(text.len())).rfind(is_boundary).unwrap_or(0);
    start..(end..text.len()).find(is_boundary).unwrap_or(text.len())
}

/// Moves an offset off the two places that have no column: a leading BOM, and the middle of a CRLF.
pub(super) fn visible_offset(offset: usize, text: &str) -> usize {
    match text.split_at(offset) {
        ("", after) if after.starts_with(BOM) => BOM.len_utf8(),
        (before, after) if before.ends_with('\r') && after.starts_with('\n') => offset - 1,
        _ => offset,
    }
}

/// What follows the last line break, or else the leading BOM.
#[cfg(feature = "render")]
pub(super) fn last_line(text: &str) -> &str {
    match text.bytes().rposition(|byte| matches!(byte, b'\n' | b'\r')) {
        Some(line_break) => &text[line_break + 1..],
        None => text.strip_prefix(BOM).unwrap_or(text),
    }
}

/// Counts each break at its first byte. Blocks short enough for a `u8` sum, with no branch inside,
/// compile to vector code.
pub(crate) fn count_line_breaks(bytes: &[u8]) -> usize {
    const BLOCK: usize = 128;
    let starts_break = |previous: u8, byte: u8| {
        u8::from(byte == b'\r') | (u8::from(byte == b'\n') & u8::from(previous != b'\r'))
    };
    let Some((&first, rest)) = bytes.split_first() else { return 0 };
    let blocks = bytes.chunks(BLOCK).zip(rest.chunks(BLOCK)).map(|(previous, block)| {
        previous.iter().zip(block).map(|(&a, &b)| starts_break(a, b)).sum::<u8>()
    });
    blocks.chain([starts_break(0, first)]).map(usize::from).sum()
}

#[cfg(test)]
mod tests {
    use alloc::string::{String, ToString};

    use super::*;

    /// The position of the `|` in `marked`.
    fn position(marked: &str) -> String {
        Position::of(marked.find('|').unwrap(), &marked.replace('|', "")).to_string()
    }

    #[test]
    fn counts_characters_and_every_kind_of_line_end() {
        for (marked, expected) in [
            ("|", "1:1"),
            ("é日\t|x", "1:4"),
            ("a\nb\r\nc\rd|", "4:2"),
            ("\n\r|", "3:1"),
            ("a\r|\nb", "1:2"),
            ("|\u{feff}a", "1:1"),
            ("\u{feff}a|", "1:2"),
            ("\n\u{feff}|", "2:2"),
        ] {
            assert_eq!(position(marked), expected, "{marked:?}");
        }
    }

    #[test]
    fn counts_across_blocks() {
        for line in ["\n", "\r", "\r\n", "a\r\n"] {
            assert_eq!(position(&(line.repeat(1000) + "|")), "1001:1", "{line:?}");
        }
    }
}
