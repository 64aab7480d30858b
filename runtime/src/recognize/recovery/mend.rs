//! Running a broken element again, with a licence for each fault that it comes to.

use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;

use super::{Fault, Licence, Means, Recovery};
use crate::recognize::diagnosis::Hearing;
use crate::recognize::frames::Item;
use crate::recognize::{Mode, Recognizer};
use crate::tape::Node;
use crate::text::Input;

/// Bounds the runs of one element, which keeps recovery linear. A list inside it takes one run,
/// however many errors it has.
const MAX_RUNS: usize = 32;

/// The bytes that a list may run over in mends that fail: so many at first, and so many more for
/// each byte that it has passed. Beyond that it only skips, or each of its elements could run over
/// all those after it.
const FREE_WASTE: usize = 4 * 1024;
const WASTE_PER_BYTE: usize = 32;

/// A second fault within so many tokens of a repair shows only that the repair was wrong.
const TOKENS_TO_TRUST: usize = 3;

/// All that the mending of an element depends on: its list, its start, its fault and its context.
pub(super) type Case = (usize, usize, usize, u64);

#[derive(Clone)]
pub(super) struct Mended {
    end: usize,
    nodes: Range<usize>,
    changes: Range<usize>,
    height: usize,
}

/// The bytes that all the runs of an element have spanned, to no avail.
#[derive(Clone, Copy)]
struct Waste(usize);

/// Something to be mended, and what comes after it.
pub(super) trait Element<M: Mode> {
    fn run(&mut self, p: &mut Recognizer<M>, pos: usize) -> Option<usize>;

    /// Where the next token stands.
    fn token(&mut self, p: &mut Recognizer<M>, pos: usize) -> usize;

    /// Whether the text after `end` bears out an element that ends there.
    fn fits(&mut self, p: &mut Recognizer<M>, end: usize) -> bool;
}

/// The whole text, as the outermost element.
struct Whole<'i, M: Mode>(&'i mut dyn Item<M>);

impl<M: Mode> Element<M> for Whole<'_, M> {
    fn run(&mut self, p: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        self.0(p, pos)
    }

    fn token(&mut self, _: &mut Recognizer<M>, pos: usize) -> usize {
        pos
    }

    fn fits(&mut self, _: &mut Recognizer<M>, _: usize) -> bool {
        true
    }
}

impl<M: Mode> Recognizer<M> {
    /// Matches the whole text, with what repairs it takes. Failing that, it matches a prefix and
    /// skips the rest. Gives whether the tape has a value; it has the errors either way.
    pub(crate) fn recover(&mut self, whole: &mut dyn Item<M>, prefix: &mut dyn Item<M>) -> bool {
        let start = self.checkpoint();
        let strict = self.attempt(Hearing::Place, 0, whole);
        if strict.end.is_some() || self.halted.is_some() {
            return strict.end.is_some();
        }
        self.rewind(start);
        let Some(first) = self.discover(&strict, 0, whole) else { return false };
        let mut licence =
            Licence { faults: Vec::from([first]), means: Means::Lists, element: None };
        let mut end = self.mend_with(&mut licence, 0, &mut Whole(whole)).ok();
        if end.is_none() && self.halted.is_none() {
            (end, licence) = self.licensed(licence, |p| p.attempt(Hearing::Place, 0, prefix).end);
            if let Some(end) = end {
                self.note(Node::SKIPPED, end, self.input.end());
            }
        }
        if end.is_none() {
            self.rewind(start);
        }
        for fault in licence.faults {
            self.report(fault, fault.pos);
        }
        self.put_first(first);
        end.is_some()
    }

    /// Drops the errors that stand before this fault's. Only a repair can have led to them, since
    /// strict matching got past them.
    fn put_first(&mut self, first: Fault) {
        let Some(Recovery { errors, .. }) = self.mode.recovery() else { return };
        let start = first.waived;
        errors.retain(|&key, error| key >= first.error && error.span().range().start >= start);
    }

