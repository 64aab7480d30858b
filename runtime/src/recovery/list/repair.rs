//! Repairing the element at which a list has stopped, or the one before it.

use pleach_core::context::Fit;
use pleach_core::failure::Tracking;
use pleach_core::items::Repeated;
use pleach_core::tape::Checkpoint;

use super::state::{ListRun, Place, Stop};
use crate::recovery::attempt::{Attempt, Run, Scanner, report};
use crate::recovery::pass::Host;
use crate::recovery::plan::{Plan, RepairLevel, RepairPoint};
use crate::recovery::rerun::{Holder, repair_element};

impl<H: Host> ListRun<'_, H> {
    /// Gives whether the list goes on.
    pub fn get_past(&mut self, stop: &Stop, point: RepairPoint) -> bool {
        if self.ends_before_last(stop) {
            let token = self.text.token_after(self.place.done.end);
            return self.end_at(token, point);
        }
        let is_new = self.history.latest.is_none_or(|latest| latest.pos != point.pos);
        if !stop.last.is_some_and(|before| is_new && self.repair_last(stop, point, before)) {
            let (place, checkpoint) = (self.place, self.text.p.checkpoint());
            let goes_on = (is_new && self.repair_next(stop, point)) || self.resync(stop, point);
            if !goes_on || !(is_new || self.place.done.end > place.done.end) {
                self.place = place;
                self.text.p.rewind(checkpoint);
                return false;
            }
        }
        let Repeated { end, items, .. } = self.place.done;
        report(self.text.p, point, end.saturating_sub(1).min(point.pos));
        self.history.count += 1;
        (self.history.latest, self.history.items) = (Some(point), items);
        let next = self.text.token_after(end);
        !self.is_outside(next) || self.end_at(next, point)
    }

    /// Gives back the last element, if its line shows that it comes after the list.
    fn ends_before_last(&mut self, stop: &Stop) -> bool {
        let Some(since) = stop.last.filter(|_| self.list.has_separator) else { return false };
        let items = self.place.done.items - since.0.done.items;
        self.return_to(since, items - 1);
        let is_outside = self.next_item().is_some_and(|item| self.is_outside(item));
        if !is_outside {
            self.return_to(since, items);
        }
        is_outside
    }

    /// Repairs the last element, which may have matched only by giving back its broken end.
    fn repair_last(&mut self, stop: &Stop, point: RepairPoint, since: (Place, Checkpoint)) -> bool {
        let Repeated { end, items, .. } = self.place.done;
        self.return_to(since, items - since.0.done.items - 1);
        let before = (self.place, self.text.p.checkpoint());
        let (token, item) = (self.text.token_after(self.place.done.end), self.next_item());
        let attempt = Attempt { end: None, reach: point.pos, halt: None };
        let last = Stop { token, item, attempt, last: None, is_overshot: false };
        if self.repair_next(&last, point) && self.place.done.end > end {
            return true;
        }
        self.return_to(before, 0);
        // What has matched of an element of several lines is worth more than a tidy tree.
        let is_broken = stop.is_overshot && !self.text.has_line_break(last.start()..stop.token);
        if is_broken && self.resync(&last, point) {
            return true;
        }
        self.return_to(before, 1);
        false
    }

    /// Repairs the next element, or supplies the separator before it.
    fn repair_next(&mut self, stop: &Stop, point: RepairPoint) -> bool {
        let Some(item) = stop.item else {
            self.place.wants_item = point.pos == stop.token && self.lacks_separator(stop.token);
            return self.place.wants_item;
        };
        if point.pos <= item {
            return false;
        }
        let (start, place) = (self.text.p.checkpoint(), self.place);
        let to_item: Run<H> = &mut |p, parts, _| place.next_item(p, parts);
        self.text.attempt(&mut Plan::default(), Tracking::Off, 0, to_item);
        let site = self.repetition.site.address();
        let Some(end) = repair_element(self, site, item, point) else {
            self.text.p.rewind(start);
            return false;
        };
        let trailed = if self.repetition.trailing { self.text.separator_end(end) } else { None };
        let done =
            Repeated { end: trailed.unwrap_or(end), items: place.done.items + 1, trailing: 0 };
        self.place = Place { done, wants_item: trailed.is_some() };
        true
    }

    /// Whether an element stands where its separator should. Outside brackets, it may as well be
    /// the start of what comes after the list.
    fn lacks_separator(&mut self, token: usize) -> bool {
        let Some(end) = self.text.element_end(token).filter(|&end| end > token) else {
            return false;
        };
        if self.is_fenced() {
            return !self.is_outside(token);
        }
        self.text.indent_at(token).is_none() && self.is_followed_well(end)
    }

    /// Whether the next element would match if its closer or terminator were supplied.
    fn lacks_only_closer(&mut self, token: usize) -> bool {
        let item: Run<H> = &mut |p, parts, pos| parts.item(p, pos, false);
        let strict = self.text.probe(&mut Plan::default(), Tracking::Place, token, item);
        let point =
            RepairPoint { pos: strict.reach, waived: strict.reach, error: 0, is_from_list: false };
        let plan = &mut Plan::new(point, RepairLevel::Closers, Some(token));
        strict.end.or_else(|| self.text.probe(plan, Tracking::Place, token, item).end) > Some(token)
    }
}

impl<'p, H: Host> Holder<'p, H> for ListRun<'p, H> {
    fn text(&mut self) -> &mut Scanner<'p, H> {
        &mut self.text
    }

    fn fits(&mut self, end: usize) -> bool {
        if self.list.has_separator {
            return self.is_followed_well(end);
        }
        let token = self.text.token_after(end);
        match self.text.indent_at(token) {
            _ if self.may_end(token) => true,
            _ if self.list.has_lines => {
                matches!(self.text.next_line(end).1, Some(Fit::Same | Fit::Shallower))
            }
            // A deeper line may be the rest of this element.
            Some(own) if self.boundary.indent.is_some_and(|indent| own > indent) => {
                self.body_end(token).is_none() && self.lacks_only_closer(token)
            }
            own => own.is_some() || self.lacks_only_closer(token),
        }
    }
}
