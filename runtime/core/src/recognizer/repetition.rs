//! Greedy repetition, with and without a separator.

use super::memoise::Recall;
use super::pass::{Item, Mode, Parts, Recognizer};
use crate::items::{Repeated, Repetition, Site};
use crate::memo::Point;
use crate::tape::Checkpoint;

/// How a mode that steers can move a loop on, over items that it knows.
pub trait Shortcut<M: Mode> {
    #[inline]
    fn after_item(&mut self, _: &mut Recognizer<M>, _: &Repetition, _done: &mut Repeated) {}

    #[inline]
    fn after_last(&mut self, _: &mut Recognizer<M>) {}
}

impl<M: Mode> Shortcut<M> for () {}

/// One run of a repetition.
struct Loop {
    done: Repeated,
    /// The recogniser as it was at the end of what is done.
    checkpoint: Checkpoint,
    /// Where the next item starts.
    next: usize,
    /// The memo's mark from before the first item.
    mark: usize,
}

impl<M: Mode, A: Item<M>, B: Item<M>, C> Parts<M> for (A, B, C)
where
    C: FnMut(&mut Recognizer<M>, usize, bool) -> Option<usize>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn separator(&mut self, p: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        self.0(p, pos)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip(&mut self, p: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        self.1(p, pos)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn item(&mut self, p: &mut Recognizer<M>, pos: usize, is_first: bool) -> Option<usize> {
        self.2(p, pos, is_first)
    }
}

impl<M: Mode> Recognizer<M> {
    /// Repeats `item`, which is told whether it is the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn repeat(
        &mut self,
        pos: usize,
        repetition: Repetition,
        separator: impl Item<M>,
        skip: impl Item<M>,
        item: impl FnMut(&mut Self, usize, bool) -> Option<usize>,
    ) -> Option<Repeated> {
        let parts = &mut (separator, skip, item);
        if M::STEERS {
            M::repeat(self, pos, repetition, parts)
        } else if M::DIAGNOSES {
            self.repeat_apart(pos, repetition, parts, &mut ())
        } else {
            self.repeat_here(pos, &repetition, parts, &mut ())
        }
    }

    /// The one copy of the loop that all repetitions share.
    #[inline(never)]
    pub fn repeat_apart(
        &mut self,
        pos: usize,
        repetition: Repetition,
        parts: &mut dyn Parts<M>,
        shortcut: &mut impl Shortcut<M>,
    ) -> Option<Repeated> {
        self.repeat_here(pos, &repetition, parts, shortcut)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn repeat_here(
        &mut self,
        pos: usize,
        repetition: &Repetition,
        parts: &mut (impl Parts<M> + ?Sized),
        shortcut: &mut impl Shortcut<M>,
    ) -> Option<Repeated> {
        // Nesting goes through this frame, so all else is in others: a debug build keeps each local.
        let mut run = self.begin_loop(pos);
        while run.done.items < repetition.max
            && let Some(end) = parts.item(self, run.next, run.done.items == 0)
            && self.count_item(&mut run, end, repetition, shortcut)
            && self.separate(&mut run, repetition, parts)
        {}
        shortcut.after_last(self);
        self.end_loop(&run, repetition)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn begin_loop(&self, pos: usize) -> Loop {
        let (checkpoint, mark) = (self.checkpoint(), self.memo.mark());
        Loop { done: Repeated::none_at(pos), checkpoint, next: pos, mark }
    }

    /// Takes an item that has matched up to `end`. Gives whether anything more is to be tried.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count_item(
        &mut self,
        run: &mut Loop,
        end: usize,
        repetition: &Repetition,
        shortcut: &mut impl Shortcut<M>,
    ) -> bool {
        // An iteration that consumes nothing would go on for ever, so it does not count.
        if end == run.next && !(run.done.items == 0 && repetition.is_seeded) {
            if run.done.items < repetition.min {
                self.expect(end, &[]);
            }
            return false;
        }
        // An element that halts the parse may yet seem to match, and a mode may go on from there.
        if M::STEERS && repetition.list.is_some() && self.halted().is_some() {
            return false;
        }
        run.done = Repeated { end, items: run.done.items + 1, trailing: 0 };
        shortcut.after_item(self, repetition, &mut run.done);
        let mut is_known = false;
        if self.is_stalled(repetition.site)
            && let Some(all) = self.recall_rest(repetition.site, run.done.end, run.done.items)
        {
            (run.done, is_known) = (all, true);
        }
        run.checkpoint = self.checkpoint();
        !is_known && (run.done.items < repetition.max || repetition.trailing)
    }

    /// Goes on to where the next item would start, if there can be one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn separate(
        &mut self,
        run: &mut Loop,
        repetition: &Repetition,
        parts: &mut (impl Parts<M> + ?Sized),
    ) -> bool {
        let Some(separated) = parts.separator(self, run.done.end) else { return false };
        if repetition.trailing && separated != run.done.end {
            (run.done.end, run.done.trailing) = (separated, 1);
            run.checkpoint = self.checkpoint();
        }
        let Some(next) = parts.skip(self, separated) else { return false };
        run.next = next;
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_loop(&mut self, run: &Loop, repetition: &Repetition) -> Option<Repeated> {
        self.rewind(run.checkpoint);
        self.conclude(repetition.site, run.mark, Some(run.done));
        (run.done.items >= repetition.min).then_some(run.done)
    }

    #[cold]
    #[inline(never)]
    fn recall_rest(&mut self, site: Site, end: usize, items: usize) -> Option<Repeated> {
        match self.recall(Point { items, ..Point::new(site, end, 0) }) {
            Recall::Known(all) => all,
            Recall::Unknown => None,
        }
    }
}
