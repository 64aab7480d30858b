//! The farthest failure of a pass, and what would have been accepted there.

use alloc::vec::Vec;
use core::mem::replace;

use crate::error::{Causes, Expected, Findings, Opener, Problem};

/// How many of the open brackets are taken into account, innermost first.
const NEAREST: usize = 8;

/// The farthest failure so far.
#[derive(Default)]
pub struct FarthestFailure {
    findings: Findings,
    expectations: Vec<Expectation>,
    /// Present if an error is to be made of it.
    causes: Option<Causes>,
    leniency: Leniency,
    tracking: Tracking,
    /// The farthest failure of the innermost item that asks about its own.
    reached: usize,
    /// The brackets that are open, outermost first.
    open: Vec<Opener>,
    waived_members: Vec<Member>,
}

/// A member of `@any_order`: its name, and the field that it gives.
pub(crate) type Member = (&'static str, &'static str);

/// What becomes of a failure.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Tracking {
    /// It is recorded, with what was expected.
    #[default]
    Full,
    /// Only its place counts, as how far the pass got.
    Place,
    /// Only its place counts, as how far a token got.
    Token,
    /// It is no sign of a mistake: trivia, or a lookahead.
    Off,
}

/// What a second diagnosis lets pass, to see what else is wrong.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Leniency {
    #[default]
    None,
    /// The members of `@any_order` that are missing here.
    Members(usize),
    /// The failures inside tokens that start here.
    Tokens(usize),
}

/// One thing that failed at the farthest position.
#[derive(Clone, Copy)]
pub(crate) enum Expectation {
    One(Expected),
    Many(&'static [Expected]),
    /// A token that began at `start` and stopped here.
    Inside {
        token: Expected,
        start: usize,
    },
}

impl FarthestFailure {
    /// One that records nothing but places until a failure is to be explained.
    pub fn of_places() -> Self {
        FarthestFailure { tracking: Tracking::Place, ..Self::default() }
    }

    /// A new one inside the same brackets, of which an error is to be made.
    pub(crate) fn for_explaining(&self, leniency: Leniency) -> Self {
        let (open, causes) = (self.brackets().to_vec(), Some(Causes::default()));
        FarthestFailure { causes, leniency, open, ..Self::default() }
    }

    #[inline]
    pub fn pos(&self) -> usize {
        self.findings.pos
    }

    #[inline]
    pub fn tracking(&self) -> Tracking {
        self.tracking
    }

    #[inline]
    pub(crate) fn replace_tracking(&mut self, tracking: Tracking) -> Tracking {
        replace(&mut self.tracking, tracking)
    }

    #[inline]
    pub(crate) fn reached(&self) -> usize {
        self.reached
    }

    #[inline]
    pub(crate) fn replace_reached(&mut self, pos: usize) -> usize {
        replace(&mut self.reached, pos)
    }

    /// Whether a failure at `pos` would be recorded.
    #[inline]
    pub(crate) fn would_record(&self, pos: usize) -> bool {
        self.tracking == Tracking::Full && pos >= self.findings.pos
    }

    #[inline(never)]
    pub(crate) fn record(&mut self, pos: usize, expectation: Expectation) {
        self.reached = self.reached.max(pos);
        if self.would_record(pos) {
            self.add(pos, expectation);
        }
    }

    /// The same with its arguments in registers, as nearly every dispatch has a call of it.
    #[inline(never)]
    pub(crate) fn record_many(&mut self, pos: usize, items: &'static [Expected]) {
        self.record(pos, Expectation::Many(items));
    }

    fn add(&mut self, pos: usize, new: Expectation) {
        if matches!(new, Expectation::Inside { start, .. } if self.leniency == Leniency::Tokens(start))
        {
            return;
        }
        if pos > self.findings.pos {
            self.findings = Findings { pos, ..Findings::default() };
            self.expectations.clear();
        }
        self.note_opener();
        self.expectations.push(new);
    }

    /// Work that failed as far as `reached` is replayed, perhaps inside other brackets.
    pub(crate) fn replay(&mut self, reached: usize) {
        if self.tracking == Tracking::Full && reached == self.findings.pos {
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

    /// The nearest brackets that are open, outermost first.
    #[inline]
    pub fn brackets(&self) -> &[Opener] {
        &self.open[self.open.len().saturating_sub(NEAREST)..]
    }

    #[inline(never)]
    pub(crate) fn open(&mut self, pos: usize, len: usize, closer: &'static str) {
        self.open.push(Opener { span: (pos.saturating_sub(len)..pos).into(), closer });
    }

    #[inline]
    pub(crate) fn close(&mut self) -> Option<Opener> {
        self.open.pop()
    }

    /// How many things are expected at `pos`.
    #[inline]
    pub(crate) fn count_at(&self, pos: usize) -> usize {
        if pos == self.findings.pos { self.expectations.len() } else { 0 }
    }

    /// Puts one name in place of all that is expected at `pos` after the first `kept`.
    #[inline(never)]
    pub(crate) fn rename(&mut self, pos: usize, kept: usize, name: &'static str) {
        if self.count_at(pos) > kept {
            self.expectations.truncate(kept);
            self.expectations.push(Expectation::One(Expected::Name(name)));
        }
    }

    /// Records that a member is missing at `pos`. Gives whether that is waived.
    pub(crate) fn miss(&mut self, pos: usize, member: Member) -> bool {
        if self.leniency == Leniency::Members(pos) {
            self.waived_members.push(member);
            return true;
        }
        self.record_many(pos, &[]);
        if self.tracking == Tracking::Full {
            self.findings.missing = Some(pos);
        }
        false
    }

    /// Gives the failure a reason that says more than a list of what was expected.
    pub(crate) fn object(&mut self, reason: Problem) {
        self.findings.objection.get_or_insert(reason);
    }

    /// Where to note what may explain an error, unless none is being made.
    #[inline]
    pub(crate) fn causes(&mut self) -> Option<&mut Causes> {
        self.causes.as_mut()
    }

    #[inline]
    pub fn is_explaining(&self) -> bool {
        self.causes.is_some()
    }

    /// All that an error is made from.
    pub(crate) fn conclude(self) -> (Findings, Causes, Vec<Member>) {
        let mut findings = self.findings;
        for expectation in self.expectations {
            match expectation {
                Expectation::One(item) => findings.expected.push(item),
                Expectation::Many(items) => findings.expected.extend(items),
                Expectation::Inside { token, start } => {
                    findings.inside = findings.inside.or(Some((token, start)));
                }
            }
        }
        (findings, self.causes.unwrap_or_default(), self.waived_members)
    }
}
