//! Blocks whose lines start at one column.

use core::ops::Range;

use super::pass::{Item, Mode, Recognizer};
use crate::context::Fit;
use crate::error::{Causes, Expected, Indents};
use crate::failure::FarthestFailure;
use crate::tape::Node;
use crate::text::{END, Input};
use crate::watch::Event;

/// How many bytes of skipped trivia may stand before a line's first token.
const LONGEST_LEAD: usize = 256;

impl<M: Mode> Recognizer<M> {
    /// Goes to the first token of the next line, which must start at the block's column.
    pub fn aligned(&mut self, pos: usize, mut skip: impl Item<M>) -> Option<usize> {
        let (passed, token) = self.next_line(pos, &mut skip);
        if self.peek(token) == END {
            return None;
        }
        let indent = self.indent_before(passed, token)?;
        let fit = self.context.indentation.fit(&mut self.input, &indent);
        self.note_fit(token, fit);
        (fit == Fit::Same).then(|| {
            self.append(Node::LEAD, pos, token);
            token
        })
    }

    /// Runs the item in a new block, at the column of the next line, which must be deeper.
    pub fn indented(
        &mut self,
        pos: usize,
        mut skip: impl Item<M>,
        mut item: impl Item<M>,
    ) -> Option<usize> {
        let (passed, token) = self.next_line(pos, &mut skip);
        let indent =
            if self.peek(token) == END { 0..0 } else { self.indent_before(passed, token)? };
        let fit = self.context.indentation.fit(&mut self.input, &indent);
        if fit != Fit::Deeper {
            self.expect(token, &[Expected::Name("an indented block")]);
            self.note_fit(token, if fit == Fit::Inconsistent { fit } else { Fit::Same });
            return None;
        }
        let outer = self.context.indentation.open(&mut self.input, indent);
        let end = item(self, pos);
        self.context.indentation.close(outer);
        // The group starts at the end of the line before it.
        end.inspect(|&end| {
            let start = self.input.before(pos);
            self.notify(Event::Group, start, end);
        })
    }

    /// Where the trivia before the next token begins, and that token. Trivia that holds line breaks
    /// may have been skipped already, with a comment at the start of the token's line.
    fn next_line(&mut self, pos: usize, skip: &mut dyn Item<M>) -> (usize, usize) {
        self.context.indentation.note_line();
        let token = self.next_token(pos, skip);
        if self.context.indentation.line_start(&mut self.input, pos, token).is_some() {
            return (pos, token);
        }
        let earliest = pos.saturating_sub(LONGEST_LEAD);
        let line = (earliest..pos).rfind(|&at| matches!(self.peek(at), b'\n' | b'\r'));
        let is_trivia =
            |&line: &usize| self.unless_halted(line, &mut *skip).is_some_and(|end| end >= pos);
        (line.filter(is_trivia).unwrap_or(pos), token)
    }

    /// Passes line breaks, white space and trivia.
    pub fn next_token(&mut self, mut pos: usize, skip: &mut dyn Item<M>) -> usize {
        loop {
            let start = pos;
            while matches!(self.peek(pos), b' ' | b'\t' | b'\r' | b'\n') {
                pos += 1;
            }
            pos = skip(self, pos).unwrap_or(pos);
            if pos == start {
                return pos;
            }
        }
    }

    /// The indent before a token, which must be the first of its line.
    fn indent_before(&mut self, passed: usize, token: usize) -> Option<Range<usize>> {
        let indent = self.context.indentation.of_line(&mut self.input, passed, token);
        if indent.is_none() {
            self.expect(token, &[Expected::Name("a line break")]);
        }
        indent
    }

    /// A line that fits no block is known only once all the enclosing ones have looked at it.
    fn note_fit(&mut self, token: usize, fit: Fit) {
        if fit != Fit::Same {
            self.expect(token, &[]);
        }
        let failure = self.mode.failure().filter(|own| own.would_record(token));
        let Some(Causes { line: (line, indents), .. }) = failure.and_then(FarthestFailure::causes)
        else {
            return;
        };
        if *line < token {
            (*line, *indents) = (token, Indents::Unseen);
        }
        if *line == token {
            *indents = match (*indents, fit) {
                (Indents::Inconsistent, _) | (_, Fit::Inconsistent) => Indents::Inconsistent,
                (Indents::Fitting, _) | (_, Fit::Same) => Indents::Fitting,
                (Indents::Unseen | Indents::Shallower, Fit::Shallower) => Indents::Shallower,
                (Indents::Unseen | Indents::Deeper, Fit::Deeper) => Indents::Deeper,
                _ => Indents::Between,
            };
        }
    }
}
