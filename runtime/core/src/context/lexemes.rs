//! The tokens that the lexers of a parse have found.

use alloc::vec::Vec;

use crate::text::Input;

/// A grammar's lexer, which appends the tokens of a text that starts at some offset.
pub struct Lexer(pub fn(&str, usize, &mut Vec<Lexeme>));

/// One token.
#[derive(Clone, Copy, PartialEq)]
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

#[derive(Default)]
pub struct Lexemes {
    /// Those of the lexer that was last used.
    current: Lexed,
    others: Vec<Lexed>,
    /// How often a lexer has been run.
    runs: usize,
}

/// What one lexer has found, from some position to the end.
#[derive(Default)]
struct Lexed {
    /// The lexer's address, or 0.
    lexer: usize,
    from: usize,
    tokens: Vec<Lexeme>,
    /// The first token that does not start before the position that was last asked about.
    index: usize,
    /// The end of the token before that.
    passed: usize,
}

impl Lexemes {
    /// Whether no lexer has been used.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.current.lexer == 0
    }

    /// The lexer's address and its tokens, if just one has been run, once.
    #[inline]
    pub fn sole(&self) -> Option<(usize, &[Lexeme])> {
        (self.runs == 1).then_some((self.current.lexer, &self.current.tokens))
    }

    /// The first token from `pos` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(
        &mut self,
        input: &mut impl Input,
        pos: usize,
        lexer: &'static Lexer,
    ) -> Option<Lexeme> {
        let current = &mut self.current;
        // Nearly every question is about the same token as the last, or about the one after it.
        if current.lexer == core::ptr::from_ref(lexer).addr()
            && let Some(&[token, next]) = current.tokens.get(current.index..current.index + 2)
        {
            if (current.passed..=token.start as usize).contains(&pos) {
                return Some(token);
            }
            if (token.end as usize..=next.start as usize).contains(&pos) {
                (current.index, current.passed) = (current.index + 1, token.end as usize);
                return Some(next);
            }
        }
        self.find(input, pos, lexer);
        self.current.tokens.get(self.current.index).copied()
    }

    /// The end of the latest lexer's token that starts at `pos`.
    pub(crate) fn end_of(&mut self, pos: usize) -> Option<usize> {
        let lexed = &mut self.current;
        lexed.seek(pos);
        let token = lexed.tokens.get(lexed.index)?;
        (token.start as usize == pos && token.kind != Lexeme::REFUSED).then_some(token.end as usize)
    }

    /// Makes the lexer the current one. It starts anew if another grammar has ended inside a token.
    #[cold]
    fn find(&mut self, input: &mut impl Input, pos: usize, lexer: &'static Lexer) {
        let address = core::ptr::from_ref(lexer).addr();
        if self.current.lexer != address {
            let known = self.others.iter().position(|lexed| lexed.lexer == address);
            let known = known.map(|index| self.others.remove(index)).unwrap_or_default();
            self.others.push(core::mem::replace(&mut self.current, known));
        }
        if self.current.lexer != address || !self.current.seek(pos) {
            // The tokens outlast any limit on the text that is in force now.
            let (limit, mut tokens) = (input.end(), Vec::new());
            input.end_at(usize::MAX);
            lexer.0(&input.slice(pos..input.end()), pos, &mut tokens);
            input.end_at(limit);
            self.runs += 1;
            self.current = Lexed { lexer: address, from: pos, tokens, index: 0, passed: pos };
        }
    }
}

impl Lexed {
    /// Moves the index to `pos`, and gives whether that lies between tokens.
    fn seek(&mut self, pos: usize) -> bool {
        self.index = self.tokens.partition_point(|token| (token.start as usize) < pos);
        let before = self.index.checked_sub(1).map(|index| self.tokens[index]);
        self.passed = before.map_or(self.from, |token| token.end as usize);
        self.passed <= pos
    }
}
