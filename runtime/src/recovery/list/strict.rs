//! Matching the elements of a list strictly, for as long as they match.

use pleach_core::context::Fit;
use pleach_core::failure::Tracking;
use pleach_core::items::{Repeated, Repetition};
use pleach_core::recognizer::Parts;
use pleach_core::tape::Checkpoint;
use pleach_core::text::END;

use super::state::{ListRun, Place, Stop};
use crate::recovery::attempt::Attempt;
use crate::recovery::pass::{Host, Pass, Recover};
use crate::recovery::plan::Plan;

impl<H: Host> ListRun<'_, H> {
    pub fn advance(&mut self) -> Stop {
        let (before, tracking) = ((self.place, self.text.p.checkpoint()), self.text.p.tracking());
        let all = self.match_more(tracking, usize::MAX);
        let (place, end, mut item) = (self.place, self.place.done.end, None);
        let next =
            self.text.probe(&mut Plan::default(), Tracking::Place, end, &mut |p, parts, _| {
                item = place.next_item(p, parts);
                parts.item(p, item?, false)
            });
        let token = self.text.token_after(end);
        let is_overshot = all.reach > next.reach.max(token);
        let is_shallow = next.reach <= item.unwrap_or(token);
        let is_suspect = is_overshot || is_shallow || self.is_inside_last(end, token);
        let last = (is_suspect && place.done.items > before.0.done.items).then_some(before);
        let attempt = Attempt { reach: all.reach.max(next.reach), ..all };
        Stop { token, item, attempt, last, is_overshot }
    }

    /// Goes back, and matches so many elements again.
    pub fn return_to(&mut self, (place, start): (Place, Checkpoint), items: usize) {
        (self.place, self.history.ends_at) = (place, None);
        self.text.p.rewind(start);
        self.match_more(Tracking::Place, items);
    }

    /// Where the next element would start.
    pub fn next_item(&mut self) -> Option<usize> {
        self.text.trial(0, &mut |p, parts, _| self.place.next_item(p, parts))
    }

    fn match_more(&mut self, tracking: Tracking, most: usize) -> Attempt {
        let (place, repetition) = (&mut self.place, self.repetition);
        self.text.attempt(&mut Plan::default(), tracking, place.done.end, &mut |p, parts, _| {
            *place = place.after(p, parts, repetition, most);
            None
        })
    }

    /// Whether the token after an element starts a deeper line, and so may be the rest of that.
    fn is_inside_last(&mut self, end: usize, token: usize) -> bool {
        if self.list.has_lines {
            let (token, fit) = self.text.next_line(end);
            return fit == Some(Fit::Deeper) && self.text.p.peek(token) != END;
        }
        self.boundary.indent.zip(self.text.indent_at(token)).is_some_and(|(list, own)| own > list)
    }
}

impl Place {
    /// Matches up to `most` more elements.
    pub fn after<H: Host>(
        self,
        p: &mut Pass<H>,
        parts: &mut dyn Parts<Recover<H>>,
        whole: Repetition,
        most: usize,
    ) -> Place {
        let site = if most == usize::MAX { whole.site } else { whole.site.bounded() };
        let (start, rest) = (p.checkpoint(), Repetition { site, min: 0, max: most, ..whole });
        let more = self.next_item(p, parts).and_then(|pos| H::repeat(p, pos, rest, parts));
        let Some(more) = more.filter(|more| more.items > 0) else {
            p.rewind(start);
            return self;
        };
        let done = Repeated { items: self.done.items + more.items, ..more };
        Place { done, wants_item: more.trailing > 0 }
    }

    /// Passes any separator that is due, and the trivia before the next element.
    pub fn next_item<H: Host>(
        self,
        p: &mut Pass<H>,
        parts: &mut dyn Parts<Recover<H>>,
    ) -> Option<usize> {
        let pos =
            if self.wants_item { self.done.end } else { parts.separator(p, self.done.end)? };
        parts.skip(p, pos)
    }
}
