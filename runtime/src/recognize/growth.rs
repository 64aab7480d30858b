//! Left recursion and precedence climbing, which are one loop: a seed, and steps that extend it.

use core::mem::take;

use super::repetition::Repeated;
use super::revisit::{Point, Recall, Site};
use super::{Event, Mode, Recognizer};
use crate::{Error, ErrorKind, Span};

/// Which operators an operand may contain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Level {
    /// The loosest infix or postfix operator.
    pub min: u16,
    /// The loosest prefix operator.
    pub prefix: u16,
}

impl Level {
    pub const ANY: Level = Level { min: 0, prefix: 0 };

    /// The `min` of an operand that is only asked whether it matches, and so need not grow.
    pub const SEED_ONLY: u16 = u16::MAX;

    /// The `min` for the operand of a prefix operator. If only a seed is wanted, so it is there.
    #[inline]
    #[must_use]
    pub fn after_prefix(self, min: u16) -> u16 {
        if self.min == Level::SEED_ONLY { self.min } else { min }
    }

    #[inline]
    pub(super) fn bits(self) -> u32 {
        u32::from(self.min) << 16 | u32::from(self.prefix)
    }
}

/// A growth loop, apart from its step.
#[derive(Clone, Copy)]
pub struct Growth {
    pub site: Site,
    pub level: Level,
    /// Where the seed starts.
    pub origin: usize,
    /// A bit for each lookahead that a step runs there, of which there are at most 30.
    pub answers: usize,
    /// The length of the longest word that a step refuses. Only beyond that is the origin no matter.
    pub longest_exception: usize,
    /// What each step counts towards the limit on chains.
    pub weight: usize,
}

/// What is known about the operand that has just ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Edge {
    /// The level of its outermost operator.
    pub top: u16,
    /// Operators of this level and tighter have been tried here by an inner loop, and have failed.
    /// Trying them again in each outer loop would take exponential time.
    ceiling: u16,
}

impl Edge {
    pub(super) const CLOSED: Edge = Edge { top: u16::MAX, ceiling: u16::MAX };

    /// Whether an operator is worth trying here, in an operand of that level.
    #[inline]
    #[must_use]
    pub fn admits(self, operator: u16, level: Level) -> bool {
        level.min <= operator && operator < self.ceiling
    }
}

impl<M: Mode> Recognizer<M> {
    /// Begins a seed and its growth, whose steps add up apart from those of earlier siblings. Gives
    /// the height of those.
    #[inline]
    pub fn begin_chain(&mut self) -> usize {
        take(&mut self.height)
    }

    #[inline]
    pub fn end_chain(&mut self, siblings: usize, end: Option<usize>) {
        self.height = if end.is_some() { siblings.max(self.height) } else { siblings };
    }

    /// Extends the seed that ends at `pos` for as long as a step matches.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn grow(
        &mut self,
        pos: usize,
        growth: Growth,
        mut step: impl FnMut(&mut Self, usize, Edge) -> Option<usize>,
    ) -> Option<usize> {
        let (mut done, begun) = (Repeated::none_at(pos), self.begun());
        loop {
            let before = self.snapshot();
            let Some(end) = step(self, done.end, before.edge) else {
                self.restore(&before);
                self.edge.ceiling = self.edge.ceiling.min(growth.level.min);
                break;
            };
            if !self.count_step(&mut done, end, &growth) {
                break;
            }
        }
        self.conclude(growth.site, begun, Some(done));
        Some(done.end)
    }

    /// Takes a step that has matched up to `end`. Gives whether another is to be tried.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count_step(&mut self, done: &mut Repeated, end: usize, growth: &Growth) -> bool {
        (done.end, done.items) = (end, done.items + growth.weight);
        self.trace(Event::Grown { start: growth.origin, end });
        if self.lengthen_chain(growth.weight, end).is_none() {
            return false;
        }
        if self.is_stalled(growth.site)
            && end - growth.origin >= growth.longest_exception
            && let Recall::Known(all) = self.recall(self.growth_point(*growth, *done))
        {
            *done = all.unwrap_or(*done);
            return false;
        }
        true
    }

    #[inline]
    fn growth_point(&self, growth: Growth, done: Repeated) -> Point {
        let edge = u64::from(self.edge.top) << 16 | u64::from(self.edge.ceiling);
        let point = Point::new(growth.site, done.end, edge << 32 | u64::from(growth.level.bits()));
        Point { items: done.items, origin: Some(growth.origin), answers: growth.answers, ..point }
    }

    /// Notes that an operator of this level has matched, up to and including a last operand.
    #[inline]
    pub fn applied_open(&mut self, top: u16) {
        self.edge.top = top;
    }

    /// Notes that something of this level has matched, and does not end in an operand.
    #[inline]
    pub fn applied_closed(&mut self, top: u16) {
        self.edge = Edge { top, ..Edge::CLOSED };
    }

    /// Notes that an operator with these spellings cannot stand at `pos`, given its level.
    #[inline(never)]
    pub fn ruled_out(&mut self, pos: usize, spellings: &[&str]) {
        if self.causes().is_some() && self.is_in_plain_view() {
            let standing = spellings.iter().filter(|text| self.stands(pos, text));
            let span = standing.map(|text| Span::from(pos..pos + text.len())).max();
            if let Some(causes) = self.causes() {
                causes.ruled_out = causes.ruled_out.max(span);
            }
        }
    }

    /// Ends the parse at the second of two operators that do not associate.
    #[cold]
    pub fn chained(&mut self, start: usize, end: usize) {
        let message = "these operators cannot be chained";
        let error = Error::new(ErrorKind::Syntax, Span::from(start..end), message);
        self.halt::<()>(error.with_help("add brackets or parentheses to say which comes first"));
    }
}
