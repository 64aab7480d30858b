//! Skipping to where a list goes on, after an element that could not be repaired.

use core::mem::replace;

use pleach_core::context::Fit;
use pleach_core::tape::Node;
use pleach_core::text::END;

use super::state::{ListRun, Stop};
use crate::recovery::pass::Host;
use crate::recovery::plan::RepairPoint;
use crate::recovery::salvage::stand_in;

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

impl<H: Host> ListRun<'_, H> {
    /// Skips to where the list goes on or ends. Gives whether there is such a place.
    pub fn resync(&mut self, stop: &Stop, point: RepairPoint) -> bool {
        let (start, is_element) = (stop.start(), stop.item.is_some());
        if self.list.has_lines {
            return self.skip_lines(stop.token, point.pos > start);
        }
        if self.is_outside(start) || !self.is_closed(start) {
            return self.end_at(stop.token, point);
        }
        if (self.list.has_separator && !is_element && !self.is_fenced())
            || (point.pos <= start && self.is_unproven() && self.leaves_element(start))
        {
            return false;
        }
        if let Some(end) = self.body_end(start) {
            self.skip_text(start, end, is_element);
            self.place.wants_item = true;
            return true;
        }
        self.skip_tokens(start, point.pos, is_element)
    }

    /// Skips from `start`, and past `failure` unless the list must end before it.
    fn skip_tokens(&mut self, start: usize, failure: usize, is_element: bool) -> bool {
        let separated = self.text.separator_end(self.place.done.end);
        let end = separated.filter(|_| !self.place.wants_item).unwrap_or(self.place.done.end);
        let line = self.text.indent_at(start).map(|indent| start - indent);
        let has_begun = failure > start || !is_element;
        let mut skip = Skip { start, token: start, end, previous: None, has_begun, line };
        loop {
            if (skip.token >= failure || self.must_end(skip.token))
                && let Some(goes_on) = self.stops_at(&skip, is_element)
            {
                return goes_on;
            }
            (skip.previous, skip.end) = (Some(skip.token), self.group_end(skip.token));
            let passed = replace(&mut skip.token, self.text.token_after(skip.end));
            skip.line = skip.line.filter(|_| !self.text.has_line_break(passed..skip.token + 1));
        }
    }

    /// Whether the list goes on, if the skipping ends at this token.
    fn stops_at(&mut self, skip: &Skip, is_element: bool) -> Option<bool> {
        let separated = self.separator_end(skip.token);
        let is_end = separated.is_none() && self.is_end(skip);
        let is_element_next = !is_end && separated.is_none() && self.is_element_next(skip);
        if !is_end && !is_element_next && separated.is_none() {
            let is_loose = self.boundary.is_vague
                || (self.list.has_separator && !self.is_fenced())
                || (self.is_unproven() && self.element_around().is_some());
            let has_left = skip.previous.is_some() && self.text.indent_at(skip.token).is_some();
            return (is_loose && has_left).then_some(false);
        }
        if self.needs_element(skip) && self.text.element_end(skip.token).is_none() {
            return Some(false);
        }
        // Text that is only in the way of a separated element is not one itself.
        let is_element = is_element && !(is_element_next && self.list.has_separator);
        self.skip_text(skip.start, skip.end, is_element);
        self.place.done.end = separated.unwrap_or(self.place.done.end);
        self.place.wants_item = true;
        if is_end && !self.is_follower(skip.token) {
            self.history.ends_at = Some(skip.token);
        }
        Some(true)
    }

    /// Whether only an element at this token would show that the skipped text was the list's.
    fn needs_element(&mut self, skip: &Skip) -> bool {
        let is_empty = self.place.done.items == 0;
        let is_terminated = skip.previous.is_some_and(|own| self.text.is_terminator(own));
        (self.boundary.is_vague && (is_empty || !is_terminated))
            || (self.is_unproven() && !self.is_follower(skip.token))
    }

    /// Whether nothing shows that the list is there at all, as with modifiers before a keyword.
    fn is_unproven(&mut self) -> bool {
        // Any type may be all of a text, but not while it is inside an element.
        let may_end_text = self.list.follow.is_last && self.element_around().is_none();
        self.place.done.items == 0 && !self.list.has_separator && !may_end_text && !self.is_fenced()
    }

    /// Whether a token starts a line that is no deeper than the element around, which then more
    /// likely lacks its end.
    fn leaves_element(&mut self, token: usize) -> bool {
        let Some(element) = self.element_around().filter(|&own| own < token) else { return false };
        let own = self.text.indent_at(token);
        own.is_some() && own <= self.text.indent_of_line(element)
    }

    fn is_end(&mut self, skip: &Skip) -> bool {
        // A broken element keeps its terminator, even if that could follow the list too.
        if !self.list.has_separator && skip.has_begun && self.text.is_terminator(skip.token) {
            return self.must_end(skip.token);
        }
        self.may_end(skip.token) || self.is_beyond_margin(skip.token)
    }

    /// The end of a token or a group. An opener that would take the list's own closer is a stray.
    fn group_end(&mut self, token: usize) -> usize {
        let (alone, end) = (self.text.token_end(token), self.text.group_end(token));
        let is_stray = end > alone && self.goes_past(token) && !self.goes_past(end - 1);
        if is_stray { alone } else { end }
    }

    fn is_element_next(&mut self, skip: &Skip) -> bool {
        let Some(previous) = skip.previous else { return false };
        let is_level = |own| self.boundary.indent.is_none_or(|indent| own <= indent);
        if !self.list.has_separator
            && (self.text.is_terminator(previous)
                || self.text.indent_at(skip.token).is_some_and(is_level))
            && !self.text.is_closer(skip.token)
        {
            return true;
        }
        let end = if self.may_be_element(skip) { self.text.element_end(skip.token) } else { None };
        end.is_some_and(|end| {
            end > skip.token
                && (!self.list.has_separator || self.is_followed_well(end))
                && !self.is_rest_of_line(skip, end)
        })
    }

    /// The rest of a broken element can look like a whole one, though seldom with a keyword.
    fn may_be_element(&mut self, skip: &Skip) -> bool {
        let is_keyword = |text: &str| text.starts_with(char::is_alphabetic);
        !skip.has_begun
            || (!self.list.has_separator
                && (!self.list.starts.is_vague
                    || !self.text.has_terminators()
                    || self.text.ends_block(skip.end)
                    || self.text.literal_at(skip.token, self.list.starts).is_some_and(is_keyword)))
    }

    /// Whether a would-be element is only the end of a broken line, where lines are elements.
    fn is_rest_of_line(&mut self, skip: &Skip, end: usize) -> bool {
        let Some(line) = skip.line else { return false };
        let (next, text) = (self.text.token_after(end), &mut self.text);
        // On the last line, the break before it must show that breaks are not trivia.
        let before = line.checked_sub(1).filter(|_| text.p.peek(next) == END);
        before.is_some_and(|at| text.is_line_break(at) && text.token_after(at) == at)
            || text.is_line_break(end - 1)
            || text.is_line_break(next)
    }

    /// Skips the rest of a line, and the deeper lines after it.
    fn skip_lines(&mut self, pos: usize, has_begun: bool) -> bool {
        let (start, _) = self.text.next_line(pos);
        let mut end = self.text.group_end(start);
        while let (token, fit) = self.text.next_line(end)
            && !self.text.ends_enclosing(token)
            && !matches!(fit, Some(Fit::Same | Fit::Shallower))
        {
            end = self.text.group_end(token);
        }
        self.skip_text(start, end, has_begun);
        end > start && !self.boundary.is_vague
    }

    /// Skips some text, for which a fallback may stand in.
    fn skip_text(&mut self, start: usize, end: usize, is_element: bool) {
        let (p, start) = (&mut *self.text.p, start.min(end));
        p.append(Node::SKIPPED, start, end);
        if let Some((kind, needs_span)) = self.list.fallback.filter(|_| is_element) {
            stand_in(p, kind, start..end);
            if needs_span {
                p.emit(Node::DATUM, start, end);
            }
            self.place.done.items += 1;
        }
        self.place.done.end = end.max(self.place.done.end);
    }
}
