//! The iterator.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::atlas::Atlas;
use super::dice::{Dice, hash};
use super::explorer::{Explorer, Judge};
use super::judge::judge;
use crate::parse::Parse;
use crate::rule::Origin;

/// An endless iterator of texts that `T::parse` accepts. It ends only if it can find none.
///
/// Short ones come first, and it is steered to variants that no earlier text has had. Write a type
/// that borrows as `T<'static>`.
///
/// ```
/// use pleach::{Parse, Sentences};
///
/// #[pleach::grammar]
/// #[rule("[" _* % "," "]")]
/// struct Ports(Vec<u16>);
///
/// for text in Sentences::<Ports>::new(7).take(100) {
///     assert!(Ports::parse(&text).is_ok());
/// }
/// ```
#[must_use]
pub struct Sentences<T> {
    explorer: Explorer,
    of: PhantomData<fn() -> T>,
}

impl<T: Parse<'static>> Sentences<T> {
    /// The same seed gives the same texts, until the grammar or the version of this crate changes.
    pub fn new(seed: u64) -> Self {
        Self::judged_by(Self::judge(), seed)
    }

    /// One text, whose choices are read from a fuzzer's input. Similar bytes give similar texts.
    ///
    /// It is `None` if the parser refuses that text, and a few more that are derived from the bytes.
    #[must_use]
    pub fn from_bytes(data: &[u8]) -> Option<String> {
        let dice = Dice::Given(Vec::from(data).into_iter());
        Explorer::new(Self::atlas(), Self::judge(), dice).only(data.len().min(1024), hash(data))
    }

    pub(crate) fn judged_by(judge: Judge, seed: u64) -> Self {
        Sentences::of(Self::atlas(), judge, seed)
    }

    fn atlas() -> Rc<Atlas> {
        Atlas::shared(Origin::of::<T, T::__State>())
    }

    fn judge() -> Judge {
        let judge: fn(&str) -> _ = |text| judge::<T::__Borrowing<'_>>(text);
        Box::new(judge)
    }
}

impl<T> Sentences<T> {
    pub(crate) fn of(atlas: Rc<Atlas>, judge: Judge, seed: u64) -> Self {
        Sentences { explorer: Explorer::new(atlas, judge, Dice::Seeded(seed)), of: PhantomData }
    }

    /// The variants and structs that no text has had so far, such as `Expr::Add` and `Block`.
    ///
    /// It leaves out fallbacks, what must end in `@fail`, and what only trivia and lookaheads name.
    #[must_use]
    pub fn unreached(&self) -> Vec<&str> {
        self.explorer.unreached().collect()
    }
}

impl<T> Iterator for Sentences<T> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        self.explorer.next()
    }
}

impl<T> FusedIterator for Sentences<T> {}

impl<T> fmt::Debug for Sentences<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sentences").field("unreached", &self.unreached()).finish_non_exhaustive()
    }
}
