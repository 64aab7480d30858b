//! What indentation says about where things end, which brackets cannot when one is missing.

use core::cmp::Ordering;
use core::ops::Range;

use crate::recognize::frames::Item;
use crate::recognize::{Mode, Recognizer};
use crate::text::END;

/// A place that is farther into its line is not worth going back from.
const LONGEST_LINE: usize = 256;

/// Deeper lines with a closer after them, such as the body of a statement.
pub(super) struct Body {
    /// The end of the last token on the closer's line, if there is such a closer.
    pub(super) end: Option<usize>,
    /// How far the search for it went.
    pub(super) searched: usize,
}

impl<M: Mode> Recognizer<M> {
    /// The width of the indent before `pos`, if that is the first token on its line.
    pub(super) fn indent_at(&mut self, pos: usize) -> Option<usize> {
        self.line_start(pos, pos).map(|start| pos - start)
    }

    /// The width of the indent of the line that holds `pos`.
    pub(super) fn indent_of_line(&mut self, pos: usize) -> Option<usize> {
        let start = self.line_start(pos.saturating_sub(LONGEST_LINE), pos)?;
        Some((start..pos).take_while(|&at| matches!(self.peek(at), b' ' | b'\t')).count())
    }

    pub(super) fn has_line_break(&mut self, mut range: Range<usize>) -> bool {
        range.any(|at| matches!(self.peek(at), b'\n' | b'\r'))
    }

    /// The next token that starts a line with at most this indent, or the end of the text. The
    /// search begins at the start of the range, and gives up at its end.
    pub(super) fn next_line_within(
        &mut self,
        indent: usize,
        Range { start: mut token, end: limit }: Range<usize>,
        skip: &mut dyn Item<M>,
    ) -> Option<usize> {
        while self.peek(token) != END {
            if token >= limit {
                return None;
            }
            let end = self.pass_token(token);
            token = self.token_after(end, skip);
            let is_blank = matches!(self.peek(token), b'\n' | b'\r');
            if !is_blank && self.indent_at(token).is_some_and(|own| own <= indent) {
                break;
            }
        }
        Some(token)
    }

    /// The body that the line of `token` has or is in, in a list whose elements have this indent.
    pub(super) fn body(&mut self, mut token: usize, indent: usize, skip: &mut dyn Item<M>) -> Body {
        let mut is_inside = self.indent_of_line(token) > Some(indent);
        let (mut end, mut is_on_closers_line) = (None, false);
        while self.peek(token) != END {
            let passed = self.pass_token(token);
            end = if is_on_closers_line { Some(passed) } else { end };
            token = self.token_after(passed, skip);
            let is_blank = matches!(self.peek(token), b'\n' | b'\r' | END);
            let Some(own) = self.indent_at(token).filter(|_| !is_blank) else { continue };
            (is_inside, is_on_closers_line) = match own.cmp(&indent) {
                Ordering::Greater => (true, false),
                Ordering::Equal if is_inside && self.is_closer(token) => (false, true),
                _ => break,
            };
        }
        Body { end, searched: token }
    }
}
