//! Cutting loops into stretches as they are matched, and passing over those that are known.

use pleach_core::context::State;
use pleach_core::items::{Level, Repeated, Repetition};
use pleach_core::memo::Watermarks;
use pleach_core::recognizer::{Parts, Shortcut};
use pleach_core::text::Input;

use super::opening::{Opening, Origin};
use super::reuse::{Pass, can_keep, insert, open, pass_over, summary};
use super::stretches::{Summary, unsigned};
use super::watcher::Journal;
use crate::recovery::Recover;

/// A loop in a token or in trivia is left alone for so many grains, since nearly all are shorter.
const UNCUT_GRAINS: usize = 4;

#[inline]
pub(super) fn repeat<I: Input, S: State + 'static>(
    p: &mut Pass<I, S>,
    pos: usize,
    repetition: Repetition,
    parts: &mut dyn Parts<Recover<Journal<I, S>>>,
) -> Option<Repeated> {
    let from = match repetition.list {
        _ if repetition.site.address() == 0 => usize::MAX,
        None if !p.is_visible() => pos + UNCUT_GRAINS * p.mode.host.grain,
        _ => pos,
    };
    if repetition.list.is_some() {
        p.mode.host.after_lists = p.mode.host.after_lists.max(pos + 1);
    }
    p.repeat_apart(pos, repetition, parts, &mut Cutter { from, open: None })
}

/// Cuts one run of a loop into stretches.
struct Cutter {
    /// It does nothing before this position.
    from: usize,
    open: Option<Open>,
}

/// A run of items that is being matched.
struct Open {
    opening: Opening,
    /// The items before it.
    items: usize,
    /// It is not ended before this position.
    until: usize,
    /// Its own watermarks, up to where the memo last reset them. Those from before it have then
    /// been given back.
    so_far: Option<Watermarks>,
}

impl Open {
    /// Whether it is too soon to end at `pos`. `known` is the end of a stretch that starts there.
    #[inline]
    fn goes_on(&mut self, pos: usize, known: Option<usize>, grain: usize) -> bool {
        let Some(end) = known else { return pos < self.until };
        // Short stretches join the next, or else edits would cut a list ever finer.
        self.until = end;
        pos - self.opening.origin.pos < grain / 2 && end - pos < grain * 2
    }
}

impl<I: Input, S: State + 'static> Shortcut<Recover<Journal<I, S>>> for Cutter {
    #[inline]
    fn after_item(&mut self, p: &mut Pass<I, S>, repetition: &Repetition, done: &mut Repeated) {
        if done.end >= self.from {
            self.cut(p, repetition, done);
        }
    }

    #[inline]
    fn after_last(&mut self, p: &mut Pass<I, S>) {
        if let Some(Open { opening, so_far: None, .. }) = &self.open {
            p.raise_watermarks(opening.outer);
        }
        self.open = None;
    }
}

impl Cutter {
    /// Ends the open stretch if it is time to, passes over any that follow, and opens the next.
    fn cut<I: Input, S: State + 'static>(
        &mut self,
        p: &mut Pass<I, S>,
        repetition: &Repetition,
        done: &mut Repeated,
    ) {
        let (site, grain) = (repetition.site, p.mode.host.grain);
        let origin = |pos| Origin { site, level: Level::ANY, pos };
        let known = p.mode.host.index.end_from(site.address(), done.end);
        let goes_on = self.open.as_mut().is_some_and(|own| own.goes_on(done.end, known, grain));
        if !goes_on {
            self.open.iter().for_each(|open| keep(p, open, *done));
            self.after_last(p);
            while known.is_some()
                && let room = repetition.max - done.items
                && let Some(run) = pass_over(p, origin(done.end), |run| run.items <= room)
            {
                (done.end, done.items) = (unsigned(run.end), done.items + run.items);
            }
        }
        // The memo is then about to reset the watermarks, and must get all of them back.
        let is_stalled = !site.is_bounded && p.memo.is_spent_at(done.end);
        // What a lookahead makes of a list must not displace what the parse has made of it.
        if !goes_on && can_keep(p) && (repetition.list.is_none() || p.is_visible()) {
            let (opening, until) = (open(p, origin(done.end)), done.end + grain);
            self.open = Some(Open { opening, items: done.items, until, so_far: None });
        }
        if let Some(own) = self.open.as_mut().filter(|_| is_stalled) {
            let marks = own.so_far.unwrap_or_default().max(p.watermarks());
            if own.so_far.replace(marks).is_none() {
                p.raise_watermarks(own.opening.outer);
            }
        }
    }
}

fn keep<I: Input, S: State + 'static>(p: &mut Pass<I, S>, open: &Open, done: Repeated) {
    if done.end - open.opening.origin.pos > p.mode.host.grain / 16 {
        let marks = open.so_far.unwrap_or_default().max(p.watermarks());
        let own = summary(p, &open.opening, done.end, marks);
        let depth = p.budget.room();
        insert(p, &open.opening, depth, Summary { items: done.items - open.items, ..own });
    }
}
