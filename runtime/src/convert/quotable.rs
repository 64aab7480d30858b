//! The value of a setting, which may be in quotes.

use alloc::borrow::Cow;

use pleach_core::build::Builder;
use pleach_core::tape::Node;

use super::text::{Converted, FromText, Refusal, reject};
use crate::error::Error;
use crate::pieces::unescape;

/// The text of a value, less any quotes, and with its escapes replaced.
pub struct Unquoted<'a> {
    text: Cow<'a, str>,
    node: Node,
    /// Where that text starts.
    origin: u32,
}

impl<'a> Unquoted<'a> {
    pub fn of(builder: &mut Builder<'a>, node: Node) -> Option<Self> {
        let written = builder.text(node);
        let Some(inside) = written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
            return Some(Unquoted { text: written.into(), node, origin: node.start });
        };
        let origin = node.start + 1;
        let text =
            unescape(inside).map_err(|own| reject(builder, node, Refusal::Placed(own), origin));
        Some(Unquoted { text: text.ok()?, node, origin })
    }

    #[must_use]
    pub fn text<T: From<Cow<'a, str>>>(self) -> Option<T> {
        Some(self.text.into())
    }

    #[must_use]
    pub fn copied(self) -> Option<Cow<'static, str>> {
        Some(self.text.into_owned().into())
    }

    pub fn borrowed(self, builder: &mut Builder<'a>) -> Option<&'a str> {
        if let Cow::Borrowed(text) = self.text {
            return Some(text);
        }
        let error = Error::at(builder.span(self.node), "this value cannot have an escape");
        reject(builder, self.node, Refusal::Placed(error.with_help("remove its backslashes")), 0);
        None
    }

    pub fn parse<T: FromText>(self, builder: &mut Builder<'a>) -> Option<T> {
        self.accept(builder, T::from_text(&self.text))
    }

    pub fn convert<T, R: Converted<T>>(
        self,
        builder: &mut Builder<'a>,
        converter: impl FnOnce(&str) -> R,
        reason: impl FnOnce(R::Error) -> Refusal,
    ) -> Option<T> {
        self.accept(builder, converter(&self.text).into_result().map_err(reason))
    }

    fn accept<T>(&self, builder: &mut Builder<'a>, value: Result<T, Refusal>) -> Option<T> {
        // After an escape, a place in the value is no longer one in the text.
        let placed = |refusal| match (refusal, &self.text) {
            (Refusal::Placed(error), Cow::Owned(_)) => {
                Refusal::Message(error.message().into(), error.help().map(Into::into))
            }
            (refusal, _) => refusal,
        };
        value.map_err(|refusal| reject(builder, self.node, placed(refusal), self.origin)).ok()
    }
}
