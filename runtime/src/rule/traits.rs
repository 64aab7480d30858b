//! What the macro implements for each type.

use core::any::{Any, TypeId};

use pleach_core::build::{Moving, Stacks};
use pleach_core::context::State;
use pleach_core::recognizer::{AnyReach, Mode, Recognizer};

use super::beginning::Beginning;
use super::lexicon::Lexicon;

/// Lays a text out anew.
pub type Format = fn(&str) -> Result<alloc::string::String, crate::error::Error>;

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
    type __State: State + 'static;

    #[doc(hidden)]
    type __Stacks: Stacks<'a> + 'a;

    /// The same type, borrowing from another text.
    #[doc(hidden)]
    type __Borrowing<'b>: Rule<'b>;

    #[doc(hidden)]
    type __Reach: AnyReach;

    #[doc(hidden)]
    const __BEGINNING: Beginning;

    /// Whether to build it as its text is matched, with no tape.
    #[doc(hidden)]
    const __IS_DIRECT: bool;

    /// `Print::format`, if the grammar has `print`.
    #[doc(hidden)]
    const __FORMAT: Option<Format> = None;

    /// Only the stub of a grammar with mistakes leaves this out.
    #[doc(hidden)]
    #[must_use]
    fn __pop(_: &mut Self::__Stacks) -> Moving<Self> {
        None
    }

    /// The state that a tool starts from. A loaded grammar is in its `origin`, and then in the state.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    fn __state(_origin: Option<&dyn Any>) -> Self::__State {
        Self::__State::default()
    }

    #[doc(hidden)]
    #[inline]
    #[must_use]
    fn __stacks(_: &Self::__State) -> Self::__Stacks {
        Self::__Stacks::default()
    }

    #[doc(hidden)]
    #[inline]
    #[must_use]
    fn __beginning(_: &Self::__State) -> &Beginning {
        &const { Self::__BEGINNING }
    }

    /// Only a grammar with the option `print` has any, so generic code can ask without a bound.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    fn __printer_laws() -> Option<Laws> {
        None
    }
}

/// Tests some laws on a text, and perhaps an older one.
pub type Laws = fn(&str, Option<&str>) -> Result<(), Breach>;

/// A law that is broken, and how.
pub type Breach = (&'static str, alloc::string::String);

/// A type that can be recognised in a parse with the state `S`. One with no state can in any.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of a grammar that this one can embed",
    note = "an embedded grammar has the same `state` as this one, or none"
)]
pub trait Recognize<S> {
    #[doc(hidden)]
    type __Grammar: Whole<S>;

    /// Which of that grammar's rules it is.
    #[doc(hidden)]
    const __INDEX: usize;

    #[doc(hidden)]
    fn __recognize<M: Mode<State = S>>(p: &mut Recognizer<M>, pos: usize) -> Option<usize>;

    /// Passes over the type's own trivia.
    #[doc(hidden)]
    fn __skip<M: Mode<State = S>>(p: &mut Recognizer<M>, pos: usize) -> Option<usize>;

    #[doc(hidden)]
    #[inline]
    fn __tokens<M: Mode<State = S>>(_: &S, lexicon: &mut Lexicon<M>) {
        Self::__Grammar::tokens(lexicon);
    }
}

/// Names a function pointer's result, where an elided lifetime is that of its argument.
pub trait Returns {
    /// The result.
    type Output;
}

impl<A, R> Returns for fn(A) -> R {
    type Output = R;
}

/// A grammar as a whole.
pub trait Whole<S>: 'static {
    /// An encoded `pleach_description::Grammar`.
    const DESCRIPTION: &'static str;

    /// Where a rule is described, if it is another grammar's.
    fn guest(rule: usize) -> Option<Origin>;

    /// Adds what this grammar, and each that it embeds, says about its tokens.
    fn tokens<M: Mode<State = S>>(lexicon: &mut Lexicon<M>);
}

/// A grammar with a mistake says nothing. It never runs.
impl<S> Whole<S> for () {
    const DESCRIPTION: &'static str = "";

    fn guest(_: usize) -> Option<Origin> {
        None
    }

    fn tokens<M: Mode<State = S>>(_: &mut Lexicon<M>) {}
}

/// A rule, with the description of its grammar.
#[derive(Clone, Copy)]
pub struct Origin {
    /// With its number, among those that have been loaded together.
    pub(crate) grammar: (TypeId, usize),
    pub(crate) rule: usize,
    pub(crate) description: &'static str,
    guests: Guests,
}

#[derive(Clone, Copy)]
enum Guests {
    Compiled(fn(usize) -> Option<Origin>),
    #[cfg(feature = "machine")]
    Loaded(&'static [Described]),
}

/// One of the grammars that have been loaded together.
#[cfg(feature = "machine")]
pub(crate) struct Described {
    pub description: &'static str,
    /// For each rule that is another's, the numbers of that grammar and of the rule there.
    pub guests: alloc::vec::Vec<Option<(usize, usize)>>,
}

impl Origin {
    pub(crate) fn of<T: Recognize<S>, S>() -> Origin {
        Origin {
            grammar: (TypeId::of::<T::__Grammar>(), 0),
            rule: T::__INDEX,
            description: T::__Grammar::DESCRIPTION,
            guests: Guests::Compiled(T::__Grammar::guest),
        }
    }

    #[cfg(feature = "machine")]
    pub(crate) fn loaded(all: &'static [Described], grammar: usize, rule: usize) -> Origin {
        let description = all[grammar].description;
        Origin {
            grammar: (TypeId::of::<Described>(), grammar),
            rule,
            description,
            guests: Guests::Loaded(all),
        }
    }

    /// Where one of its grammar's rules is described, if that is another grammar's.
    #[inline]
    pub(crate) fn guest(&self, rule: usize) -> Option<Origin> {
        match self.guests {
            Guests::Compiled(guest) => guest(rule),
            #[cfg(feature = "machine")]
            Guests::Loaded(all) => {
                all[self.grammar.1].guests[rule].map(|(own, rule)| Origin::loaded(all, own, rule))
            }
        }
    }

    /// Another rule of its grammar.
    #[inline]
    pub(crate) fn beside(self, rule: usize) -> Origin {
        Origin { rule, ..self }
    }
}
