//! Telling which errors only follow from the one before, since that has upset the brackets.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use pleach_core::error::{ErrorKind, Problem};
use pleach_core::tape::Node;

use super::attempt::Scanner;
use super::pass::{Host, Pass};

/// Errors that are more bytes apart are taken to be unrelated.
const FARTHEST_ECHO: usize = 8 * 1024;

/// An opener is looked for so many bytes back along a line.
const LONGEST_LINE: usize = 256;

/// The problems are in the order of the text.
pub(super) fn remove_echoes<H: Host>(p: &mut Pass<H>, tape: &[Node], problems: &mut Vec<Problem>) {
    if problems.len() < 2 {
        return;
    }
    let skipped = tape.iter().filter(|node| node.kind == Node::SKIPPED && node.start < node.end);
    let skipped: BTreeSet<_> = skipped.map(|node| node.start as usize).collect();
    let none = |_: &mut Pass<H>, _| None;
    let mut text = Scanner { p, parts: &mut (none, none, |_: &mut Pass<H>, _, _| None) };
    let mut previous = None;
    problems.retain(|problem| {
        let own = (problem.kind == ErrorKind::Syntax).then(|| problem.start());
        let pair = core::mem::replace(&mut previous, own).zip(own);
        !pair.is_some_and(|(cause, pos)| text.is_echo(cause, pos, skipped.contains(&pos)))
    });
}

impl<H: Host> Scanner<'_, H> {
    fn is_echo(&mut self, cause: usize, pos: usize, is_skipped: bool) -> bool {
        if pos <= cause || pos - cause > FARTHEST_ECHO {
            return false;
        }
        match self.indent_at(pos) {
            Some(indent) if is_skipped => {
                (self.is_closer(pos) || self.follows_body(pos, indent))
                    && self.is_in_block(cause, pos, indent)
            }
            Some(_) => self.has_replaced_closer(cause, pos),
            None => {
                is_skipped
                    && self.is_closing_bracket(pos)
                    && !self.has_line_break(cause..pos)
                    && self.balance_of_line(pos) <= 0
                    && !(cause + 1..pos).any(|at| self.is_terminator(at))
            }
        }
    }

    /// Whether a word such as `else` is at `pos`, after a deeper line.
    fn follows_body(&mut self, pos: usize, indent: usize) -> bool {
        let earliest = pos.saturating_sub(LONGEST_LINE);
        let last = (earliest..pos).rfind(|&at| !self.p.peek(at).is_ascii_whitespace());
        self.p.peek(pos).is_ascii_alphabetic()
            && last.and_then(|last| self.indent_of_line(last)) > Some(indent)
    }

    /// Whether all the lines after that of `cause` are deeper than the closer at `pos`.
    fn is_in_block(&mut self, cause: usize, pos: usize, indent: usize) -> bool {
        (cause + 1..pos).all(|at| {
            !self.is_line_break(at - 1)
                || (at..=at + indent).all(|at| self.p.peek(at).is_ascii_whitespace())
                || (at..=at + indent).any(|at| self.is_line_break(at))
                || at + indent == pos
        })
    }

    /// Whether `cause` is the last token before `pos`, and leaves a bracket of its line open.
    fn has_replaced_closer(&mut self, cause: usize, pos: usize) -> bool {
        let end = self.token_end(cause);
        (end..pos).all(|at| self.p.peek(at).is_ascii_whitespace())
            && self.balance_of_line(cause) > 0
    }

    /// How many more openers than closers stand before `pos` on its line.
    fn balance_of_line(&mut self, pos: usize) -> isize {
        let earliest = pos.saturating_sub(LONGEST_LINE);
        let Some(start) = (earliest..=pos).rfind(|&at| at == 0 || self.is_line_break(at - 1))
        else {
            return 1;
        };
        let (mut token, mut balance) = (start, 0);
        while token < pos {
            balance +=
                isize::from(self.is_opener(token)) - isize::from(self.is_closing_bracket(token));
            token = self.token_end(token).max(token + 1);
        }
        balance
    }
}
