//! Finding the farthest failure, and what would have been accepted there.

use alloc::vec::Vec;
use core::mem::replace;

use super::frames::Item;
use super::observe::Seen;
use super::{Mode, Recognizer, Skipped};
use crate::error::{Causes, Findings, Opener};
use crate::{Error, Expected, Span};

/// How many of the open brackets are taken into account, innermost first.
pub(super) const NEAREST: usize = 8;

/// The farthest failure so far.
#[derive(Default)]
pub struct Diagnosis {
    pub(super) findings: Findings,
    pub(super) causes: Causes,
    /// Whether an error is to be made of it, so that causes are worth noting.
    is_explaining: bool,
    leniency: Leniency,
    clues: Vec<Clue>,
    pub(super) hearing: Hearing,
    /// The farthest failure of the innermost item that asks about its own.
    pub(super) reached: usize,
    /// The brackets that are open, outermost first.
    pub(super) open: Vec<Opener>,
    waived_members: Vec<(&'static str, &'static str)>,
}

/// What a second diagnosis lets pass, to see what else is wrong.
#[derive(Clone, Copy, Default, PartialEq)]
enum Leniency {
    #[default]
    None,
    /// The members of `@any_order` that are missing here.
    Members(usize),
    /// The failures inside tokens that start here.
    Tokens(usize),
}

/// What becomes of a failure.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Hearing {
    /// It is recorded.
    #[default]
    Open,
    /// Only its place counts, as how far recovery got.
    Place,
    /// Only its place counts, as how far a token got.
    Token,
    /// It is no sign of a mistake: trivia, or a lookahead.
    Muted,
}

/// One thing that failed at the farthest position.
#[derive(Clone, Copy)]
pub(super) enum Clue {
    One(Expected),
    Many(&'static [Expected]),
    /// A token that began at `start` and stopped here.
    Inside {
        token: Expected,
        start: usize,
    },
}

impl Diagnosis {
    /// One that records no clues until it is asked to explain something.
    pub(super) fn of_places() -> Diagnosis {
        Diagnosis { hearing: Hearing::Place, ..Diagnosis::default() }
    }

    #[inline(never)]
    pub(super) fn record(&mut self, pos: usize, clue: Clue) {
        self.reached = self.reached.max(pos);
        if self.is_open_at(pos) {
            self.add(pos, clue);
        }
    }

    #[inline(never)]
    fn record_many(&mut self, pos: usize, items: &'static [Expected]) {
        self.record(pos, Clue::Many(items));
    }

    #[inline(never)]
    fn open(&mut self, pos: usize, len: usize, closer: &'static str) {
        self.open.push(Opener { span: (pos.saturating_sub(len)..pos).into(), closer });
    }

    fn add(&mut self, pos: usize, clue: Clue) {
        if matches!(clue, Clue::Inside { start, .. } if self.leniency == Leniency::Tokens(start)) {
            return;
        }
        if pos > self.findings.pos {
            self.findings = Findings { pos, ..Findings::default() };
            self.clues.clear();
        }
        self.note_opener();
        self.clues.push(clue);
    }

    /// Work that failed as far as `reached` is replayed, perhaps inside other brackets.
    pub(super) fn replay(&mut self, reached: usize) {
        if self.hearing == Hearing::Open && reached == self.findings.pos {
            self.note_opener();
        }
    }

    fn note_opener(&mut self) {
        let first = self.open.first().map(|opener| opener.span.range().start);
        self.findings.outermost = self.findings.outermost.into_iter().chain(first).min();
        if let Some(opener) = self.open.last()
            && self.findings.opener.is_none_or(|known| known.span < opener.span)
        {
            self.findings.opener = Some(*opener);
        }
    }

    /// Whether a failure at `pos` would be recorded.
    #[inline]
    pub(super) fn is_open_at(&self, pos: usize) -> bool {
        self.hearing == Hearing::Open && pos >= self.findings.pos
    }

    /// How many clues stand at `pos`.
    pub(super) fn clues_at(&self, pos: usize) -> usize {
        if pos == self.findings.pos { self.clues.len() } else { 0 }
    }

