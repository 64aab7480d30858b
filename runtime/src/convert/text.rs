//! Conversions and checks, with each failure placed at its text.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::any::Any;
use core::fmt::Display;
use core::ops::Deref;
use core::str::FromStr;

use pleach_core::build::Builder;
use pleach_core::error::{ErrorKind, Problem};
use pleach_core::tape::Node;

use super::ranges;
use crate::error::Error;

/// A type that captured text converts to without help.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be made from captured text",
    label = "this type needs `FromStr`, with an error that is `Display`",
    note = "or put `#[convert(path)]` on the field, with a `fn(&str) -> Result<{Self}, impl Display>`"
)]
pub trait FromText: Sized {
    fn from_text(text: &str) -> Result<Self, Refusal>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr<Err: Display + Any>> FromText for T {
    #[inline]
    fn from_text(text: &str) -> Result<T, Refusal> {
        T::from_str(text).map_err(|error| match (&error as &dyn Any).downcast_ref::<Error>() {
            Some(error) => Refusal::Placed(error.clone()),
            None => Refusal::Message(error.to_string(), ranges::help::<T, T::Err>()),
        })
    }
}

/// What a converter or a check returns.
#[diagnostic::on_unimplemented(
    message = "this function cannot return `{Self}`",
    label = "it must return a `Result` of `{T}`, with an error that is `Display`"
)]
pub trait Converted<T> {
    type Error: Display;

    fn into_result(self) -> Result<T, Self::Error>;
}

#[diagnostic::do_not_recommend]
impl<T, E: Display> Converted<T> for Result<T, E> {
    type Error = E;

    #[inline]
    fn into_result(self) -> Result<T, E> {
        self
    }
}

/// Why the user's code refused a value.
pub enum Refusal {
    /// With any help.
    Message(String, Option<String>),
    Placed(Error),
}

/// Why a `#[via]` failed, with what it could make all the same.
pub struct Partial<T> {
    pub(crate) value: Option<T>,
    pub(crate) refusals: Vec<Refusal>,
}

impl<T> From<Refusal> for Partial<T> {
    fn from(refusal: Refusal) -> Self {
        Partial { value: None, refusals: [refusal].into() }
    }
}

/// Tells an [`Error`] from any other error, even one that borrows. A call of `refusal` finds this
/// type's method for ours, and goes on through `Deref` for the others.
pub struct Reason<E>(OtherReason<E>);

pub struct OtherReason<E>(E);

impl<E> Reason<E> {
    pub fn of(error: E) -> Self {
        Reason(OtherReason(error))
    }
}

impl Reason<Error> {
    #[must_use]
    pub fn refusal(&self) -> Refusal {
        Refusal::Placed(self.0.0.clone())
    }
}

impl<E> Deref for Reason<E> {
    type Target = OtherReason<E>;

    fn deref(&self) -> &OtherReason<E> {
        &self.0
    }
}

impl<E: Display> OtherReason<E> {
    #[cold]
    pub fn refusal(&self) -> Refusal {
        Refusal::Message(self.0.to_string(), None)
    }
}

/// The same for a `#[via]`, whose error may also hold a value. If [`Reason`] knew of that, a converter
/// of the wrong type would get a second, misleading error.
pub struct ViaReason<E>(Reason<E>);

impl<E> ViaReason<E> {
    pub fn of(error: E) -> Self {
        ViaReason(Reason::of(error))
    }

    pub(crate) fn into_inner(self) -> E {
        self.0.0.0
    }
}

impl<E> Deref for ViaReason<E> {
    type Target = Reason<E>;

