//! Mending the element at which a list has stopped, or the one before it.

use alloc::vec::Vec;

use super::list::{Mender, Place, Stop};
use super::mend::Element;
use super::{Attempt, Fault, Licence, Means};
use crate::recognize::diagnosis::Hearing;
use crate::recognize::{Checkpoint, Mode, Recognizer};

impl<M: Mode> Mender<'_, M> {
    /// Gives whether the list goes on.
    pub(super) fn repair(&mut self, p: &mut Recognizer<M>, stop: &Stop, fault: Fault) -> bool {
        if self.ends_before_last(p, stop) {
            let token = p.token_after(self.place.done.end, self.skip);
            return self.end_at(token, fault);
        }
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
        self.items_at_repair = self.place.done.items;
        let next = p.token_after(self.place.done.end, self.skip);
        if self.is_outside(p, next) { self.end_at(next, fault) } else { true }
    }

    /// Gives back the last element, if its line shows that it comes after the list.
    fn ends_before_last(&mut self, p: &mut Recognizer<M>, stop: &Stop) -> bool {
        let Some((place, start)) = stop.last.filter(|_| self.list.has_separator) else {
            return false;
        };
        let (reached, others) = (self.place, self.place.done.items - place.done.items - 1);
        self.return_to(p, (place, start), others);
        let item = p.trial(0, &mut |p, _| self.next_item(p));
        let is_outside = item.is_some_and(|item| self.is_outside(p, item));
        if !is_outside {
            self.return_to(p, (place, start), reached.done.items - place.done.items);
        }
        is_outside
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
        let is_broken = stop.is_overshot && !p.has_line_break(item.unwrap_or(token)..stop.token);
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
