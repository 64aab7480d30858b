//! The mode that repairs what it can, and what it knows.

use alloc::collections::BTreeMap;
use core::marker::PhantomData;

use pleach_core::context::State;
use pleach_core::error::Problem;
use pleach_core::failure::FarthestFailure;
use pleach_core::items::{Level, Repeated, Repetition, Site};
use pleach_core::memo::Effects;
use pleach_core::recognizer::{Parts, Recognizer};
use pleach_core::text::Input;
use pleach_core::watch::{Event, Scene};

use super::plan::Plan;
use crate::rule::{Lexicon, Recognize, lexicon};

pub(crate) type Pass<H> = Recognizer<Recover<H>>;

/// Whom a pass recovers for. It may watch, and run the loops that match strictly.
pub(crate) trait Host: Sized {
    type Input: Input;
    type State: State;

    const WATCHES: bool = false;

    #[inline]
    fn heeds(&self, _: &Event) -> bool {
        true
    }

    #[inline]
    fn watch(&mut self, _: Event, _: &Scene<impl Input>, _: &Plan) -> Option<usize> {
        None
    }

    #[inline]
    fn keeps_discarded(&self) -> bool {
        false
    }

    /// Hears that the failure at `pos` is about to be diagnosed.
    #[inline]
    fn explains(&mut self, _pos: usize) {}

    /// The end of a rule's match or of trivia, if it is known. If not, `end_match` follows.
    #[inline]
    fn begin_match(_: &mut Pass<Self>, _pos: usize, _: Site, _: Level) -> Option<usize> {
        None
    }

    #[inline]
    fn end_match(_: &mut Pass<Self>, _end: Option<usize>) {}

    #[inline]
    fn repeat(
        p: &mut Pass<Self>,
        pos: usize,
        repetition: Repetition,
        parts: &mut dyn Parts<Recover<Self>>,
    ) -> Option<Repeated> {
        p.repeat_apart(pos, repetition, parts, &mut ())
    }
}

/// The host that wants nothing but the tape.
impl<I: Input, S: State> Host for PhantomData<(I, S)> {
    type Input = I;
    type State = S;
}

pub(crate) struct Recover<H: Host> {
    pub(crate) host: H,
    pub(super) failure: FarthestFailure,
    pub(super) lexicon: Lexicon<Self>,
    pub(crate) plan: Plan,
    /// Each error that has been met, by its key. Those that the tape names are reported.
    pub(super) errors: BTreeMap<usize, Problem>,
    pub(super) known: Known,
    /// How many other grammars are being matched.
    pub(super) guests: usize,
}

/// What is kept so that recovery stays linear.
#[derive(Default)]
pub(super) struct Known {
    /// What came of repairing each element, by its list, start, first repair point and context.
    pub repairs: BTreeMap<(usize, usize, usize, u64), Option<Repaired>>,
    /// For each list of the grammar, the bytes that its failed repairs have run over.
    pub waste: BTreeMap<usize, usize>,
    /// The closer of each opener that has been skipped.
    pub closers: BTreeMap<usize, Closer>,
}

#[derive(Clone)]
pub(super) struct Repaired {
    pub end: usize,
    pub effects: Effects,
    pub height: usize,
}

/// What a search for an opener's closer has come to.
#[derive(Clone, Copy)]
pub(super) enum Closer {
    EndsAt(usize),
    Missing,
    OutOfSight,
}

impl<H: Host> Recover<H> {
    /// The mode for the grammar of `T`.
    pub(crate) fn of<T: Recognize<H::State>>(host: H, state: &H::State) -> Self {
        let (failure, lexicon) = (FarthestFailure::of_places(), lexicon::<T, _>(state));
        let (plan, errors, known) = Default::default();
        Recover { host, failure, lexicon, plan, errors, known, guests: 0 }
    }
}
