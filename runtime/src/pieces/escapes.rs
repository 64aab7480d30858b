//! The text of a quoted string.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use crate::error::Error;

pub(crate) fn unescape(text: &str) -> Result<Cow<'_, str>, Error> {
    if !text.contains('\\') {
        return Ok(text.into());
    }
    let (mut value, mut rest) = (String::with_capacity(text.len()), text);
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (c, after) = escape(escaped).map_err(|help| {
            let start = text.len() - escaped.len() - 1;
            let end = start + 1 + escaped.chars().next().map_or(0, char::len_utf8);
            let message = format!("bad escape `{}`", &text[start..end]);
            Error::at((start..end).into(), message).with_help(help)
        })?;
        value.push_str(plain);
        value.push(c);
        rest = after;
    }
    Ok((value + rest).into())
}

/// The character that the text after a backslash stands for and the rest, or else how to mend it.
fn escape(text: &str) -> Result<(char, &str), &'static str> {
    let mut rest = text.chars();
    let c = match rest.next() {
        Some(c @ ('"' | '\'' | '\\' | '/')) => c,
        Some('0') => '\0',
        Some('b') => '\u{8}',
        Some('f') => '\u{c}',
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('x') => {
            return ascii(rest.as_str()).ok_or(r"write `\x00` to `\x7F`, or `\\` for a backslash");
        }
        Some('u') => {
            return unicode(rest.as_str()).ok_or(
                r"write a character's code as `\u00E9` or `\u{E9}`, or `\\` for a backslash",
            );
        }
        _ => return Err(r#"write `\\` for a backslash, or an escape such as `\n` or `\"`"#),
    };
    Ok((c, rest.as_str()))
}

fn ascii(text: &str) -> Option<(char, &str)> {
    let (digits, rest) = text.split_at_checked(2)?;
    Some((char::from_u32(hex(digits)?).filter(char::is_ascii)?, rest))
}

fn unicode(text: &str) -> Option<(char, &str)> {
    if let Some(braced) = text.strip_prefix('{') {
        let (digits, rest) = braced.split_once('}')?;
        return Some((char::from_u32(hex(digits)?)?, rest));
    }
    let (first, rest) = code_unit(text)?;
    if let Some(c) = char::from_u32(first.into()) {
        return Some((c, rest));
    }
    let (second, rest) = code_unit(rest.strip_prefix(r"\u")?)?;
    Some((char::decode_utf16([first, second]).next()?.ok()?, rest))
}

fn code_unit(text: &str) -> Option<(u16, &str)> {
    let (digits, rest) = text.split_at_checked(4)?;
    Some((hex(digits)?.try_into().ok()?, rest))
}

fn hex(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}
