//! The two passes that keep no tape: one builds values as it matches, and one builds nothing.

use alloc::boxed::Box;
use core::marker::PhantomData;

use pleach_core::build::{Builder, Stacks};
use pleach_core::context::State;
use pleach_core::error::{ErrorKind, Problem};
use pleach_core::failure::FarthestFailure;
use pleach_core::limits::Limits;
use pleach_core::passes::{Entry, Job, build, leftmost};
use pleach_core::recognizer::{AnyReach, Diagnose, Mode};
use pleach_core::text::Input;
use pleach_core::watch::Watch;

/// The mode that hands each node to the builder at once. The node's kind is a constant there, so
/// the builder's branch on it is compiled away.
pub(crate) struct Direct<'a, I, S, K> {
    builder: Builder<'a>,
    stacks: K,
    nodes: usize,
    /// Whether a node has been taken back, which cannot be done to its value.
    is_spoilt: bool,
    types: PhantomData<(I, S)>,
}

impl<I, S, K> Watch for Direct<'_, I, S, K> {}

impl<'a, I: Input, S: State, K: Stacks<'a>> Mode for Direct<'a, I, S, K> {
    type Input = I;
    type State = S;

    const RESCANS_ALL: bool = false;
    const DIAGNOSES: bool = false;
    const TAPES: bool = false;

    #[inline]
    fn failure(&mut self) -> Option<&mut FarthestFailure> {
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_node(&mut self, kind: u32, start: usize, end: usize) {
        self.nodes += 1;
        self.builder.take(kind, start, end, &mut self.stacks);
    }

    #[inline]
    fn nodes_taken(&self) -> usize {
        self.nodes
    }

    #[inline]
    fn give_back(&mut self, kept: usize) {
        if kept != self.nodes {
            self.is_spoilt = true;
        }
    }
}

/// Parses the whole text with a grammar that is not expected to take a node back, unless the text is
/// bad. If it does so all the same, the diagnosing pass supplies a tape.
pub(crate) fn parse_directly<'a, I: Input + Clone, S: State, K: Stacks<'a>>(
    job: &mut Job<I, S>,
    text: &'a str,
    direct: &Entry<Direct<'a, I, S, K>>,
    diagnose: &Entry<Diagnose<I, S>>,
) -> Result<K, Box<Problem>> {
    Limits::admit(text.len())?;
    let (builder, stacks) = (Builder::new(text), K::default());
    let mut p =
        job.begin(Direct { builder, stacks, nodes: 0, is_spoilt: false, types: PhantomData });
    let (end, halt) = (direct.recognize(&mut p, job.coverage), p.take_halt());
    let is_built = end.is_some() && halt.is_none() && !p.mode.is_spoilt;
    let keeps_changes = is_built && p.mode.builder.has_refused_nothing();
    job.finish(&mut p, keeps_changes);
    match (halt, end) {
        (Some(problem), _) => Err(problem),
        (None, None) => Err(job.diagnose(diagnose).into()),
        _ if is_built => leftmost(p.mode.builder.into_problems()).map(|()| p.mode.stacks),
        _ => parse_slowly(job, text, diagnose),
    }
}

#[cold]
fn parse_slowly<'a, I: Input + Clone, S: State, K: Stacks<'a>>(
    job: &mut Job<I, S>,
    text: &'a str,
    entry: &Entry<Diagnose<I, S>>,
) -> Result<K, Box<Problem>> {
    let (mut p, mut stacks) = (job.begin(Diagnose::<I, S>::new(())), K::default());
    entry.recognize(&mut p, job.coverage);
    let halt = p.take_halt();
    let outcome = halt.map_or_else(|| leftmost(build(&p.take_tape(), text, &mut stacks)), Err);
    job.finish(&mut p, outcome.is_ok());
    outcome.map(|()| stacks)
}

/// The mode that only tells whether a text matches.
pub(crate) struct Matching<I, S, R>(PhantomData<(I, S, R)>);

impl<I, S, R> Watch for Matching<I, S, R> {}

impl<I: Input, S: State, R: AnyReach> Mode for Matching<I, S, R> {
    type Input = I;
    type State = S;

    const RESCANS_ALL: bool = R::IS_OPEN;
    const DIAGNOSES: bool = false;
    const TAPES: bool = false;

    #[inline]
    fn failure(&mut self) -> Option<&mut FarthestFailure> {
        None
    }
}

/// Whether the text matches, unless a limit is passed. No state is left changed.
pub(crate) fn verdict<I: Input + Clone, S: State, R: AnyReach>(
    job: &mut Job<I, S>,
    entry: &Entry<Matching<I, S, R>>,
) -> Option<bool> {
    Limits::admit(job.input.end()).ok()?;
    let mut p = job.begin(Matching(PhantomData));
    let end = entry.recognize(&mut p, job.coverage);
    job.finish(&mut p, false);
    p.halted().map_or(Some(end.is_some()), |own| (own.kind != ErrorKind::Limit).then_some(false))
}
