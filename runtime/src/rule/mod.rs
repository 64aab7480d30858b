//! What the macro implements for each type. None of it is public API.

use core::marker::PhantomData;

use crate::State;
use crate::build::{Builder, Guest, Nodes, Stacks};
use crate::recognize::{AnyReach, Lexicon, Mode, Recognizer, Site};
use crate::text::Beginning;

/// A type that can be built from a text that lives for `'a`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of a grammar",
    label = "nothing says what text this matches",
    note = "capture some text for it, as in `name:r\"[a-z]+\"`, or put `#[pleach::grammar]` on its module"
)]
pub trait Rule<'a>: Sized + Recognize<<Self as Rule<'a>>::__State> {
    /// The type itself. A bound on this is checked only once the type is known to be a rule.
    #[doc(hidden)]
    type __Own;

    #[doc(hidden)]
    type __State: State;

    #[doc(hidden)]
    type __Stacks: Stacks<'a> + 'a;

    /// The same type, borrowing from another text.
    #[doc(hidden)]
    type __Borrowing<'b>: Rule<'b>;

    #[doc(hidden)]
    type __Reach: AnyReach;

    #[doc(hidden)]
    const __BEGINNING: Beginning;

    /// Only the stub of a grammar with mistakes leaves this out.
    #[doc(hidden)]
    #[must_use]
    fn __pop(_: &mut Self::__Stacks) -> Option<Self> {
        None
    }
}

/// How a grammar reaches a type of another. Only [`link`] asks that `T` is a rule, so if it is none,
/// every use has the same error, and the compiler shows that once.
pub struct Link<'a, T, Own> {
    pub build: fn(&mut Guest<'a, T>, &mut Builder<'a>, &mut Nodes) -> Option<T>,
    beginning: &'static Beginning,
    own: PhantomData<Own>,
}

/// `Own` is left to be inferred, as `T` again.
#[inline]
#[must_use]
pub fn link<'a, T: Rule<'a, __Own = Own>, Own>() -> Link<'a, T, Own> {
    Link { build: Guest::build, beginning: &const { T::__BEGINNING }, own: PhantomData }
}

impl<T, Own> Link<'_, T, Own> {
    /// Matches the type, as the host's rule of that number.
    #[inline]
    pub fn recognize<M: Mode>(
        self,
        p: &mut Recognizer<M>,
        pos: usize,
        site: Site,
        rule: usize,
    ) -> Option<usize>
    where
        Own: Recognize<M::State>,
    {
        // This stands in for the dispatch that the host cannot do. A diagnosis wants the clues.
        if !M::DIAGNOSES && self.beginning.rules_out(p.peek(pos)) {
            return None;
        }
        p.embed(pos, site, rule, Own::__recognize)
    }

    #[expect(clippy::unused_self, reason = "it says what `Own` is")]
    pub fn describe<M: Mode>(self, lexicon: &mut Lexicon<M>)
    where
        Own: Recognize<M::State>,
    {
        lexicon.embed::<Own>();
    }
}

/// A type that can be recognised in a parse with the state `S`. One with no state can in any.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of a grammar that this one can embed",
    note = "an embedded grammar has the same `state` as this one, or none"
)]
pub trait Recognize<S> {
    #[doc(hidden)]
    type __Grammar: Tokens<S>;

    #[doc(hidden)]
    fn __recognize<M: Mode<State = S>>(p: &mut Recognizer<M>, pos: usize) -> Option<usize>;

    /// Passes over the type's own trivia.
    #[doc(hidden)]
    fn __skip<M: Mode<State = S>>(p: &mut Recognizer<M>, pos: usize) -> Option<usize>;
}

/// Names a function pointer's result, where an elided lifetime is that of its argument.
pub trait Returns {
    /// The result.
    type Output;
}

impl<A, R> Returns for fn(A) -> R {
    type Output = R;
}

/// What a grammar, and each that it embeds, says about its tokens.
pub trait Tokens<S> {
    #[doc(hidden)]
    fn describe<M: Mode<State = S>>(lexicon: &mut Lexicon<M>);
}

/// A grammar with a mistake has none. It never runs.
impl<S> Tokens<S> for () {
    fn describe<M: Mode<State = S>>(_: &mut Lexicon<M>) {}
}
