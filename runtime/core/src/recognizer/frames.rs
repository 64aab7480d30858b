//! The items that run another item in a special way.

use super::memoise::Consulted;
use super::pass::{Enclosure, Item, Mode, Recognizer};
use crate::error::{CutShort, Expected};
use crate::failure::{Expectation, Tracking};
use crate::items::{Follow, Level, Site};
use crate::tape::Node;
use crate::text::{END, Input};
use crate::watch::{Call, Event};

impl<M: Mode> Recognizer<M> {
    /// An item that errors show by one name, and never from inside.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self, pos: usize, name: Expected, mut item: impl Item<M>) -> Option<usize> {
        let outer = self.retrack((Tracking::Token, pos));
        let end = item(self, pos);
        if M::DIAGNOSES {
            self.end_token(pos, name, outer, end);
        }
        end
    }

    #[inline(never)]
    fn end_token(
        &mut self,
        pos: usize,
        name: Expected,
        outer: (Tracking, usize),
        end: Option<usize>,
    ) {
        let (_, reached) = self.retrack(outer);
        match end {
            Some(end) => {
                self.notify(Event::Token(name), pos, end);
                if reached > end {
                    self.note_cut_short(CutShort { end, reach: reached, token: name });
                }
            }
            None if reached == pos => self.record(pos, Expectation::One(name)),
            None => self.record(reached, Expectation::Inside { token: name, start: pos }),
        }
    }

    #[cold]
    fn note_cut_short(&mut self, token: CutShort) {
        if self.is_visible()
            && let Some(causes) = self.causes()
        {
            causes.cut_short = causes.cut_short.max(Some(token));
        }
    }

    /// A unit of a token that backtracks. The token may yet fail, so a failure beyond the unit's
    /// own match counts too.
    #[inline]
    pub fn token_part(
        &mut self,
        pos: usize,
        name: Expected,
        mut item: impl Item<M>,
    ) -> Option<usize> {
        let mut reached = pos;
        let end =
            self.token(pos, name, |p, pos| item(p, pos).inspect(|_| reached = p.reached()))?;
        if reached > end {
            self.record(reached, Expectation::Inside { token: name, start: pos });
        }
        Some(end)
    }

    /// A type of another grammar, which is this one's rule of that number.
    #[inline(never)]
    pub fn embed(
        &mut self,
        pos: usize,
        site: Site,
        rule: usize,
        item: impl Item<M>,
    ) -> Option<usize> {
        // Two grammars can make a cycle that neither sees.
        if !self.descend(pos) {
            return None;
        }
        let end = match self.consult(pos, site, Level::ANY) {
            Consulted::Known(end) => end,
            Consulted::Unknown { mark, is_rescanned } => {
                self.emit_count(Node::ENTER, rule);
                let end = self.enclosed(pos, Enclosure::Guest, item).filter(|&end| end != pos);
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

    /// An enum whose variant of this kind can stand in for a broken value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fallback(
        &mut self,
        pos: usize,
        kind: u32,
        follow: &'static Follow,
        mut skip: impl Item<M>,
        mut item: impl Item<M>,
    ) -> Option<usize> {
        if M::STEERS {
            return self.enclosed(pos, Enclosure::Fallback { kind, follow, skip: &mut skip }, item);
        }
        item(self, pos)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enclosed(
        &mut self,
        pos: usize,
        setting: Enclosure<M>,
        mut item: impl Item<M>,
    ) -> Option<usize> {
        if M::STEERS { M::enclose(self, pos, setting, &mut item) } else { item(self, pos) }
    }

    /// An item whose values are not wanted.
    #[inline]
    pub fn discard(&mut self, pos: usize, item: impl Item<M>) -> Option<usize> {
        let before = self.snapshot();
        let end = self.enclosed(pos, Enclosure::Discarded, item);
        if !self.mode.keeps_discarded() {
            self.drop_nodes(before.checkpoint.nodes, pos);
        }
        self.budget.replace_height(before.height);
        self.edge = before.edge;
        end
    }

    /// Drops the nodes from `first` on, but for a lead at `pos`, which the spans around them need.
    #[inline]
    fn drop_nodes(&mut self, first: usize, pos: usize) {
        let lead = if self.context.indentation.has_lines() { self.lead(first, pos) } else { None };
        self.tape.truncate(first);
        if let Some(token) = lead {
            self.append(Node::LEAD, pos, token);
        }
    }

    #[cold]
    fn lead(&self, first: usize, pos: usize) -> Option<usize> {
        let nodes = self.memo.flatten(self.tape[first..].to_vec());
        let lead =
            nodes.iter().find(|node| node.kind == Node::LEAD && node.start as usize == pos)?;
        Some(lead.end as usize)
    }

    /// Trivia, which leaves no nodes even for a watcher: it is only a gap between tokens.
    #[inline]
    pub fn unwatched(&mut self, pos: usize, item: impl Item<M>) -> Option<usize> {
        let before = self.snapshot();
        let end = self.enclosed(pos, Enclosure::Discarded, item);
        self.tape.truncate(before.checkpoint.nodes);
        self.budget.replace_height(before.height);
        self.edge = before.edge;
        end
    }

    /// Fails where the item would end the parse with an error of the grammar's own.
    pub fn unless_halted(&mut self, pos: usize, mut item: impl Item<M>) -> Option<usize> {
        let (limit, was_halted) = (self.input.end(), self.halted().is_some());
        let end = item(self, pos);
        if was_halted || self.resume(limit).is_none() { end } else { None }
    }

    /// Succeeds, consuming nothing, where the item matches. Its failures count only if it does not.
    #[inline]
    pub fn ahead(&mut self, pos: usize, mut item: impl Item<M>) -> Option<usize> {
        let outer = self.retrack((Tracking::Off, pos));
        let end = self.probe(pos, &mut item);
        let (_, reached) = self.retrack(outer);
        if M::DIAGNOSES && end.is_none() && outer.0 != Tracking::Off {
            // A watcher of calls wants only the place, and must not see the item twice.
            if M::WATCHES_CALLS {
                self.expect(reached, &[]);
            } else {
                self.probe(pos, &mut item);
            }
        }
        end.map(|_| pos)
    }

    /// Succeeds, consuming nothing, where the item does not match.
    #[inline]
    pub fn not(&mut self, pos: usize, item: impl Item<M>) -> Option<usize> {
        let outer = self.retrack((Tracking::Off, pos));
        let end = self.probe(pos, item);
        self.retrack(outer);
        if end.is_some() { self.mismatch(pos) } else { Some(pos) }
    }

    /// Succeeds if the item matches exactly the text from `start` to `pos`, and sees no more.
    pub fn within(&mut self, pos: usize, start: usize, mut item: impl Item<M>) -> Option<usize> {
        if self.halted().is_some() {
            return None;
        }
        let outer_end = self.input.end();
        self.end_text_at(pos);
        let end = item(self, start)
            .and_then(|end| if end == pos { Some(end) } else { self.mismatch(end) });
        self.end_text_at(if self.halted().is_none() { outer_end } else { 0 });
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
        item: impl Item<M>,
    ) -> Option<usize> {
        let kind = core::ptr::from_ref(identity).addr();
        if let known @ Some(_) = self.context.trivia.end(kind, pos) {
            return known;
        }
        self.notify_call(Call::Skipping(true), pos, pos);
        let outer = self.retrack((Tracking::Off, pos));
        let (site, before) = (Site::new(identity, false, true), self.snapshot());
        let known = M::begin_match(self, pos, site, Level::ANY).inspect(|_| self.restore(&before));
        let to = known.unwrap_or_else(|| {
            let end = self.unwatched(pos, item);
            M::end_match(self, end);
            end.unwrap_or(pos)
        });
        let (_, reached) = self.retrack(outer);
        self.notify_call(Call::Skipping(false), pos, to);
        self.context.trivia.set(kind, pos, to);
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
}
