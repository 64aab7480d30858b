//! JSON5 1.0: JSON with comments, trailing commas, bare keys, and more of JavaScript's literals.
//!
//! A Rust string cannot hold half of a surrogate pair, so an escape that makes one is refused.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::json5::Json5;
//!
//! let Json5::Array(items) = Json5::parse("[0xFF, .5, /* more to come */]")? else { panic!() };
//! assert_eq!([&*items[0], &*items[1]], [&Json5::Number(255.0), &Json5::Number(0.5)]);
//! # Ok::<(), pleach::Error>(())
//! ```

use std::borrow::Cow;

use pleach::{Error, Parse};

pub use grammar::*;

#[pleach::grammar(walk, print, skip(
    r"[\t-\r\p{Zs}\u{2028}\u{2029}\u{feff}]+"
        | r"//[^\n\r\u{2028}\u{2029}]*"
        | "/*" (r"(?s).*?\*/" | @fail("this comment is never closed; end it with `*/`"))
))]
mod grammar {
    use super::{Cow, identifier, number, spell, unescape};
    use crate::escaping::escape;
    use pleach::Spanned;

    /// Any JSON5 value.
    #[derive(Debug, PartialEq)]
    #[expecting("a value")]
    pub enum Json5<'a> {
        /// `null`
        #[rule("null")]
        Null,
        /// `true` or `false`
        Bool(bool),
        /// A number, rounded to the nearest `f64`.
        #[token(
            // A lone dot, or a word such as `None`, is not a broken number.
            !!r"[+-]|\.?[0-9]|Infinity|NaN"
            r"(?x) [+-]? ( Infinity | NaN | 0[xX][0-9a-fA-F]+
            | ( (0|[1-9][0-9]*) (\.[0-9]*)? | \.[0-9]+ ) ([eE][+-]?[0-9]+)? )"
        )]
        Number(
            #[convert(number)]
            #[print(spell)]
            f64,
        ),
        /// `"text"` or `'text'`
        #[highlight(string)]
        String(Str<'a>),
        /// `[1, 2,]`
        #[rule("[" _* %% "," "]")]
        Array(Vec<Spanned<Json5<'a>>>),
        /// `{a: 1,}`, with its members in order and repeated keys kept.
        #[rule("{" _* %% "," "}")]
        Object(Vec<Member<'a>>),
    }

    /// A whole text, with the place of its value among the comments.
    #[derive(Debug, PartialEq)]
    pub struct File<'a>(pub Spanned<Json5<'a>>);

    /// One entry of an object.
    #[derive(Debug, PartialEq)]
    #[rule(key @tight ":" value)]
    pub struct Member<'a> {
        /// What stands before the colon.
        #[highlight(property)]
        pub key: Spanned<Key<'a>>,
        /// What stands after it.
        pub value: Spanned<Json5<'a>>,
    }

    /// The name of a member.
    #[derive(Debug, PartialEq)]
    #[expecting("a key")]
    pub enum Key<'a> {
        /// A string.
        Quoted(Str<'a>),
        /// An identifier, with its escapes decoded.
        #[token((First | Escape) (Later | Escape)*)]
        Bare(#[convert(identifier)] Cow<'a, str>),
    }

    /// A string with its escapes decoded. One that has none is borrowed from the text.
    #[derive(Debug, PartialEq)]
    #[expecting("a string")]
    #[token(
        '"' _:r#"(?s)([^"\\\n\r]|\\\r\n|\\.)*"# '"' | '\'' _:r"(?s)([^'\\\n\r]|\\\r\n|\\.)*" '\''
    )]
    pub struct Str<'a>(
        #[convert(unescape)]
        #[print(escape)]
        pub Cow<'a, str>,
    );

    #[skip()]
    #[rule(_:(First Later*))]
    pub(super) struct Identifier<'a>(&'a str);

    #[token(r"[\p{L}\p{Nl}$_]")]
    struct First;

    #[token(r"[\p{L}\p{Nl}$\p{Mn}\p{Mc}\p{Nd}\p{Pc}\u{200c}\u{200d}]")]
    struct Later;

    #[token(r"\\u[0-9a-fA-F]{4}")]
    struct Escape;
}

impl Key<'_> {
    /// The name, however it was written.
    #[must_use]
    pub fn as_str(&self) -> &str {
        let (Key::Quoted(Str(name)) | Key::Bare(name)) = self;
        name
    }
}