    /// Puts one name in place of the clues at `pos` after the first `kept`.
    #[inline(never)]
    pub(super) fn rename(&mut self, pos: usize, kept: usize, name: &'static str) {
        if self.clues_at(pos) > kept {
            self.clues.truncate(kept);
            self.clues.push(Clue::One(Expected::Name(name)));
        }
    }

    /// Moves the clues into the findings.
    fn gather(&mut self) {
        let findings = &mut self.findings;
        for clue in self.clues.drain(..) {
            match clue {
                Clue::One(item) => findings.expected.push(item),
                Clue::Many(items) => findings.expected.extend(items),
                Clue::Inside { token, start } => {
                    findings.inside = findings.inside.or(Some((token, start)));
                }
            }
        }
    }
}

impl<M: Mode> Recognizer<M> {
    /// Notes what a dispatch on the next byte could accept, since it tries only some of it.
    #[inline]
    pub fn expect(&mut self, pos: usize, items: &'static [Expected]) {
        self.offer(pos, items);
        if let Some(diagnosis) = self.mode.diagnosis() {
            diagnosis.record_many(pos, items);
        }
    }

    /// Fails at `pos`, with nothing that could be named as expected.
    #[inline]
    pub fn mismatch<T>(&mut self, pos: usize) -> Option<T> {
        self.expect(pos, &[]);
        None
    }

    /// Notes that an opener of `len` bytes ends at `pos`.
    #[inline]
    pub fn open(&mut self, pos: usize, len: usize, closer: &'static str) {
        if let Some(diagnosis) = self.mode.diagnosis() {
            diagnosis.open(pos, len, closer);
        }
    }

    /// Notes that the innermost brackets have ended, or failed.
    #[inline]
    pub fn close(&mut self, end: Option<usize>) -> Option<usize> {
        let opener = self.mode.diagnosis().and_then(|diagnosis| diagnosis.open.pop());
        if let (Some(opener), Some(end)) = (opener, end) {
            self.see(Seen::Fold, opener.span.range().start, end);
        }
        end
    }

    /// Fails for want of a member of `@any_order`, unless that is waived here.
    #[cold]
    pub fn missing(
        &mut self,
        pos: usize,
        name: &'static str,
        field: &'static str,
    ) -> Option<usize> {
        if M::RECOVERS && self.waives(pos) {
            return Some(pos);
        }
        let diagnosis = self.mode.diagnosis()?;
        if diagnosis.leniency == Leniency::Members(pos) {
            diagnosis.waived_members.push((name, field));
            return Some(pos);
        }
        diagnosis.record(pos, Clue::Many(&[]));
        if diagnosis.hearing == Hearing::Open {
            diagnosis.findings.missing = Some(pos);
        }
        None
    }

    /// Fails, since the member of `@any_order` from `again` to `pos` has stood at `first` too.
    #[cold]
    pub fn repeated(
        &mut self,
        pos: usize,
        name: &'static str,
        first: usize,
        again: usize,
    ) -> Option<usize> {
        let reached = self.mode.diagnosis()?.reached.max(pos);
        let named =
            |p: &mut Self, start| Span::from(start..p.exactly(start, name).unwrap_or(start));
        self.object(reached, |p| Error::repeated(name, named(p, first), named(p, again)))
    }

    /// Fails at `pos` for a reason that says more than a list of what was expected.
    pub(super) fn object(
        &mut self,
        pos: usize,
        reason: impl FnOnce(&mut Self) -> Error,
    ) -> Option<usize> {
        self.expect(pos, &[]);
        if self.mode.diagnosis()?.is_open_at(pos) {
            let reason = reason(self);
            self.mode.diagnosis()?.findings.objection.get_or_insert(reason);
        }
        None
    }

    #[inline]
    pub(super) fn record(&mut self, pos: usize, clue: Clue) {
        if let Clue::One(item) = clue {
            self.offer(pos, &[item]);
        }
        if let Some(diagnosis) = self.mode.diagnosis() {
            diagnosis.record(pos, clue);
        }
    }

    #[inline]
    pub(super) fn reached(&mut self) -> Option<&mut usize> {
        Some(&mut self.mode.diagnosis()?.reached)
    }

