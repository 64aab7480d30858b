//! The two modes of a parse.

use core::marker::PhantomData;

use super::pass::Mode;
use crate::context::State;
use crate::failure::FarthestFailure;
use crate::text::Input;
use crate::watch::{Event, Scene, Watch};

/// Whether a grammar is *open*: it names another's types, so neither has been analysed whole.
pub struct Reach<const IS_OPEN: bool>;

/// A [`Reach`].
pub trait AnyReach {
    const IS_OPEN: bool;
}

impl<const IS_OPEN: bool> AnyReach for Reach<IS_OPEN> {
    const IS_OPEN: bool = IS_OPEN;
}

/// The mode that tracks nothing.
pub struct Fast<I, S, R>(PhantomData<(I, S, R)>);

impl<I, S, R> Default for Fast<I, S, R> {
    fn default() -> Self {
        Fast(PhantomData)
    }
}

impl<I, S, R> Watch for Fast<I, S, R> {}

impl<I: Input, S: State, R: AnyReach> Mode for Fast<I, S, R> {
    type Input = I;
    type State = S;

    const RESCANS_ALL: bool = R::IS_OPEN;
    const DIAGNOSES: bool = false;

    #[inline]
    fn failure(&mut self) -> Option<&mut FarthestFailure> {
        None
    }
}

/// The mode of the second pass, which explains why the first one failed. It takes any watcher.
pub struct Diagnose<I, S, W = ()> {
    failure: FarthestFailure,
    pub watcher: W,
    types: PhantomData<(I, S)>,
}

impl<I, S, W> Diagnose<I, S, W> {
    pub fn new(watcher: W) -> Self {
        Diagnose { failure: FarthestFailure::default(), watcher, types: PhantomData }
    }
}

impl<I, S, W: Watch> Watch for Diagnose<I, S, W> {
    const WATCHES: bool = W::WATCHES;
    const WATCHES_CALLS: bool = W::WATCHES_CALLS;

    #[inline]
    fn watch(&mut self, event: Event, scene: &Scene<impl Input>) -> Option<usize> {
        self.watcher.watch(event, scene)
    }

    #[inline]
    fn keeps_discarded(&self) -> bool {
        self.watcher.keeps_discarded()
    }
}

impl<I: Input, S: State, W: Watch> Mode for Diagnose<I, S, W> {
    type Input = I;
    type State = S;

    #[inline]
    fn failure(&mut self) -> Option<&mut FarthestFailure> {
        Some(&mut self.failure)
    }
}
