//! Greedy repetition, with and without a separator.

use super::frames::Item;
use super::observe::Observer;
use super::revisit::{Point, Recall, Site};
use super::{Mode, Recognizer};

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
        let (mut done, begun) = (Repeated::none_at(pos), self.begun());
        let mut checkpoint = self.checkpoint();
        let (mut start, mut observed) = (pos, Default::default());
        while done.items < bounds.max {
            let is_first = done.items == 0;
            let Some(end) = parts.item(self, start, is_first) else { break };
            // An iteration that consumes nothing would go on for ever, so it does not count.
            if end == start && !(is_first && bounds.is_seeded) {
                if done.items < bounds.min {
                    self.expect(start, &[]);
                }
                break;
            }
            done = Repeated { end, items: done.items + 1, trailing: 0 };
            M::Observer::passed_item(self, &mut observed, site, bounds.max, &mut done);
            let (end, mut is_known) = (done.end, false);
            if self.is_stalled(site)
                && let Some(all) = self.recall_rest(site, end, done.items)
            {
                (done, is_known) = (all, true);
            }
            checkpoint = self.checkpoint();
            if is_known || (done.items == bounds.max && !bounds.trailing) {
                break;
            }
            let Some(separated) = parts.separator(self, end) else { break };
            if bounds.trailing && separated != end {
                (done.end, done.trailing) = (separated, 1);
                checkpoint = self.checkpoint();
            }
            let Some(next) = parts.skip(self, separated) else { break };
            start = next;
        }
        M::Observer::ended_loop(self, &mut observed);
        self.rewind(checkpoint);
        self.conclude(site, begun, Some(done));
        (done.items >= bounds.min).then_some(done)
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
