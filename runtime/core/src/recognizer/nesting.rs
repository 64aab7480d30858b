//! Counting nesting and chains against their limits.

use super::pass::{Mode, Recognizer};
use crate::limits::Limit;

impl<M: Mode> Recognizer<M> {
    /// Enters a recursive rule, unless that passes a limit. Every cycle of calls comes through here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn descend(&mut self, pos: usize) -> bool {
        if !self.budget.enter() {
            return self.too_deep(pos);
        }
        if M::WATCHES {
            self.budget.replace_least_room(self.budget.least_room().min(self.budget.room()));
        }
        true
    }

    #[inline]
    pub fn ascend(&mut self) {
        self.budget.leave();
    }

    /// Begins a seed and its growth, whose steps add up apart from those of earlier siblings. Gives
    /// the height of those.
    #[inline]
    pub fn begin_chain(&mut self) -> usize {
        self.budget.replace_height(0)
    }

    #[inline]
    pub fn end_chain(&mut self, siblings: usize, end: Option<usize>) {
        let own = if end.is_some() { self.budget.height() } else { 0 };
        self.budget.replace_height(siblings.max(own));
    }

    /// Gives whether the chain is still within its limit.
    #[inline]
    pub(super) fn lengthen_chain(&mut self, steps: usize, pos: usize) -> bool {
        self.budget.lengthen(steps) || self.exceed(Limit::Chain, pos)
    }

    #[cold]
    pub fn too_deep(&mut self, pos: usize) -> bool {
        self.exceed(if self.budget.room() == 0 { Limit::Depth } else { Limit::Stack }, pos)
    }

    /// Ends the parse, and gives `false`.
    #[cold]
    pub(super) fn exceed(&mut self, limit: Limit, pos: usize) -> bool {
        self.budget.exhaust();
        if self.halted().is_none() {
            self.halt(self.budget.problem(limit, pos));
        }
        false
    }
}
