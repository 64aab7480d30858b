//! The items that run another item in a special way.

use super::diagnosis::{Clue, Diagnosis, Hearing};
use super::observe::{Event, Observer, Seen};
use super::{Consulted, Level, Mode, Recognizer, Site, Skipped};
use crate::error::CutShort;
use crate::tape::Node;
use crate::text::{END, Input};
use crate::{ErrorKind, Expected};

/// A piece of a generated recogniser.
pub trait Item<M: Mode>: FnMut(&mut Recognizer<M>, usize) -> Option<usize> {}

impl<M: Mode, F: FnMut(&mut Recognizer<M>, usize) -> Option<usize>> Item<M> for F {}

impl<M: Mode> Recognizer<M> {
    /// An item that errors show by one name, and never from inside.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self, pos: usize, name: Expected, item: impl Item<M>) -> Option<usize> {
        let (end, reached) = self.hear(Hearing::Token, pos, item);
        if let Some(end) = end {
            self.see(Seen::Token(name), pos, end);
            if M::DIAGNOSES && reached > end {
                self.note_cut_short(CutShort { end, reach: reached, token: name });
            }
        } else {
            self.record(
                reached,
                if reached == pos {
                    Clue::One(name)
                } else {
                    Clue::Inside { token: name, start: pos }
                },
            );
        }
        end
    }

    #[cold]
    fn note_cut_short(&mut self, token: CutShort) {
        if self.is_in_plain_view()
            && let Some(causes) = self.causes()
        {
            causes.cut_short = causes.cut_short.max(Some(token));
        }
    }

    /// A unit of a token that backtracks. The search may yet fail, so a failure beyond the unit's
    /// own match counts too.
    #[inline]
    pub fn token_part(
        &mut self,
        pos: usize,
        name: Expected,
        mut item: impl Item<M>,
    ) -> Option<usize> {
        let mut reached = pos;
        let end = self.token(pos, name, |p, pos| {
            item(p, pos).inspect(|_| reached = p.reached().map_or(pos, |reached| *reached))
        })?;
        if reached > end {
            self.record(reached, Clue::Inside { token: name, start: pos });
        }
        Some(end)
    }

    /// How many things are expected at `pos` so far.
    #[inline]
    pub fn clues_at(&mut self, pos: usize) -> usize {
        self.mode.diagnosis().map_or(0, |diagnosis| diagnosis.clues_at(pos))
    }

    /// Has errors show one name for all that is expected at `pos`, after the `earlier` clues.
    #[inline]
    pub fn rename(&mut self, pos: usize, earlier: usize, name: &'static str) {
        if let Some(diagnosis) = self.mode.diagnosis() {
            diagnosis.rename(pos, earlier, name);
        }
    }

    /// A type of another grammar, which is this one's rule of that number.
    #[inline(never)]
    pub(crate) fn embed(
        &mut self,
        pos: usize,
        site: Site,
        rule: usize,
        item: fn(&mut Self, usize) -> Option<usize>,
    ) -> Option<usize> {
        // Two grammars can make a cycle that neither sees.
        if !self.descend(pos) {
            return None;
        }
        let end = match self.consult(pos, site, Level::ANY) {
            Consulted::Known(end) => end,
            Consulted::Unknown { mark, is_rescanned } => {
                self.emit_count(Node::ENTER, rule);
                self.count_guests(1);
                let end = item(self, pos).filter(|&end| end != pos);
                self.count_guests(-1);
                if end.is_some() {
                    self.emit_count(Node::LEAVE, rule);
                }
                self.remember(mark, is_rescanned, end);
                end
            }
        };
        self.ascend();
        end
    }

    /// An item whose values are not wanted.
    #[inline]
    pub fn discard(&mut self, pos: usize, mut item: impl Item<M>) -> Option<usize> {
        let (nodes, height, edge) = (self.tape.len(), self.height, self.edge);
        let end = if M::RECOVERS { self.without_repairs(pos, item) } else { item(self, pos) };
        if !self.observer.keeps_discarded() {
            let lead = if self.has_leads { self.lead_from(nodes, pos) } else { None };
            self.tape.truncate(nodes);
            self.tape.extend(lead);
        }
        (self.height, self.edge) = (height, edge);
        end
    }

    /// Trivia that a rule names. To an observer it is what any trivia is: a gap between tokens.
    #[inline]
    pub fn unobserved(&mut self, pos: usize, item: impl Item<M>) -> Option<usize> {
        let nodes = self.tape.len();
        let end = self.discard(pos, item);
        self.tape.truncate(nodes);
        end
    }

    /// Fails where the item would end the parse with an error of the grammar's own.
    pub fn unless_halted(&mut self, pos: usize, mut item: impl Item<M>) -> Option<usize> {
        let (limit, was_halted) = (self.input.end(), self.halted.is_some());
        let end = item(self, pos);
        if self.halted.take_if(|error| !was_halted && error.kind() != ErrorKind::Limit).is_none() {
            return end;
        }
        self.input.end_at(limit);
        self.skipped = Skipped::default();
        None
    }

    /// Succeeds, consuming nothing, where the item matches. Its failures count only if it does not.
    #[inline]
    pub fn ahead(&mut self, pos: usize, mut item: impl Item<M>) -> Option<usize> {
        let (end, reached) = self.hear(Hearing::Muted, pos, |p, pos| p.probe(pos, &mut item));
        let is_heard = |diagnosis: &mut Diagnosis| !matches!(diagnosis.hearing, Hearing::Muted);
        if M::DIAGNOSES && end.is_none() && self.mode.diagnosis().is_some_and(is_heard) {
            // A trace wants only the place, and must not show the item twice.
            if M::TRACES { self.expect(reached, &[]) } else { _ = self.probe(pos, item) }
        }
        end.map(|_| pos)
    }

    /// Succeeds, consuming nothing, where the item does not match.
    #[inline]
    pub fn not(&mut self, pos: usize, item: impl Item<M>) -> Option<usize> {
        let outer = self.swap_hearing((Hearing::Muted, pos));
        let end = self.probe(pos, item);
        self.swap_hearing(outer);
        if end.is_some() { self.mismatch(pos) } else { Some(pos) }
    }

    /// Succeeds if the item matches exactly the text from `start` to `pos`, and sees no more.
    pub fn within(&mut self, pos: usize, start: usize, mut item: impl Item<M>) -> Option<usize> {
        if self.halted.is_some() {
            return None;
        }
        let outer_end = self.input.end();
        self.input.end_at(pos);
        self.skipped = Skipped::default();
        let end = item(self, start)
            .and_then(|end| if end == pos { Some(end) } else { self.mismatch(end) });
        self.skipped = Skipped::default();
        if self.halted.is_none() {
            self.input.end_at(outer_end);
        }
        end
    }

    /// Calls a function that would otherwise be inlined.
    #[inline(never)]
    pub fn apart(&mut self, pos: usize, mut item: impl Item<M>) -> Option<usize> {
        item(self, pos)
    }

    /// Passes over trivia. `identity` is a static that only this trivia uses.
    ///
    /// What comes before this is inlined at every skip, and only looks at the first byte.
    #[inline(never)]
    pub fn trivia(
        &mut self,
        pos: usize,
        identity: &'static u8,
        mut item: impl Item<M>,
    ) -> Option<usize> {
        let trivia = core::ptr::from_ref(identity).addr();
        if self.skipped.from == pos && self.skipped.trivia == trivia {
            return Some(self.skipped.to);
        }
        self.trace(Event::Skipping(true));
        let (end, reached) = self.hear(Hearing::Muted, pos, |p, pos| p.unobserved(pos, &mut item));
        self.trace(Event::Skipping(false));
        let to = end.unwrap_or(pos);
        self.skipped = Skipped { trivia, from: pos, to };
        if M::DIAGNOSES && reached > to {
            self.note_unclosed(to, reached);
        }
        Some(to)
    }

    /// A piece of trivia has failed at `reached`. One character alone may be some other token.
    #[cold]
    fn note_unclosed(&mut self, start: usize, reached: usize) {
        if self.causes().is_some()
            && matches!(self.peek(reached), END | b'\n' | b'\r')
            && self.input.before(reached) > start
            && let Some(causes) = self.causes()
        {
            causes.unclosed.insert(start);
        }
    }

    /// The longest match of `count` alternatives, and the first of those on a tie.
    pub fn longest(
        &mut self,
        pos: usize,
        count: usize,
        mut alternative: impl FnMut(&mut Self, usize, usize) -> Option<usize>,
    ) -> Option<usize> {
        let mut best = None;
        for index in 0..count {
            let end = self.probe(pos, |p, pos| alternative(p, pos, index));
            if end > best.map(|(end, _)| end) {
                best = end.map(|end| (end, index));
            }
        }
        alternative(self, pos, best?.1)
    }

    /// Where the item would end. It leaves no other trace.
    #[inline]
    pub(super) fn probe(&mut self, pos: usize, mut item: impl Item<M>) -> Option<usize> {
        let before = self.snapshot();
        let end = item(self, pos);
        self.restore(&before);
        end
    }
}
