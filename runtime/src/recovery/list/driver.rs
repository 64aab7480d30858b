//! The loop of a list under a plan, and how it finds each repair point.

use pleach_core::items::{List, Repeated, Repetition};
use pleach_core::recognizer::Parts;

use super::state::{Boundary, History, ListRun, Place, Stop};
use crate::recovery::attempt::{Scanner, discover, plan, strictly};
use crate::recovery::pass::{Host, Pass, Recover};
use crate::recovery::plan::{RepairLevel, RepairPoint};

/// A vague list with a separator could take the separators of the text after it.
#[inline]
pub(in crate::recovery) fn may_repair<H: Host>(p: &mut Pass<H>, list: &List) -> bool {
    plan(p).is_some_and(|own| own.level >= RepairLevel::Lists)
        && !(list.has_separator && is_vague(p, list))
}

fn is_vague<H: Host>(p: &Pass<H>, list: &List) -> bool {
    list.follow.is_vague || (list.follow.is_last && p.mode.guests > 0)
}

#[inline(never)]
pub(in crate::recovery) fn run<H: Host>(
    p: &mut Pass<H>,
    pos: usize,
    repetition: Repetition,
    list: &'static List,
    parts: &mut dyn Parts<Recover<H>>,
) -> Option<Repeated> {
    let (is_vague, mut text) = (is_vague(p, list), Scanner { p, parts });
    let first = text.token_after(pos);
    let indent = text.indent_at(first).filter(|_| !list.has_lines);
    let boundary = Boundary { indent, is_vague, ..Boundary::default() };
    let place = Place { done: Repeated::none_at(pos), wants_item: true };
    let mut run = ListRun { text, repetition, list, place, boundary, history: History::default() };
    let stop = loop {
        let stop = run.advance();
        let point = run.repair_point(&stop).filter(|_| run.text.p.halted().is_none());
        if !point.is_some_and(|point| run.get_past(&stop, point)) {
            break stop;
        }
    };
    run.finish(stop)
}

impl<H: Host> ListRun<'_, H> {
    fn finish(self, stop: Stop) -> Option<Repeated> {
        let (p, done) = (self.text.p, self.place.done);
        p.expect(stop.attempt.reach, &[]);
        if let Some(problem) = stop.attempt.halt {
            p.halt(*problem);
        }
        // What is missing after the list is part of the same mistake, or follows from it.
        if let Some(latest) = self.history.latest {
            let pos = self.history.ends_at.unwrap_or(latest.pos);
            for point in [latest, RepairPoint { pos, waived: stop.token, ..latest }] {
                // Outcomes hold for as long as the same repairs are allowed.
                if let Some(plan) = plan(p).filter(|plan| !plan.points.contains(&point)) {
                    plan.points.push(point);
                    p.memo.begin_generation();
                }
            }
        }
        (done.items >= self.repetition.min || self.history.count > 0).then_some(done)
    }

    /// The point at which the list has stopped, unless that may be its proper end.
    fn repair_point(&mut self, stop: &Stop) -> Option<RepairPoint> {
        let reach = stop.attempt.reach;
        if let Some(point) = plan(self.text.p).and_then(|own| own.at(reach, RepairLevel::Lists)) {
            return self.is_own(stop, point).then_some(point);
        }
        if self.history.count == 0 {
            return self.after_stray_closer(stop).or_else(|| self.in_header(stop));
        }
        let is_sure = !self.boundary.is_vague || (self.history.count > 1 && reach > stop.token);
        (is_sure && (stop.attempt.halt.is_some() || !self.may_end(stop.token)))
            .then(|| self.new_point(stop))
    }

    /// Whether a point of the plan's at which it has stopped is for this list to get past.
    fn is_own(&mut self, stop: &Stop, point: RepairPoint) -> bool {
        if stop.attempt.reach == stop.token
            && let Some(follower) = self.text.literal_at(stop.token, self.list.follow)
        {
            // A list cannot make up an element. And what could not follow another list may follow this.
            let lacks_element =
                self.place.done.items < self.repetition.min && self.history.count == 0;
            if lacks_element || point.is_from_list {
                return false;
            }
            // It would have been matched if it could follow this list.
            self.boundary.strays.push(follower);
        }
        stop.attempt.reach > stop.token || !self.must_end(stop.token)
    }

    /// A closer that ends a list too soon shows as an error only later, in the text after it.
    fn after_stray_closer(&mut self, stop: &Stop) -> Option<RepairPoint> {
        let pos = stop.token;
        let later = plan(self.text.p)?.first_after(pos)?;
        let is_stray = stop.attempt.reach <= pos
            && self.text.ends_enclosing(pos)
            && self.goes_past(pos)
            && self.goes_past(later.pos - 1);
        is_stray.then_some(RepairPoint { pos, waived: pos, ..later })
    }

    /// An optional part that is broken matches nothing, so the list after it stops at its start.
    fn in_header(&mut self, stop: &Stop) -> Option<RepairPoint> {
        let plan = plan(self.text.p).filter(|plan| plan.level >= RepairLevel::Headers)?;
        plan.first_after(stop.token).filter(|later| {
            !self.list.has_separator
                && !self.text.has_line_break(stop.token..later.pos)
                && !self.may_end(stop.token)
        })
    }

    /// Diagnoses a later failure of a list that is known to be part of the parse.
    fn new_point(&mut self, stop: &Stop) -> RepairPoint {
        let place = stop.last.map_or(self.place, |(place, _)| place);
        let again = &mut |p: &mut Pass<H>, _| {
            place.after(p, self.text.parts, self.repetition, usize::MAX);
            p.expect(stop.token, self.list.follow.literals);
            None
        };
        let point = strictly(self.text.p, |p| discover(p, &stop.attempt, place.done.end, again));
        let cause =
            self.history.latest.filter(|latest| self.follows_from(latest.pos, stop, point.pos));
        RepairPoint { error: cause.unwrap_or(point).error, is_from_list: true, ..point }
    }

    /// Whether a failure at `pos` is only the rest of the mistake that was repaired before it.
    fn follows_from(&mut self, repaired: usize, stop: &Stop, pos: usize) -> bool {
        // The closer of an opener that was lost.
        if pos == stop.token
            && self.text.is_closer(pos)
            && self.text.indent_at(pos).is_some()
            && self.goes_past(pos)
        {
            return true;
        }
        if self.list.has_lines || self.place.done.items > self.history.items {
            return false;
        }
        let most = if pos > stop.start() { 2 } else { 1 };
        (pos == stop.token && stop.item.is_none())
            || (!self.text.has_line_break(repaired..stop.start())
                && self.text.is_within(most, repaired, pos))
    }
}