fn number(text: &str) -> Result<f64, std::num::ParseFloatError> {
    match text.split_once(['x', 'X']) {
        Some((sign, digits)) if sign.starts_with('-') => Ok(-hexadecimal(digits)),
        Some((_, digits)) => Ok(hexadecimal(digits)),
        None => text.parse(),
    }
}

/// Rounds only once. Of the digits beyond a `u128`, all that matters is whether any breaks a tie.
#[expect(clippy::cast_precision_loss, reason = "every JSON5 number is an f64")]
fn hexadecimal(digits: &str) -> f64 {
    let digits = digits.trim_start_matches('0');
    let (high, low) = digits.split_at(digits.len().min(32));
    let high = high.chars().filter_map(|c| c.to_digit(16)).fold(0, |n, d| n << 4 | u128::from(d));
    let tie_breaker = u128::from(low.contains(|digit| digit != '0'));
    low.bytes().fold((high | tie_breaker) as f64, |value, _| value * 16.0)
}

/// An escape may only stand for a character that could have been written in its place.
fn identifier(text: &str) -> Result<Cow<'_, str>, Error> {
    let name = unescape(text)?;
    if name == text || Identifier::parse(&name).is_ok() && !name.starts_with('\u{feff}') {
        return Ok(name);
    }
    let message = "an escape in this key stands for a character that a bare key cannot have";
    Err(Error::at((0..text.len()).into(), message).with_help("put the key in quotes"))
}

fn unescape(text: &str) -> Result<Cow<'_, str>, Error> {
    if !text.contains('\\') {
        return Ok(Cow::Borrowed(text));
    }
    let mut decoded = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, length) = escaped(escape).map_err(|(message, help)| {
            let letter = text.len() - escape.len();
            Error::at((letter - 1..letter + 1).into(), message).with_help(help)
        })?;
        decoded.push_str(plain);
        decoded.extend(character);
        rest = &escape[length..];
    }
    Ok(Cow::Owned(decoded + rest))
}

/// What is wrong with an escape, and how to mend it.
type Fault = (&'static str, &'static str);

const BACKSLASH: &str = r"for a backslash itself, write `\\`";

/// Reads what follows a backslash, giving its character, if it has one, and its length.
fn escaped(escape: &str) -> Result<(Option<char>, usize), Fault> {
    let character = match escape.as_bytes() {
        [b'u', ..] => return unicode(escape),
        [b'x', ..] => {
            let code = hex(escape, 1..3).ok_or((r"`\x` needs two hex digits", BACKSLASH))?;
            return Ok((char::from_u32(code.into()), 3));
        }
        [b'\r', b'\n', ..] => return Ok((None, 2)),
        [b'1'..=b'9', ..] | [b'0', b'0'..=b'9', ..] => {
            return Err(("JSON5 has no octal escapes", BACKSLASH));
        }
        [b'0', ..] => '\0',
        [b'b', ..] => '\x08',
        [b'f', ..] => '\x0c',
        [b'n', ..] => '\n',
        [b'r', ..] => '\r',
        [b't', ..] => '\t',
        [b'v', ..] => '\x0b',
        _ => {
            let itself = escape.chars().next().ok_or(("this escape is cut short", BACKSLASH))?;
            let continues_line = matches!(itself, '\n' | '\r' | '\u{2028}' | '\u{2029}');
            return Ok(((!continues_line).then_some(itself), itself.len_utf8()));
        }
    };
    Ok((Some(character), 1))
}

/// Reads `u00e9`, or a surrogate pair such as `ud83c\udf33`.
fn unicode(escape: &str) -> Result<(Option<char>, usize), Fault> {
    let first = hex(escape, 1..5).ok_or((r"`\u` needs four hex digits", BACKSLASH))?;
    let second = hex(escape, 7..11).filter(|_| escape[5..].starts_with(r"\u"));
    match char::decode_utf16([first].into_iter().chain(second)).next() {
        Some(Ok(character)) => Ok((Some(character), 6 * character.len_utf16() - 1)),
        _ => Err(("this is half of a surrogate pair", "add the other half, or type the character")),
    }
}

fn hex(text: &str, digits: std::ops::Range<usize>) -> Option<u16> {
    u16::from_str_radix(text.get(digits).filter(|digits| !digits.starts_with('+'))?, 16).ok()
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "a printer is given a reference")]
fn spell(number: &f64) -> String {
    crate::json::number(number).replace("inf", "Infinity")
}
