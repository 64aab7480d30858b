//! The type of a setting that its grammar does not declare: another grammar's, or one with `FromStr`.
//!
//! A path such as `<Probe<T>>::__link` finds the inherent function if `T` is a rule, and that of
//! [`IfNoRule`] otherwise.

#![allow(missing_docs, clippy::must_use_candidate, reason = "only generated code calls it")]

use core::marker::PhantomData;

use pleach_core::build::Builder;
use pleach_core::recognizer::{Mode, Recognizer};

use crate::convert::{FromText, Unquoted};
#[cfg(feature = "print")]
use crate::print::flatten::{Flatten, Flattener, ToText};
use crate::rule::{Link, Recognize, Rule, link};

pub struct Probe<T>(PhantomData<T>);

/// Stands in for the rule of a type that has none, and never matches.
pub struct NoRule;

#[allow(clippy::missing_errors_doc, clippy::unnecessary_wraps, reason = "it mirrors the trait")]
impl<'a, T: Rule<'a, __Own = T>> Probe<T> {
    pub fn __link() -> Link<'a, T, T> {
        link()
    }

    pub fn __is_rule<S>(_: &str, _: &S) -> Result<(), &'static str> {
        Ok(())
    }

    /// A rule's text is never captured.
    pub fn __parse(_: Unquoted<'a>, _: &mut Builder<'a>) -> Option<T> {
        None
    }

    #[cfg(feature = "print")]
    pub fn __flatten<'v>(value: &'v T, out: &mut Flattener<'v>)
    where
        T: Flatten,
    {
        out.value(value);
    }
}

#[allow(clippy::missing_errors_doc, reason = "only generated code calls it")]
pub trait IfNoRule<T> {
    fn __link<'a>() -> Link<'a, T, NoRule> {
        Link::absent()
    }

    fn __is_rule<S>(_: &str, _: &S) -> Result<(), &'static str> {
        Err("")
    }

    fn __parse<'a>(text: Unquoted<'a>, builder: &mut Builder<'a>) -> Option<T>
    where
        T: FromText,
    {
        text.parse(builder)
    }

    #[cfg(feature = "print")]
    fn __flatten<'v>(value: &'v T, out: &mut Flattener<'v>)
    where
        T: ToText,
    {
        out.display(value.as_display());
    }
}

impl<T> IfNoRule<T> for Probe<T> {}

impl<S> Recognize<S> for NoRule {
    type __Grammar = ();

    const __INDEX: usize = 0;

    fn __recognize<M: Mode<State = S>>(p: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        p.mismatch(pos)
    }

    fn __skip<M: Mode<State = S>>(_: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        Some(pos)
    }
}
