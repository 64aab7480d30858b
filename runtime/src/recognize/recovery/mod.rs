//! Going on after an error.
//!
//! Nothing is repaired on a guess. Each element of a list is first matched strictly, and only one
//! that fails is run again, with a *licence* to repair the text at its farthest failure. Inside it,
//! the lists that stop at that *fault* do the same with their own elements, a missing closer is
//! supplied, and a fallback stands in for a broken value. If all of that fails, the list skips the
//! element. So the innermost list that can go on does.

mod element;
mod extent;
mod layout;
mod lexicon;
mod list;
mod mend;
mod repairs;
mod resume;

pub use lexicon::Lexicon;
pub use list::{Follow, List};

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::replace;

use super::diagnosis::{Diagnosis, Hearing};
use super::frames::Item;
use super::observe::Observer;
use super::{Mode, Recognizer, Skipped};
use crate::tape::Node;
use crate::text::Input;
use crate::{Error, ErrorKind, State};

/// The mode that repairs what it can.
pub struct Recover<I: Input, S: State, O: Observer = ()> {
    diagnosis: Diagnosis,
    pub(crate) recovery: Recovery<Self>,
    types: PhantomData<(I, S, O)>,
}

impl<I: Input, S: State, O: Observer> Recover<I, S, O> {
    pub(crate) fn new(lexicon: Lexicon<Self>) -> Self {
        let recovery = Recovery {
            lexicon,
            licence: Licence::default(),
            errors: BTreeMap::new(),
            mended: BTreeMap::new(),
            wasted: BTreeMap::new(),
            closers: BTreeMap::new(),
            guests: 0,
        };
        Recover { diagnosis: Diagnosis::of_places(), recovery, types: PhantomData }
    }
}

impl<I: Input, S: State, O: Observer> Mode for Recover<I, S, O> {
    type Input = I;
    type State = S;
    type Observer = O;

    const RESCANS_ALL: bool = true;
    const DIAGNOSES: bool = true;
    const RECOVERS: bool = true;

    #[inline]
    fn diagnosis(&mut self) -> Option<&mut Diagnosis> {
        Some(&mut self.diagnosis)
    }

    #[inline]
    fn recovery(&mut self) -> Option<&mut Recovery<Self>> {
        Some(&mut self.recovery)
    }
}

/// All that recovery knows, beside the tape.
pub struct Recovery<M: Mode> {
    lexicon: Lexicon<M>,
    licence: Licence,
    /// Each error that has been met, by its fault. Those that the tape names are reported.
    errors: BTreeMap<usize, Error>,
    mended: BTreeMap<mend::Case, Option<mend::Mended>>,
    /// For each list of the grammar, the bytes that its failed mends have run over.
    wasted: BTreeMap<usize, usize>,
    /// The closer of each opener that has been skipped.
    closers: BTreeMap<usize, lexicon::Closer>,
    /// How many other grammars are being matched.
    guests: isize,
}

/// A place where the text may be repaired.
#[derive(Clone, Copy, PartialEq)]
struct Fault {
    pos: usize,
    /// Where a member of `@any_order` may be left out.
    waived: usize,
    /// The key of its error. Several faults share one if they have one cause.
    error: usize,
}

/// What may be repaired in the element that is being matched. With no faults, matching is strict.
#[derive(Default)]
struct Licence {
    faults: Vec<Fault>,
    means: Means,
    /// Where the element starts, unless it is the whole text.
    element: Option<usize>,
}

impl Licence {
    /// Allows the next means, if there is one.
    fn widen(&mut self) -> bool {
        self.means = match self.means {
            Means::Closers | Means::Lists => Means::Fallbacks,
            Means::Fallbacks if self.element.is_none() => Means::Headers,
            Means::Fallbacks | Means::Headers => return false,
        };
        true
    }
}

/// Each includes those before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Means {
    #[default]
    Closers,
    Lists,
    Fallbacks,
    /// A list may skip a broken line before it, which belongs to no list.
    Headers,
}

/// What came of running an item.
struct Attempt {
    end: Option<usize>,
    /// Its farthest failure.
    reach: usize,
    /// The error with which it would have ended the parse.
    halt: Option<Error>,
}

impl<M: Mode> Recognizer<M> {
    /// The error of a fault that the tape names.
    pub(crate) fn reported(&mut self, node: Node) -> Option<Error> {
        self.mode.recovery()?.errors.get(&node.count()).cloned()
    }

