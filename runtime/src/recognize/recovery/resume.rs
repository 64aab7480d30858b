//! Where a list goes on after an element that could not be mended.

use core::mem::replace;

use super::Fault;
use super::list::{Mender, Stop};
use crate::recognize::{Mode, Recognizer};
use crate::text::END;

/// Where skipping has got to.
struct Skip {
    start: usize,
    token: usize,
    /// The end of the token before, and where that began.
    end: usize,
    previous: Option<usize>,
    /// Whether what is skipped began as an element does.
    has_begun: bool,
    /// The start of the line that it began, for as long as it is on that.
    line: Option<usize>,
}

impl<M: Mode> Mender<'_, M> {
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
        let line = p.indent_at(start).map(|indent| start - indent);
        let has_begun = has_begun || !is_element;
        let mut skip = Skip { start, token: start, end, previous: None, has_begun, line };
        loop {
            if (skip.token >= fault.pos || self.must_end(p, skip.token))
                && let Some(goes_on) = self.stops_at(p, &skip, is_element)
            {
                return goes_on;
            }
            (skip.previous, skip.end) = (Some(skip.token), self.pass_within(p, skip.token));
            let passed = replace(&mut skip.token, p.token_after(skip.end, self.skip));
            skip.line = skip.line.filter(|_| !p.has_line_break(passed..skip.token + 1));
        }
    }

    /// Whether the list goes on, if the skipping ends at this token.
    fn stops_at(&mut self, p: &mut Recognizer<M>, skip: &Skip, is_element: bool) -> Option<bool> {
        let separated =
            if self.list.has_separator { p.trial(skip.token, self.separator) } else { None };
        let separated = separated.filter(|&end| end > skip.token);
        let is_end = separated.is_none() && self.is_end(p, skip);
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
        if self.is_unproven(p)
            && !p.follows(self.list.follow, skip.token)
            && p.trial(skip.token, self.item).is_none()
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

    /// Whether nothing shows that the list is there at all, as with modifiers before a keyword.
    fn is_unproven(&mut self, p: &mut Recognizer<M>) -> bool {
        self.place.done.items == 0
            && !self.list.has_separator
            && !self.list.follow.is_last
            && !self.is_fenced(p)
    }

    fn is_end(&mut self, p: &mut Recognizer<M>, skip: &Skip) -> bool {
        // A broken element keeps its terminator, even if that could follow the list too.
        if !self.list.has_separator && skip.has_begun && p.is_terminator(skip.token) {
            return self.must_end(p, skip.token);
        }
        self.may_end(p, skip.token) || self.is_beyond_margin(p, skip.token)
    }

    /// The end of a token or a group. An opener that would take the list's own closer is a stray.
    fn pass_within(&mut self, p: &mut Recognizer<M>, token: usize) -> usize {
        let (alone, end) = (p.pass_token(token), p.pass_group(token, self.skip));
        let is_stray = end > alone && self.goes_past(p, token) && !self.goes_past(p, end - 1);
        if is_stray { alone } else { end }
    }

    fn is_element_next(&mut self, p: &mut Recognizer<M>, skip: &Skip) -> bool {
        let Some(previous) = skip.previous else {
            return false;
        };
        if self.list.has_separator {
            let end = if skip.has_begun { None } else { p.trial(skip.token, self.item) };
            let Some(end) = end.filter(|&end| end > skip.token) else { return false };
            let next = p.token_after(end, self.skip);
            let fits = self.may_end(p, next) || p.trial(end, self.separator).is_some();
            return fits && !self.is_rest_of_line(p, skip, end);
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
        let end = if is_likely { p.trial(skip.token, self.item) } else { None };
        end.is_some_and(|end| end > skip.token && !self.is_rest_of_line(p, skip, end))
    }

    /// Whether a would-be element is only the end of a broken line, where lines are elements.
    fn is_rest_of_line(&mut self, p: &mut Recognizer<M>, skip: &Skip, end: usize) -> bool {
        let Some(line) = skip.line else { return false };
        let next = p.token_after(end, self.skip);
        // On the last line, the break before it must show that breaks are not trivia.
        let before = line.checked_sub(1).filter(|_| p.peek(next) == END);
        let is_kept = before
            .is_some_and(|at| p.has_line_break(at..at + 1) && p.token_after(at, self.skip) == at);
        is_kept || [end - 1, next].into_iter().any(|at| p.has_line_break(at..at + 1))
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
}
