//! Using the memo: noting where work begins, keeping what came of it, and replaying that.
//!
//! A rule is memoised from its start. A loop is memoised from the end of each item to the end of
//! the loop, since it may be entered anywhere along the way.

use alloc::vec::Vec;
use core::mem::{replace, take};
use core::ops::Range;

use super::growth::{Edge, Level};
use super::repetition::Repeated;
use super::{Event, Mode, Recognizer};
use crate::memo::{Arena, Fuel, Key, Policy, Table};
use crate::tape::Tape;
use crate::text::Input;

/// A rule or a loop whose work is not bounded by the grammar.
#[derive(Clone, Copy)]
pub struct Site {
    /// A static that only this site uses. One with none is never memoised.
    identity: Option<&'static u8>,
    /// Whether the grammar can give back text that the site has read, and then read that again.
    is_rescanned: bool,
    /// Whether it can reach a hook, and so depends on the state.
    has_hooks: bool,
    pub(super) is_bounded: bool,
}

impl Site {
    pub const NONE: Site =
        Site { identity: None, is_rescanned: false, has_hooks: false, is_bounded: true };

    #[inline]
    #[must_use]
    pub const fn new(identity: &'static u8, is_rescanned: bool, has_hooks: bool) -> Site {
        Site { identity: Some(identity), is_rescanned, has_hooks, is_bounded: false }
    }

    /// The same loop when it may stop early, so that what is known of its rest is of no use.
    pub(super) fn bounded(self) -> Site {
        Site { is_bounded: true, is_rescanned: false, ..self }
    }

    #[inline]
    pub(super) fn address(self) -> usize {
        self.identity.map_or(0, |identity| core::ptr::from_ref(identity).addr())
    }
}

/// The memo of one pass.
pub(crate) struct Memo {
    pub(super) fuel: Fuel,
    pub(super) scans: Table<crate::text::Scan>,
    /// The steps taken while the fuel was spent.
    pub(super) work: usize,
    outcomes: Table<Outcome>,
    pub(super) arena: Arena,
    begun: Vec<Begun>,
    /// The least room for nesting that the latest work has had.
    pub(super) headroom: usize,
    most_spare_bytes: usize,
    /// Outcomes are shared only within an era.
    pub(super) era: u64,
    eras: u64,
}

/// A point from which work may be shared.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) site: Site,
    pub(super) pos: usize,
    pub(super) argument: u64,
    /// The items of the loop so far.
    pub(super) items: usize,
    /// For a growth loop, where its seed starts.
    pub(super) origin: Option<usize>,
    /// What its steps see there.
    pub(super) answers: usize,
}

/// Work that has not ended yet, with what the recogniser had noted before it.
struct Begun {
    key: Key,
    point: Point,
    nodes: usize,
    changes: usize,
    work: usize,
    outer: Peaks,
}

/// The extremes that some work has come to.
#[derive(Clone, Copy, Default)]
pub(super) struct Peaks {
    pub(super) height: usize,
    pub(super) headroom: usize,
    /// Its farthest failure.
    pub(super) reached: usize,
    /// The end of the text that it has read.
    pub(super) examined: usize,
}

#[derive(Clone)]
struct Outcome {
    /// It counts only the items after the point.
    matched: Option<Repeated>,
    nodes: Range<usize>,
    changes: Range<usize>,
    origin: Option<usize>,
    edge: Edge,
    peaks: Peaks,
}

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

impl Memo {
    pub(super) const fn new(policy: Policy) -> Memo {
        Memo {
            fuel: Fuel::new(policy),
            scans: Table::NEW,
            work: 0,
            outcomes: Table::NEW,
            arena: Arena::NEW,
            begun: Vec::new(),
            headroom: usize::MAX,
            most_spare_bytes: 0,
            era: 0,
            eras: 0,
        }
    }

    pub(super) fn new_era(&mut self) -> u64 {
        self.eras += 1;
        self.eras
    }

