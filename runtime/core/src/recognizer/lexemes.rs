//! Reading a text as the tokens of a lexer.
//!
//! Positions are still bytes, so spans, dispatch and errors work as for any text. The tokens only
//! say where an item may start and end.

use super::pass::{Mode, Recognizer};
use crate::context::{Lexeme, Lexer};
use crate::error::Expected;
use crate::text::Input;

impl<M: Mode> Recognizer<M> {
    /// Passes over what the lexer skips.
    #[inline]
    pub fn between_lexemes(&mut self, pos: usize, lexer: &'static Lexer) -> Option<usize> {
        let next = self.next_lexeme(pos, lexer);
        Some(next.map_or(usize::MAX, |token| token.start as usize).min(self.input.end()).max(pos))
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
        let token = self.lexeme_at(pos, lexer).filter(|token| token.kind == kind);
        self.or_expected(token.map(|token| token.end as usize), pos, Expected::Name(name))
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
        self.or_expected(end, pos, Expected::Literal(text))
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

    #[inline]
    fn is_lexeme(&mut self, start: usize, end: usize, lexer: &'static Lexer) -> bool {
        self.lexeme_at(start, lexer)
            .is_some_and(|token| token.end as usize == end && token.kind != Lexeme::REFUSED)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_lexeme(&mut self, pos: usize, lexer: &'static Lexer) -> Option<Lexeme> {
        let next = self.context.lexemes.next(&mut self.input, pos, lexer);
        // A mode that keeps outcomes must know how much of the text they depend on.
        if M::STEERS {
            self.peek(next.map_or(self.input.end(), |token| token.end as usize));
        }
        next
    }

    #[inline]
    fn lexeme_at(&mut self, pos: usize, lexer: &'static Lexer) -> Option<Lexeme> {
        let token = self.next_lexeme(pos, lexer)?;
        (token.start as usize == pos && token.end as usize <= self.input.end()).then_some(token)
    }
}
