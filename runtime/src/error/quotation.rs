//! The part of a text that an error keeps for `miette`, where the text itself would be drawn wrongly.
//!
//! `miette` prints lines raw and whole, counts columns in bytes, ends lines only at LF, and draws no
//! label at the end of the input. A quotation has none of those cases, and keeps the text's offsets.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::error::{ErrorKind, Problem, is_hazardous};
use pleach_core::span::Span;

use super::position::{Locator, Position, Text, clamp, visible_offset};

/// The most bytes in a line that `miette` is left to draw.
const LONGEST_LINE: usize = 400;
/// How many lines it is taken to draw on each side of a place. Its default is one.
const CONTEXT_LINES: usize = 2;
/// The most bytes that it is left to draw as one place, or between two.
const LONGEST_PASSAGE: usize = 4096;
/// How many bytes of a line are quoted on each side of a place.
const REACH: usize = 80;
const ELLIPSIS: &str = "...";
/// More than a row can gain at its two ends, from whole characters and ellipses.
const SLACK: usize = 16;

impl Text for &str {
    fn len(&self) -> usize {
        str::len(self)
    }

    fn widen(&self, range: Range<usize>) -> Range<usize> {
        clamp((range.start.min(self.len())..range.end.min(self.len())).into(), self)
    }

    fn read(&self, range: Range<usize>) -> Cow<'_, str> {
        self[range].into()
    }
}

/// The lines of an error's places. It has no rows where the text itself will do.
#[derive(Clone, Default, Eq)]
pub(super) struct Quotation {
    pub rows: Vec<Row>,
    /// Whether the text itself is unsafe to draw, and not merely drawn askew.
    pub is_vital: bool,
}

/// A line, or a window on it. Each byte stands for the text's byte at the same offset.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Row {
    pub start: usize,
    pub shown: String,
    /// The offsets at which a place in this row may start.
    owns: Range<usize>,
    /// Its first place, from which the columns of others are counted.
    anchor: (usize, Position),
}

struct Place {
    range: Range<usize>,
    position: Position,
}

/// It is only a copy of the text, so it makes no difference between errors.
impl PartialEq for Quotation {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Quotation {
    /// That of each problem, with one pass over the text.
    pub fn of_each(problems: &[Problem], text: &str) -> Vec<Quotation> {
        let spans = problems.iter().flat_map(Problem::spans);
        let mut offsets: Vec<usize> = spans.map(|span| clamp(span, text).start).collect();
        offsets.sort_unstable();
        let mut locator = Locator::new(text);
        let positions: Vec<_> = offsets.iter().map(|&offset| locator.advance(offset)).collect();
        let position_of = |offset| positions[offsets.partition_point(|&at| at < offset)];
        problems.iter().map(|problem| Quotation::of(problem, &text, position_of)).collect()
    }

    /// Keeps the lines of the places, if they need it. It reads only a bounded part around each.
    pub fn of(
        problem: &Problem,
        text: &impl Text,
        position_of: impl Fn(usize) -> Position,
    ) -> Quotation {
        if !has_labels(problem) {
            return Quotation::default();
        }
        let ranges = problem.spans().map(|span| text.widen(span.range()));
        let mut places: Vec<_> =
            ranges.map(|range| Place { position: position_of(range.start), range }).collect();
        places.sort_by_key(|place| place.range.start);
        let is_vital = !is_safe_to_draw(&places, text);
        let is_needed = is_vital || places.iter().any(|place| place.is_drawn_askew(text));
        let groups = places.chunk_by(Place::shares_row).filter(|_| is_needed);
        Quotation { rows: groups.map(|group| Row::around(group, text)).collect(), is_vital }
    }
    /// The part of a span that is in the row where it starts.
    pub fn clip(&self, span: Span) -> Option<Range<usize>> {
        let Range { start, end } = span.range();
        let row = self.rows.iter().find(|row| row.owns.contains(&start))?;
        let start = start.clamp(row.start, row.last());
        Some(start..end.clamp(start, row.last()))
    }
}

pub(super) fn has_labels(problem: &Problem) -> bool {
    !matches!(problem.kind, ErrorKind::Encoding | ErrorKind::Io)
}

impl Place {
    /// Whether its label would be missing, or its column wrong.
    fn is_drawn_askew(&self, text: &impl Text) -> bool {
        let start = self.range.start;
        let before = text.read(text.widen(start.saturating_sub(LONGEST_LINE)..start));
        let mut line = before.bytes().rev().take_while(|&byte| byte != b'\n');
        start == text.len() || line.any(|byte| !byte.is_ascii())
    }

    fn shares_row(&self, next: &Place) -> bool {
        self.position.line == next.position.line
            && next.range.start - self.range.start <= 2 * REACH + SLACK
    }