    /// Where to note what may explain an error, unless none is being made.
    #[inline]
    pub(super) fn causes(&mut self) -> Option<&mut Causes> {
        self.mode.diagnosis().filter(|own| own.is_explaining).map(|own| &mut own.causes)
    }

    /// The error that an item fails with. It leaves no trace, unless it halts.
    pub(crate) fn explain(&mut self, pos: usize, mut item: impl Item<M>) -> Error {
        let (_, mut diagnosis) = self.diagnose(pos, Leniency::None, &mut item);
        // This may be a pass with larger frames, which runs out of stack where an earlier one did not.
        if let Some(error) = &self.halted {
            return error.clone();
        }
        let findings = &diagnosis.findings;
        if let Some(at) = findings.missing.filter(|_| findings.objection.is_none()) {
            // A member is to blame only if the parse gets farther without it.
            let (is_matched, lenient) = self.diagnose(pos, Leniency::Members(at), &mut item);
            if is_matched || lenient.findings.pos > findings.pos {
                return Error::missing(at, &lenient.waived_members, &mut self.input);
            }
            diagnosis = lenient;
        }
        let Diagnosis { findings, mut causes, .. } = diagnosis;
        let (broken, open) = (findings.broken_token(), findings.outermost.zip(findings.opener));
        causes.lexeme_end = self.lexeme_end(findings.pos);
        let mut error = findings.into_error(&causes, &mut self.input);
        if let Some((_, start)) = broken.filter(|_| error.help().is_none()) {
            let shorter = self.diagnose(pos, Leniency::Tokens(start), &mut item).1.findings;
            let help = (shorter.pos > start).then(|| shorter.after_shorter_token(&mut self.input));
            error = help.flatten().into_iter().fold(error, Error::with_help);
        }
        // Recovery has taken the brackets of any later error apart by their indentation already.
        match open.filter(|_| pos == 0) {
            Some((first, last)) => {
                error.with_unclosed(first..last.span.range().start, &mut self.input)
            }
            None => error,
        }
    }

    fn diagnose(
        &mut self,
        pos: usize,
        leniency: Leniency,
        item: &mut impl Item<M>,
    ) -> (bool, Diagnosis) {
        let swap =
            |p: &mut Self, new| p.mode.diagnosis().map(|own| replace(own, new)).unwrap_or_default();
        let open = self
            .mode
            .diagnosis()
            .map_or(Vec::new(), |own| own.open[own.open.len().saturating_sub(NEAREST)..].to_vec());
        let outer =
            swap(self, Diagnosis { is_explaining: true, leniency, open, ..Diagnosis::default() });
        self.skipped = Skipped::default();
        // A replay adds no clues, so nothing that was kept for another diagnosis may be used.
        let is_matched = self.in_new_era(|p| p.probe(pos, item)).is_some();
        let mut diagnosis = swap(self, outer);
        diagnosis.gather();
        (is_matched, diagnosis)
    }

    /// Runs the item, and also gives how far its own failures reached.
    #[inline]
    pub(super) fn observe<T>(
        &mut self,
        pos: usize,
        item: impl FnOnce(&mut Self, usize) -> T,
    ) -> (T, usize) {
        let outer = self.reached().map_or(0, core::mem::take);
        let end = item(self, pos);
        let own = self.reached().map_or(0, |reached| replace(reached, outer.max(*reached)));
        (end, own.max(pos))
    }

    /// Runs the item with its failures heard in another way. It also gives how far they reached,
    /// which does not count for the items around it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn hear<T>(
        &mut self,
        hearing: Hearing,
        pos: usize,
        item: impl FnOnce(&mut Self, usize) -> T,
    ) -> (T, usize) {
        let outer = self.swap_hearing((hearing, pos));
        let end = item(self, pos);
        (end, self.swap_hearing(outer).1)
    }

    #[inline]
    pub(super) fn swap_hearing(
        &mut self,
        (hearing, reached): (Hearing, usize),
    ) -> (Hearing, usize) {
        match self.mode.diagnosis() {
            Some(own) => (replace(&mut own.hearing, hearing), replace(&mut own.reached, reached)),
            None => (hearing, reached),
        }
    }
}
