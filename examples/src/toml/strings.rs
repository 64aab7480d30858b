//! What may stand between quotes: escapes, line breaks, and no other control characters.

use pleach::Error;
use std::borrow::Cow;

/// Decodes a bare key, or a string of any kind with its quotes.
pub fn decode(token: &str) -> Result<Cow<'_, str>, Error> {
    let (quote, width) = match token.as_bytes() {
        [quote @ (b'"' | b'\''), second, ..] if second == quote && token.len() > 2 => (*quote, 3),
        [quote @ (b'"' | b'\''), ..] => (*quote, 1),
        _ => return Ok(Cow::Borrowed(token)),
    };
    let end = token.len() - width;
    let body = after_line_break(&token[width..end]).unwrap_or(&token[width..end]);
    #[expect(clippy::needless_bitwise_bool, reason = "the test below must have no branches")]
    let is_special = |byte: u8| {
        (byte.is_ascii_control() & (byte != b'\t') & (byte != b'\n'))
            | ((byte == b'\\') & (quote == b'"'))
    };
    // With no early exit, this test of the usual case becomes vector code.
    if !body.bytes().fold(false, |found, byte| found | is_special(byte)) {
        return Ok(Cow::Borrowed(body));
    }
    let (mut text, mut rest) = (String::with_capacity(body.len()), body);
    while let Some(length) = rest.bytes().position(is_special) {
        let (plain, special) = rest.split_at(length);
        let (character, after) = read_special(special, end - special.len())?;
        text.push_str(plain);
        text.extend(character);
        rest = after;
    }
    Ok(Cow::Owned(text + rest))
}

/// What the escape or control character that starts `text` stands for, and the text after it.
/// `start` is its offset in the token.
fn read_special(text: &str, start: usize) -> Result<(Option<char>, &str), Error> {
    if let Some(rest) = after_line_break(text) {
        return Ok((Some('\n'), rest));
    }
    let Some(escape) = text.strip_prefix('\\') else {
        let code = text.as_bytes()[0];
        let message = format!("a string cannot hold the control character U+{code:04X}");
        let help = match code {
            b'\r' => "TOML does not allow CR line ends: save the file with LF or CRLF".to_owned(),
            _ => format!("delete it, or write `\\u{code:04X}` between double quotes"),
        };
        return Err(Error::at((start..start + 1).into(), message).with_help(help));
    };
    if let Some(rest) = after_joined_lines(escape) {
        return Ok((None, rest));
    }
    let (character, length) = read_escape(escape, start)?;
    Ok((Some(character), &escape[length..]))
}

/// Reads what follows the backslash at `start`, giving its character and its length.
fn read_escape(escape: &str, start: usize) -> Result<(char, usize), Error> {
    let refuse = |length: usize, message: String| {
        Error::at((start..start + 1 + length).into(), message)
            .with_help("for a backslash itself write `\\\\`, or put the text in single quotes")
    };
    let code_point = |letter: char, digits: usize| {
        let found = escape.bytes().skip(1).take(digits).take_while(u8::is_ascii_hexdigit).count();
        let hex = &escape[1..=found];
        if found < digits {
            return Err(refuse(1 + found, format!("`\\{letter}` needs {digits} hex digits")));
        }
        let character = u32::from_str_radix(hex, 16).ok().and_then(char::from_u32);
        let unknown = || refuse(1 + digits, format!("`\\{letter}{hex}` is no Unicode character"));
        Ok((character.ok_or_else(unknown)?, 1 + digits))
    };
    let character = match escape.chars().next().unwrap_or_default() {
        'x' => return code_point('x', 2),
        'u' => return code_point('u', 4),
        'U' => return code_point('U', 8),
        'b' => '\u{8}',
        'e' => '\u{1b}',
        'f' => '\u{c}',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        itself @ ('"' | '\\') => itself,
        other => return Err(refuse(other.len_utf8(), format!("unknown escape `\\{other}`"))),
    };
    Ok((character, 1))
}

/// A backslash that ends a line takes with it all the blanks and line breaks that follow.
fn after_joined_lines(escape: &str) -> Option<&str> {
    const BLANKS: [char; 2] = [' ', '\t'];
    let next_line = |line| Some(after_line_break(line)?.trim_start_matches(BLANKS));
    let first = next_line(escape.trim_start_matches(BLANKS));
    std::iter::successors(first, |line| next_line(line)).last()
}

fn after_line_break(text: &str) -> Option<&str> {
    text.strip_prefix('\n').or_else(|| text.strip_prefix("\r\n"))
}

pub fn quote(text: &str) -> String {
    format!("\"{}\"", crate::escaping::escape(text))
}

/// A name, in quotes only if it needs them.
pub fn key(name: &str) -> String {
    let is_bare = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-');
    if !name.is_empty() && name.chars().all(is_bare) { name.into() } else { quote(name) }
}
