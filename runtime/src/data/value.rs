//! What a file says, apart from how it is written.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use pleach_core::span::Span;

use super::number::Number;

/// How deep a value may be and still load. A `Deserialize` recurses, often with large frames.
pub(super) const MAX_DEPTH: usize = 128;

/// A piece of data, and the place that errors about it point at.
///
/// A reference to one is a serde `Deserializer`. Prefer [`load`](Value::load), whose errors also have
/// their line and column, and which can give untyped [`Text`](Kind::Text) to a flattened number.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Value<'a> {
    /// What it is.
    pub kind: Kind<'a>,
    /// Where it stands.
    pub span: Span,
}

/// What a [`Value`] is.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind<'a> {
    /// Loads as `None` or `()`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// An integer or a float.
    Number(Number),
    /// What the format knows to be a string. Only a borrowed one can load as a `&str`.
    String(Cow<'a, str>),
    /// Text with no type of its own, as in an INI file. It loads as a string, a number or a `bool`,
    /// whichever is asked for, and as `None` if it is empty.
    Text(Cow<'a, str>),
    /// Values in order.
    List(Vec<Value<'a>>),
    /// Keys and their values, in order. A key that is a string also loads as a number or a `bool`.
    Map(Vec<(Value<'a>, Value<'a>)>),
}

impl<'a> Value<'a> {
    /// A value that stands at `span`.
    #[must_use]
    pub fn new(kind: Kind<'a>, span: Span) -> Self {
        Value { kind, span }
    }

    /// Tells it from equal values, whose spans may be equal too.
    pub(super) fn address(&self) -> usize {
        core::ptr::from_ref(self).addr()
    }

    pub(super) fn as_str(&self) -> Option<&str> {
        match &self.kind {
            Kind::String(text) | Kind::Text(text) => Some(text),
            _ => None,
        }
    }

    pub(super) fn entries(&self) -> &[(Value<'a>, Value<'a>)] {
        match &self.kind {
            Kind::Map(entries) => entries,
            _ => &[],
        }
    }
}
