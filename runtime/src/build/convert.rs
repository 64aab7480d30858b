//! From captured text to values, with each failure placed at its text.

use core::fmt::Display;
use core::str::FromStr;

use super::Builder;
use crate::tape::Node;
use crate::{Error, ErrorKind};

/// A type that captured text converts to without help.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be made from captured text",
    label = "this type needs `FromStr`, with an error that is `Display`",
    note = "or put `#[convert(path)]` on the field, with a `fn(&str) -> Result<{Self}, impl Display>`"
)]
pub trait FromText: Sized {
    fn from_text(builder: &mut Builder<'_>, node: Node) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr<Err: Display>> FromText for T {
    #[inline]
    fn from_text(builder: &mut Builder<'_>, node: Node) -> Option<T> {
        builder.convert(node, T::from_str)
    }
}

/// What a converter returns.
#[diagnostic::on_unimplemented(
    message = "a converter cannot return `{Self}`",
    label = "this must return a `Result` of the field's type, with an error that is `Display`"
)]
pub trait Converted<T> {
    fn into_result(self) -> Result<T, impl Display>;
}

#[diagnostic::do_not_recommend]
impl<T, E: Display> Converted<T> for Result<T, E> {
    #[inline]
    fn into_result(self) -> Result<T, impl Display> {
        self
    }
}

/// The type of a field with a bare `#[default]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no default value",
    label = "`#[default]` needs this field's type to implement `Default`",
    note = "or give the value, as in `#[default(expression)]`"
)]
pub trait HasDefault: Sized {
    fn value() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Default> HasDefault for T {
    #[inline]
    fn value() -> T {
        T::default()
    }
}

impl<'a> Builder<'a> {
    /// The `FromStr` of a node's text.
    #[inline]
    pub fn parse<T: FromText>(&mut self, node: Node) -> Option<T> {
        T::from_text(self, node)
    }

    #[inline]
    pub fn convert<T, R: Converted<T>>(
        &mut self,
        node: Node,
        converter: impl FnOnce(&'a str) -> R,
    ) -> Option<T> {
        converter(self.text(node)).into_result().map_err(|error| self.reject(node, &error)).ok()
    }

    #[cold]
    fn reject(&mut self, node: Node, reason: &dyn Display) {
        self.errors.push(Error::new(ErrorKind::Invalid, self.span(node), reason));
    }
}
