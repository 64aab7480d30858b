//! Cuts the rows to draw out of a text.
//!
//! The canvas is given only short, single lines with nothing hazardous in them, so neither the
//! size of the text nor its line ends matter to it.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::error::is_hazardous;
use unicode_width::UnicodeWidthChar;

use super::landmarks::Landmarks;
use super::position;

/// The most characters that a row shows.
const ROW_CHARS: usize = 120;
/// How many of them stand before the first mark, where a line has to be cut.
const LEAD_CHARS: usize = 50;
/// More bytes than a row can show. No more of a line is read, to either side of a mark.
const REACH: usize = (ROW_CHARS + 2) * 4;
const ELLIPSIS: &str = "...";
const TAB: &str = "    ";

/// A place to underline. The error's own has no label.
pub(super) struct Mark<'a> {
    pub range: Range<usize>,
    pub label: Option<&'a str>,
}

/// One line of the text, or a window on it, with marks that count the columns of `shown`.
pub(super) struct Row<'a> {
    pub line: usize,
    pub shown: String,
    pub marks: Vec<Mark<'a>>,
}

/// The rows that show `marks`, in the text's order. A mark is drawn on its first line only.
pub(super) fn rows<'a>(
    mut marks: Vec<Mark<'a>>,
    text: &str,
    landmarks: &Landmarks,
) -> Vec<Row<'a>> {
    for Mark { range, .. } in &mut marks {
        range.start = position::visible_offset(range.start, text);
    }
    marks.sort_by_key(|mark| mark.range.start);
    let mut marks = marks.into_iter().peekable();
    let mut rows = Vec::new();
    while let Some(first) = marks.next() {
        let window = Window::around(first.range.start, text);
        let line = landmarks.position(first.range.start, text).line;
        let mut placed = Vec::from([window.place(&first)]);
        while let Some(mark) = marks.next_if(|mark| window.holds(mark.range.start)) {
            placed.push(window.place(&mark));
        }
        rows.push(Row { line, shown: window.shown(), marks: placed });
    }
    rows
}

/// The part of a line that is shown.
struct Window<'t> {
    start: usize,
    text: &'t str,
    cut_before: bool,
    cut_after: bool,
}

impl<'t> Window<'t> {
    fn around(offset: usize, text: &'t str) -> Self {
        let near = position::clamp(
            (offset.saturating_sub(REACH)..text.len().min(offset + REACH)).into(),
            text,
        );
        let before = position::last_line(&text[near.start..offset]);
        let after = &text[offset..near.end];
        let after = after.find(['\n', '\r']).map_or(after, |end| &after[..end]);

        let room_before = LEAD_CHARS.max(ROW_CHARS - after.chars().take(ROW_CHARS).count());
        let lead = before.chars().rev().take(room_before);
        let trail = after.chars().take(ROW_CHARS - lead.clone().count());
        let lead: usize = lead.map(char::len_utf8).sum();
        let trail: usize = trail.map(char::len_utf8).sum();
        Window {
            start: offset - lead,
            text: &text[offset - lead..offset + trail],
            cut_before: lead < before.len(),
            cut_after: trail < after.len(),
        }
    }

    /// Whether a later offset is in view. The end of the line is, but the place of a cut is not.
    fn holds(&self, offset: usize) -> bool {
        offset - self.start < self.text.len() + usize::from(!self.cut_after)
    }

    /// The mark, with its range moved from the text's bytes to the row's columns. It covers one or more.
    fn place<'a>(&self, mark: &Mark<'a>) -> Mark<'a> {
        let moved = |offset: usize| {
            let before = &self.text[..(offset - self.start).min(self.text.len())];
            ellipsis(self.cut_before).len() + columns(&visible(before))
        };
        let (start, end) = (moved(mark.range.start), moved(mark.range.end.max(mark.range.start)));
        Mark { range: start..end.max(start + 1), label: mark.label }
    }

    fn shown(&self) -> String {
        [ellipsis(self.cut_before), &visible(self.text), ellipsis(self.cut_after)].concat()
    }
}

fn ellipsis(is_cut: bool) -> &'static str {
    if is_cut { ELLIPSIS } else { "" }
}

/// The text with tabs widened, and a stand-in for all else that would steer a terminal.
fn visible(text: &str) -> String {
    text.replace('\t', TAB).chars().map(stand_in).collect()
}

fn stand_in(c: char) -> char {
    let picture = match c {
        '\0'..' ' => char::from_u32(u32::from('\u{2400}') + u32::from(c)),
        '\x7f' => Some('\u{2421}'),
        _ => Some(c).filter(|&c| !is_hazardous(c)),
    };
    picture.unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn columns(text: &str) -> usize {
    text.chars().map(|c| c.width().unwrap_or(1)).sum()
}