    fn deref(&self) -> &Reason<E> {
        &self.0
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

/// The `FromStr` of a node's text.
#[inline]
pub fn parse<T: FromText>(builder: &mut Builder<'_>, node: Node) -> Option<T> {
    T::from_text(builder.text(node)).map_err(|own| reject(builder, node, own, node.start)).ok()
}

/// The same for an integer that is known to be digits, perhaps after a minus.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn integer<T: FromText + TryFrom<u32>>(builder: &mut Builder<'_>, node: Node) -> Option<T> {
    let before = builder.whole_text().as_bytes().get(..node.end as usize);
    let short = before.and_then(|bytes| last_digits(*bytes.last_chunk()?, node.end - node.start));
    short.and_then(|value| T::try_from(value).ok()).or_else(|| parse_apart(builder, node))
}

#[inline(never)]
fn parse_apart<T: FromText>(builder: &mut Builder<'_>, node: Node) -> Option<T> {
    parse(builder, node)
}

/// The same for a `bool` in any letter case.
pub fn boolean(builder: &mut Builder<'_>, node: Node) -> Option<bool> {
    let spells = |word: &str| builder.text(node).eq_ignore_ascii_case(word);
    if spells("true") || spells("false") { Some(spells("true")) } else { parse(builder, node) }
}

/// A node's text, for a field that outlives it.
#[inline]
#[must_use]
pub fn copied(builder: &Builder<'_>, node: Node) -> Cow<'static, str> {
    Cow::Owned(builder.text(node).into())
}

/// Runs a `#[convert]`.
#[inline]
pub fn convert<'a, T, R: Converted<T>>(
    builder: &mut Builder<'a>,
    node: Node,
    converter: impl FnOnce(&'a str) -> R,
    reason: impl FnOnce(R::Error) -> Refusal,
) -> Option<T> {
    let value = converter(builder.text(node)).into_result();
    value.map_err(|error| reject(builder, node, reason(error), node.start)).ok()
}

/// Runs a `#[via]`.
pub fn via<U, T: TryFrom<U>, R: Into<Partial<T>>>(
    builder: &mut Builder<'_>,
    node: Node,
    value: Option<U>,
    reason: impl FnOnce(T::Error) -> R,
) -> Option<T> {
    let Partial { value, mut refusals } = match T::try_from(value?) {
        Ok(value) => return Some(value),
        Err(error) => reason(error).into(),
    };
    if refusals.is_empty() {
        refusals.push(Refusal::Message("its conversion failed, and gave no error".into(), None));
    }
    if builder.is_whole(node) {
        for mut refusal in refusals {
            if let Refusal::Message(_, help) = &mut refusal {
                *help = ranges::help::<T, T::Error>();
            }
            reject(builder, node, refusal, 0);
        }
    }
    value
}

/// Runs a `#[check]`.
#[inline]
pub fn check<T, R: Converted<()>>(
    builder: &mut Builder<'_>,
    node: Node,
    value: Option<T>,
    check: impl FnOnce(&T) -> R,
    reason: impl FnOnce(R::Error) -> Refusal,
) -> Option<T> {
    if builder.is_whole(node) {
        let verdict = check(value.as_ref()?).into_result();
        verdict.map_err(|error| reject(builder, node, reason(error), 0)).ok()?;
    }
    value
}

/// `origin` is where the spans of the user's own error count from.
#[cold]
pub(super) fn reject(builder: &mut Builder<'_>, node: Node, refusal: Refusal, origin: u32) {
    let (span, kind) = (builder.span(node), ErrorKind::Invalid);
    let problem = match refusal {
        Refusal::Message(message, None) => Problem::new(kind, span, message),
        Refusal::Message(message, Some(help)) => Problem::new(kind, span, message).with_help(help),
        Refusal::Placed(error) => {
            Problem { kind, ..error.problem().clone().shifted(origin.into()) }
        }
    };
    builder.refuse(span, problem);
}

/// The number that the last `len` of these bytes spell, unless it is longer or has a sign. A loop
/// over the digits would end at a length that the processor cannot predict.
#[inline]
fn last_digits(bytes: [u8; 8], len: u32) -> Option<u32> {
    const ONES: u64 = u64::MAX / 0xFF;
    let wanted = u64::MAX.checked_shl(8 * 8_u32.checked_sub(len)?)?;
    let digits = (u64::from_le_bytes(bytes) ^ (ONES * u64::from(b'0'))) & wanted;
    if digits & (ONES * 0xF0) != 0 {
        return None;
    }
    let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    let all = (fours * 10_000 + (fours >> 32)) & 0xFFFF_FFFF;
    u32::try_from(all).ok()
}

#[cfg(test)]
mod tests {
    use super::last_digits;

    #[test]
    fn short_numbers_are_read_at_once() {
        let bytes = *b"90817263";
        for len in 1..=8 {
            let text = core::str::from_utf8(&bytes[8 - len as usize..]).unwrap();
            assert_eq!(last_digits(bytes, len), text.parse().ok());
        }
        assert_eq!(last_digits(*b"99999999", 8), Some(99_999_999));
        assert_eq!(last_digits(*b"\xFF\xFF\xFF\xFF\xFF-12", 2), Some(12));
        assert_eq!(last_digits(*b"\xFF\xFF\xFF\xFF\xFF-12", 3), None);
        assert_eq!(last_digits(bytes, 9), None);
    }
}
