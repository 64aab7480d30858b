//! The enclosing block, and how the indent of a line stands to it.

use core::cmp::Ordering;
use core::ops::Range;

use crate::memo::Key;
use crate::text::Input;

#[derive(Clone, Default)]
pub struct Indentation {
    block: Block,
    /// The trivia before the text's first token, less any byte order mark.
    leading: Range<usize>,
    has_lines: bool,
}

/// The indent of a block. The outermost has none.
#[derive(Clone, Default)]
pub(crate) struct Block {
    indent: Range<usize>,
    /// A hash of the indent's text, which is all that an outcome can depend on.
    hash: u64,
}

/// How a line's indent stands to its block's, as text.
#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    Same,
    Deeper,
    Shallower,
    Inconsistent,
}

impl Indentation {
    #[inline]
    pub fn hash(&self) -> u64 {
        self.block.hash
    }

    #[inline]
    pub fn set_leading(&mut self, trivia: Range<usize>) {
        self.leading = trivia;
    }

    /// Whether a line of any block has been looked for.
    #[inline]
    pub fn has_lines(&self) -> bool {
        self.has_lines
    }

    pub(crate) fn note_line(&mut self) {
        self.has_lines = true;
    }

    /// Opens a block, and gives the one around it.
    pub(crate) fn open(&mut self, input: &mut impl Input, indent: Range<usize>) -> Block {
        let hash = indent.clone().fold(0, |hash, at| Key::mix(hash, input.byte(at).into()));
        core::mem::replace(&mut self.block, Block { indent, hash })
    }

    pub(crate) fn close(&mut self, outer: Block) {
        self.block = outer;
    }

    /// Where the line of `pos` starts, if it has nothing but white space before `passed`.
    pub fn line_start(
        &self,
        input: &mut impl Input,
        passed: usize,
        mut pos: usize,
    ) -> Option<usize> {
        while pos > self.leading.start {
            match input.byte(pos - 1) {
                b'\n' | b'\r' => break,
                b' ' | b'\t' => pos -= 1,
                _ if pos > passed || pos <= self.leading.end => pos -= 1,
                _ => return None,
            }
        }
        Some(pos)
    }

    /// The indent of the token's line, if nothing that ends before `passed` stands on that line.
    pub fn of_line(
        &self,
        input: &mut impl Input,
        passed: usize,
        token: usize,
    ) -> Option<Range<usize>> {
        let start = self.line_start(input, passed, token)?;
        let end = (start..token).find(|&at| !matches!(input.byte(at), b' ' | b'\t'));
        Some(start..end.unwrap_or(token))
    }

    pub fn fit(&self, input: &mut impl Input, indent: &Range<usize>) -> Fit {
        let mut both = indent.clone().zip(self.block.indent.clone());
        if !both.all(|(own, blocks)| input.byte(own) == input.byte(blocks)) {
            return Fit::Inconsistent;
        }
        match indent.len().cmp(&self.block.indent.len()) {
            Ordering::Less => Fit::Shallower,
            Ordering::Equal => Fit::Same,
            Ordering::Greater => Fit::Deeper,
        }
    }
}
