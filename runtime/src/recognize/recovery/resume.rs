//! Where a list ends, and where it goes on after an element that could not be mended.

use super::Fault;
use super::list::{Mender, Stop};
use crate::recognize::{Mode, Recognizer};
use crate::text::END;

/// How many tokens a list looks ahead for its own closer.
const HORIZON: usize = 64;

/// Where skipping has got to.
struct Skip {
    start: usize,
    token: usize,
    /// The end of the token before, and where that began.
    end: usize,
    previous: Option<usize>,
    /// Whether what is skipped began as an element does.
    has_begun: bool,
}

impl<M: Mode> Mender<'_, M> {
    /// Whether nothing but the end of the list can stand at this token.
    pub(super) fn must_end(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        p.ends_enclosing(token) || (self.list.has_lines && p.leaves_block(token, &mut *self.skip))
    }

    /// Whether this token is one that comes after the list.
    pub(super) fn may_end(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        let follower =
            p.literal_at(token, self.list.follow.literals).filter(|_| !self.list.has_lines);
        follower.is_some_and(|text| !self.strays.contains(&text)) || self.must_end(p, token)
    }

    /// Whether an element stands where its separator should. Outside brackets, it may as well be
    /// the start of what comes after the list.
    pub(super) fn lacks_separator(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        let Some(end) = p.trial(token, self.item).filter(|&end| end > token) else { return false };
        if self.is_fenced(p) {
            return !self.is_outside(p, token);
        }
        let next = p.token_after(end, self.skip);
        p.indent_at(token).is_none()
            && (self.may_end(p, next) || p.trial(end, self.separator).is_some())
    }

    /// Skips to where the list goes on or ends. Gives whether there is such a place.
    pub(super) fn resume(&mut self, p: &mut Recognizer<M>, stop: &Stop, fault: Fault) -> bool {
        let start = stop.item.unwrap_or(stop.token);
        let has_begun = fault.pos > start;
        if self.list.has_lines {
            return self.resume_lines(p, stop, has_begun);
        }
        if self.is_outside(p, start) || !self.is_closed(p, start) {
            return self.end_at(stop.token, fault);
        }
        if self.list.has_separator && stop.item.is_none() && !self.is_fenced(p) {
            return false;
        }
        let is_element = stop.item.is_some();
        if let Some(end) = self.body_end(p, start) {
            self.skip_text(p, start, end, is_element);
            self.place.wants_item = true;
            return true;
        }
        let before =
            p.trial(self.place.done.end, self.separator).filter(|_| !self.place.wants_item);
        let end = before.unwrap_or(self.place.done.end);
        let mut skip =
            Skip { start, token: start, end, previous: None, has_begun: has_begun || !is_element };
        loop {
            if (skip.token >= fault.pos || p.ends_enclosing(skip.token))
                && let Some(goes_on) = self.stops_at(p, &skip, is_element)
            {
                return goes_on;
            }
            (skip.previous, skip.end) = (Some(skip.token), p.pass_group(skip.token, self.skip));
            skip.token = p.token_after(skip.end, self.skip);
        }
    }

    /// Whether the list goes on, if the skipping ends at this token.
    fn stops_at(&mut self, p: &mut Recognizer<M>, skip: &Skip, is_element: bool) -> Option<bool> {
        let separated =
            if self.list.has_separator { p.trial(skip.token, self.separator) } else { None };
        let separated = separated.filter(|&end| end > skip.token);
        let is_end = separated.is_none() && self.may_end(p, skip.token);
        let is_element_next = !is_end && separated.is_none() && self.is_element_next(p, skip);
        let is_loose = self.list.has_separator && !self.is_fenced(p);
        if !is_end && !is_element_next && separated.is_none() {
            let has_left = skip.previous.is_some() && p.indent_at(skip.token).is_some();
            return ((is_loose || self.is_vague) && has_left).then_some(false);
        }
        let is_terminated = skip.previous.is_some_and(|previous| p.is_terminator(previous));
        if self.is_vague
            && p.trial(skip.token, self.item).is_none()
            && !(is_terminated && self.place.done.items > 0)
        {
            return Some(false);
        }
        // Text that is only in the way of a separated element is not one itself.
        let is_element = is_element && !(is_element_next && self.list.has_separator);
        self.skip_text(p, skip.start, skip.end, is_element);
        self.place.done.end = separated.unwrap_or(self.place.done.end);
        self.place.wants_item = true;
        if is_end && !p.follows(self.list.follow, skip.token) {
            self.ends_at = Some(skip.token);
        }
        Some(true)
    }

    fn is_element_next(&mut self, p: &mut Recognizer<M>, skip: &Skip) -> bool {
        let Some(previous) = skip.previous else {
            return false;
        };
        if self.list.has_separator {
            let end = if skip.has_begun { None } else { p.trial(skip.token, self.item) };
            let Some(end) = end.filter(|&end| end > skip.token) else { return false };
            let next = p.token_after(end, self.skip);
            return self.may_end(p, next) || p.trial(end, self.separator).is_some();
        }
        let is_level = p
            .indent_at(skip.token)
            .is_some_and(|own| Some(own) <= self.indent.or(Some(usize::MAX)));
        if (p.is_terminator(previous) || is_level) && !p.is_closer(skip.token) {
            return true;
        }
        // The rest of a broken element can look like a whole one, though seldom with a keyword.
        let is_likely = !skip.has_begun
            || !self.list.starts.is_vague
            || !p.has_terminators()
            || p.peek(skip.end - 1) == b'}'
            || p.literal_at(skip.token, self.list.starts.literals)
                .is_some_and(|text| text.starts_with(char::is_alphabetic));
        is_likely && p.trial(skip.token, self.item) > Some(skip.token)
    }

    /// Skips the rest of a line, and the deeper lines after it.
    fn resume_lines(&mut self, p: &mut Recognizer<M>, stop: &Stop, has_begun: bool) -> bool {
        let start = p.next_token(stop.token, &mut *self.skip);
        let mut end = p.pass_group(start, self.skip);
        loop {
            let token = p.next_token(end, &mut *self.skip);
            if p.ends_enclosing(token) || p.is_outside_of_line(end, token) {
                break;
            }
            end = p.pass_group(token, self.skip);
        }
        self.skip_text(p, start, end, has_begun);
        end > start && !self.is_vague
    }

    /// Ends the list before this token, where its closer must be missing.
    fn end_at(&mut self, token: usize, fault: Fault) -> bool {
        (self.ends_at, self.latest) = (Some(token), Some(fault));
        false
    }

    /// Whether the list's end is marked: by the closer of its brackets, or by the end of the text.
    fn is_fenced(&mut self, p: &mut Recognizer<M>) -> bool {
        self.list.follow.literals.is_empty() || self.closer(p).is_some()
    }

    fn closer(&mut self, p: &mut Recognizer<M>) -> Option<&'static str> {
        p.open_closer(0)
            .filter(|&closer| self.list.follow.literals.contains(&crate::Expected::Literal(closer)))
    }

    /// Whether the token starts a line that is less indented than the list's elements.
    fn is_outside(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        let is_nested =
            self.closer(p).is_some() || p.licence().is_some_and(|own| own.element.is_some());
        let is_dedented =
            p.indent_at(token).zip(self.indent).is_some_and(|(own, indent)| own < indent);
        is_nested && is_dedented && !self.is_vague && !self.may_end(p, token)
    }

    /// Whether a separated list's closer seems to be there. If not, its separators would be
    /// confused with those of the text after it.
    fn is_closed(&mut self, p: &mut Recognizer<M>, mut token: usize) -> bool {
        let Some(closer) =
            self.closer(p).filter(|_| self.list.has_separator && token >= self.closed_until)
        else {
            return true;
        };
        let mut has_passed_terminator = false;
        for _ in 0..HORIZON {
            self.closed_until = token;
            if p.stands(token, closer) {
                return true;
            }
            if p.ends_enclosing(token) {
                return p.peek(token) == END && !has_passed_terminator;
            }
            has_passed_terminator |=
                p.is_terminator(token) && p.trial(token, self.separator).is_none();
            let end = p.pass_group(token, self.skip);
            token = p.token_after(end, self.skip);
        }
        !has_passed_terminator
    }

    /// The end of the body that the line of this token has, or is part of.
    pub(super) fn body_end(&mut self, p: &mut Recognizer<M>, token: usize) -> Option<usize> {
        let is_bracketed = self.closer(p).is_some();
        let indent = self.indent.filter(|&indent| {
            token >= self.searched_until && (indent > 0 || !is_bracketed) && !self.is_vague
        })?;
        let body = p.body(token, indent, self.skip);
        self.searched_until = if body.end.is_none() { body.searched } else { 0 };
        body.end
    }
}
