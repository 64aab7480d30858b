//! The memo of one pass: its tables, and the work that is on its way into them.

use alloc::vec::Vec;
use core::mem::replace;
use core::ops::Range;

use super::arena::Arena;
use super::fuel::{Fuel, Policy};
use super::table::{Key, Table};
use crate::items::{Edge, Repeated, Site};
use crate::tape::{Checkpoint, Tape};
use crate::text::{Automaton, Input, Scan, Stepwise};

pub struct Memo {
    fuel: Fuel,
    /// The steps taken while the fuel was spent.
    work: usize,
    outcomes: Table<Outcome>,
    scans: Table<Scan>,
    arena: Arena,
    pending: Vec<Pending>,
    /// Outcomes are shared only within a generation.
    generation: u64,
    generations: u64,
    #[cfg(feature = "counters")]
    most_spare_bytes: usize,
}

/// A point from which work may be shared.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub site: Site,
    pub pos: usize,
    pub argument: u64,
    /// The items of the loop so far.
    pub items: usize,
    /// For a growth loop, where its seed starts.
    pub origin: Option<usize>,
    /// What its steps see there.
    pub answers: usize,
}

/// Work that has not ended yet, with what the recogniser had noted before it.
pub(crate) struct Pending {
    key: Key,
    work: usize,
    pub point: Point,
    pub start: Checkpoint,
    pub outer: Watermarks,
}

#[derive(Clone)]
pub(crate) struct Outcome {
    /// It counts only the items after the point.
    pub matched: Option<Repeated>,
    pub effects: Effects,
    pub origin: Option<usize>,
    pub edge: Edge,
    pub marks: Watermarks,
}

/// Where the nodes of some work are kept, and its changes to the state.
#[derive(Clone, Default)]
pub struct Effects {
    pub(crate) nodes: Range<usize>,
    pub(crate) changes: Range<usize>,
}

/// The extremes that some work has come to.
#[derive(Clone, Copy, Default)]
pub struct Watermarks {
    /// Its longest chain of left-recursive steps.
    pub height: usize,
    /// How much nesting it needs.
    pub depth: usize,
    /// Its farthest failure.
    pub reached: usize,
    /// The end of the text that it has read.
    pub examined: usize,
}

impl Watermarks {
    #[inline]
    pub fn max(self, other: Watermarks) -> Watermarks {
        Watermarks {
            height: self.height.max(other.height),
            depth: self.depth.max(other.depth),
            reached: self.reached.max(other.reached),
            examined: self.examined.max(other.examined),
        }
    }
}

impl Point {
    #[inline]
    pub fn new(site: Site, pos: usize, argument: u64) -> Point {
        Point { site, pos, argument, items: 0, origin: None, answers: 0 }
    }
}

impl Memo {
    #[inline]
    pub(crate) fn new(policy: Policy) -> Memo {
        Memo {
            fuel: Fuel::new(policy),
            work: 0,
            outcomes: Table::NEW,
            scans: Table::NEW,
            arena: Arena::NEW,
            pending: Vec::new(),
            generation: 0,
            generations: 0,
            #[cfg(feature = "counters")]
            most_spare_bytes: 0,
        }
    }

    /// Pays for a step, if it can.
    #[inline]
    pub(crate) fn step(&mut self) -> bool {
        self.fuel.step()
    }

    #[inline]
    pub(crate) fn scanned(&mut self, bytes: usize) {
        self.fuel.scanned(bytes);
    }

    /// Earns fuel for reaching `pos`, and gives whether there is any.
    pub(crate) fn refuel(&mut self, pos: usize) -> bool {
        self.fuel.refill(pos)
    }

    /// Whether a step at `pos` would have to ask the table.
    #[inline]
    pub fn is_spent_at(&mut self, pos: usize) -> bool {
        self.fuel.is_spent_at(pos)
    }

    /// Drops all outcomes if the parse has moved far enough on, and gives whether it has.
    pub(crate) fn evict(&mut self, tape: &mut Tape) -> bool {
        if !self.fuel.has_left_window() {
            return false;
        }
        #[cfg(feature = "counters")]
        (self.most_spare_bytes = self.most_spare_bytes.max(self.arena.spare_bytes()));
        self.outcomes.clear();
        self.scans.clear();
        self.arena.collect(tape);
        true
    }

