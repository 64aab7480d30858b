//! The wording of syntax errors.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display};
use core::ops::Range;

use super::lookalike::Lookalike;
use super::problem::{ErrorKind, Expected, Problem};
use super::spelling;

/// A longer word is cut short in a message, though not in its span.
const MAX_QUOTED_CHARS: usize = 40;
/// A longer list of what was expected is cut to `LISTED_OF_MANY` items and a count.
const MAX_LISTED: usize = 10;
const LISTED_OF_MANY: usize = 7;
/// What comes along when a text is copied from a page or a terminal.
const PASTED: [(&str, &str); 2] = [
    ("```", "this looks like a Markdown code fence: remove its line"),
    ("\x1b[", "this looks like a terminal's colour code: save the text without colours"),
];

impl Problem {
    /// A mismatch at `at`. `rest` is the text from there on, or its first few hundred bytes.
    #[cold]
    pub fn unexpected(at: usize, rest: &str, expected: Vec<Expected>) -> Problem {
        Problem::mismatch(at, rest, Found::token(rest), expected)
    }

    /// The same, where a lexer has said how long the token is.
    pub(crate) fn unexpected_lexeme(
        token: Range<usize>,
        rest: &str,
        expected: Vec<Expected>,
    ) -> Problem {
        let found = Found(rest.get(..token.len()).unwrap_or(rest));
        let mut error = Problem::mismatch(token.start, rest, found, expected);
        error.span = token.into();
        error
    }

    fn mismatch(at: usize, rest: &str, token: Found<'_>, mut expected: Vec<Expected>) -> Problem {
        expected.sort_unstable();
        expected.dedup();
        let word = Found::hyphenated(rest);
        let meant = spelling::nearest(word.0, &expected);
        let found = if meant.is_some() { word } else { token };
        let message = if expected.is_empty() {
            format!("unexpected {found}")
        } else {
            let listed = alternatives(&expected, meant);
            format!("expected {listed}, found {}{found}", found.article())
        };
        let mut error = found.into_error(at, &message, expected);
        error.help = lookalike_help(found, rest)
            .or(meant.map(|meant| format!("did you mean {}?", Expected::Literal(meant))));
        error
    }

    /// The token `name` began with `first` before `at`, and cannot go on with the character there.
    #[cold]
    pub fn inside_token(at: usize, rest: &str, name: &'static str, first: char) -> Problem {
        let found = Found::character(rest);
        let message = format!("unexpected {found} in {name}");
        let is_unclosed = matches!(first, '"' | '\'') && (rest.is_empty() || found.is_line_break());
        let mut error = found.into_error(at, &message, [Expected::Name(name)].into());
        error.help = match is_unclosed {
            true => Some(format!("close it with `{first}`")),
            false => lookalike_help(found, rest),
        };
        error
    }
}

/// What messages call the first character of a text.
pub(super) fn described(text: &str) -> String {
    let found = Found::character(text);
    format!("{}{found}", found.article())
}

/// Lists the items as "a, b or c". Of too many, only the most telling are named.
pub fn alternatives(expected: &[Expected], meant: Option<&'static str>) -> String {
    let mut listed = expected.to_vec();
    if listed.len() > MAX_LISTED {
        listed.sort_by_key(|&item| (Some(item) != meant.map(Expected::Literal), rank(item)));
        listed.truncate(LISTED_OF_MANY);
        listed.sort_unstable();
    }
    let mut items: Vec<String> = listed.iter().map(ToString::to_string).collect();
    let unlisted = expected.len() - listed.len();
    items.extend((unlisted > 0).then(|| format!("{unlisted} others")));
    match items.as_slice() {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// What is left out of a text is most often a closer, and a name stands for many literals.
fn rank(item: Expected) -> u8 {
    match item {
        Expected::Literal(")" | "]" | "}" | ";" | ",") | Expected::End => 0,
        Expected::Name(_) => 1,
        Expected::Literal(text) if text.starts_with(is_word_character) => 2,
        Expected::Literal(_) => 3,
    }
}

/// Names a deceptive character in what was found, or one that has cut a word short unseen.
fn lookalike_help(found: Found<'_>, rest: &str) -> Option<String> {
    if let Some((_, help)) = PASTED.iter().find(|(start, _)| rest.starts_with(start)) {
        return Some((*help).into());
    }
    if let Some(alone) = found.invisible() {
        return Some(alone.remedy());
    }
    let next = rest[found.0.len()..].chars().next().and_then(Lookalike::of);
    let next = next.filter(|next| next.is_zero_width() && found.0.starts_with(is_word_character));
    let lookalike = found.0.chars().find_map(Lookalike::of).or(next)?;
    Some(format!("the {lookalike} may be the cause: {}", lookalike.remedy()))
}

/// The text that stands at an error. It is empty at the end of the input.
#[derive(Clone, Copy)]
struct Found<'a>(&'a str);

impl<'a> Found<'a> {
    /// A whole word or number, or else one character.
    fn token(rest: &'a str) -> Self {
        if !rest.starts_with(is_word_character) {
            return Found::character(rest);
        }
        let is_number = rest.starts_with(|c: char| c.is_ascii_digit());
        let end = rest.char_indices().find(|&(offset, c)| {
            !(is_word_character(c) || is_mark(c) || is_number && joins_number(rest, offset))
        });
        Found(end.map_or(rest, |(offset, _)| &rest[..offset]))
    }

    /// A word with its hyphens, as the keys of many formats have. It is empty if there is no word.
    fn hyphenated(rest: &'a str) -> Self {
        let end = rest.find(|c| !(is_word_character(c) || is_mark(c) || c == '-'));
        Found(rest[..end.unwrap_or(rest.len())].trim_end_matches('-'))
    }

    /// One character, taking CRLF as one.
    fn character(rest: &'a str) -> Self {
        let first = rest.chars().next().map_or(0, char::len_utf8);
        Found(&rest[..if rest.starts_with("\r\n") { 2 } else { first }])
    }

    fn is_line_break(self) -> bool {
        self.0.starts_with(['\n', '\r'])
    }

    fn invisible(self) -> Option<Lookalike> {
        Lookalike::of(self.0.chars().next()?).filter(|lookalike| lookalike.is_invisible())
    }

    fn article(self) -> &'static str {
        if self.is_line_break() || self.invisible().is_some() { "a " } else { "" }
    }

    fn into_error(self, at: usize, message: &str, expected: Vec<Expected>) -> Problem {
        let mut error = Problem::new(ErrorKind::Syntax, (at..at + self.0.len()).into(), message);
        error.expected = expected;
        error
    }
}

impl Display for Found<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(invisible) = self.invisible() {
            return invisible.fmt(f);
        }
        match self.0.char_indices().nth(MAX_QUOTED_CHARS) {
            Some((cut, _)) => write!(f, "`{}...`", &self.0[..cut]),
            None if self.0.is_empty() => Expected::End.fmt(f),
            None if self.is_line_break() => f.write_str("line break"),
            None => write!(f, "`{}`", self.0),
        }
    }
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Whether `c` combines with the character before it, as an accent does. `core` shows its table of
/// these only through `escape_debug`, which escapes them alone but not after a letter.
fn is_mark(c: char) -> bool {
    c.escape_debug().len() > 1 && format!("a{c}").escape_debug().count() == 2
}

/// Whether the character at `offset` is a decimal point or the sign of an exponent.
fn joins_number(text: &str, offset: usize) -> bool {
    matches!(
        text.as_bytes().get(offset.saturating_sub(1)..offset + 2),
        Some([b'0'..=b'9', b'.', b'0'..=b'9'] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9'])
    )
}