    /// The most memory that it has held beside the parse's own nodes.
    pub(crate) fn bytes(&self) -> usize {
        let nodes = self.most_spare_bytes.max(self.arena.spare_bytes());
        self.outcomes.bytes() + self.scans.bytes() + nodes
    }
}

impl Point {
    #[inline]
    pub(super) fn new(site: Site, pos: usize, argument: u64) -> Point {
        Point { site, pos, argument, items: 0, origin: None, answers: 0 }
    }
}

impl<M: Mode> Recognizer<M> {
    /// Gives the outcome of a rule if that is known, and else what [`Self::remember`] needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn consult(&mut self, pos: usize, site: Site, level: Level) -> Consulted {
        let mark = self.begun();
        if self.is_stalled(site)
            && let Recall::Known(end) = self.recall_rule(site, pos, level)
        {
            return Consulted::Known(end);
        }
        Consulted::Unknown { mark, is_rescanned: site.is_rescanned }
    }

    #[cold]
    #[inline(never)]
    fn recall_rule(&mut self, site: Site, pos: usize, level: Level) -> Recall<usize> {
        match self.recall(Point::new(site, pos, level.bits().into())) {
            Recall::Known(matched) => Recall::Known(matched.map(|matched| matched.end)),
            Recall::Unknown => Recall::Unknown,
        }
    }

    /// Ends a rule whose outcome was not known.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn remember(&mut self, mark: usize, is_rescanned: bool, end: Option<usize>) {
        self.conclude(Site { is_rescanned, ..Site::NONE }, mark, end.map(Repeated::none_at));
    }

    /// Does some work that shares no outcomes with any other.
    pub(super) fn in_new_era<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let era = self.memo.new_era();
        let outer = replace(&mut self.memo.era, era);
        let result = work(self);
        self.memo.era = outer;
        result
    }

    /// The finished tape, with no links in it.
    pub(crate) fn take_tape(&mut self) -> Tape {
        self.memo.arena.flatten(take(&mut self.tape))
    }

    /// Takes a step at a site, and gives whether the memo must be asked.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_stalled(&mut self, site: Site) -> bool {
        (site.is_rescanned || (M::RESCANS_ALL && !site.is_bounded)) && !self.memo.fuel.step()
    }

    /// A mark for [`Self::conclude`].
    #[inline]
    pub(super) fn begun(&self) -> usize {
        self.memo.begun.len()
    }

    /// Ends all the work that has begun since the mark, with one outcome.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn conclude(&mut self, site: Site, mark: usize, matched: Option<Repeated>) {
        if (site.is_rescanned || M::RESCANS_ALL) && self.begun() > mark {
            self.keep(mark, matched);
        }
    }

    /// Earns fuel for reaching `pos`, and gives whether there is any.
    pub(super) fn refuel(&mut self, pos: usize) -> bool {
        let memo = &mut self.memo;
        let has_fuel = memo.fuel.refill(pos);
        // Recovery keeps its mended elements in the arena too.
        if !M::RECOVERS && memo.fuel.has_left_window() {
            memo.most_spare_bytes = memo.most_spare_bytes.max(memo.arena.spare_bytes());
            memo.outcomes.clear();
            memo.scans.clear();
            self.changes.drop_kept();
            memo.arena.collect(&mut self.tape);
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
        self.memo.work += 1;
        let key = self.key(point);
        if let Some(outcome) = self.memo.outcomes.get(&key) {
            let matched = self.replay(outcome.clone(), point);
            self.trace(Event::Recalled { start: point.pos, end: matched.map(|all| all.end) });
            return Recall::Known(matched);
        }
        // The steps of a growth loop add to the height that its seed has.
        let outer = self.reset_peaks(point.origin.is_none());
        let (nodes, work) = (self.tape.len(), self.memo.work);
        self.memo.begun.push(Begun { key, point, nodes, changes: self.changes.len(), work, outer });
        Recall::Unknown
    }

    fn key(&mut self, point: Point) -> Key {
        let hearing = self.mode.diagnosis().map_or(0, |diagnosis| diagnosis.hearing as u64);
        let context = (point.answers as u64) << 34 | (self.input.end() as u64) << 2 | hearing;
        let history = if point.site.has_hooks { self.changes.history() } else { 0 };
        let (site, history) =
            (point.site.address(), Key::mix(history ^ self.block.hash, self.memo.era));
        Key { site, pos: point.pos, argument: point.argument, context, history }
    }

    fn replay(&mut self, outcome: Outcome, point: Point) -> Option<Repeated> {
        let Some(headroom) = self.budget.entries_left.checked_sub(outcome.peaks.headroom) else {
            return self.too_deep(point.pos, true);
        };
        let matched =
            outcome.matched.map(|rest| Repeated { items: point.items + rest.items, ..rest });
        if let (Some(rest), Some(_)) = (outcome.matched, point.origin) {
            self.lengthen_chain(rest.items, rest.end)?;
        }
        self.raise(Peaks { headroom, ..outcome.peaks });
        if let Some(diagnosis) = self.mode.diagnosis() {
            diagnosis.replay(outcome.peaks.reached);
        }
        self.edge = outcome.edge;
        self.redo(outcome.changes);
        self.memo.arena.link(&mut self.tape, outcome.nodes, outcome.origin.zip(point.origin));
        matched
    }

    #[cold]
    #[inline(never)]
    fn keep(&mut self, mark: usize, matched: Option<Repeated>) {
        let worth_keeping = self.memo.fuel.policy.worth_keeping;
        let Begun { nodes: first_node, changes: first_change, work: first_work, .. } =
            self.memo.begun[mark];
        let (moved, changed) = match matched {
            Some(_) if self.memo.work - first_work >= worth_keeping => {
                (self.memo.arena.take(&mut self.tape, first_node), self.changes.keep(first_change))
            }
            _ => (0..0, 0..0),
        };
        while self.begun() > mark
            && let Some(Begun { key, point, nodes, changes, work, outer }) = self.memo.begun.pop()
        {
            if self.memo.work - work >= worth_keeping
                && self.halted.is_none()
                && !self.fails_only_at(point.pos)
            {
                let outcome = Outcome {
                    matched: matched.map(|all| Repeated { items: all.items - point.items, ..all }),
                    nodes: moved.start + nodes.saturating_sub(first_node)..moved.end,
                    changes: changed.start + changes.saturating_sub(first_change)..changed.end,
                    origin: point.origin,
                    edge: self.edge,
                    peaks: self.peaks(),
                };
                self.memo.outcomes.insert(key, outcome);
                self.memo.work = work;
            }
            self.raise(outer);
        }
    }

    /// Whether the clues so far stand at `pos`, where a replay would have to add them again for
    /// `expecting` to rename. Work that has failed nowhere farther is soon done again.
    fn fails_only_at(&mut self, pos: usize) -> bool {
        self.mode.diagnosis().is_some_and(|diagnosis| diagnosis.is_open_at(pos))
    }

    /// Starts to note the peaks of some work by itself, and gives those before it.
    pub(super) fn reset_peaks(&mut self, with_height: bool) -> Peaks {
        Peaks {
            height: if with_height { take(&mut self.height) } else { 0 },
            headroom: replace(&mut self.memo.headroom, self.budget.entries_left),
            reached: self.reached().map_or(0, take),
            examined: self.input.examined().map_or(0, take),
        }
    }

    /// Those since they were reset. Its `headroom` is how much nesting the work needed.
    pub(super) fn peaks(&mut self) -> Peaks {
        Peaks {
            height: self.height,
            headroom: self.budget.entries_left.saturating_sub(self.memo.headroom),
            reached: self.reached().map_or(0, |reached| *reached),
            examined: self.input.examined().map_or(0, |examined| *examined),
        }
    }

    pub(super) fn raise(&mut self, peaks: Peaks) {
        self.height = self.height.max(peaks.height);
        self.memo.headroom = self.memo.headroom.min(peaks.headroom);
        if let Some(reached) = self.reached() {
            *reached = peaks.reached.max(*reached);
        }
        if let Some(examined) = self.input.examined() {
            *examined = peaks.examined.max(*examined);
        }
    }
}
