//! The repairs that a rule makes within itself: supplying a closer, and standing in for a value.

use super::{Follow, Means};
use crate::recognize::frames::Item;
use crate::recognize::{Mode, Recognizer};
use crate::tape::Node;

/// A broken value that is longer, in tokens, is left to the list around it.
const MAX_BROKEN_TOKENS: usize = 256;

impl<M: Mode> Recognizer<M> {
    /// The end of a closer or a terminator that was tried at `pos`. One that is missing may be supplied.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn or_supplied(&mut self, pos: usize, end: Option<usize>) -> Option<usize> {
        if M::RECOVERS && end.is_none() { self.supply(pos) } else { end }
    }

    fn supply(&mut self, pos: usize) -> Option<usize> {
        let fault = self.fault_at(pos, Means::Closers).filter(|_| self.halted.is_none())?;
        let end = if self.skipped.to == pos { self.skipped.from } else { pos };
        self.report(fault, end);
        Some(end)
    }

    /// Whether a member of `@any_order` may be left out here.
    pub(in crate::recognize) fn waives(&mut self, pos: usize) -> bool {
        let fault = self
            .licence()
            .and_then(|own| own.faults.iter().find(|fault| fault.waived == pos).copied());
        fault.map(|fault| self.report(fault, pos.saturating_sub(1))).is_some()
    }

    /// An enum whose variant of this kind stands in for a broken value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fallback(
        &mut self,
        pos: usize,
        kind: u32,
        follow: &'static Follow,
        mut skip: impl Item<M>,
        mut item: impl Item<M>,
    ) -> Option<usize> {
        // What is broken at the start of an element may not be this type at all.
        if M::RECOVERS
            && self
                .licence()
                .is_some_and(|own| own.means >= Means::Fallbacks && own.element != Some(pos))
        {
            return self.fall_back(pos, kind, follow, &mut skip, &mut item);
        }
        item(self, pos)
    }

    fn fall_back(
        &mut self,
        pos: usize,
        kind: u32,
        follow: &Follow,
        skip: &mut dyn Item<M>,
        item: &mut dyn Item<M>,
    ) -> Option<usize> {
        let start = self.checkpoint();
        let (end, reach) = self.observe(pos, |p, pos| item(p, pos));
        let Some(fault) = self
            .fault_at(reach, Means::Fallbacks)
            .filter(|_| end.is_none() && self.halted.is_none())
        else {
            return end;
        };
        self.rewind(start);
        let before = if self.skipped.to == pos { self.skipped.from } else { pos };
        let (mut token, mut end) = (pos, before);
        for _ in 0..MAX_BROKEN_TOKENS {
            let is_new_line = token > pos && self.indent_at(token).is_some();
            if token >= reach
                && (is_new_line || self.follows(follow, token) || self.ends_something(token))
            {
                self.note(Node::SKIPPED, pos.min(end), end);
                self.report(fault, pos.min(end));
                self.emit(kind, pos.min(end), end);
                self.applied_closed(u16::MAX);
                return Some(end);
            }
            end = self.pass_group(token, skip);
            token = self.token_after(end, skip);
        }
        None
    }
}
