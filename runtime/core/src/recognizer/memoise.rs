//! Using the memo: noting where work begins, keeping what came of it, and replaying that.
//!
//! A rule is memoised from its start. A loop is memoised from the end of each item to the end of
//! the loop, since it may be entered anywhere along the way.

use core::mem::take;

use super::pass::{Mode, Recognizer};
use crate::context::Changes;
use crate::items::{Level, Repeated, Site};
use crate::limits::Limit;
use crate::memo::{Effects, Outcome, Point, Watermarks};
use crate::tape::Checkpoint;
use crate::text::Input;
use crate::watch::Call;

/// Whether the rest of some work is known.
pub(super) enum Recall<Match = Repeated> {
    Unknown,
    Known(Option<Match>),
}

/// What the memo says of a rule at a position.
pub enum Consulted {
    Known(Option<usize>),
    Unknown { mark: usize, is_rescanned: bool },
}

impl<M: Mode> Recognizer<M> {
    /// Gives the outcome of a rule if that is known, and else what [`Self::remember`] needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn consult(&mut self, pos: usize, site: Site, level: Level) -> Consulted {
        if let known @ Some(_) = M::begin_match(self, pos, site, level) {
            return Consulted::Known(known);
        }
        let mark = self.memo.mark();
        if self.is_stalled(site)
            && let Recall::Known(end) = self.recall_rule(site, pos, level)
        {
            M::end_match(self, end);
            return Consulted::Known(end);
        }
        Consulted::Unknown { mark, is_rescanned: site.is_rescanned }
    }

    #[cold]
    #[inline(never)]
    fn recall_rule(&mut self, site: Site, pos: usize, level: Level) -> Recall<usize> {
        match self.recall(Point::new(site, pos, level.bits())) {
            Recall::Known(matched) => Recall::Known(matched.map(|matched| matched.end)),
            Recall::Unknown => Recall::Unknown,
        }
    }

    /// Ends a rule whose outcome was not known.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn remember(&mut self, mark: usize, is_rescanned: bool, end: Option<usize>) {
        self.conclude(Site { is_rescanned, ..Site::NONE }, mark, end.map(Repeated::none_at));
        M::end_match(self, end);
    }

    /// Takes a step at a site, and gives whether the memo must be asked.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_stalled(&mut self, site: Site) -> bool {
        (site.is_rescanned || (M::RESCANS_ALL && !site.is_bounded)) && !self.memo.step()
    }

    /// Ends all the work that has begun since the mark, with one outcome.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn conclude(&mut self, site: Site, mark: usize, matched: Option<Repeated>) {
        if (site.is_rescanned || M::RESCANS_ALL) && self.memo.mark() > mark {
            self.keep(mark, matched);
        }
    }

    /// Earns fuel for reaching `pos`, and gives whether there is any.
    pub(super) fn refuel(&mut self, pos: usize) -> bool {
        let has_fuel = self.memo.refuel(pos);
        if !M::STEERS && self.memo.evict(&mut self.tape) {
            self.context.changes.drop_kept();
        }
        has_fuel
    }

    /// Replays the rest of the work from a point, or else notes that it begins.
    #[cold]
    #[inline(never)]
    pub(super) fn recall(&mut self, point: Point) -> Recall {
        if self.refuel(point.pos) {
            return Recall::Unknown;
        }
        let limits = (point.answers as u64) << 32 | self.input.end() as u64;
        let context = limits << 2 | self.tracking() as u64;
        let key = self.memo.key(point, context, self.context.hash(point.site.has_hooks));
        if let Some(outcome) = self.memo.look_up(&key) {
            let matched = self.replay(outcome, point);
            self.notify_call(Call::Recalled(matched.map(|all| all.end)), point.pos, point.pos);
            return Recall::Known(matched);
        }
        // The steps of a growth loop add to the height that its seed has.
        let outer = self.reset_watermarks(point.origin.is_none());
        self.memo.begin(key, point, self.checkpoint(), outer);
        Recall::Unknown
    }

    fn replay(&mut self, outcome: Outcome, point: Point) -> Option<Repeated> {
        let steps = outcome.matched.filter(|_| point.origin.is_some());
        let fits = (outcome.marks.depth <= self.budget.room()
            || self.exceed(Limit::Depth, point.pos))
            && steps.is_none_or(|steps| self.lengthen_chain(steps.items, steps.end));
        if !fits {
            return None;
        }
        self.raise_watermarks(outcome.marks);
        if let Some(failure) = self.mode.failure() {
            failure.replay(outcome.marks.reached);
        }
        self.edge = outcome.edge;
        self.replay_effects(outcome.effects, outcome.origin.zip(point.origin));
        outcome.matched.map(|rest| Repeated { items: point.items + rest.items, ..rest })
    }

    #[cold]
    #[inline(never)]
    fn keep(&mut self, mark: usize, matched: Option<Repeated>) {
        let first = self.memo.first_after(mark);
        let (since, is_kept) =
            (first.start, matched.is_some() && self.memo.is_worth_keeping(first));
        let all = if is_kept { self.store_effects(since) } else { Effects::default() };
        while let Some(pending) = self.memo.pop_after(mark) {
            let (point, start) = (pending.point, pending.start);
            // A replay would have to expect the same things again, for `expecting` to rename. Work
            // that has failed nowhere beyond its start is soon done again.
            let is_shallow = self.mode.failure().is_some_and(|own| own.would_record(point.pos));
            if self.memo.is_worth_keeping(&pending) && self.halted().is_none() && !is_shallow {
                let effects = Effects {
                    nodes: all.nodes.start + start.nodes.saturating_sub(since.nodes)..all.nodes.end,
                    changes: all.changes.start + start.changes.saturating_sub(since.changes)
                        ..all.changes.end,
                };
                let matched = matched.map(|all| Repeated { items: all.items - point.items, ..all });
                let (origin, edge, marks) = (point.origin, self.edge, self.watermarks());
                self.memo.insert(&pending, Outcome { matched, effects, origin, edge, marks });
            }
            self.raise_watermarks(pending.outer);
        }
    }

    /// Keeps the nodes and the changes since a checkpoint, so that they outlast a rewind.
    pub fn store_effects(&mut self, since: Checkpoint) -> Effects {
        let nodes = match M::TAPES {
            true => self.memo.store(&mut self.tape, since.nodes),
            false => since.nodes..self.mode.nodes_taken(),
        };
        Effects { nodes, changes: self.context.changes.keep(since.changes) }
    }

    /// With `origins`, spans that start at the first are to start at the second.
    pub fn replay_effects(&mut self, effects: Effects, origins: Option<(usize, usize)>) {
        if Changes::<M::State>::MATTER {
            for number in effects.changes {
                let (hook, text) = self.context.changes.kept(number);
                self.on(text.end, text.start, hook);
            }
        }
        if M::TAPES {
            self.memo.link(&mut self.tape, effects.nodes, origins);
        } else if !effects.nodes.is_empty() {
            // They cannot be had again, which is as bad as taking them back.
            self.mode.give_back(effects.nodes.start);
        }
    }

    /// Starts to note the watermarks of some work by itself, and gives those before it.
    pub fn reset_watermarks(&mut self, with_height: bool) -> Watermarks {
        let outer = self.watermarks();
        self.budget.replace_least_room(self.budget.room());
        self.replace_reached(0);
        self.input.examined().map(take);
        Watermarks { height: if with_height { self.budget.replace_height(0) } else { 0 }, ..outer }
    }

    /// Those since they were reset.
    pub fn watermarks(&mut self) -> Watermarks {
        Watermarks {
            height: self.budget.height(),
            depth: self.budget.room().saturating_sub(self.budget.least_room()),
            reached: self.reached(),
            examined: self.input.examined().map_or(0, |examined| *examined),
        }
    }

    /// Counts the watermarks of other work at the same depth as those of the latest.
    pub fn raise_watermarks(&mut self, other: Watermarks) {
        let marks = self.watermarks().max(other);
        self.budget.replace_height(marks.height);
        self.budget.replace_least_room(self.budget.room().saturating_sub(marks.depth));
        self.replace_reached(marks.reached);
        if let Some(examined) = self.input.examined() {
            *examined = marks.examined;
        }
    }
}
