//! Reaching a type of another grammar.

use core::marker::PhantomData;

use pleach_core::build::{Builder, Nodes, Stack};
use pleach_core::items::Site;
use pleach_core::recognizer::{Mode, Recognizer};

use super::beginning::Beginning;
use super::guest::Guest;
use super::lexicon::Lexicon;
use super::traits::{Origin, Recognize, Rule, Whole};

/// How a grammar reaches a type of another. Only [`link`] asks that `T` is a rule, so if it is none,
/// every use has the same error, and the compiler shows that once.
pub struct Link<'a, T, Own> {
    pub build: fn(&mut Guest<'a, T>, &mut Builder<'a>, &mut Nodes, &mut Stack<T>),
    beginning: &'static Beginning,
    own: PhantomData<Own>,
}

/// `Rule`, for an error that lists no other types. The generated impls cannot ask for that, as
/// `diagnostic` is an unknown name under `no_implicit_prelude`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of a grammar",
    label = "nothing says what text this matches",
    note = "capture some text for it, as in `name:r\"[a-z]+\"`, or put `#[pleach::grammar]` on its module"
)]
pub trait Linked<'a, Own>: Rule<'a> {}

#[diagnostic::do_not_recommend]
impl<'a, T: Rule<'a, __Own = Own>, Own> Linked<'a, Own> for T {}

/// `Own` is left to be inferred, as `T` again.
#[inline]
#[must_use]
pub fn link<'a, T: Linked<'a, Own>, Own>() -> Link<'a, T, Own> {
    Link { build: Guest::build, beginning: &const { T::__BEGINNING }, own: PhantomData }
}

/// A type that suits the state of its host's parse.
pub struct Embedded<T> {
    beginning: &'static Beginning,
    own: PhantomData<T>,
}

impl<T, Own> Link<'_, T, Own> {
    /// One to a type that never matches, and so is never built.
    pub(crate) fn absent() -> Self {
        Link { build: |_, _, _, _| {}, beginning: &Beginning::ANYWHERE, own: PhantomData }
    }

    /// Only this asks that the type suits the state, so that is one error too.
    #[inline]
    pub fn embedded<S>(self) -> Embedded<impl Recognize<S> + use<T, Own, S>>
    where
        Own: Recognize<S>,
    {
        Embedded::<Own> { beginning: self.beginning, own: PhantomData }
    }
}

impl<T> Embedded<T> {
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
        T: Recognize<M::State>,
    {
        // As a pointer, all types of a mode share one copy of the call.
        let item: fn(&mut Recognizer<M>, usize) -> Option<usize> = T::__recognize;
        self.beginning.embed(p, pos, site, rule, item)
    }

    #[expect(clippy::unused_self, reason = "it says what `T` is")]
    pub fn tokens<M: Mode>(self, lexicon: &mut Lexicon<M>)
    where
        T: Recognize<M::State>,
    {
        T::__Grammar::tokens(lexicon);
    }

    /// A type with no grammar has none.
    #[expect(clippy::unused_self, reason = "it says what `T` is")]
    pub fn origin<S>(self) -> Option<Origin>
    where
        T: Recognize<S>,
    {
        Some(Origin::of::<T, S>()).filter(|own| !own.description.is_empty())
    }
}
