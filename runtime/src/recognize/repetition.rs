//! Greedy repetition, with and without a separator.

use super::frames::Item;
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
        mut separator: impl Item<M>,
        mut skip: impl Item<M>,
        mut item: impl FnMut(&mut Self, usize, bool) -> Option<usize>,
    ) -> Option<Repeated> {
        let (mut done, begun) = (Repeated::none_at(pos), self.begun());
        let mut checkpoint = self.checkpoint();
        let mut start = pos;
        while done.items < bounds.max {
            let is_first = done.items == 0;
            let Some(end) = item(self, start, is_first) else { break };
            // An iteration that consumes nothing would go on for ever, so it does not count.
            if end == start && !(is_first && bounds.is_seeded) {
                if done.items < bounds.min {
                    self.expect(start, &[]);
                }
                break;
            }
            done = Repeated { end, items: done.items + 1, trailing: 0 };
            let is_known = self.is_stalled(site) && self.recall_rest(site, &mut done);
            checkpoint = self.checkpoint();
            if is_known || (done.items == bounds.max && !bounds.trailing) {
                break;
            }
            let Some(separated) = separator(self, end) else { break };
            if bounds.trailing && separated != end {
                (done.end, done.trailing) = (separated, 1);
                checkpoint = self.checkpoint();
            }
            let Some(next) = skip(self, separated) else { break };
            start = next;
        }
        self.rewind(checkpoint);
        self.conclude(site, begun, Some(done));
        (done.items >= bounds.min).then_some(done)
    }

    #[inline]
    fn recall_rest(&mut self, site: Site, done: &mut Repeated) -> bool {
        let point = Point { items: done.items, ..Point::new(site, done.end, 0) };
        let Recall::Known(Some(all)) = self.recall(point) else { return false };
        *done = all;
        true
    }
}
