//! The items that read text. Each gives the end of its match.

use super::pass::{Mode, Recognizer};
use crate::error::{ErrorKind, Expected, Problem};
use crate::failure::Expectation;
use crate::span::Span;
use crate::text::{Class, END, Input};

/// What rules most texts out of a set of words, with no branch on their letters.
pub struct Words {
    /// The most bytes of any.
    pub longest: usize,
    /// Whether the words are asked about a text with its case folded.
    pub nocase: bool,
    /// For each first byte, and then each last, a bit for each length of a word, modulo 8.
    pub lengths: &'static [u8; 512],
}

impl Words {
    #[inline]
    fn may_hold(&self, [first, last]: [u8; 2], len: usize) -> bool {
        let lengths = self.lengths[usize::from(first)] & self.lengths[256 + usize::from(last)];
        lengths >> (len % 8) & 1 != 0 && len <= self.longest
    }
}

impl<M: Mode> Recognizer<M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, pos: usize, text: &'static str) -> Option<usize> {
        if M::DIAGNOSES { self.tracked_literal(pos, text, None) } else { self.exactly(pos, text) }
    }

    /// A literal that no character of `word` may follow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn word(&mut self, pos: usize, text: &'static str, word: &Class) -> Option<usize> {
        if M::DIAGNOSES {
            return self.tracked_literal(pos, text, Some(word));
        }
        self.exactly(pos, text).filter(|&end| word.one(&mut self.input, end).is_none())
    }

    #[inline(never)]
    fn tracked_literal(
        &mut self,
        pos: usize,
        text: &'static str,
        word: Option<&Class>,
    ) -> Option<usize> {
        let end = self.exactly(pos, text).filter(|&end| self.ends_word(end, word));
        self.or_expected(end, pos, Expected::Literal(text))
    }

    fn ends_word(&mut self, end: usize, word: Option<&Class>) -> bool {
        word.is_none_or(|word| word.one(&mut self.input, end).is_none())
    }

    /// A literal in any letter case, which no character of `word` may follow.
    pub fn nocase(
        &mut self,
        pos: usize,
        text: &'static str,
        word: Option<&Class>,
    ) -> Option<usize> {
        let end = self.in_any_case(pos, text).filter(|&end| self.ends_word(end, word));
        self.or_expected(end, pos, Expected::Literal(text))
    }

    /// Literal text in a regular expression. It fails at the first character that differs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, pos: usize, text: &str) -> Option<usize> {
        if M::DIAGNOSES { self.tracked_text(pos, text) } else { self.exactly(pos, text) }
    }

    #[inline(never)]
    fn tracked_text(&mut self, pos: usize, text: &str) -> Option<usize> {
        self.exactly(pos, text).or_else(|| {
            let differs = |&(at, c): &(usize, char)| self.input.char_at(pos + at) != Some(c);
            let (at, _) = text.char_indices().find(differs)?;
            self.mismatch(pos + at)
        })
    }

    /// One character of a class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one(&mut self, pos: usize, class: &Class) -> Option<usize> {
        class.one(&mut self.input, pos).or_else(|| self.mismatch(pos))
    }

    /// The end of the text.
    #[inline]
    pub fn end(&mut self, pos: usize) -> Option<usize> {
        if self.peek(pos) == END {
            return Some(pos);
        }
        self.record(pos, Expectation::One(Expected::End));
        None
    }

    /// The text from `start` to `end` once more.
    pub fn same(&mut self, pos: usize, start: usize, end: usize) -> Option<usize> {
        let len = end - start;
        // Hidden text reads as `END` at both places.
        let mut pairs = (0..len).map(|at| [start, pos].map(|from| self.input.byte(from + at)));
        let is_same = pairs.all(|[kept, own]| kept == own && own != END);
        // If it is only the start of a longer word, that is to blame for a failure just after it.
        let is_word = |p: &mut Self, at| p.input.char_at(at).is_some_and(char::is_alphanumeric);
        if M::DIAGNOSES && (!is_same || (len > 0 && is_word(self, pos + len))) {
            let rank = if is_same { pos + len } else { pos };
            self.object(rank, |p| Problem::differs((start..end).into(), pos, &mut p.input));
        }
        is_same.then_some(pos + len)
    }

    /// Refuses the token from `start` to `pos` if it is one of some words.
    #[inline]
    pub fn except(
        &mut self,
        pos: usize,
        start: usize,
        words: &Words,
        is_reserved: impl FnOnce(&[u8]) -> bool,
    ) -> Option<usize> {
        let ends = [start, pos.max(start + 1) - 1].map(|at| self.input.byte(at));
        if !words.may_hold(ends, pos - start) {
            return Some(pos);
        }
        let mut text = self.input.slice(start..pos);
        if words.nocase && text.chars().any(|c| fold(c) != c) {
            text = text.chars().map(fold).collect();
        }
        if is_reserved(text.as_bytes()) { self.reserved(pos, start) } else { Some(pos) }
    }

    /// Refuses the token from `start` to `pos`, as one of its exceptions.
    pub fn reserved(&mut self, pos: usize, start: usize) -> Option<usize> {
        if let Some(causes) = self.causes().filter(|_| start < pos) {
            causes.reserved.insert(start, pos);
        }
        self.refuse(start)
    }

    /// Fails the current token as a whole, however far it has got.
    pub(super) fn refuse(&mut self, start: usize) -> Option<usize> {
        self.replace_reached(start);
        None
    }

    /// Fails, since the member of `@any_order` from `again` to `pos` has stood at `first` too.
    #[cold]
    pub fn repeated(
        &mut self,
        pos: usize,
        name: &'static str,
        first: usize,
        again: usize,
    ) -> Option<usize> {
        let reached = self.reached().max(pos);
        let named =
            |p: &mut Self, start| Span::from(start..p.exactly(start, name).unwrap_or(start));
        self.object(reached, |p| Problem::repeated(name, named(p, first), named(p, again)))
    }

    /// Ends the parse with the grammar's own message.
    #[cold]
    pub fn fail(&mut self, pos: usize, message: &'static str) -> Option<usize> {
        self.halt(Problem::new(ErrorKind::Syntax, Span::from(pos..pos), message))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn exactly(&mut self, pos: usize, text: &str) -> Option<usize> {
        let found = match text.as_bytes() {
            [byte] => self.input.byte(pos) == *byte,
            bytes => self.input.has(pos, bytes),
        };
        found.then_some(pos + text.len())
    }

    pub(super) fn in_any_case(&mut self, pos: usize, text: &str) -> Option<usize> {
        text.chars().try_fold(pos, |at, wanted| {
            let found = self.input.char_at(at)?;
            (fold(found) == fold(wanted)).then(|| at + found.len_utf8())
        })
    }

    /// Whether the text stands at `pos` in any case, and is not the start of a longer word.
    pub fn stands(&mut self, pos: usize, text: &str) -> bool {
        let end = self.exactly(pos, text).or_else(|| self.in_any_case(pos, text));
        end.is_some_and(|end| !text.ends_with(char::is_alphanumeric) || self.word_end(end) == end)
    }

    /// The end of the letters, digits and underscores from `pos` on.
    pub fn word_end(&mut self, mut pos: usize) -> usize {
        while let Some(c) = self.input.char_at(pos).filter(|&c| c.is_alphanumeric() || c == '_') {
            pos += c.len_utf8();
        }
        pos
    }
}

/// The one character that stands for `c` in every letter case. The macro has the same function.
#[inline]
fn fold(c: char) -> char {
    fn only(mut chars: impl ExactSizeIterator<Item = char>) -> Option<char> {
        if chars.len() == 1 { chars.next() } else { None }
    }
    if c.is_ascii() {
        return c.to_ascii_lowercase();
    }
    // Going through upper case unites the two lower-case sigmas. Nothing folds into ASCII, so a
    // dotless i or a Kelvin sign never spells a keyword.
    let upper = only(c.to_uppercase()).unwrap_or(c);
    only(upper.to_lowercase()).filter(|lower| !lower.is_ascii()).unwrap_or(c)
}
