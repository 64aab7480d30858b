//! Reading a text as the tokens of a lexer.
//!
//! Positions are still bytes, so spans, dispatch and errors work as for any text. The tokens only
//! say where an item may start and end.

use alloc::vec::Vec;

use super::diagnosis::Clue;
use super::observe::Seen;
use super::{Mode, Recognizer};
use crate::Expected;
use crate::text::Input;

/// A grammar's lexer, which appends the tokens of a text that starts at some offset.
pub struct Lexer(pub fn(&str, usize, &mut Vec<Lexeme>));

/// One token.
#[derive(Clone, Copy)]
pub struct Lexeme {
    start: u32,
    end: u32,
    /// The grammar's number for its variant.
    kind: u32,
}

/// The kind of a text that the lexer refused. No item matches it.
const REFUSED: u32 = u32::MAX;

/// Appends the tokens that logos finds.
#[cfg(feature = "logos")]
#[expect(clippy::cast_possible_truncation, reason = "longer texts are refused up front")]
pub fn lex<'s, T>(text: &'s str, offset: usize, tokens: &mut Vec<Lexeme>, kind: impl Fn(&T) -> u32)
where
    T: logos::Logos<'s, Source = str, Extras: Default>,
{
    tokens.extend(T::lexer(text).spanned().map(|(token, span)| Lexeme {
        start: (offset + span.start) as u32,
        end: (offset + span.end) as u32,
        kind: token.as_ref().map_or(REFUSED, &kind),
    }));
}

/// What one lexer has found, from some position to the end.
pub(super) struct Lexed {
    lexer: &'static Lexer,
    from: usize,
    tokens: Vec<Lexeme>,
    /// The first token that does not start before the position that was last asked about.
    index: usize,
}

impl Lexed {
    /// Moves the index to `pos`, and gives whether that lies between tokens.
    #[inline]
    fn seek(&mut self, pos: usize) -> bool {
        let is_before = |token: &Lexeme| (token.start as usize) < pos;
        self.index += usize::from(self.tokens.get(self.index).is_some_and(is_before));
        let before = self.index.checked_sub(1).map(|index| &self.tokens[index]);
        if self.tokens.get(self.index).is_some_and(is_before)
            || before.is_some_and(|token| !is_before(token))
        {
            self.index = self.tokens.partition_point(is_before);
        }
        self.index.checked_sub(1).map_or(self.from, |index| self.tokens[index].end as usize) <= pos
    }
}

impl<M: Mode> Recognizer<M> {
    /// Passes over what the lexer skips.
    #[inline]
    pub fn between_lexemes(&mut self, pos: usize, lexer: &'static Lexer) -> Option<usize> {
        let next = self.next_lexeme(pos, lexer).map_or(usize::MAX, |token| token.start as usize);
        Some(next.min(self.input.end()).max(pos))
    }

    pub fn any_lexeme(&mut self, pos: usize, lexer: &'static Lexer) -> Option<usize> {
        self.lexeme_at(pos, lexer).map(|token| token.end as usize)
    }

    /// One token of a variant.
    #[inline]
    pub fn lexeme(
        &mut self,
        pos: usize,
        lexer: &'static Lexer,
        kind: u32,
        name: &'static str,
    ) -> Option<usize> {
        let end = self
            .lexeme_at(pos, lexer)
            .filter(|token| token.kind == kind)
            .map(|token| token.end as usize);
        match end {
            Some(end) => self.see(Seen::Token(Expected::Name(name)), pos, end),
            None => self.record(pos, Clue::One(Expected::Name(name))),
        }
        end
    }

    /// One token with this text.
    #[inline]
    pub fn spelled(
        &mut self,
        pos: usize,
        lexer: &'static Lexer,
        text: &'static str,
        nocase: bool,
    ) -> Option<usize> {
        let end = if nocase { self.in_any_case(pos, text) } else { self.exactly(pos, text) };
        let end = end.filter(|&end| self.is_lexeme(pos, end, lexer));
        self.or_expected(end, pos, text)
    }

    /// Refuses the text from `start` to `pos`, unless it is one token.
    #[inline]
    pub fn whole_lexeme(
        &mut self,
        pos: usize,
        lexer: &'static Lexer,
        start: usize,
    ) -> Option<usize> {
        if self.is_lexeme(start, pos, lexer) { Some(pos) } else { self.refuse(start) }
    }

    /// The end of the latest lexer's token that starts at `pos`.
    pub(super) fn lexeme_end(&mut self, pos: usize) -> Option<usize> {
        let lexed = self.lexed.last_mut()?;
        lexed.seek(pos);
        let token = lexed.tokens.get(lexed.index)?;
        (token.start as usize == pos && token.kind != REFUSED).then_some(token.end as usize)
    }

    #[inline]
    fn is_lexeme(&mut self, start: usize, end: usize, lexer: &'static Lexer) -> bool {
        self.lexeme_at(start, lexer)
            .is_some_and(|token| token.end as usize == end && token.kind != REFUSED)
    }

    #[inline]
    fn lexeme_at(&mut self, pos: usize, lexer: &'static Lexer) -> Option<Lexeme> {
        let token = self.next_lexeme(pos, lexer)?;
        (token.start as usize == pos && token.end as usize <= self.input.end()).then_some(token)
    }

    /// The first token from `pos` on.
    #[inline]
    fn next_lexeme(&mut self, pos: usize, lexer: &'static Lexer) -> Option<Lexeme> {
        let is_ready = |lexed: &mut Lexed| core::ptr::eq(lexed.lexer, lexer) && lexed.seek(pos);
        if !self.lexed.last_mut().is_some_and(is_ready) {
            self.lex(pos, lexer);
        }
        self.lexed.last().and_then(|current| current.tokens.get(current.index)).copied()
    }

    /// Makes the lexer the current one. It starts anew if another grammar has ended inside a token.
    #[cold]
    fn lex(&mut self, pos: usize, lexer: &'static Lexer) {
        let known = self.lexed.iter().position(|lexed| core::ptr::eq(lexed.lexer, lexer));
        let known = known.map(|index| self.lexed.remove(index));
        let known = known.and_then(|mut lexed| lexed.seek(pos).then_some(lexed));
        let current = known.unwrap_or_else(|| {
            // The tokens outlast any limit on the text that is in force now.
            let (limit, mut tokens) = (self.input.end(), Vec::new());
            self.input.end_at(usize::MAX);
            lexer.0(&self.input.slice(pos..self.input.end()), pos, &mut tokens);
            self.input.end_at(limit);
            Lexed { lexer, from: pos, tokens, index: 0 }
        });
        self.lexed.push(current);
    }
}
