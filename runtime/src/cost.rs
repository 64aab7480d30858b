//! Counting the work of a parse, for tests and benchmarks. It is no part of the public API.

use alloc::borrow::Cow;
use core::cell::Cell;
use core::ops::Range;

use crate::memo::Policy;
use crate::parse::Starts;
use crate::passes::Extent;
use crate::rule::Rule;
use crate::search::Search;
use crate::text::{Input, Text};
use crate::{Error, Parser, Recovered};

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
    count(text, Policy::THRIFTY, |input| parser.parse_from(text, input))
}

/// Like [`cost`], but with all work memoised from the start, which short texts never need.
pub fn eager_cost<'a, T: Rule<'a>>(
    parser: &Parser<impl Starts<T::__State>>,
    text: &'a str,
) -> (Result<T, Error>, Cost) {
    count(text, Policy::EAGER, |input| parser.parse_from(text, input))
}

/// Like [`Parser::recover`], with what that took.
#[must_use]
pub fn recovery_cost<'a, T: Rule<'a>>(parser: &Parser, text: &'a str) -> (Recovered<T>, Cost) {
    count(text, Policy::THRIFTY, |input| parser.run(input, Extent::Whole, |job| job.recover(text)))
}

/// How many matches [`Parser::find_iter`] gives, with what they took.
#[must_use]
pub fn search_cost<'a, T: Rule<'a>>(parser: &Parser, text: &'a str) -> (usize, Cost) {
    count(text, Policy::THRIFTY, |input| Search::<T, _>::new(text, input, parser.limits).count())
}

fn count<R>(text: &str, policy: Policy, work: impl FnOnce(Counted) -> R) -> (R, Cost) {
    let cost = Cell::default();
    (work(Counted { text: Text::new(text), cost: &cost, policy }), cost.get())
}

#[derive(Clone)]
struct Counted<'a> {
    text: Text<'a>,
    cost: &'a Cell<Cost>,
    policy: Policy,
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

    fn memo_policy(&self) -> Policy {
        self.policy
    }

    fn passed(&mut self, memo_bytes: impl FnOnce() -> usize) {
        self.cost.update(|cost| Cost { memo_bytes: cost.memo_bytes.max(memo_bytes()), ..cost });
    }
}
