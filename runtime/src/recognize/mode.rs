//! What a pass keeps track of, beside the tape.

use core::marker::PhantomData;

use super::diagnosis::Diagnosis;
use crate::text::Input;

/// A way to run the one recogniser. What a mode leaves out is compiled away.
pub trait Mode: Sized {
    /// Where the text comes from.
    type Input: Input;

    /// Whether [`Mode::diagnosis`] gives anything.
    const DIAGNOSES: bool = false;

    /// The record of the farthest failure, in modes that keep one.
    #[inline]
    fn diagnosis(&mut self) -> Option<&mut Diagnosis> {
        None
    }
}

/// The mode that tracks nothing.
pub struct Fast<I>(PhantomData<I>);

impl<I> Default for Fast<I> {
    fn default() -> Self {
        Fast(PhantomData)
    }
}

impl<I: Input> Mode for Fast<I> {
    type Input = I;
}
