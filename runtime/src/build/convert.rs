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

impl<'a> Builder<'a> {
    /// The `FromStr` of a node's text.
    #[inline]
    pub fn parse<T: FromText>(&mut self, node: Node) -> Option<T> {
        T::from_text(self, node)
    }

    #[inline]
    pub fn convert<T, E: Display>(
        &mut self,
        node: Node,
        converter: impl FnOnce(&'a str) -> Result<T, E>,
    ) -> Option<T> {
        converter(self.text(node)).map_err(|error| self.reject(node, &error)).ok()
    }

    #[cold]
    fn reject(&mut self, node: Node, reason: &dyn Display) {
        self.errors.push(Error::new(ErrorKind::Invalid, self.span(node), reason));
    }
}