    /// `miette` draws all that is between two places, up to about twice the line of the first.
    fn is_joined_to(&self, next: &Place) -> bool {
        next.position.line <= 2 * (self.position.line + CONTEXT_LINES)
    }
}

fn is_safe_to_draw(places: &[Place], text: &impl Text) -> bool {
    let is_safe =
        |passage: Range<usize>| passage.len() <= LONGEST_PASSAGE && has_plain_lines(passage, text);
    places.iter().all(|place| is_safe(place.range.clone()))
        && (places.windows(2).filter(|pair| pair[0].is_joined_to(&pair[1])))
            .all(|pair| is_safe(pair[0].range.start..pair[1].range.start))
}

/// Whether the lines of a passage, and those drawn around it, are all short and harmless.
fn has_plain_lines(passage: Range<usize>, text: &impl Text) -> bool {
    // A line that this cuts short is too long in any case.
    const MARGIN: usize = (CONTEXT_LINES + 1) * (LONGEST_LINE + 2);
    let near = text.widen(passage.start.saturating_sub(MARGIN)..passage.end + MARGIN);
    let piece = text.read(near.clone());
    let (before, after) =
        (&piece[..passage.start - near.start], &piece[passage.end - near.start..]);
    let start = before.rmatch_indices('\n').nth(CONTEXT_LINES).map_or(0, |(at, _)| at + 1);
    let rest =
        after.match_indices('\n').nth(CONTEXT_LINES).map_or(0, |(at, _)| after.len() - at - 1);
    let is_plain = |line: &str| line.len() <= LONGEST_LINE && !line.contains(needs_stand_in);
    piece[start..piece.len() - rest].lines().all(is_plain)
}

impl Row {
    /// `places` are on one line, in order.
    fn around(places: &[Place], text: &impl Text) -> Row {
        let (first, last) = (&places[0], &places[places.len() - 1]);
        let (anchor, last_anchor) =
            (visible(first.range.start, text), visible(last.range.start, text));
        let before = lead(anchor, text);
        let between = text.read(anchor..last_anchor);
        let shown = [&before, &*between, &trail(last_anchor, text)].concat();
        let start = anchor - before.len();
        Row {
            start,
            shown: shown.chars().map(stand_in).collect(),
            owns: first.range.start.min(start)..(last.range.start + 1).max(start + shown.len()),
            anchor: (anchor, first.position),
        }
    }

    /// The offset of the blank or the dot that ends it. No span goes past that, or one that ends at
    /// the start of the next row would seem to lie in this one.
    pub fn last(&self) -> usize {
        self.start + self.shown.len() - 1
    }

    /// The true line and column of an offset in the row.
    pub fn position(&self, offset: usize) -> Position {
        let (anchor, Position { line, column }) = self.anchor;
        let chars_before = |offset: usize| {
            self.shown.char_indices().take_while(|(at, _)| self.start + at < offset).count()
        };
        let column = (column + chars_before(offset)).saturating_sub(chars_before(anchor));
        Position { line, column: column.max(1) }
    }
}

/// Like [`visible_offset`].
fn visible(offset: usize, text: &impl Text) -> usize {
    let near = text.widen(offset.saturating_sub(1)..offset + 1);
    near.start + visible_offset(offset - near.start, &text.read(near.clone()))
}

/// What is shown of the line before an offset.
fn lead(offset: usize, text: &impl Text) -> String {
    let near = text.widen(offset.saturating_sub(REACH)..offset);
    let piece = text.read(near.clone());
    match piece.rfind(['\n', '\r']) {
        Some(line_break) => piece[line_break + 1..].into(),
        None if near.start == 0 => piece.strip_prefix('\u{feff}').unwrap_or(&piece).into(),
        // The ellipsis takes the place of text, so that the offsets after it hold.
        None => {
            let kept = text.widen(near.start..near.start + ELLIPSIS.len()).len();
            [ELLIPSIS, &piece[kept..]].concat()
        }
    }
}

/// What is shown of the line from an offset on. A blank stands for its end, which can bear a label.
fn trail(offset: usize, text: &impl Text) -> String {
    let near = text.widen(offset..offset + REACH);
    let piece = text.read(near.clone());
    match piece.split_once(['\n', '\r']) {
        Some((rest, _)) => [rest, " "].concat(),
        None if near.end == text.len() => [&piece, " "].concat(),
        None => {
            let kept = text.widen(near.end - ELLIPSIS.len()..near.end).start - near.start;
            [&piece[..kept], ELLIPSIS].concat()
        }
    }
}

/// `miette` itself widens tabs.
fn needs_stand_in(c: char) -> bool {
    is_hazardous(c) && c != '\t'
}

/// A harmless character of the same length in bytes.
fn stand_in(c: char) -> char {
    match c.len_utf8() {
        _ if !needs_stand_in(c) => c,
        1 => '?',
        2 => '¿',
        _ => char::REPLACEMENT_CHARACTER,
    }
}
