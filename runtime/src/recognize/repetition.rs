//! Greedy repetition, with and without a separator.

use super::frames::Item;
use super::observe::Observer;
use super::revisit::{Point, Recall, Site};
use super::{Checkpoint, Mode, Recognizer};

/// How often an item may repeat.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub min: usize,
    pub max: usize,
    /// Whether a separator may follow the last item.
    pub trailing: bool,
    /// Whether the first item began earlier, with a seed, and so need not consume any more.
    pub is_seeded: bool,
}

/// The outcome of a repetition.
#[derive(Clone, Copy)]
pub struct Repeated {
    pub end: usize,
    pub items: usize,
    /// 1 if a separator followed the last item.
    pub trailing: usize,
}

impl Repeated {
    #[inline]
    pub(super) fn none_at(end: usize) -> Repeated {
        Repeated { end, items: 0, trailing: 0 }
    }
}

/// One run of a repetition.
struct Loop<O: Observer> {
    done: Repeated,
    /// The recogniser as it was at the end of what is done.
    checkpoint: Checkpoint,
    /// Where the next item starts.
    next: usize,
    /// The memo's mark from before the first item.
    begun: usize,
    observed: O::Loop,
}

/// What a repetition runs. As `dyn FnMut`, each would be compiled a second time for `FnOnce`.
trait Parts<M: Mode> {
    fn separator(&mut self, p: &mut Recognizer<M>, pos: usize) -> Option<usize>;
    fn skip(&mut self, p: &mut Recognizer<M>, pos: usize) -> Option<usize>;
    fn item(&mut self, p: &mut Recognizer<M>, pos: usize, is_first: bool) -> Option<usize>;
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
    ///
    /// Between two items come `separator`, which includes the trivia before it, and then `skip`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn repeat(
        &mut self,
        pos: usize,
        site: Site,
        bounds: Bounds,
        separator: impl Item<M>,
        skip: impl Item<M>,
        item: impl FnMut(&mut Self, usize, bool) -> Option<usize>,
    ) -> Option<Repeated> {
        let parts = &mut (separator, skip, item);
        if M::DIAGNOSES {
            return self.repeat_apart(pos, site, bounds, parts);
        }
        self.repeat_here(pos, site, bounds, parts)
    }

    #[inline(never)]
    fn repeat_apart(
        &mut self,
        pos: usize,
        site: Site,
        bounds: Bounds,
        parts: &mut dyn Parts<M>,
    ) -> Option<Repeated> {
        self.repeat_here(pos, site, bounds, parts)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn repeat_here(
        &mut self,
        pos: usize,
        site: Site,
        bounds: Bounds,
        parts: &mut (impl Parts<M> + ?Sized),
    ) -> Option<Repeated> {
        // Nesting goes through this frame, so all else is in others: a debug build keeps each local.
        let mut run = self.begin_loop(pos);
        while run.done.items < bounds.max
            && let Some(end) = parts.item(self, run.next, run.done.items == 0)
            && self.count_item(&mut run, end, site, &bounds)
            && self.separate(&mut run, &bounds, parts)
        {}
        self.end_loop(&mut run, site, &bounds)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn begin_loop(&self, pos: usize) -> Loop<M::Observer> {
        Loop {
            done: Repeated::none_at(pos),
            checkpoint: self.checkpoint(),
            next: pos,
            begun: self.begun(),
            observed: Default::default(),
        }
    }

    /// Takes an item that has matched up to `end`. Gives whether anything more is to be tried.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count_item(
        &mut self,
        run: &mut Loop<M::Observer>,
        end: usize,
        site: Site,
        bounds: &Bounds,
    ) -> bool {
        // An iteration that consumes nothing would go on for ever, so it does not count.
        if end == run.next && !(run.done.items == 0 && bounds.is_seeded) {
            if run.done.items < bounds.min {
                self.expect(end, &[]);
            }
            return false;
        }
        run.done = Repeated { end, items: run.done.items + 1, trailing: 0 };
        M::Observer::passed_item(self, &mut run.observed, site, bounds.max, &mut run.done);
        let mut is_known = false;
        if self.is_stalled(site)
            && let Some(all) = self.recall_rest(site, run.done.end, run.done.items)
        {
            (run.done, is_known) = (all, true);
        }
        run.checkpoint = self.checkpoint();
        !is_known && (run.done.items < bounds.max || bounds.trailing)
    }

    /// Goes on to where the next item would start, if there can be one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn separate(
        &mut self,
        run: &mut Loop<M::Observer>,
        bounds: &Bounds,
        parts: &mut (impl Parts<M> + ?Sized),
    ) -> bool {
        let Some(separated) = parts.separator(self, run.done.end) else { return false };
        if bounds.trailing && separated != run.done.end {
            (run.done.end, run.done.trailing) = (separated, 1);
            run.checkpoint = self.checkpoint();
        }
        let Some(next) = parts.skip(self, separated) else { return false };
        run.next = next;
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_loop(
        &mut self,
        run: &mut Loop<M::Observer>,
        site: Site,
        bounds: &Bounds,
    ) -> Option<Repeated> {
        M::Observer::ended_loop(self, &mut run.observed);
        self.rewind(run.checkpoint);
        self.conclude(site, run.begun, Some(run.done));
        (run.done.items >= bounds.min).then_some(run.done)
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
