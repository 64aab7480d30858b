//! What a pass keeps track of, beside the tape.

use core::marker::PhantomData;

use super::diagnosis::Diagnosis;
use super::observe::Observer;
use super::recovery::Recovery;
use crate::State;
use crate::text::Input;

/// A way to run the one recogniser. What a mode leaves out is compiled away.
pub trait Mode: Sized {
    /// Where the text comes from.
    type Input: Input;

    /// What hooks read and change.
    type State: State;

    /// Who watches the pass.
    type Observer: Observer;

    /// Whether text may be read again anywhere, and not only where a grammar's analysis says so.
    const RESCANS_ALL: bool;

    /// Whether [`Mode::diagnosis`] gives anything.
    const DIAGNOSES: bool = false;

    /// Whether [`Mode::recovery`] does.
    const RECOVERS: bool = false;

    /// Whether the observer is told of each rule that is tried.
    const TRACES: bool = Self::Observer::TRACES;

    /// The record of the farthest failure, in modes that keep one.
    #[inline]
    fn diagnosis(&mut self) -> Option<&mut Diagnosis> {
        None
    }

    /// What recovery knows, in modes that repair the text.
    #[inline]
    fn recovery(&mut self) -> Option<&mut Recovery<Self>> {
        None
    }
}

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

impl<I: Input, S: State, R: AnyReach> Mode for Fast<I, S, R> {
    type Input = I;
    type State = S;
    type Observer = ();

    const RESCANS_ALL: bool = R::IS_OPEN;
}

/// The mode of the second pass, which explains why the first one failed. A trace uses it too.
pub struct Diagnose<I, S, O = ()> {
    pub(crate) diagnosis: Diagnosis,
    types: PhantomData<(I, S, O)>,
}

impl<I, S, O> Default for Diagnose<I, S, O> {
    fn default() -> Self {
        Diagnose { diagnosis: Diagnosis::default(), types: PhantomData }
    }
}

impl<I: Input, S: State, O: Observer> Mode for Diagnose<I, S, O> {
    type Input = I;
    type State = S;
    type Observer = O;

    const RESCANS_ALL: bool = true;
    const DIAGNOSES: bool = true;

    #[inline]
    fn diagnosis(&mut self) -> Option<&mut Diagnosis> {
        Some(&mut self.diagnosis)
    }
}
