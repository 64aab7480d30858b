//! Strict JSON, as in RFC 8259.
//!
//! The RFC lets a parser refuse a number too large for an `f64`, and an escape that is half of a
//! surrogate pair. This one refuses both. What other dialects add is refused by name: comments,
//! trailing commas, `NaN` and the infinities.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::json::Json;
//!
//! let Json::Array(items) = Json::parse("[1.5, null]")? else { panic!() };
//! assert_eq!((&items[0].value, items[0].span.range()), (&Json::Number(1.5), 1..4));
//! # Ok::<(), pleach::Error>(())
//! ```

use crate::escaping::escape;
use std::borrow::Cow;

pub use grammar::*;

#[pleach::grammar(walk, print, skip(r"[ \t\n\r]+"))]
mod grammar {
    use super::{Cow, escape, finite, number, unescape};
    use pleach::Spanned;

    /// Any JSON value.
    #[derive(Debug, PartialEq)]
    #[expecting("a value")]
    // This trivia stands around the whole text. Between brackets a comment is refused as an element
    // instead, since `recover` can go on after one of those.
    #[skip(r"[ \t\n\r]+" | NoComment)]
    pub enum Json<'a> {
        /// `null`
        #[rule("null")]
        Null,
        /// `true` or `false`
        Bool(bool),
        /// A number, rounded to the nearest `f64`.
        #[token(
            r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
            | !!("NaN" !r"\w") @fail("JSON does not allow `NaN`")
            | !!("Infinity" !r"\w") @fail("JSON does not allow `Infinity`")
            | !!("-Infinity" !r"\w") @fail("JSON does not allow `-Infinity`")
            | NoComment
        )]
        Number(
            #[convert(finite)]
            #[print(number)]
            f64,
        ),
        /// `"text"`
        #[highlight(string)]
        String(Str<'a>),
        /// `[1, 2]`
        #[skip(r"[ \t\n\r]+")]
        #[rule("[" _* % ("," (!!"]" NoTrailingComma)? | !!Comment) "]")]
        Array(Vec<Spanned<Json<'a>>>),
        /// `{"a": 1}`, with its members in order and repeated keys kept.
        #[skip(r"[ \t\n\r]+")]
        #[rule("{" _* % ("," (!!"}" NoTrailingComma)? | !!Comment) "}")]
        Object(Vec<Member<'a>>),
    }

    /// One entry of an object.
    #[derive(Debug, PartialEq)]
    #[rule(NoComment? key NoComment? @tight ":" value)]
    pub struct Member<'a> {
        /// What stands before the colon.
        #[highlight(property)]
        pub key: Spanned<Str<'a>>,
        /// What stands after it.
        pub value: Spanned<Json<'a>>,
    }

    /// A string with its escapes decoded. One that has none is borrowed from the text.
    #[derive(Debug, PartialEq)]
    #[expecting("a string")]
    #[token('"' _:r#"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"# '"')]
    pub struct Str<'a>(
        #[convert(unescape)]
        #[print(escape)]
        pub Cow<'a, str>,
    );

    #[rule(@fail("JSON does not allow a trailing comma"))]
    struct NoTrailingComma;

    // Unlike `&`, `!!` adds nothing to what an error says is expected.
    #[rule(!!Comment @fail("JSON does not allow comments"))]
    struct NoComment;

    // `recover` passes over a token with `@same` whole, whatever commas or brackets it holds.
    #[token(
        @keep(slash, '/') (@same(slash) r"[^\r\n]*" | '*' (r"(?s).*?\*/" | r"(?s).*"))
        | r"#[^\r\n]*"
    )]
    struct Comment;
}

fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("too large for an f64")
}

/// `Display` would write out every zero of `1e300`.
#[expect(clippy::trivially_copy_pass_by_ref, reason = "a printer is given a reference")]
pub(crate) fn number(&number: &f64) -> String {
    let is_plain = number == 0.0 || (1e-6..1e21).contains(&number.abs());
    if is_plain { number.to_string() } else { format!("{number:e}") }
}

fn unescape(text: &str) -> Result<Cow<'_, str>, &'static str> {
    if !text.contains('\\') {
        return Ok(Cow::Borrowed(text));
    }
    // `\u` names a UTF-16 code unit, and a character may take two, so decode by way of UTF-16.
    let mut units = Vec::with_capacity(text.len());
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (unit, length) = escaped_unit(escape).ok_or("unknown escape")?;
        units.extend(plain.encode_utf16().chain([unit]));
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).map(Cow::Owned).or(Err("a `\\u` escape is half of a surrogate pair"))
}

/// Reads what follows a backslash, giving its code unit and its length.
fn escaped_unit(escape: &str) -> Option<(u16, usize)> {
    let byte = match escape.bytes().next()? {
        b'u' => return Some((u16::from_str_radix(escape.get(1..5)?, 16).ok()?, 5)),
        b'b' => 0x08,
        b'f' => 0x0c,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        itself => itself,
    };
    Some((byte.into(), 1))
}
