//! What grammars say about their tokens, for reading text that matches no rule.

use alloc::vec::Vec;

#[cfg(feature = "logos")]
use pleach_core::context::Lexeme;
use pleach_core::recognizer::{Mode, Recognizer};

pub(crate) type Token<M> = fn(&mut Recognizer<M>, usize) -> Option<usize>;

/// Matches the rule of a number.
pub(crate) type Numbered<M> = fn(&mut Recognizer<M>, usize, usize) -> Option<usize>;

/// The tokens of one grammar.
pub struct Vocabulary<M: Mode> {
    /// A static that only this grammar uses.
    pub identity: &'static u8,
    /// Those that can hold any character, such as strings.
    pub opaque: Token<M>,
    /// One piece of any of its kinds of trivia.
    pub trivia: Token<M>,
    /// What its strings begin with.
    pub quotes: &'static [u8],
    /// Each opener with its closer. Any other bracket may be a part of free text.
    pub brackets: &'static [&'static [u8; 2]],
    /// The closers after which a statement needs no terminator.
    pub block_closers: &'static [u8],
    /// What ends a statement.
    pub terminators: &'static [&'static str],
    /// The words that end what another has begun.
    pub closers: &'static [&'static str],
    /// Matches any of the rules below.
    pub rule: Numbered<M>,
    /// The rules that its lists and options hold.
    pub elements: &'static [usize],
    /// The kind of each fallback that has collections, with the rules of their elements.
    pub fallbacks: &'static [(u32, &'static [usize])],
}

/// Those of all the grammars of a parse.
pub struct Lexicon<M: Mode>(Vec<Vocabulary<M>>);

impl<M: Mode> Lexicon<M> {
    pub(super) const NEW: Self = Lexicon(Vec::new());

    /// Gives whether the vocabulary is new.
    pub fn add(&mut self, vocabulary: Vocabulary<M>) -> bool {
        let is_new = !self.0.iter().any(|known| core::ptr::eq(known.identity, vocabulary.identity));
        if is_new {
            self.0.push(vocabulary);
        }
        is_new
    }

    pub(crate) fn vocabularies(&self) -> &[Vocabulary<M>] {
        &self.0
    }
}

/// Appends the tokens that a `logos` lexer finds in a text that starts at `offset`.
#[cfg(feature = "logos")]
#[expect(clippy::cast_possible_truncation, reason = "longer texts are refused up front")]
pub fn lex<'s, T>(text: &'s str, offset: usize, tokens: &mut Vec<Lexeme>, kind: impl Fn(&T) -> u32)
where
    T: logos::Logos<'s, Source = str, Extras: Default>,
{
    tokens.extend(T::lexer(text).spanned().map(|(token, span)| Lexeme {
        start: (offset + span.start) as u32,
        end: (offset + span.end) as u32,
        kind: token.as_ref().map_or(Lexeme::REFUSED, &kind),
    }));
}
