//! The positions of many offsets at once.

use alloc::vec::Vec;
use core::ops::Range;

use serde_json::{Value, json};

use crate::document::{Columns, Position};

/// The bytes between two marks.
const SPACING: usize = 64;

/// A part of a text, with marks from which to count. A document's own marks are far sparser.
pub(super) struct Places<'t> {
    text: &'t str,
    columns: Columns,
    marks: Vec<(usize, Position)>,
}

impl<'t> Places<'t> {
    pub fn whole(text: &'t str, columns: Columns) -> Self {
        Places::part(text, 0..text.len(), Position::default(), columns)
    }

    pub fn part(text: &'t str, part: Range<usize>, mut start: Position, columns: Columns) -> Self {
        let mut places = Places { text, columns, marks: Vec::from([(part.start, start)]) };
        let mut last = part.start;
        for at in part.step_by(SPACING).filter(|&at| text.is_char_boundary(at)) {
            start = places.moved(start, last..at);
            places.marks.push((at, start));
            last = at;
        }
        places
    }

    /// `offset` is in the part, and between characters.
    pub fn position(&self, offset: usize) -> Position {
        let (at, position) = self.marks[self.marks.partition_point(|mark| mark.0 <= offset) - 1];
        self.moved(position, at..offset)
    }

    pub fn range(&self, bytes: Range<usize>) -> Value {
        range(self.position(bytes.start), self.position(bytes.end))
    }

    fn moved(&self, mut position: Position, over: Range<usize>) -> Position {
        for (at, c) in self.text[over.clone()].char_indices() {
            match c {
                '\r' if self.text[over.start + at..].starts_with("\r\n") => {}
                '\r' | '\n' => position = Position { line: position.line + 1, column: 0 },
                _ if self.columns == Columns::Utf8 => position.column += c.len_utf8(),
                _ => position.column += c.len_utf16(),
            }
        }
        position
    }
}

pub(super) fn range(start: Position, end: Position) -> Value {
    let [start, end] = [start, end].map(|own| json!({ "line": own.line, "character": own.column }));
    json!({ "start": start, "end": end })
}
