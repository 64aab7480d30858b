//! Noting what fails, and inside which brackets.

use super::pass::{Missing, Mode, Recognizer};
use crate::error::{Causes, Expected, Problem};
use crate::failure::{Expectation, Tracking};
use crate::watch::Event;

impl<M: Mode> Recognizer<M> {
    /// Notes what a dispatch on the next byte could accept, since it tries only some of it.
    #[inline]
    pub fn expect(&mut self, pos: usize, items: &'static [Expected]) {
        self.offer(pos, items);
        if let Some(failure) = self.mode.failure() {
            failure.record_many(pos, items);
        }
    }

    /// Fails at `pos`, with nothing that could be named as expected.
    #[inline]
    pub fn mismatch(&mut self, pos: usize) -> Option<usize> {
        self.expect(pos, &[]);
        None
    }

    /// Tells of a token that has matched, or else of what was expected.
    #[inline]
    pub(super) fn or_expected(
        &mut self,
        end: Option<usize>,
        pos: usize,
        token: Expected,
    ) -> Option<usize> {
        match end {
            Some(end) => self.notify(Event::Token(token), pos, end),
            None => self.record(pos, Expectation::One(token)),
        }
        end
    }

    #[inline]
    pub(super) fn record(&mut self, pos: usize, expectation: Expectation) {
        if let Expectation::One(item) = expectation {
            self.offer(pos, &[item]);
        }
        if let Some(failure) = self.mode.failure() {
            failure.record(pos, expectation);
        }
    }

    /// Fails at `pos` for a reason that says more than a list of what was expected.
    pub(super) fn object(
        &mut self,
        pos: usize,
        reason: impl FnOnce(&mut Self) -> Problem,
    ) -> Option<usize> {
        self.expect(pos, &[]);
        if self.mode.failure()?.would_record(pos) {
            let reason = reason(self);
            self.mode.failure()?.object(reason);
        }
        None
    }

    /// How many things are expected at `pos` so far.
    #[inline]
    pub fn expected_at(&mut self, pos: usize) -> usize {
        self.mode.failure().map_or(0, |failure| failure.count_at(pos))
    }

    /// Has errors show one name for all that is expected at `pos`, after the `earlier` things.
    #[inline]
    pub fn rename(&mut self, pos: usize, earlier: usize, name: &'static str) {
        if let Some(failure) = self.mode.failure() {
            failure.rename(pos, earlier, name);
        }
    }

    /// Notes that an opener of `len` bytes ends at `pos`.
    #[inline]
    pub fn open(&mut self, pos: usize, len: usize, closer: &'static str) {
        if let Some(failure) = self.mode.failure() {
            failure.open(pos, len, closer);
        }
    }

    /// Notes that the innermost brackets have ended, or failed.
    #[inline]
    pub fn close(&mut self, end: Option<usize>) -> Option<usize> {
        if let Some(failure) = self.mode.failure()
            && let (Some(opener), Some(end)) = (failure.close(), end)
        {
            self.notify(Event::Group, opener.span.range().start, end);
        }
        end
    }

    /// The end of a closer or a terminator that was tried at `pos`. The mode may supply it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn or_supplied(&mut self, pos: usize, end: Option<usize>) -> Option<usize> {
        if M::STEERS && end.is_none() { M::supply(self, pos, Missing::Closer) } else { end }
    }

    /// Fails for want of a member of `@any_order`, unless that is waived here.
    #[cold]
    pub fn missing(
        &mut self,
        pos: usize,
        name: &'static str,
        field: &'static str,
    ) -> Option<usize> {
        let supplied = if M::STEERS { M::supply(self, pos, Missing::Member) } else { None };
        supplied.or_else(|| self.mode.failure()?.miss(pos, (name, field)).then_some(pos))
    }

    /// Where to note what may explain an error, unless none is being made.
    #[inline]
    pub(super) fn causes(&mut self) -> Option<&mut Causes> {
        self.mode.failure()?.causes()
    }

    /// The farthest failure of the innermost item that asks about its own.
    #[inline]
    pub(super) fn reached(&mut self) -> usize {
        self.mode.failure().map_or(0, |failure| failure.reached())
    }

    #[inline]
    pub(super) fn replace_reached(&mut self, pos: usize) -> usize {
        self.mode.failure().map_or(pos, |failure| failure.replace_reached(pos))
    }

    /// Runs the item, and also gives how far its own failures reached.
    #[inline]
    pub fn with_reach<T>(
        &mut self,
        pos: usize,
        item: impl FnOnce(&mut Self, usize) -> T,
    ) -> (T, usize) {
        let outer = self.replace_reached(0);
        let end = item(self, pos);
        let own = self.reached();
        self.replace_reached(outer.max(own));
        (end, own.max(pos))
    }

    /// Runs the item with its failures tracked in another way. It also gives how far they reached,
    /// which does not count for the items around it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with_tracking<T>(
        &mut self,
        tracking: Tracking,
        pos: usize,
        item: impl FnOnce(&mut Self, usize) -> T,
    ) -> (T, usize) {
        let outer = self.retrack((tracking, pos));
        let end = item(self, pos);
        (end, self.retrack(outer).1)
    }

    #[inline]
    pub(super) fn retrack(&mut self, (tracking, reached): (Tracking, usize)) -> (Tracking, usize) {
        match self.mode.failure() {
            Some(own) => (own.replace_tracking(tracking), own.replace_reached(reached)),
            None => (tracking, reached),
        }
    }
}
