//! Counts the work of a parse, for tests and benchmarks.

#![allow(clippy::missing_errors_doc, reason = "they are those of the parse")]

use std::borrow::Cow;
use std::cell::Cell;
use std::ops::Range;

use pleach::__private::{Rule, Starts, find_through, parse_through, recover_through};
use pleach::{Error, Parser, Recovered};
use pleach_core::text::{Input, Text};

/// What a parse took, in all its passes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// How often it read a byte, or a block of a few.
    pub steps: usize,
    /// The most memory that the memo of any pass held.
    pub memo_bytes: usize,
}

/// Like [`Parser::parse`], but over a text in small chunks, and with what that took.
pub fn cost<'a, T: Rule<'a>>(
    parser: &Parser<impl Starts<T::__State>>,
    text: &'a str,
) -> (Result<T, Error>, Cost) {
    count(text, false, |input| parse_through(parser, text, input))
}

/// Like [`cost`], but with all work memoised from the start, which short texts never need.
pub fn eager_cost<'a, T: Rule<'a>>(
    parser: &Parser<impl Starts<T::__State>>,
    text: &'a str,
) -> (Result<T, Error>, Cost) {
    count(text, true, |input| parse_through(parser, text, input))
}

/// Like [`Parser::recover`], with what that took.
#[must_use]
pub fn recovery_cost<'a, T: Rule<'a>>(parser: &Parser, text: &'a str) -> (Recovered<T>, Cost) {
    count(text, false, |input| recover_through(parser, text, input))
}

/// How many matches [`Parser::find_iter`] gives, with what they took.
#[must_use]
pub fn search_cost<'a, T: Rule<'a>>(parser: &Parser, text: &'a str) -> (usize, Cost) {
    count(text, false, |input| find_through::<T>(parser, text, input).count())
}

fn count<R>(text: &str, forces_memo: bool, work: impl FnOnce(Counted) -> R) -> (R, Cost) {
    let cost = Cell::default();
    (work(Counted { text: Text::new(text), cost: &cost, forces_memo }), cost.get())
}

#[derive(Clone)]
struct Counted<'a> {
    text: Text<'a>,
    cost: &'a Cell<Cost>,
    forces_memo: bool,
}

impl Counted<'_> {
    fn step(&self) {
        self.cost.update(|cost| Cost { steps: cost.steps + 1, ..cost });
    }
}

impl Input for Counted<'_> {
    const CONTIGUOUS: bool = false;

    fn byte(&mut self, pos: usize) -> u8 {
        self.step();
        self.text.byte(pos)
    }

    fn chunk(&mut self, pos: usize) -> &[u8] {
        self.step();
        let rest = self.text.chunk(pos);
        let end = (4..rest.len()).find(|&at| !(0x80..0xC0).contains(&rest[at]));
        &rest[..end.unwrap_or(rest.len())]
    }

    fn slice(&self, range: Range<usize>) -> Cow<'_, str> {
        self.text.slice(range)
    }

    fn end(&self) -> usize {
        self.text.end()
    }

    fn end_at(&mut self, end: usize) {
        self.text.end_at(end);
    }

    fn forces_memo(&self) -> bool {
        self.forces_memo
    }

    fn count_memo(&self, bytes: usize) {
        self.cost.update(|cost| Cost { memo_bytes: cost.memo_bytes.max(bytes), ..cost });
    }
}
