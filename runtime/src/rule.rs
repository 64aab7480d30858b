//! What the macro implements for each type. None of it is public API.

use crate::State;
use crate::build::Stacks;
use crate::recognize::{AnyReach, Mode, Recognizer};

/// A type that can be built from a text that lives for `'a`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of a grammar",
    label = "nothing says what text this matches",
    note = "capture some text for it, as in `name:r\"[a-z]+\"`, or put `#[pleach::grammar]` on its module"
)]
pub trait Rule<'a>: Sized + Recognize<<Self as Rule<'a>>::__State> {
    #[doc(hidden)]
    type __State: State;

    #[doc(hidden)]
    type __Stacks: Stacks<'a> + 'a;

    #[doc(hidden)]
    type __Reach: AnyReach;

    #[doc(hidden)]
    fn __pop(stacks: &mut Self::__Stacks) -> Option<Self>;
}

/// A type that can be recognised in a parse with the state `S`. One with no state can in any.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of a grammar that this one can embed",
    note = "an embedded grammar has the same `state` as this one, or none"
)]
pub trait Recognize<S> {
    #[doc(hidden)]
    fn __recognize<M: Mode<State = S>>(p: &mut Recognizer<M>, pos: usize) -> Option<usize>;

    /// Passes over the type's own trivia.
    #[doc(hidden)]
    fn __skip<M: Mode<State = S>>(p: &mut Recognizer<M>, pos: usize) -> Option<usize>;
}
