//! What a pass keeps track of, beside the tape.

use core::marker::PhantomData;

use super::diagnosis::Diagnosis;
use crate::text::Input;

/// A way to run the one recogniser. What a mode leaves out is compiled away.
pub trait Mode: Sized {
    /// Where the text comes from.
    type Input: Input;

    /// Whether text may be read again anywhere, and not only where a grammar's analysis says so.
    const RESCANS_ALL: bool;

    /// Whether [`Mode::diagnosis`] gives anything.
    const DIAGNOSES: bool = false;

    /// The record of the farthest failure, in modes that keep one.
    #[inline]
    fn diagnosis(&mut self) -> Option<&mut Diagnosis> {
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
pub struct Fast<I, R>(PhantomData<(I, R)>);

impl<I, R> Default for Fast<I, R> {
    fn default() -> Self {
        Fast(PhantomData)
    }
}

impl<I: Input, R: AnyReach> Mode for Fast<I, R> {
    type Input = I;

    const RESCANS_ALL: bool = R::IS_OPEN;
}

/// The mode of the second pass, which explains why the first one failed.
pub struct Diagnose<I> {
    pub(crate) diagnosis: Diagnosis,
    input: PhantomData<I>,
}

impl<I> Default for Diagnose<I> {
    fn default() -> Self {
        Diagnose { diagnosis: Diagnosis::default(), input: PhantomData }
    }
}

impl<I: Input> Mode for Diagnose<I> {
    type Input = I;

    const RESCANS_ALL: bool = true;
    const DIAGNOSES: bool = true;

    #[inline]
    fn diagnosis(&mut self) -> Option<&mut Diagnosis> {
        Some(&mut self.diagnosis)
    }
}
