//! Counting the work of a parse, for tests and benchmarks. It is no part of the public API.

use alloc::borrow::Cow;
use core::cell::Cell;
use core::ops::Range;

use crate::memo::Policy;
use crate::parse::Starts;
use crate::rule::Rule;
use crate::text::{Input, Text};
use crate::{Error, Parser};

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
    count(parser, text, Policy::THRIFTY)
}

/// Like [`cost`], but with all work memoised from the start, which short texts never need.
pub fn eager_cost<'a, T: Rule<'a>>(
    parser: &Parser<impl Starts<T::__State>>,
    text: &'a str,
) -> (Result<T, Error>, Cost) {
    count(parser, text, Policy::EAGER)
}

fn count<'a, T: Rule<'a>>(
    parser: &Parser<impl Starts<T::__State>>,
    text: &'a str,
    policy: Policy,
) -> (Result<T, Error>, Cost) {
    let cost = Cell::default();
    (parser.parse_from(text, Counted { text: Text::new(text), cost: &cost, policy }), cost.get())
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
