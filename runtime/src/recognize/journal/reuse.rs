//! Cutting lists into stretches as they are matched, and passing over those that are known.

use alloc::vec::Vec;
use core::ops::Range;

use super::stretches::{Extent, Run, Stretches};
use super::{Journal, Purpose, signed, unsigned};
use crate::memo::Key;
use crate::recognize::diagnosis::Hearing;
use crate::recognize::hooks::Changes;
use crate::recognize::repetition::Repeated;
use crate::recognize::revisit::Peaks;
use crate::recognize::{Mode, Recognizer, Site, Skipped};
use crate::tape::Node;
use crate::text::Input;

/// Less text than this is quicker to read again than to keep.
const STRETCH: usize = 256;

/// All the stretches of a document.
#[derive(Default)]
pub(crate) struct Lanes {
    all: Vec<Lane>,
    /// No stretch starts at these positions, which saves most items a search.
    clear: Range<usize>,
    made: u64,
}

/// The stretches of one list of the grammar at one depth, which therefore never overlap.
struct Lane {
    /// The list, and the indent of its block.
    key: (usize, u64),
    depth: usize,
    stretches: Stretches,
}

/// A stretch that is being matched.
pub struct Open {
    start: Repeated,
    /// It is not ended before this position.
    until: usize,
    nodes: usize,
    /// The peaks from before it, until they are given back.
    outer: Option<Peaks>,
    /// Its own, up to where the memo last reset them.
    so_far: Peaks,
}

impl Open {
    /// Whether it is too soon to end at `pos`. `known` is the end of a stretch that starts there.
    #[inline]
    fn goes_on(&mut self, pos: usize, known: Option<usize>) -> bool {
        let Some(end) = known else { return pos < self.until };
        // Short stretches join the next, or else edits would cut a list ever finer.
        self.until = end;
        pos - self.start.end < STRETCH / 2 && end - pos < STRETCH * 4
    }
}

impl Peaks {
    fn or(self, other: Peaks) -> Peaks {
        Peaks {
            height: self.height.max(other.height),
            headroom: self.headroom.max(other.headroom),
            reached: self.reached.max(other.reached),
            examined: self.examined.max(other.examined),
        }
    }
}

impl Lanes {
    /// Notes that the text in a range has been replaced by so many bytes.
    pub(crate) fn edit(&mut self, range: Range<usize>, len: usize) {
        self.clear = 0..0;
        self.all.retain_mut(|lane| {
            lane.stretches.edit(
                signed(range.start),
                signed(range.end),
                signed(len) - signed(range.len()),
            );
            !lane.stretches.is_empty()
        });
    }

    fn insert(
        &mut self,
        key: (usize, u64),
        depth: usize,
        extent: Extent,
        findings: Vec<super::Finding>,
    ) {
        let index =
            self.all.iter().position(|lane| (lane.key, lane.depth) == (key, depth)).unwrap_or_else(
                || {
                    self.all.push(Lane { key, depth, stretches: Stretches::default() });
                    self.all.len() - 1
                },
            );
        self.made += 1;
        self.all[index].stretches.insert(
            extent,
            findings.into(),
            Key::mix(Key::mix(0, self.made), 0),
        );
        self.clear.start = self.clear.start.max(unsigned(extent.start) + 1);
    }

    /// The end of a stretch of this list that starts at `pos`.
    #[inline]
    fn end_from(&mut self, key: (usize, u64), pos: usize) -> Option<usize> {
        if self.clear.contains(&pos) { None } else { self.search(key, pos) }
    }

    fn search(&mut self, key: (usize, u64), pos: usize) -> Option<usize> {
        let (mut clear, mut end) = (0..usize::MAX, None);
        for lane in &self.all {
            let (before, next) = lane.stretches.around(signed(pos));
            clear.start = clear.start.max(before.map_or(0, |before| unsigned(before) + 1));
            clear.end = clear.end.min(next.map_or(usize::MAX, |next| unsigned(next.start)));
            end = end.max(
                next.filter(|next| lane.key == key && next.start == signed(pos))
                    .map(|next| unsigned(next.end)),
            );
        }
        self.clear = clear;
        end
    }

    /// The longest run of this list from `pos` that fits. It may have been matched at any depth,
    /// so typing a bracket does not cost the text after it.
    fn run(&self, key: (usize, u64), pos: usize, fits: &impl Fn(&Extent) -> bool) -> Option<Run> {
        let runs = self.all.iter().filter(|lane| lane.key == key).map(|lane| {
            let mut run = Run { extent: Extent::empty_at(signed(pos)), findings: Vec::new() };
            lane.stretches.extend(0, &mut run, fits);
            run
        });
        runs.max_by_key(|run| run.extent.end).filter(|run| run.extent.items > 0)
    }
}

