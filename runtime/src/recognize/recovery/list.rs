//! A list that goes on after a broken element.

use alloc::vec::Vec;

use super::extent::Extent;
use super::{Attempt, Fault, Means};
use crate::Expected;
use crate::recognize::diagnosis::Hearing;
use crate::recognize::frames::Item;
use crate::recognize::repetition::Repeated;
use crate::recognize::{Bounds, Checkpoint, Mode, Recognizer, Site};
use crate::tape::Node;

/// What can come after a list or a type.
pub struct Follow {
    pub literals: &'static [Expected],
    /// Whether anything else can.
    pub is_vague: bool,
    /// Whether it can be the end of its type, after which another grammar may go on in any way.
    pub is_last: bool,
}

/// What the compiler has found out about a list.
pub struct List {
    pub follow: &'static Follow,
    /// What an element can begin with.
    pub starts: &'static Follow,
    pub has_separator: bool,
    /// Whether its elements are the lines of a block.
    pub has_lines: bool,
    /// The kind of the node that stands in for a broken element, and whether that needs a span too.
    pub fallback: Option<(u32, bool)>,
}

/// One run of a list under a licence.
pub(super) struct Mender<'p, M: Mode> {
    pub(super) list: &'static List,
    pub(super) site: Site,
    min: usize,
    trailing: bool,
    pub(super) separator: &'p mut dyn Item<M>,
    pub(super) skip: &'p mut dyn Item<M>,
    pub(super) item: &'p mut dyn Item<M>,
    pub(super) place: Place,
    /// The indent of the first element, if that starts a line.
    pub(super) indent: Option<usize>,
    /// Whether the list cannot tell its own end from a mistake.
    pub(super) is_vague: bool,
    /// The faults that it has dealt with. After one, it is surely part of the parse.
    pub(super) repairs: usize,
    pub(super) latest: Option<Fault>,
    /// How many elements it had after the latest repair.
    pub(super) items_at_repair: usize,
    /// Where its indentation says that it ends, once that has been asked.
    pub(super) extent: Option<Extent>,
    /// Where its closer must be missing, as part of the latest mistake.
    pub(super) ends_at: Option<usize>,
    /// The literals that can follow such a list, but have proved not to follow this one.
    pub(super) strays: Vec<&'static str>,
    /// No error before this position needs to look ahead for the closer, or for a body, again.
    pub(super) closed_until: usize,
    pub(super) searched_until: usize,
}

/// How far a list has got.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) done: Repeated,
    /// Whether an element comes next, with no separator before it.
    pub(super) wants_item: bool,
}

/// Why the strict matching of a list has stopped.
pub(super) struct Stop {
    /// The first token after the last element.
    pub(super) token: usize,
    /// Where the element starts that failed, unless the separator did.
    pub(super) item: Option<usize>,
    pub(super) attempt: Attempt,
    /// Where strict matching began, if the last element may have come to the farthest failure too.
    pub(super) last: Option<(Place, Checkpoint)>,
    /// Whether only that one did.
    pub(super) is_overshot: bool,
}

impl<M: Mode> Recognizer<M> {
    /// Like [`Self::repeat`], for a list that can go on after an error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn list(
        &mut self,
        pos: usize,
        (site, list): (Site, &'static List),
        bounds: Bounds,
        mut separator: impl Item<M>,
        mut skip: impl Item<M>,
        mut item: impl FnMut(&mut Self, usize, bool) -> Option<usize>,
    ) -> Option<Repeated> {
        if M::RECOVERS {
            return self.recovering_list(
                pos,
                (site, list),
                bounds,
                [&mut separator, &mut skip, &mut |p, pos| item(p, pos, false)],
            );
        }
        self.repeat(pos, site, bounds, separator, skip, item)
    }

    fn recovering_list(
        &mut self,
        pos: usize,
        (site, list): (Site, &'static List),
        bounds: Bounds,
        [separator, skip, item]: [&mut dyn Item<M>; 3],
    ) -> Option<Repeated> {
        let is_guest = self.mode.recovery()?.guests > 0;
        let is_vague = list.follow.is_vague || (list.follow.is_last && is_guest);
        let is_licensed = self.licence().is_some_and(|own| own.means >= Means::Lists);
        if !is_licensed || (is_vague && list.has_separator) {
            return self.elements(pos, site, bounds, [separator, skip, item]);
        }
        let first = self.token_after(pos, skip);
        let mut mender = Mender {
            list,
            site,
            min: bounds.min,
            trailing: bounds.trailing,
            separator,
            skip,
            item,
            place: Place { done: Repeated::none_at(pos), wants_item: true },
            indent: self.indent_at(first).filter(|_| !list.has_lines),
            is_vague,
            repairs: 0,
            latest: None,
            items_at_repair: 0,
            extent: None,
            ends_at: None,
            strays: Vec::new(),
            closed_until: 0,
            searched_until: 0,
        };
        mender.run_to_end(self);
        let done = mender.place.done;
        (done.items >= bounds.min || mender.repairs > 0).then_some(done)
    }

    /// The ordinary loop, which modes that recover compile only once.
    fn elements<'p>(
        &mut self,
        pos: usize,
        site: Site,
        bounds: Bounds,
        [separator, skip, item]: [&'p mut (dyn Item<M> + 'p); 3],
    ) -> Option<Repeated> {
        // An element that halts the parse may yet seem to match.
        self.repeat(pos, site, bounds, separator, skip, |p, pos, _| {
            item(p, pos).filter(|_| p.halted.is_none())
        })
    }
}

