//! Blocks whose lines start at one column.

use core::ops::Range;

use super::frames::Item;
use super::observe::Seen;
use super::{Mode, Recognizer};
use crate::Expected;
use crate::error::Indents;
use crate::memo::Key;
use crate::tape::Node;
use crate::text::{END, Input};

/// How many bytes of skipped trivia may stand before a line's first token.
const LONGEST_LEAD: usize = 256;

/// The indent of the enclosing block. The outermost has none.
#[derive(Clone, Default)]
pub(super) struct Block {
    indent: Range<usize>,
    /// A hash of the indent's text, which is all that an outcome can depend on.
    pub(super) hash: u64,
}

/// How a line's indent stands to its block's, as text.
#[derive(PartialEq)]
enum Fit {
    Same,
    Deeper,
    Shallower,
    Inconsistent,
}

impl<M: Mode> Recognizer<M> {
    /// Goes to the first token of the next line, which must start at the block's column.
    pub fn aligned(&mut self, pos: usize, mut skip: impl Item<M>) -> Option<usize> {
        let (passed, token) = self.next_line(pos, &mut skip);
        if self.peek(token) == END {
            return None;
        }
        let fit = self.fit_of_line(passed, token).or_else(|| self.lacks_line_break(token))?;
        self.note_indent(token, &fit);
        (fit == Fit::Same).then(|| {
            self.note(Node::LEAD, pos, token);
            self.has_leads = true;
            token
        })
    }

    /// The lead that starts at `pos`, among the nodes from `first` on. The spans around an item need
    /// that even if its values are not wanted.
    #[cold]
    pub(super) fn lead_from(&self, first: usize, pos: usize) -> Option<Node> {
        let nodes = self.memo.arena.flatten(self.tape[first..].to_vec());
        nodes.into_iter().find(|node| node.kind == Node::LEAD && node.start as usize == pos)
    }

    /// Runs the item in a new block, at the column of the next line, which must be deeper.
    pub fn indented(
        &mut self,
        pos: usize,
        mut skip: impl Item<M>,
        mut item: impl Item<M>,
    ) -> Option<usize> {
        let (passed, token) = self.next_line(pos, &mut skip);
        let indent = if self.peek(token) == END {
            0..0
        } else {
            self.indent_of(passed, token).or_else(|| self.lacks_line_break(token))?
        };
        match self.fit(&indent) {
            Fit::Deeper => {}
            fit => {
                self.expect(token, &[Expected::Name("an indented block")]);
                self.note_indent(token, if fit == Fit::Inconsistent { &fit } else { &Fit::Same });
                return None;
            }
        }
        let hash = indent.clone().fold(0, |hash, at| Key::mix(hash, self.input.byte(at).into()));
        let outer = core::mem::replace(&mut self.block, Block { indent, hash });
        let end = item(self, pos);
        self.block = outer;
        // It is folded from the end of the line before it.
        end.inspect(|&end| {
            let start = self.input.before(pos);
            self.see(Seen::Fold, start, end);
        })
    }

    /// Whether no more lines of this block come after `pos`.
    pub(super) fn leaves_block(&mut self, pos: usize, skip: impl Item<M>) -> bool {
        let token = self.next_token(pos, skip);
        self.peek(token) == END || self.fit_of_line(pos, token) == Some(Fit::Shallower)
    }

    /// Whether the next line after `pos` belongs to a block inside this one, if to any.
    pub(super) fn enters_block(&mut self, pos: usize, skip: impl Item<M>) -> bool {
        let token = self.next_token(pos, skip);
        self.peek(token) != END && self.fit_of_line(pos, token) == Some(Fit::Deeper)
    }

    /// Whether the token starts a line that is no continuation of the one that ends at `passed`.
    pub(super) fn is_outside_of_line(&mut self, passed: usize, token: usize) -> bool {
        matches!(self.fit_of_line(passed, token), Some(Fit::Same | Fit::Shallower))
    }

    fn fit_of_line(&mut self, passed: usize, token: usize) -> Option<Fit> {
        self.indent_of(passed, token).map(|indent| self.fit(&indent))
    }

    /// Where the trivia before the next token begins, and that token. Trivia that holds line breaks
    /// may have been skipped already, with a comment at the start of the token's line.
    fn next_line(&mut self, pos: usize, skip: &mut dyn Item<M>) -> (usize, usize) {
        let token = self.next_token(pos, &mut *skip);
        if self.line_start(pos, token).is_some() {
            return (pos, token);
        }
        let earliest = pos.saturating_sub(LONGEST_LEAD);
        let line = (earliest..pos).rfind(|&at| matches!(self.peek(at), b'\n' | b'\r'));
        let is_trivia =
            |&line: &usize| self.unless_halted(line, &mut *skip).is_some_and(|end| end >= pos);
        (line.filter(is_trivia).unwrap_or(pos), token)
    }

    /// Passes line breaks, white space and trivia.
    pub(super) fn next_token(&mut self, mut pos: usize, mut skip: impl Item<M>) -> usize {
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

    /// The indent of the token's line, if nothing that ends before `passed` stands on that line.
    fn indent_of(&mut self, passed: usize, token: usize) -> Option<Range<usize>> {
        let start = self.line_start(passed, token)?;
        let end = (start..token).find(|&at| !matches!(self.peek(at), b' ' | b'\t'));
        Some(start..end.unwrap_or(token))
    }

    /// Where the line of `pos` starts, if it has nothing but white space before `passed`.
    pub(super) fn line_start(&mut self, passed: usize, mut pos: usize) -> Option<usize> {
        while pos > self.leading.start {
            match self.peek(pos - 1) {
                b'\n' | b'\r' => break,
                b' ' | b'\t' => pos -= 1,
                _ if pos > passed || pos <= self.leading.end => pos -= 1,
                _ => return None,
            }
        }
        Some(pos)
    }

    fn lacks_line_break<T>(&mut self, token: usize) -> Option<T> {
        self.expect(token, &[Expected::Name("a line break")]);
        None
    }

    fn fit(&mut self, indent: &Range<usize>) -> Fit {
        let mut both = indent.clone().zip(self.block.indent.clone());
        if !both.all(|(own, blocks)| self.input.byte(own) == self.input.byte(blocks)) {
            return Fit::Inconsistent;
        }
        match indent.len().cmp(&self.block.indent.len()) {
            core::cmp::Ordering::Less => Fit::Shallower,
            core::cmp::Ordering::Equal => Fit::Same,
            core::cmp::Ordering::Greater => Fit::Deeper,
        }
    }

    /// A line that fits no block is known only once all the enclosing ones have looked at it.
    fn note_indent(&mut self, token: usize, fit: &Fit) {
        if *fit != Fit::Same {
            self.expect(token, &[]);
        }
        let Some(diagnosis) = self.mode.diagnosis().filter(|own| own.is_open_at(token)) else {
            return;
        };
        let (line, indents) = &mut diagnosis.causes.line;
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