impl<M: Mode<Observer = Journal>> Recognizer<M> {
    /// Ends the open stretch if it is time to, passes over any that follow, and opens the next.
    #[inline]
    pub(super) fn between_items(
        &mut self,
        open: &mut Option<Open>,
        site: Site,
        max: usize,
        done: &mut Repeated,
    ) {
        // What depends on a state or on a lexer's tokens is not a matter of its own text.
        if site.address() == 0 || Changes::<M::State>::MATTER || !self.lexed.is_empty() {
            return;
        }
        let key = (site.address(), self.block.hash);
        let known = self.observer.lanes.end_from(key, done.end);
        let goes_on = open.as_mut().is_some_and(|own| own.goes_on(done.end, known));
        if !goes_on {
            self.keep_stretch(open, key, *done);
            while known.is_some() && self.pass_stretches(key, max, done) {}
        }
        // The memo is then about to reset the peaks, and must get all of them back.
        let is_stalled = !site.is_bounded && self.memo.fuel.is_spent_at(done.end);
        if let Some(own) = open.as_mut().filter(|_| is_stalled) {
            own.so_far = own.so_far.or(self.peaks());
            own.outer.take().into_iter().for_each(|outer| self.raise(outer));
        }
        if !goes_on && self.can_keep() {
            // The trivia that comes next has been read, perhaps with some text after it.
            self.skipped = Skipped::default();
            let (outer, so_far) = ((!is_stalled).then(|| self.reset_peaks(true)), Peaks::default());
            *open = Some(Open {
                start: *done,
                until: done.end + STRETCH,
                nodes: self.tape.len(),
                outer,
                so_far,
            });
        }
    }

    #[inline]
    pub(super) fn abandon(&mut self, open: &mut Option<Open>) {
        if let Some(outer) = open.take().and_then(|own| own.outer) {
            self.raise(outer);
        }
    }

    fn can_keep(&mut self) -> bool {
        let is_plain = self.mode.diagnosis().is_some_and(|own| own.hearing == Hearing::Place);
        is_plain && self.observer.purpose == Purpose::Errors && self.next_fault(0).is_none()
    }

    fn keep_stretch(&mut self, open: &mut Option<Open>, key: (usize, u64), done: Repeated) {
        let Some(own) = open.as_ref() else { return };
        let peaks = own.so_far.or(self.peaks());
        if self.halted.is_none()
            && self.input.is_whole()
            && self.lexed.is_empty()
            && done.end - own.start.end >= STRETCH / 16
        {
            let (start, end) = (signed(own.start.end), signed(done.end));
            let nodes = self.memo.arena.flatten(self.tape[own.nodes..].to_vec());
            let findings =
                self.observer.findings(&nodes).map(|finding| finding.moved(-start)).collect();
            let extent = Extent {
                end,
                examined: signed(peaks.examined).max(end),
                reach: signed(peaks.reached).max(start),
                items: done.items - own.start.items,
                height: peaks.height,
                depth: peaks.headroom,
                ..Extent::empty_at(start)
            };
            self.observer.lanes.insert(key, self.budget.entries_left, extent, findings);
        }
        self.abandon(open);
    }

    fn pass_stretches(&mut self, key: (usize, u64), max: usize, done: &mut Repeated) -> bool {
        let (fence, room, items) =
            (signed(self.fence(done.end)), self.budget.entries_left, max - done.items);
        let fits = |run: &Extent| run.examined <= fence && run.depth <= room && run.items <= items;
        let Some(Run { extent, findings }) = self.observer.lanes.run(key, done.end, &fits) else {
            return false;
        };
        self.note(Node::PASSED, done.end, unsigned(extent.end));
        self.find(findings);
        let (reached, examined) = (unsigned(extent.reach), unsigned(extent.examined));
        self.raise(Peaks {
            height: extent.height,
            headroom: room - extent.depth,
            reached,
            examined,
        });
        (done.end, done.items) = (unsigned(extent.end), done.items + extent.items);
        true
    }

    /// The first position from `pos` on that must really be read, and so must no stretch depend on.
    fn fence(&mut self, pos: usize) -> usize {
        let limit = (!self.input.is_whole()).then(|| self.input.end());
        let is_open = self.mode.diagnosis().is_some_and(|own| own.hearing == Hearing::Open);
        let explained = is_open.then(|| self.observer.explained.unwrap_or(0));
        let wanted = match &self.observer.purpose {
            Purpose::Survey(range) if pos < range.end => Some(range.start),
            Purpose::Offers(at) => Some(*at),
            _ => None,
        };
        [limit, explained, wanted, self.next_fault(pos)]
            .into_iter()
            .flatten()
            .min()
            .unwrap_or(usize::MAX)
    }
}
