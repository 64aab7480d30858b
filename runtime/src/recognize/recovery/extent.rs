//! Where a list ends, by its brackets and by its indentation.

use super::Fault;
use super::lexicon::Closer;
use super::list::Mender;
use crate::recognize::{Mode, Recognizer};
use crate::text::END;

/// How many tokens a list looks ahead for its own closer.
const HORIZON: usize = 64;

/// So many bytes of inner lines show that a list goes on, without a walk to its end.
const INNER_BYTES: usize = 8 * 1024;

/// What the indentation says about the end of a list.
#[derive(Clone, Copy)]
pub(super) enum Extent {
    /// Its closer is here, under its opener's line. Any closer before that is a stray.
    Until(usize),
    /// The lines up to here are all inside it, and no more have been looked at.
    Beyond(usize),
    Unknown,
}

impl<M: Mode> Mender<'_, M> {
    /// Whether nothing but the end of the list can stand at this token.
    pub(super) fn must_end(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        (p.ends_enclosing(token) && !self.goes_past(p, token))
            || self.is_cut_off(p, token)
            || (self.list.has_lines && p.leaves_block(token, &mut *self.skip))
    }

    /// Whether this token is one that comes after the list.
    pub(super) fn may_end(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        let follower =
            p.literal_at(token, self.list.follow.literals).filter(|_| !self.list.has_lines);
        let is_follower = follower.is_some_and(|text| !self.strays.contains(&text));
        (is_follower && !(p.ends_enclosing(token) && self.goes_past(p, token)))
            || self.must_end(p, token)
    }

    /// Ends the list before this token, where its closer must be missing.
    pub(super) fn end_at(&mut self, token: usize, fault: Fault) -> bool {
        (self.ends_at, self.latest) = (Some(token), Some(fault));
        false
    }

    /// Whether the list's end is marked: by the closer of its brackets, or by the end of the text.
    pub(super) fn is_fenced(&mut self, p: &mut Recognizer<M>) -> bool {
        self.list.follow.literals.is_empty() || self.closer(p).is_some()
    }

    fn closer(&mut self, p: &mut Recognizer<M>) -> Option<&'static str> {
        p.open_closer(0)
            .filter(|&closer| self.list.follow.literals.contains(&crate::Expected::Literal(closer)))
    }

    /// Whether the token starts a line that is less indented than the list's elements.
    pub(super) fn is_outside(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        let is_nested =
            self.closer(p).is_some() || p.licence().is_some_and(|own| own.element.is_some());
        let Some(own) = p.indent_at(token).filter(|_| !self.is_vague) else { return false };
        let is_dedented = match (self.indent, self.margin(p)) {
            // The first element's own indent may be what is damaged.
            (Some(indent), Some(margin)) if margin < indent => own <= margin,
            (Some(indent), _) => is_nested && own < indent,
            (None, _) => self.is_beyond_margin(p, token),
        };
        is_dedented && !self.may_end(p, token) && !self.is_separator(p, token)
    }

    /// Whether the token starts a line that is more indented than the list's elements.
    pub(super) fn is_deeper(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        self.indent.zip(p.indent_at(token)).is_some_and(|(indent, own)| own > indent)
    }

    /// Whether the token starts a line that is no deeper than that of an opener with no closer.
    pub(super) fn is_beyond_margin(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        let Some((own, margin)) = p.indent_at(token).and_then(|own| Some((own, self.margin(p)?)))
        else {
            return false;
        };
        let Some(opener) = p.opener().filter(|_| own <= margin && self.list.has_separator) else {
            return false;
        };
        if !p.is_opener(opener) {
            return false;
        }
        match p.closer_of(opener, self.skip) {
            // A closer that is farther out belongs to another opener.
            Closer::EndsAt(end) => p.indent_at(end - 1).is_some_and(|closer| closer < margin),
            Closer::Missing => true,
            Closer::OutOfSight => false,
        }
    }

    fn is_separator(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        self.list.has_separator && p.trial(token, self.separator) > Some(token)
    }

    /// The indent of the line that holds the list's opener.
    fn margin(&mut self, p: &mut Recognizer<M>) -> Option<usize> {
        let opener = self.closer(p).and(p.opener())?;
        p.indent_of_line(opener)
    }

    /// Whether the list's closer, on a line of its own, is still to come after `pos`.
    pub(super) fn goes_past(&mut self, p: &mut Recognizer<M>, pos: usize) -> bool {
        self.extent.take_if(|extent| matches!(*extent, Extent::Beyond(seen) if seen <= pos));
        if self.extent.is_none() && self.is_on_inner_line(p, pos) {
            self.extent = Some(self.extent_from(p, pos));
        }
        matches!(self.extent, Some(Extent::Until(end) | Extent::Beyond(end)) if pos < end)
    }

    fn is_on_inner_line(&mut self, p: &mut Recognizer<M>, pos: usize) -> bool {
        self.indent.is_some()
            && self.margin(p).is_some_and(|margin| p.indent_of_line(pos) > Some(margin))
    }

    fn extent_from(&mut self, p: &mut Recognizer<M>, pos: usize) -> Extent {
        let Some(margin) = self.margin(p) else { return Extent::Unknown };
        let ahead = pos..pos + INNER_BYTES;
        let Some(token) = p.next_line_within(margin, ahead.clone(), self.skip) else {
            return Extent::Beyond(ahead.end);
        };
        let is_closer = p.indent_at(token) == Some(margin) && p.follows(self.list.follow, token);
        if is_closer { Extent::Until(token) } else { Extent::Unknown }
    }

    /// Whether the token is a line break, which the list's brackets cannot hold.
    fn is_cut_off(&mut self, p: &mut Recognizer<M>, token: usize) -> bool {
        matches!(p.peek(token), b'\n' | b'\r')
            && self.list.has_separator
            && self.closer(p).is_some()
            && p.trial(token, self.separator).is_none()
    }

    /// Whether a separated list's closer seems to be there. If not, its separators would be
    /// confused with those of the text after it.
    pub(super) fn is_closed(&mut self, p: &mut Recognizer<M>, mut token: usize) -> bool {
        let Some(closer) =
            self.closer(p).filter(|_| self.list.has_separator && token >= self.closed_until)
        else {
            return true;
        };
        if self.goes_past(p, token) {
            return true;
        }
        let mut has_passed_terminator = false;
        for _ in 0..HORIZON {
            self.closed_until = token;
            if p.stands(token, closer) || self.is_cut_off(p, token) {
                return true;
            }
            if !has_passed_terminator && self.is_beyond_margin(p, token) {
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
