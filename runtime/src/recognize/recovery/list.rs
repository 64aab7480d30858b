//! A list that goes on after a broken element.

use alloc::vec::Vec;

use super::mend::Element;
use super::{Attempt, Fault, Licence, Means};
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
    site: Site,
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
    last: Option<(Place, Checkpoint)>,
    /// Whether only that one did.
    is_overshot: bool,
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
            trailing: bounds.trailing,
            separator,
            skip,
            item,
            place: Place { done: Repeated::none_at(pos), wants_item: true },
            indent: self.indent_at(first).filter(|_| !list.has_lines),
            is_vague,
            repairs: 0,
            latest: None,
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
            licence.faults.extend([latest, Fault { pos, waived: stop.token, ..latest }]);
            p.memo.era = p.memo.new_era();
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
        let last = ((is_overshot || is_shallow) && self.place.done.items > before.0.done.items)
            .then_some(before);
        let attempt = Attempt { reach: all.reach.max(next.reach), ..all };
        Stop { token, item, attempt, last, is_overshot }
    }

    /// Matches up to `most` more elements.
    fn pass(&mut self, p: &mut Recognizer<M>, most: usize) -> Option<usize> {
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
    fn next_item(&mut self, p: &mut Recognizer<M>) -> Option<usize> {
        let Place { done, wants_item } = self.place;
        let pos = if wants_item { done.end } else { (self.separator)(p, done.end)? };
        (self.skip)(p, pos)
    }

    /// The fault at which the list has stopped, unless that may be its proper end.
    fn fault(&mut self, p: &mut Recognizer<M>, stop: &Stop) -> Option<Fault> {
        let reach = stop.attempt.reach;
        if let Some(fault) = p.fault_at(reach, Means::Lists) {
            // It would have been matched if it could follow this list.
            self.strays.extend(
                p.literal_at(reach, self.list.follow.literals).filter(|_| reach == stop.token),
            );
            return Some(fault).filter(|_| reach > stop.token || !self.must_end(p, stop.token));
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
        fault
    }

    /// Gives whether the list goes on.
    fn repair(&mut self, p: &mut Recognizer<M>, stop: &Stop, fault: Fault) -> bool {
        let is_new = self.latest.is_none_or(|latest| latest.pos != fault.pos);
        if !stop.last.is_some_and(|before| is_new && self.repair_last(p, stop, fault, before)) {
            let unrepaired = (self.place, p.checkpoint());
            let goes_on =
                (is_new && self.repair_next(p, stop, fault)) || self.resume(p, stop, fault);
            if !goes_on || !(is_new || self.place.done.end > unrepaired.0.done.end) {
                self.place = unrepaired.0;
                p.rewind(unrepaired.1);
                return false;
            }
        }
        p.report(fault, self.place.done.end.saturating_sub(1).min(fault.pos));
        (self.repairs, self.latest) = (self.repairs + 1, Some(fault));
        true
    }

    /// Mends the last element, which may have matched only by giving back its broken end.
    fn repair_last(
        &mut self,
        p: &mut Recognizer<M>,
        stop: &Stop,
        fault: Fault,
        (place, start): (Place, Checkpoint),
    ) -> bool {
        let (others, end) = (self.place.done.items - place.done.items - 1, self.place.done.end);
        self.return_to(p, (place, start), others);
        let before = (self.place, p.checkpoint());
        let (token, item) = (
            p.token_after(self.place.done.end, self.skip),
            p.trial(0, &mut |p, _| self.next_item(p)),
        );
        let attempt = Attempt { end: None, reach: fault.pos, halt: None };
        let last = Stop { token, item, attempt, last: None, is_overshot: false };
        if self.repair_next(p, &last, fault) && self.place.done.end > end {
            return true;
        }
        self.return_to(p, before, 0);
        // What has matched of an element of several lines is worth more than a tidy tree.
        let is_broken =
            stop.is_overshot && !(item.unwrap_or(token)..stop.token).any(|at| p.peek(at) == b'\n');
        if is_broken && self.resume(p, &last, fault) {
            return true;
        }
        self.return_to(p, before, 1);
        false
    }

    /// Goes back, and matches so many elements again.
    fn return_to(
        &mut self,
        p: &mut Recognizer<M>,
        (place, start): (Place, Checkpoint),
        items: usize,
    ) {
        (self.place, self.ends_at) = (place, None);
        p.rewind(start);
        p.strictly(|p| p.attempt(Hearing::Place, 0, &mut |p, _| self.pass(p, items)));
    }

    /// Mends the next element, or supplies the separator before it.
    fn repair_next(&mut self, p: &mut Recognizer<M>, stop: &Stop, fault: Fault) -> bool {
        let Some(item) = stop.item else {
            self.place.wants_item = fault.pos == stop.token && self.lacks_separator(p, stop.token);
            return self.place.wants_item;
        };
        let start = p.checkpoint();
        let mended = (fault.pos > item).then(|| {
            p.strictly(|p| p.attempt(Hearing::Muted, 0, &mut |p, _| self.next_item(p)));
            p.mend(self.site.address(), item, fault, self)
        });
        let Some(end) = mended.flatten() else {
            p.rewind(start);
            return false;
        };
        self.add_item(p, end);
        true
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
        p.emit(Node::SKIPPED, start.min(end), end);
        if let Some((kind, needs_span)) = self.list.fallback.filter(|_| is_element) {
            p.emit(kind, start.min(end), end);
            if needs_span {
                p.emit(Node::DATUM, start.min(end), end);
            }
            self.place.done.items += 1;
        }
        self.place.done.end = end.max(self.place.done.end);
    }

    /// Whether the next element would match if its closer or terminator were supplied.
    fn lacks_only_closer(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        let item = &mut |p: &mut Recognizer<M>, pos| p.probe(pos, &mut *self.item);
        let strict = p.strictly(|p| p.attempt(Hearing::Place, token, item));
        let faults = Vec::from([Fault { pos: strict.reach, waived: strict.reach, error: 0 }]);
        let licence = Licence { faults, means: Means::Closers, element: Some(token) };
        strict.end.or_else(|| p.licensed(licence, |p| p.attempt(Hearing::Place, token, item)).0.end)
            > Some(token)
    }
}

impl<M: Mode> Element<M> for Mender<'_, M> {
    fn run(&mut self, p: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        (self.item)(p, pos)
    }

    fn token(&mut self, p: &mut Recognizer<M>, pos: usize) -> usize {
        p.token_after(pos, self.skip)
    }

    fn fits(&mut self, p: &mut Recognizer<M>, end: usize) -> bool {
        let token = self.token(p, end);
        if self.may_end(p, token) {
            return true;
        }
        if self.list.has_separator {
            return p.trial(end, self.separator).is_some();
        }
        let starts_line = match p.indent_at(token) {
            _ if self.list.has_lines => {
                let next = p.next_token(end, &mut *self.skip);
                return p.is_outside_of_line(end, next);
            }
            // A deeper line may be the rest of this element.
            Some(own) if self.indent.is_some_and(|indent| own > indent) => {
                return self.body_end(p, token).is_none() && self.lacks_only_closer(p, token);
            }
            own => own.is_some(),
        };
        starts_line || self.lacks_only_closer(p, token)
    }
}