    /// Begins a generation that shares no outcomes with any other, and gives the one before it.
    #[inline]
    pub fn begin_generation(&mut self) -> u64 {
        self.generations += 1;
        self.resume_generation(self.generations)
    }

    /// Goes back to a generation, and gives the one that it leaves. A pass begins in number 0.
    #[inline]
    pub fn resume_generation(&mut self, generation: u64) -> u64 {
        replace(&mut self.generation, generation)
    }

    /// `context` and `history` are all else that the work depends on.
    pub(crate) fn key(&self, point: Point, context: u64, history: u64) -> Key {
        let (site, history) = (point.site.address(), Key::mix(history, self.generation));
        Key { site, pos: point.pos, argument: point.argument, context, history }
    }

    pub(crate) fn look_up(&mut self, key: &Key) -> Option<Outcome> {
        self.work += 1;
        self.outcomes.get(key).cloned()
    }

    pub(crate) fn begin(&mut self, key: Key, point: Point, start: Checkpoint, outer: Watermarks) {
        self.pending.push(Pending { key, work: self.work, point, start, outer });
    }

    /// A mark, after which is all the work that begins later.
    #[inline]
    pub(crate) fn mark(&self) -> usize {
        self.pending.len()
    }

    pub(crate) fn first_after(&self, mark: usize) -> &Pending {
        &self.pending[mark]
    }

    pub(crate) fn pop_after(&mut self, mark: usize) -> Option<Pending> {
        if self.mark() > mark { self.pending.pop() } else { None }
    }

    pub(crate) fn is_worth_keeping(&self, pending: &Pending) -> bool {
        self.work - pending.work >= self.fuel.policy.worth_keeping
    }

    pub(crate) fn insert(&mut self, pending: &Pending, outcome: Outcome) {
        self.outcomes.insert(pending.key, outcome);
        self.work = pending.work;
    }

    /// Moves the end of the tape out of the way of rewinds, and leaves a link in its place.
    pub(crate) fn store(&mut self, tape: &mut Tape, from: usize) -> Range<usize> {
        self.arena.take(tape, from)
    }

    /// Appends a link. With `origins`, spans that start at the first are to start at the second.
    pub(crate) fn link(
        &mut self,
        tape: &mut Tape,
        to: Range<usize>,
        origins: Option<(usize, usize)>,
    ) {
        self.arena.link(tape, to, origins);
    }

    /// The nodes with each link replaced by what it stands for.
    pub fn flatten(&self, nodes: Tape) -> Tape {
        self.arena.flatten(nodes)
    }

    /// Scans until it meets an earlier scan in the same state.
    pub(crate) fn scan(
        &mut self,
        scanner: &'static impl Stepwise,
        input: &mut impl Input,
        mut pos: usize,
    ) -> Scan {
        let (site, context) = (core::ptr::from_ref(scanner).addr(), input.end() as u64);
        let (mut state, mut matched, mut passed) = (Automaton::START, None, Vec::new());
        let rest = loop {
            matched = if scanner.accepts(state) { Some(pos) } else { matched };
            let Some((next, end)) = scanner.step(state, input, pos) else {
                break Scan { matched: None, stopped: pos };
            };
            if pos ^ end >= self.fuel.policy.scan_block {
                let key = Key { site, pos: end, argument: next as u64, context, history: 0 };
                if let Some(&known) = self.scans.get(&key) {
                    break known;
                }
                passed.push(key);
            }
            (state, pos) = (next, end);
        };
        // An earlier scan may have read that far on this one's behalf.
        input.char_at(rest.stopped);
        self.keep_scan(passed, Scan { matched: rest.matched.or(matched), ..rest })
    }

    fn keep_scan(&mut self, passed: Vec<Key>, scan: Scan) -> Scan {
        self.work += 1;
        self.fuel.reach(scan.stopped);
        for key in passed {
            let matched = scan.matched.filter(|&end| end >= key.pos);
            self.scans.insert(key, Scan { matched, ..scan });
        }
        scan
    }

    /// The most memory that it has held beside the parse's own nodes.
    #[cfg(feature = "counters")]
    pub(crate) fn bytes(&self) -> usize {
        let nodes = self.most_spare_bytes.max(self.arena.spare_bytes());
        self.outcomes.bytes() + self.scans.bytes() + nodes
    }
}
