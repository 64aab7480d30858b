//! What indentation says about where things end, which brackets cannot when one is missing.

use core::cmp::Ordering;
use core::ops::Range;

use pleach_core::context::Fit;
use pleach_core::text::END;

use super::attempt::Scanner;
use super::pass::Host;

/// A place that is farther into its line is not worth going back from.
const LONGEST_LINE: usize = 256;

/// Deeper lines with a closer after them, such as the body of a statement.
pub(super) struct Body {
    /// The end of the last token on the closer's line, if there is such a closer.
    pub end: Option<usize>,
    /// How far the search for it went.
    pub searched: usize,
}

impl<H: Host> Scanner<'_, H> {
    /// The width of the indent before `pos`, if that is the first token on its line.
    pub(super) fn indent_at(&mut self, pos: usize) -> Option<usize> {
        self.p.context.indentation.line_start(&mut self.p.input, pos, pos).map(|start| pos - start)
    }

    /// The width of the indent of the line that holds `pos`.
    pub(super) fn indent_of_line(&mut self, pos: usize) -> Option<usize> {
        let earliest = pos.saturating_sub(LONGEST_LINE);
        self.p.context.indentation.of_line(&mut self.p.input, earliest, pos).map(|own| own.len())
    }

    pub(super) fn is_line_break(&mut self, pos: usize) -> bool {
        matches!(self.p.peek(pos), b'\n' | b'\r')
    }

    pub(super) fn has_line_break(&mut self, mut range: Range<usize>) -> bool {
        range.any(|at| self.is_line_break(at))
    }

    /// The next token in a grammar of blocks, past line breaks too, and how it stands to the block
    /// if it starts a line.
    pub(super) fn next_line(&mut self, pos: usize) -> (usize, Option<Fit>) {
        let token = self.p.next_token(pos, &mut |p, pos| self.parts.skip(p, pos));
        let (indentation, input) = (&self.p.context.indentation, &mut self.p.input);
        let indent = indentation.of_line(input, pos, token);
        (token, indent.map(|indent| indentation.fit(input, &indent)))
    }

    /// The next token that starts a line with at most this indent, or the end of the text. The
    /// search begins at the start of the range, and gives up at its end.
    pub(super) fn next_line_within(&mut self, indent: usize, range: Range<usize>) -> Option<usize> {
        let mut token = range.start;
        while self.p.peek(token) != END {
            if token >= range.end {
                return None;
            }
            token = self.next_token(token);
            if !self.is_line_break(token) && self.indent_at(token).is_some_and(|own| own <= indent)
            {
                break;
            }
        }
        Some(token)
    }

    /// The body that the line of `token` has or is in, in a list whose elements have this indent.
    pub(super) fn body(&mut self, mut token: usize, indent: usize) -> Body {
        let mut is_inside = self.indent_of_line(token) > Some(indent);
        let (mut end, mut is_on_closers_line) = (None, false);
        while self.p.peek(token) != END {
            let passed = self.token_end(token);
            end = if is_on_closers_line { Some(passed) } else { end };
            token = self.token_after(passed);
            let is_blank = matches!(self.p.peek(token), b'\n' | b'\r' | END);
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
