//! Cutting a good text into tokens, and damaging one of them.

use crate::rng::Rng;
use std::ops::Range;

const OPERATORS: [&str; 20] = [
    "...", "..", "::", "->", "==", "!=", "~=", "<=", ">=", "&&", "||", "++", "--", "+=", "-=",
    "*=", "/=", "|=", "&=", "<<",
];
const BRACKETS: [&str; 6] = ["(", ")", "[", "]", "{", "}"];

/// Openers and closers, of which the first that fits is taken.
pub struct Lexis {
    pub comments: &'static [(&'static str, &'static str)],
    /// The strings in which a backslash escapes nothing come with `false`.
    pub strings: &'static [(&'static str, &'static str, bool)],
}

impl Lexis {
    /// Strings, words, numbers and punctuation.
    pub fn tokens(&self, text: &str) -> Vec<Range<usize>> {
        let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
        while !rest.is_empty() {
            let length = self.comment_length(rest).unwrap_or_else(|| {
                let (start, length) = (text.len() - rest.len(), self.token_length(rest));
                tokens.push(start..start + length);
                length
            });
            rest = rest[length..].trim_start();
        }
        tokens
    }

    fn comment_length(&self, text: &str) -> Option<usize> {
        let (opener, closer) = self.comments.iter().find(|pair| text.starts_with(pair.0))?;
        Some(closed_length(text, opener, closer, false))
    }

    fn token_length(&self, text: &str) -> usize {
        if let Some(string) = self.strings.iter().find(|string| text.starts_with(string.0)) {
            return closed_length(text, string.0, string.1, string.2);
        }
        let is_number = text.starts_with(|c: char| c.is_ascii_digit());
        let rest = text.trim_start_matches(|c| is_word(c) || (is_number && c == '.'));
        match OPERATORS.iter().find(|operator| text.starts_with(**operator)) {
            Some(operator) => operator.len(),
            None if rest.len() < text.len() => text.len() - rest.len(),
            None => text.chars().next().map_or(0, char::len_utf8),
        }
    }
}

pub fn closed_length(text: &str, opener: &str, closer: &str, has_escapes: bool) -> usize {
    let (bytes, mut pos) = (text.as_bytes(), opener.len());
    while pos < bytes.len() && !bytes[pos..].starts_with(closer.as_bytes()) {
        pos += if has_escapes && bytes[pos] == b'\\' { 2 } else { 1 };
    }
    text.len().min(pos + closer.len())
}

pub fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// A text with one token deleted, inserted or replaced.
pub struct Damage {
    pub text: String,
    /// What was taken out of the good text.
    pub removed: Range<usize>,
    /// Whether a bracket was taken out or put in.
    pub is_bracket: bool,
}

impl Damage {
    /// A new token is a copy of another in the text.
    pub fn new(text: &str, tokens: &[Range<usize>], rng: &mut Rng) -> Self {
        let [token, other] = [(); 2].map(|()| tokens[rng.below(tokens.len())].clone());
        let (removed, added) = match rng.below(3) {
            0 => (token, ""),
            1 => (token.start..token.start, &text[other]),
            _ => (token, &text[other]),
        };
        let is_bracket = BRACKETS.contains(&added) || BRACKETS.contains(&&text[removed.clone()]);
        let mut damaged = text[..removed.start].to_owned();
        for piece in [added, &text[removed.end..]] {
            if damaged.ends_with(is_word) && piece.starts_with(is_word) {
                damaged.push(' ');
            }
            damaged.push_str(piece);
        }
        Damage { text: damaged, removed, is_bracket }
    }

    pub fn touches(&self, range: &Range<usize>) -> bool {
        self.removed.start < range.end && range.start < self.removed.end
    }
}
