//! From a type to what the passes take, and back.

use alloc::vec::Vec;

use pleach_core::error::Problem;
use pleach_core::limits::Limits;
use pleach_core::passes::{Coverage, Entry, build};
use pleach_core::recognizer::{Fast, Mode, Recognizer};
use pleach_core::text::Text;

use super::lexicon::Lexicon;
use super::traits::{Recognize, Rule};

#[inline]
pub(crate) fn entry<T: Recognize<M::State>, M: Mode>() -> Entry<M> {
    Entry { skip: T::__skip, rule: T::__recognize }
}

pub(crate) fn lexicon<T: Recognize<M::State>, M: Mode>(state: &M::State) -> Lexicon<M> {
    let mut lexicon = Lexicon::NEW;
    T::__tokens(state, &mut lexicon);
    lexicon
}

/// The value that has been built with no errors.
#[inline]
pub(crate) fn pop<'a, T: Rule<'a>>(stacks: &mut T::__Stacks) -> T {
    let Some(value) = T::__pop(stacks) else {
        unreachable!("only a failed conversion leaves no value")
    };
    value.into_inner()
}

/// What a text's conversions and checks refuse, unless it does not match.
#[must_use]
pub fn refusals<'a, T: Rule<'a>>(text: &'a str) -> Option<Vec<Problem>> {
    let mode = Fast::<_, T::__State, T::__Reach>::default();
    let mut p = Recognizer::new(Text::new(text), mode, Limits::DEFAULT, T::__State::default());
    entry::<T, _>().recognize(&mut p, Coverage::Whole).filter(|_| p.halted().is_none())?;
    Some(build(&p.take_tape(), text, &mut T::__Stacks::default()))
}