impl<M: Mode> Mender<'_, M> {
    fn run_to_end(&mut self, p: &mut Recognizer<M>) {
        let stop = loop {
            let stop = self.advance(p);
            let fault = self.fault(p, &stop).filter(|_| p.halted.is_none());
            if !fault.is_some_and(|fault| self.repair(p, &stop, fault)) {
                break stop;
            }
        };
        p.expect(stop.attempt.reach, &[]);
        if let Some(error) = stop.attempt.halt {
            p.halt::<()>(error);
        }
        // What is missing after the list is then part of the same mistake, or follows from it.
        if let (Some(latest), Some(licence)) = (self.latest, p.licence()) {
            let pos = self.ends_at.unwrap_or(latest.pos);
            let mut new = Vec::from([latest, Fault { pos, waived: stop.token, ..latest }]);
            new.retain(|fault| !licence.faults.contains(fault));
            // Outcomes hold for as long as the same repairs are allowed.
            if !new.is_empty() {
                licence.faults.extend(new);
                p.memo.era = p.memo.new_era();
            }
        }
    }

    /// Matches elements strictly, for as long as they match.
    fn advance(&mut self, p: &mut Recognizer<M>) -> Stop {
        let (before, end) = ((self.place, p.checkpoint()), self.place.done.end);
        let hearing = p.mode.diagnosis().map_or(Hearing::Place, |own| own.hearing);
        let all = p.strictly(|p| p.attempt(hearing, end, &mut |p, _| self.pass(p, usize::MAX)));
        let (end, mut item) = (self.place.done.end, None);
        let next = p.strictly(|p| {
            p.attempt(Hearing::Place, end, &mut |p, pos| {
                p.probe(pos, |p, _| {
                    item = self.next_item(p);
                    (self.item)(p, item?)
                })
            })
        });
        let token = p.token_after(end, self.skip);
        let is_overshot = all.reach > next.reach.max(token);
        let is_shallow = next.reach <= item.unwrap_or(token);
        let is_inside_last = match self.list.has_lines {
            true => p.enters_block(end, &mut *self.skip),
            false => self.is_deeper(p, token),
        };
        let is_suspect = is_overshot || is_shallow || is_inside_last;
        let last = (is_suspect && self.place.done.items > before.0.done.items).then_some(before);
        let attempt = Attempt { reach: all.reach.max(next.reach), ..all };
        Stop { token, item, attempt, last, is_overshot }
    }

    /// Matches up to `most` more elements.
    pub(super) fn pass(&mut self, p: &mut Recognizer<M>, most: usize) -> Option<usize> {
        let start = p.checkpoint();
        let bounds = Bounds { min: 0, max: most, trailing: self.trailing, is_seeded: false };
        let site = if most == usize::MAX { self.site } else { self.site.bounded() };
        let more = self.next_item(p).and_then(|pos| {
            p.elements(pos, site, bounds, [&mut *self.separator, &mut *self.skip, &mut *self.item])
        });
        match more.filter(|more| more.items > 0) {
            Some(more) => {
                let done = Repeated { items: self.place.done.items + more.items, ..more };
                self.place = Place { done, wants_item: more.trailing > 0 };
            }
            None => p.rewind(start),
        }
        None
    }

    /// Where the next element starts, after any separator that is due.
    pub(super) fn next_item(&mut self, p: &mut Recognizer<M>) -> Option<usize> {
        let Place { done, wants_item } = self.place;
        let pos = if wants_item { done.end } else { (self.separator)(p, done.end)? };
        (self.skip)(p, pos)
    }

    /// The fault at which the list has stopped, unless that may be its proper end.
    fn fault(&mut self, p: &mut Recognizer<M>, stop: &Stop) -> Option<Fault> {
        let reach = stop.attempt.reach;
        if let Some(fault) = p.fault_at(reach, Means::Lists) {
            let follower =
                p.literal_at(reach, self.list.follow.literals).filter(|_| reach == stop.token);
            // Then the list lacks an element, which it cannot make up.
            if follower.is_some() && self.place.done.items < self.min && self.repairs == 0 {
                return None;
            }
            // It would have been matched if it could follow this list.
            self.strays.extend(follower);
            return Some(fault).filter(|_| reach > stop.token || !self.must_end(p, stop.token));
        }
        if let Some(fault) = self.fault_after_stray_closer(p, stop) {
            return Some(fault);
        }
        if let Some(fault) = self.fault_in_header(p, stop) {
            return Some(fault);
        }
        let is_sure =
            if self.is_vague { self.repairs > 1 && reach > stop.token } else { self.repairs > 0 };
        if !is_sure || (stop.attempt.halt.is_none() && self.may_end(p, stop.token)) {
            return None;
        }
        let (place, follow) =
            (stop.last.map_or(self.place, |(place, _)| place), self.list.follow.literals);
        let reached = core::mem::replace(&mut self.place, place);
        let fault = p.strictly(|p| {
            p.discover(&stop.attempt, place.done.end, &mut |p, _| {
                self.place = place;
                self.pass(p, usize::MAX);
                p.expect(stop.token, follow);
                None
            })
        });
        self.place = reached;
        let fault = fault?;
        let cause = self.latest.filter(|&latest| self.follows_from(p, latest, stop, fault));
        Some(Fault { error: cause.unwrap_or(fault).error, ..fault })
    }

    /// A closer that ends a list too soon shows as an error only later, in the text after it.
    fn fault_after_stray_closer(&mut self, p: &mut Recognizer<M>, stop: &Stop) -> Option<Fault> {
        let pos = stop.token;
        let later = *p.licence()?.faults.iter().find(|fault| fault.pos > pos)?;
        let is_stray = self.repairs == 0
            && stop.attempt.reach <= pos
            && p.ends_enclosing(pos)
            && self.goes_past(p, pos)
            && self.goes_past(p, later.pos - 1);
        is_stray.then_some(Fault { pos, waived: pos, ..later })
    }

    /// An optional part that is broken matches nothing, so the list after it stops at its start.
    fn fault_in_header(&mut self, p: &mut Recognizer<M>, stop: &Stop) -> Option<Fault> {
        let licence = p.licence().filter(|licence| licence.means >= Means::Headers)?;
        let later = *licence.faults.iter().find(|fault| fault.pos > stop.token)?;
        let is_header = self.repairs == 0
            && !self.list.has_separator
            && !p.has_line_break(stop.token..later.pos)
            && !self.may_end(p, stop.token);
        is_header.then_some(later)
    }

    /// Whether a fault is only the rest of the mistake that was repaired before it.
    fn follows_from(
        &mut self,
        p: &mut Recognizer<M>,
        latest: Fault,
        stop: &Stop,
        fault: Fault,
    ) -> bool {
        let is_at_token = fault.pos == stop.token;
        // The closer of an opener that was lost.
        if is_at_token
            && p.is_closer(fault.pos)
            && p.indent_at(fault.pos).is_some()
            && self.goes_past(p, fault.pos)
        {
            return true;
        }
        if self.list.has_lines || self.place.done.items > self.items_at_repair {
            return false;
        }
        let start = stop.item.unwrap_or(stop.token);
        let most = if fault.pos > start { 2 } else { 1 };
        (is_at_token && stop.item.is_none())
            || (!p.has_line_break(latest.pos..start)
                && p.is_within(most, latest.pos, fault.pos, self.skip))
    }

    /// Counts an element that ends here, and passes a separator that may trail it.
    pub(super) fn add_item(&mut self, p: &mut Recognizer<M>, end: usize) {
        let items = self.place.done.items + 1;
        let trailed = if self.trailing { p.trial(end, self.separator) } else { None };
        self.place = Place {
            done: Repeated { end: trailed.unwrap_or(end), items, trailing: 0 },
            wants_item: trailed.is_some(),
        };
    }

    /// Skips some text, for which a fallback may stand in.
    pub(super) fn skip_text(
        &mut self,
        p: &mut Recognizer<M>,
        start: usize,
        end: usize,
        is_element: bool,
    ) {
        p.note(Node::SKIPPED, start.min(end), end);
        if let Some((kind, needs_span)) = self.list.fallback.filter(|_| is_element) {
            p.emit(kind, start.min(end), end);
            if needs_span {
                p.emit(Node::DATUM, start.min(end), end);
            }
            self.place.done.items += 1;
        }
        self.place.done.end = end.max(self.place.done.end);
    }
}