    /// Mends an element of the list at `site`. The element around that may be run many times, and
    /// so on outwards, so each outcome is kept.
    pub(super) fn mend(
        &mut self,
        site: usize,
        pos: usize,
        fault: Fault,
        element: &mut dyn Element<M>,
    ) -> Option<usize> {
        let case = (site, pos, fault.pos, self.changes.history() ^ self.block.hash);
        if let Some(known) = self.mode.recovery()?.mended.get(&case) {
            let Mended { end, nodes, changes, height } = known.clone()?;
            self.memo.arena.link(&mut self.tape, nodes, None);
            self.redo(changes);
            self.height = self.height.max(height);
            return Some(end);
        }
        let allowed = pos.saturating_mul(WASTE_PER_BYTE).saturating_add(FREE_WASTE);
        if self.mode.recovery()?.wasted.get(&site).is_some_and(|&wasted| wasted > allowed) {
            return None;
        }
        let start = self.checkpoint();
        let mut licence =
            Licence { faults: Vec::from([fault]), means: Means::Lists, element: Some(pos) };
        let outcome = self.mend_with(&mut licence, pos, element);
        if let Err(Waste(bytes)) = outcome {
            let wasted = self.mode.recovery()?.wasted.entry(site).or_default();
            *wasted = wasted.saturating_add(bytes);
        }
        let mended = outcome.ok().map(|end| Mended {
            end,
            nodes: self.memo.arena.take(&mut self.tape, start.nodes),
            changes: self.changes.keep(start.changes),
            height: self.height,
        });
        let end = mended.as_ref().map(|mended| mended.end);
        self.mode.recovery()?.mended.insert(case, mended);
        end
    }

    /// Whether a repair at `token` has got only a few tokens along its line, or to a closer on it,
    /// which is then the one that was supplied too soon.
    fn is_close(&mut self, token: usize, reach: usize, element: &mut dyn Element<M>) -> bool {
        let skip = &mut |p: &mut Self, pos| Some(element.token(p, pos));
        (self.is_within(TOKENS_TO_TRUST, token, reach, skip) || self.is_closer(reach))
            && !self.has_line_break(token..reach)
    }

    fn mend_with(
        &mut self,
        licence: &mut Licence,
        pos: usize,
        element: &mut dyn Element<M>,
    ) -> Result<usize, Waste> {
        let (start, mut spanned) = (self.checkpoint(), 0_usize);
        for _ in 0..MAX_RUNS {
            let attempt;
            (attempt, *licence) = self.licensed(take(licence), |p| {
                p.attempt(Hearing::Place, pos, &mut |p, pos| element.run(p, pos))
            });
            spanned = spanned.saturating_add(attempt.reach.saturating_sub(pos));
            let last = licence.faults.iter().map(|fault| fault.pos).max().unwrap_or(pos);
            if let Some(end) = attempt.end.filter(|&end| end > pos || licence.element.is_none()) {
                // A repair at the very end has no text after it to bear it out. And an element that
                // fails beyond its own end, or at a token that no fault is known for, may stop short.
                let is_whole =
                    licence.faults.iter().any(|fault| fault.pos < end) && attempt.reach <= last;
                if (is_whole && attempt.reach <= element.token(self, end))
                    || element.fits(self, end)
                {
                    return Ok(end);
                }
            }
            self.rewind(start);
            if self.halted.is_some() {
                break;
            }
            if attempt.reach > last {
                let fault;
                (fault, *licence) = self.licensed(take(licence), |p| {
                    p.discover(&attempt, pos, &mut |p, pos| element.run(p, pos))
                });
                let is_same_mistake =
                    licence.element.is_some() && self.is_close(last, attempt.reach, element);
                let cause = licence
                    .faults
                    .iter()
                    .copied()
                    .find(|cause| is_same_mistake && cause.pos == last);
                licence.faults.extend(
                    fault.map(|fault| Fault { error: cause.unwrap_or(fault).error, ..fault }),
                );
            } else if !licence.widen() {
                break;
            }
        }
        Err(Waste(spanned))
    }
}
