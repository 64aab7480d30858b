//! Where a list ends, by its follow set, its brackets and its indentation.

use pleach_core::context::Fit;
use pleach_core::error::{Expected, Opener};
use pleach_core::text::END;

use super::state::{LastLine, ListRun};
use crate::recovery::attempt::plan;
use crate::recovery::pass::{Closer, Host};
use crate::recovery::plan::RepairPoint;

/// How many tokens a list looks ahead for its own closer.
const HORIZON: usize = 64;

/// So many bytes of inner lines show that a list goes on, without a walk to its end.
const INNER_BYTES: usize = 8 * 1024;

impl<H: Host> ListRun<'_, H> {
    /// Whether nothing but the end of the list can stand at this token.
    pub fn must_end(&mut self, token: usize) -> bool {
        (self.text.ends_enclosing(token) && !self.goes_past(token))
            || self.is_cut_off(token)
            || (self.list.has_lines && self.leaves_block(token))
    }

    /// Whether this token is one that comes after the list.
    pub fn may_end(&mut self, token: usize) -> bool {
        let follower =
            self.text.literal_at(token, self.list.follow).filter(|_| !self.list.has_lines);
        let is_follower = follower.is_some_and(|text| !self.boundary.strays.contains(&text));
        (is_follower && !(self.text.ends_enclosing(token) && self.goes_past(token)))
            || self.must_end(token)
    }

    pub fn is_follower(&mut self, token: usize) -> bool {
        self.text.literal_at(token, self.list.follow).is_some()
    }

    /// Whether a separator or the list's end comes after an element that ends here.
    pub fn is_followed_well(&mut self, end: usize) -> bool {
        let next = self.text.token_after(end);
        self.may_end(next) || self.text.separator_end(end).is_some()
    }

    /// Ends the list before this token, where its closer must be missing.
    pub fn end_at(&mut self, token: usize, point: RepairPoint) -> bool {
        (self.history.ends_at, self.history.latest) = (Some(token), Some(point));
        false
    }

    /// Whether the list's end is marked: by the closer of its brackets, or by the end of the text.
    pub fn is_fenced(&self) -> bool {
        self.list.follow.literals.is_empty() || self.opener().is_some()
    }

    /// The bracket whose closer can follow the list.
    fn opener(&self) -> Option<Opener> {
        let follows =
            |own: &Opener| self.list.follow.literals.contains(&Expected::Literal(own.closer));
        self.text.opener().filter(follows)
    }

    /// Where the element starts that is being repaired, and that the list is inside.
    pub fn element_around(&mut self) -> Option<usize> {
        plan(self.text.p)?.element
    }

    /// The indent of the line that holds the list's opener.
    fn margin(&mut self) -> Option<usize> {
        self.text.indent_of_line(self.opener()?.span.range().start)
    }

    /// Whether the token starts a line that is less indented than the list's elements.
    pub fn is_outside(&mut self, token: usize) -> bool {
        let Some(own) = self.text.indent_at(token).filter(|_| !self.boundary.is_vague) else {
            return false;
        };
        let is_nested = self.opener().is_some() || self.element_around().is_some();
        let is_dedented = match (self.boundary.indent, self.margin()) {
            // The first element's own indent may be what is damaged.
            (Some(indent), Some(margin)) if margin < indent => own <= margin,
            (Some(indent), _) => is_nested && own < indent,
            (None, _) => self.is_beyond_margin(token),
        };
        is_dedented && !self.may_end(token) && self.separator_end(token).is_none()
    }

    /// The end of the separator that stands at this token, in a list that has one.
    pub fn separator_end(&mut self, token: usize) -> Option<usize> {
        self.list.has_separator.then(|| self.text.separator_end(token))?.filter(|&end| end > token)
    }

    /// Whether the token starts a line that is no deeper than that of an opener with no closer.
    pub fn is_beyond_margin(&mut self, token: usize) -> bool {
        let (Some(own), Some(opener)) = (self.text.indent_at(token), self.opener()) else {
            return false;
        };
        let opener = opener.span.range().start;
        let margin = self.margin().filter(|&margin| own <= margin && self.list.has_separator);
        let Some(margin) = margin.filter(|_| self.text.is_opener(opener)) else { return false };
        match self.text.closer_of(opener) {
            // A closer that is farther out belongs to another opener.
            Closer::EndsAt(end) => self.text.indent_at(end - 1).is_some_and(|own| own < margin),
            Closer::Missing => true,
            Closer::OutOfSight => false,
        }
    }

    /// Whether the list's closer, on a line of its own, is still to come after `pos`.
    pub fn goes_past(&mut self, pos: usize) -> bool {
        self.boundary
            .last_line
            .take_if(|own| matches!(*own, LastLine::Beyond(seen) if seen <= pos));
        if self.boundary.last_line.is_none()
            && self.boundary.indent.is_some()
            && let Some(margin) = self.margin()
            && self.text.indent_of_line(pos) > Some(margin)
        {
            self.boundary.last_line = Some(self.last_line(pos, margin));
        }
        matches!(self.boundary.last_line, Some(LastLine::At(end) | LastLine::Beyond(end)) if pos < end)
    }

    fn last_line(&mut self, pos: usize, margin: usize) -> LastLine {
        let Some(token) = self.text.next_line_within(margin, pos..pos + INNER_BYTES) else {
            return LastLine::Beyond(pos + INNER_BYTES);
        };
        let is_closer = self.text.indent_at(token) == Some(margin) && self.is_follower(token);
        if is_closer { LastLine::At(token) } else { LastLine::Unknown }
    }

    /// Whether no more lines of the list's block come after `pos`.
    fn leaves_block(&mut self, pos: usize) -> bool {
        let (token, fit) = self.text.next_line(pos);
        self.text.p.peek(token) == END || fit == Some(Fit::Shallower)
    }

    /// Whether the token is a line break, which the list's brackets cannot hold.
    fn is_cut_off(&mut self, token: usize) -> bool {
        self.text.is_line_break(token)
            && self.list.has_separator
            && self.opener().is_some()
            && self.text.separator_end(token).is_none()
    }

    /// Whether a separated list's closer seems to be there. If not, its separators would be
    /// confused with those of the text after it.
    pub fn is_closed(&mut self, mut token: usize) -> bool {
        let is_open = self.list.has_separator && token >= self.boundary.closed_until;
        let Some(opener) = self.opener().filter(|_| is_open && !self.goes_past(token)) else {
            return true;
        };
        let mut has_passed_terminator = false;
        for _ in 0..HORIZON {
            self.boundary.closed_until = token;
            if self.text.p.stands(token, opener.closer)
                || self.is_cut_off(token)
                || (!has_passed_terminator && self.is_beyond_margin(token))
            {
                return true;
            }
            if self.text.ends_enclosing(token) {
                return self.text.p.peek(token) == END && !has_passed_terminator;
            }
            has_passed_terminator |=
                self.text.is_terminator(token) && self.text.separator_end(token).is_none();
            let end = self.text.group_end(token);
            token = self.text.token_after(end);
        }
        !has_passed_terminator
    }

    /// The end of the body that the line of this token has, or is part of.
    pub fn body_end(&mut self, token: usize) -> Option<usize> {
        let is_worth_it = token >= self.boundary.searched_until && !self.boundary.is_vague;
        let indent = self.boundary.indent.filter(|&own| own > 0 || self.opener().is_none());
        let body = self.text.body(token, indent.filter(|_| is_worth_it)?);
        self.boundary.searched_until = if body.end.is_none() { body.searched } else { 0 };
        body.end
    }
}
