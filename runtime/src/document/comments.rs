//! Telling comments from other trivia, such as commas and line continuations.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;

/// The most characters that it takes to open a comment.
const LONGEST_OPENER: usize = 12;

/// A comment is trivia that can hold words. No text shows that: `#` may be an empty comment, and `;`
/// mere filler. So the grammar is asked whether it would skip a letter after the opener too.
pub(super) struct Comments<'a> {
    /// The end of the trivia that a text starts with, or `None` if only a lexer knows it.
    leading_trivia: &'a dyn Fn(&str) -> Option<usize>,
    by_opener: BTreeMap<String, bool>,
}

impl<'a> Comments<'a> {
    pub fn new(leading_trivia: &'a dyn Fn(&str) -> Option<usize>) -> Self {
        Comments { leading_trivia, by_opener: BTreeMap::new() }
    }

    /// `piece` is trivia that starts with no white space.
    pub fn includes(&mut self, piece: &str) -> bool {
        let is_word = piece.starts_with(char::is_alphanumeric);
        let end = piece.find(|c: char| c.is_whitespace() || c.is_alphanumeric() != is_word);
        let opener = &piece[..end.unwrap_or(piece.len())];
        if let Some(&known) = self.by_opener.get(opener) {
            return known;
        }
        let is_comment = self.takes_a_letter(piece);
        self.by_opener.insert(opener.into(), is_comment);
        is_comment
    }

    fn takes_a_letter(&self, piece: &str) -> bool {
        // Past one space, the letter might be in a comment that only follows this trivia.
        let word = piece.find(char::is_whitespace).unwrap_or(piece.len());
        let head = &piece[..word + usize::from(piece[word..].starts_with(' '))];
        let mut places = head.char_indices().map(|(at, c)| at + c.len_utf8()).take(LONGEST_OPENER);
        places.any(|at| {
            let (before, after) = piece.split_at(at);
            match (self.leading_trivia)(&format!("{before}z{after}\n")) {
                Some(end) => end > at,
                None => !piece.starts_with([',', '\\']) && piece.trim() != ";",
            }
        })
    }
}
