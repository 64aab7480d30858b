//! The tokens that the lexers of a parse have found.

use alloc::vec::Vec;

use crate::text::Input;

/// A grammar's lexer, which appends the tokens of a text that starts at some offset.
pub struct Lexer(pub fn(&str, usize, &mut Vec<Lexeme>));

/// One token.
#[derive(Clone, Copy)]
pub struct Lexeme {
    pub start: u32,
    pub end: u32,
    /// The grammar's number for its variant.
    pub kind: u32,
}

impl Lexeme {
    /// The kind of a text that the lexer refused. No item matches it.
    pub const REFUSED: u32 = u32::MAX;
}

/// Those of each lexer that has been used, with the latest last.
#[derive(Default)]
pub struct Lexemes(Vec<Lexed>);

/// What one lexer has found, from some position to the end.
struct Lexed {
    lexer: &'static Lexer,
    from: usize,
    tokens: Vec<Lexeme>,
    /// The first token that does not start before the position that was last asked about.
    index: usize,
}

impl Lexemes {
    /// Whether no lexer has been used.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The first token from `pos` on.
    #[inline]
    pub(crate) fn next(
        &mut self,
        input: &mut impl Input,
        pos: usize,
        lexer: &'static Lexer,
    ) -> Option<Lexeme> {
        let is_ready = |lexed: &mut Lexed| core::ptr::eq(lexed.lexer, lexer) && lexed.seek(pos);
        if !self.0.last_mut().is_some_and(is_ready) {
            self.lex(input, pos, lexer);
        }
        self.0.last().and_then(|current| current.tokens.get(current.index)).copied()
    }

    /// The end of the latest lexer's token that starts at `pos`.
    pub(crate) fn end_of(&mut self, pos: usize) -> Option<usize> {
        let lexed = self.0.last_mut()?;
        lexed.seek(pos);
        let token = lexed.tokens.get(lexed.index)?;
        (token.start as usize == pos && token.kind != Lexeme::REFUSED).then_some(token.end as usize)
    }

    /// Makes the lexer the current one. It starts anew if another grammar has ended inside a token.
    #[cold]
    fn lex(&mut self, input: &mut impl Input, pos: usize, lexer: &'static Lexer) {
        let known = self.0.iter().position(|lexed| core::ptr::eq(lexed.lexer, lexer));
        let known = known.map(|index| self.0.remove(index));
        let known = known.and_then(|mut lexed| lexed.seek(pos).then_some(lexed));
        self.0.push(known.unwrap_or_else(|| {
            // The tokens outlast any limit on the text that is in force now.
            let (limit, mut tokens) = (input.end(), Vec::new());
            input.end_at(usize::MAX);
            lexer.0(&input.slice(pos..input.end()), pos, &mut tokens);
            input.end_at(limit);
            Lexed { lexer, from: pos, tokens, index: 0 }
        }));
    }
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
