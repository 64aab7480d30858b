//! Names, numbers and strings. Each keeps its spelling, and has a method for its value.

use part::{Integer, Quoted, Text};

#[pleach::grammar(part)]
pub mod part {
    /// Any word, keywords included.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[expecting("a name")]
    #[token(r"[A-Za-z_][A-Za-z0-9_]*")]
    pub struct Name<'a>(pub &'a str);

    /// `google.protobuf`
    #[derive(Debug, Clone, PartialEq)]
    #[rule(_+ % ".")]
    pub struct Path<'a>(pub Vec<Name<'a>>);

    /// The name of a message, an enum or an extension.
    #[derive(Debug, Clone, PartialEq)]
    #[rule(is_absolute:"."? path)]
    pub struct Reference<'a> {
        /// Whether a leading dot starts the search at the outermost scope.
        pub is_absolute: bool,
        /// The scopes, and then the name.
        pub path: Path<'a>,
    }

    /// `15`, `017` or `0xF`. What follows must not join it, so `1to5` is no range.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[expecting("an integer")]
    #[token(_:r"[1-9][0-9]*|0[0-7]*|0[xX][0-9A-Fa-f]+" !r"[A-Za-z0-9_.]")]
    pub struct Integer<'a>(pub &'a str);

    /// `-15`
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[rule((is_negative:"-" @tight)? magnitude)]
    pub struct Signed<'a> {
        /// Whether it has a minus sign.
        pub is_negative: bool,
        /// The digits.
        pub magnitude: Integer<'a>,
    }

    /// `1.`, `.5` or `1e9`.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[expecting("a number")]
    #[token(
        _:r"((0|[1-9][0-9]*)\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|(0|[1-9][0-9]*)[eE][+-]?[0-9]+"
        !r"[A-Za-z0-9_.]"
    )]
    pub struct Float<'a>(pub &'a str);

    /// Adjacent strings, which are read as one.
    #[derive(Debug, Clone, PartialEq)]
    #[rule(_ @nest((@line _)*))]
    pub struct Text<'a>(pub Vec<Quoted<'a>>);

    /// One string, with its quotes and escapes.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[expecting("a string")]
    #[highlight(string)]
    #[token('"' (r#"[^"\\\n\x00]+"# | Escape)* '"' | '\'' (r"[^'\\\n\x00]+" | Escape)* '\'')]
    pub struct Quoted<'a>(pub &'a str);

    /// `\n`, `\101`, `\x41`, `\u0041` or `\U00000041`.
    #[token('\\' (
        r#"[abfnrtv\\?'"]|[0-7]{1,3}|[xX][0-9A-Fa-f]{1,2}"#
        | r"u[0-9A-Fa-f]{4}|U00[01][0-9A-Fa-f]{5}"
    ))]
    pub(in super::super) struct Escape;
}

impl Integer<'_> {
    /// The number, unless it needs more than 64 bits.
    #[must_use]
    pub fn value(self) -> Option<u64> {
        let (digits, radix) = match self.0.as_bytes() {
            [b'0', b'x' | b'X', ..] => (&self.0[2..], 16),
            [b'0', ..] => (self.0, 8),
            _ => (self.0, 10),
        };
        u64::from_str_radix(digits, radix).ok()
    }
}

impl Text<'_> {
    /// What the strings spell. An octal or hex escape is one byte, so this need not be UTF-8.
    /// It is `None` if an escape names no character, as half of a surrogate pair does.
    #[must_use]
    pub fn bytes(&self) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        for Quoted(quoted) in &self.0 {
            let mut rest = quoted.get(1..quoted.len().checked_sub(1)?)?;
            while let Some((plain, escape)) = rest.split_once('\\') {
                bytes.extend(plain.bytes());
                rest = unescape(escape, &mut bytes)?;
            }
            bytes.extend(rest.bytes());
        }
        Some(bytes)
    }
}

/// Reads what follows a backslash into `bytes`, and gives the rest.
fn unescape<'a>(text: &'a str, bytes: &mut Vec<u8>) -> Option<&'a str> {
    let (first, after) = text.split_at_checked(1)?;
    let (code, rest) = match first {
        "u" | "U" => {
            let (character, rest) = character(after, if first == "u" { 4 } else { 8 })?;
            bytes.extend(character.encode_utf8(&mut [0; 4]).bytes());
            return Some(rest);
        }
        "x" | "X" => digits(after, 16, 2)?,
        "a" => (0x07, after),
        "b" => (0x08, after),
        "t" => (0x09, after),
        "n" => (0x0A, after),
        "v" => (0x0B, after),
        "f" => (0x0C, after),
        "r" => (0x0D, after),
        "\\" | "?" | "'" | "\"" => (first.as_bytes()[0].into(), after),
        _ => digits(text, 8, 3)?,
    };
    // `protoc` drops the ninth bit of an octal escape.
    bytes.push(code.to_le_bytes()[0]);
    Some(rest)
}

/// Reads a character's code, or the two of a surrogate pair.
fn character(text: &str, length: usize) -> Option<(char, &str)> {
    let (code, rest) = digits(text, 16, length)?;
    if let Some(character) = char::from_u32(code) {
        return Some((character, rest));
    }
    let (low, rest) = digits(rest.strip_prefix("\\u")?, 16, 4)?;
    let pair = [u16::try_from(code).ok()?, u16::try_from(low).ok()?];
    Some((char::decode_utf16(pair).next()?.ok()?, rest))
}

fn digits(text: &str, radix: u32, most: usize) -> Option<(u32, &str)> {
    let length = text.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
    Some((u32::from_str_radix(&text[..length], radix).ok()?, &text[length..]))
}
