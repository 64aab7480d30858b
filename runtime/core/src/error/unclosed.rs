//! Finding the bracket whose closer is missing, by the indentation of the lines after it.
//!
//! A parser gives each closer to the innermost opener, and so notices only far below that one is
//! missing. This reads the text itself, as a mode may have passed over some of it.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use super::problem::Problem;
use crate::text::Input;

/// How many bytes are read, to either side of the innermost opener.
const REACH: usize = 8 * 1024;
const BRACKETS: [(u8, u8); 3] = [(b'(', b')'), (b'[', b']'), (b'{', b'}')];

/// An opener whose closer has not been met yet.
struct Open {
    pos: usize,
    closer: u8,
    /// The indent of the line on which its statement begins.
    margin: usize,
    /// Whether the line after it is deeper, once that has been read.
    has_body: Option<bool>,
    /// Whether a later line has come back to the margin.
    is_left: bool,
}

impl Problem {
    /// Also shows the opener that seems to lack its closer. `open` runs from the outermost opener
    /// that was open at the error to the innermost.
    pub(crate) fn with_unclosed(self, open: Range<usize>, input: &mut impl Input) -> Problem {
        let earliest = open.end.saturating_sub(REACH);
        let is_break = |&at: &usize| matches!(input.byte(at), b'\n' | b'\r');
        let line =
            (earliest..open.start.max(earliest)).rfind(is_break).map_or(earliest, |at| at + 1);
        let end = self.span.range().start.min(open.end + REACH);
        let text: Vec<u8> = (line..=end).map(|at| input.byte(at)).collect();
        let Some(Open { pos, closer, .. }) = suspect(&text) else { return self };
        let (span, closer) = ((line + pos..line + pos + 1).into(), char::from(closer));
        if self.related.iter().any(|(shown, _)| *shown == span) {
            return self;
        }
        self.with_related(span, format!("by its indentation, this still needs its `{closer}`"))
    }
}

/// The first opener that takes a closer from farther out, or else the innermost that stays open
/// though its lines have ended.
fn suspect(text: &[u8]) -> Option<Open> {
    let (mut open, mut start): (Vec<Open>, usize) = (Vec::new(), 0);
    for line in text.split(|byte| matches!(byte, b'\n' | b'\r')) {
        let indent = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        let is_outdented = |own: &Open| own.has_body == Some(true) && indent < own.margin;
        match (open.last_mut(), line.get(indent)) {
            (Some(own), Some(&first)) if first == own.closer && is_outdented(own) => {
                return open.pop();
            }
            (Some(own), Some(&first)) if first == own.closer => {}
            // Comments and directives often stand at the left edge.
            (Some(own), Some(first)) if own.has_body.is_none() || first.is_ascii_alphabetic() => {
                let has_body = *own.has_body.get_or_insert(indent > own.margin);
                own.is_left |= has_body && indent <= own.margin && !line.ends_with(b":");
            }
            _ => {}
        }
        pair(&mut open, line, start, indent);
        start += line.len() + 1;
    }
    open.into_iter().rfind(|own| own.is_left)
}

/// Opens and closes the brackets of one line, less those in strings.
fn pair(open: &mut Vec<Open>, line: &[u8], start: usize, mut margin: usize) {
    let mut is_quoted = false;
    for (pos, &byte) in (start..).zip(line) {
        is_quoted ^= byte == b'"';
        if is_quoted {
            continue;
        }
        if let Some(&(_, closer)) = BRACKETS.iter().find(|pair| pair.0 == byte) {
            open.push(Open { pos, closer, margin, has_body: None, is_left: false });
        } else if let Some(own) = open.pop_if(|own| own.closer == byte) {
            margin = margin.min(own.margin);
        }
    }
}