    #[inline]
    pub(super) fn count_guests(&mut self, change: isize) {
        if let Some(recovery) = self.mode.recovery() {
            recovery.guests += change;
        }
    }

    /// Runs an item that leaves no nodes, and so can report no repairs.
    #[inline]
    pub(super) fn without_repairs(&mut self, pos: usize, mut item: impl Item<M>) -> Option<usize> {
        if self.licence().is_some() { self.strictly(|p| item(p, pos)) } else { item(self, pos) }
    }

    /// The licence, if there is one. A lookahead and a token have none.
    #[inline]
    fn licence(&mut self) -> Option<&mut Licence> {
        if !M::RECOVERS || !self.is_in_plain_view() {
            return None;
        }
        Some(&mut self.mode.recovery()?.licence).filter(|licence| !licence.faults.is_empty())
    }

    /// Under a licence, the first place from `pos` on that may be repaired, or the end of all text.
    #[cfg(feature = "document")]
    pub(super) fn next_fault(&mut self, pos: usize) -> Option<usize> {
        let places = self.licence()?.faults.iter().flat_map(|fault| [fault.pos, fault.waived]);
        Some(places.filter(|&place| place >= pos).min().unwrap_or(usize::MAX))
    }

    fn fault_at(&mut self, pos: usize, means: Means) -> Option<Fault> {
        let licence = self.licence().filter(|licence| licence.means >= means)?;
        licence.faults.iter().find(|fault| fault.pos == pos).copied()
    }

    /// Works under another licence, and gives that back with any faults that were added to it.
    fn licensed<T>(&mut self, licence: Licence, work: impl FnOnce(&mut Self) -> T) -> (T, Licence) {
        let swap = |p: &mut Self, new| {
            p.mode.recovery().map(|own| replace(&mut own.licence, new)).unwrap_or_default()
        };
        // All strict work is alike, unless it has clues to give.
        let is_open = self.mode.diagnosis().is_some_and(|own| own.hearing == Hearing::Open);
        let era = if licence.faults.is_empty() && !is_open { 0 } else { self.memo.new_era() };
        let (outer, era) = (swap(self, licence), replace(&mut self.memo.era, era));
        let result = work(self);
        self.memo.era = era;
        (result, swap(self, outer))
    }

    fn strictly<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.licensed(Licence::default(), work).0
    }

    /// Runs an item, whose failures count for nothing around it. Only a limit ends the parse.
    fn attempt(&mut self, hearing: Hearing, pos: usize, item: &mut dyn Item<M>) -> Attempt {
        let limit = self.input.end();
        let (end, reach) = self.hear(hearing, pos, |p, pos| item(p, pos));
        let Some(halt) = self.halted.take_if(|error| error.kind() != ErrorKind::Limit) else {
            return Attempt { end: end.filter(|_| self.halted.is_none()), reach, halt: None };
        };
        self.input.end_at(limit);
        self.skipped = Skipped::default();
        Attempt { end: None, reach: halt.span().range().start, halt: Some(halt) }
    }

    /// Where an item would end if it were matched strictly. It leaves no trace.
    fn trial(&mut self, pos: usize, item: &mut dyn Item<M>) -> Option<usize> {
        self.strictly(|p| {
            p.attempt(Hearing::Muted, pos, &mut |p, pos| p.probe(pos, &mut *item)).end
        })
    }

    /// The fault at which an attempt failed. `again` repeats that attempt, to find its error.
    fn discover(
        &mut self,
        attempt: &Attempt,
        pos: usize,
        again: &mut dyn Item<M>,
    ) -> Option<Fault> {
        self.observer.explains(attempt.reach);
        let error = match self.mode.recovery()?.errors.get(&attempt.reach) {
            Some(known) => known.clone(),
            None => attempt.halt.clone().unwrap_or_else(|| {
                let mut error = None;
                self.attempt(Hearing::Muted, pos, &mut |p, pos| {
                    error = Some(p.explain(pos, &mut *again));
                    None
                });
                error.unwrap_or_else(|| {
                    Error::new(ErrorKind::Syntax, (pos..pos).into(), "unexpected text")
                })
            }),
        };
        let waived = error.span().range().start;
        self.mode.recovery()?.errors.insert(attempt.reach, error);
        Some(Fault { pos: attempt.reach, waived, error: attempt.reach })
    }

    /// Puts a fault's error on the tape, as one of the node that holds `pos`.
    fn report(&mut self, fault: Fault, pos: usize) {
        self.note(Node::ERROR, pos, fault.error);
    }
}
