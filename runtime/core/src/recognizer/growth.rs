//! Left recursion and precedence climbing, which are one loop: a seed, and steps that extend it.

use super::memoise::Recall;
use super::pass::{Mode, Recognizer};
use crate::error::{ErrorKind, Problem};
use crate::items::{Edge, Growth, Repeated};
use crate::memo::Point;
use crate::span::Span;
use crate::watch::Call;

impl<M: Mode> Recognizer<M> {
    /// Extends the seed that ends at `pos` for as long as a step matches.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn grow(
        &mut self,
        pos: usize,
        growth: Growth,
        mut step: impl FnMut(&mut Self, usize, Edge) -> Option<usize>,
    ) -> Option<usize> {
        let (mut done, mark) = (Repeated::none_at(pos), self.memo.mark());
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
        self.conclude(growth.site, mark, Some(done));
        Some(done.end)
    }

    /// Takes a step that has matched up to `end`. Gives whether another is to be tried.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count_step(&mut self, done: &mut Repeated, end: usize, growth: &Growth) -> bool {
        (done.end, done.items) = (end, done.items + growth.weight);
        self.notify_call(Call::Grown, growth.origin, end);
        if !self.lengthen_chain(growth.weight, end) {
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
        let point = Point::new(growth.site, done.end, edge << 32 | growth.level.bits());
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
        if self.causes().is_some() && self.is_visible() {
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
        let problem = Problem::new(ErrorKind::Syntax, Span::from(start..end), message);
        self.halt(problem.with_help("add brackets or parentheses to say which comes first"));
    }
}
