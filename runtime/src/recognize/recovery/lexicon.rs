//! Passing over text that matches no rule, a token at a time, minding strings and brackets.

use alloc::vec::Vec;

use super::Follow;
use crate::Expected;
use crate::recognize::diagnosis::NEAREST;
use crate::recognize::frames::Item;
use crate::recognize::{Mode, Recognizer};
use crate::text::{END, Input};

const BRACKETS: [(u8, u8); 3] = [(b'(', b')'), (b'[', b']'), (b'{', b'}')];

/// Beyond so many bytes, an opener's closer is not looked for. Otherwise typing one into a long
/// document would cost all the text after it.
const LONGEST_GROUP: usize = 32 * 1024;

/// What a search for an opener's closer has come to.
#[derive(Clone, Copy)]
pub(super) enum Closer {
    EndsAt(usize),
    Missing,
    OutOfSight,
}

type Token<M> = fn(&mut Recognizer<M>, usize) -> Option<usize>;

/// What the grammars of a parse say about tokens.
pub struct Lexicon<M: Mode> {
    grammars: Vec<&'static u8>,
    /// For each grammar, its tokens that can hold any character, such as strings.
    opaque: Vec<Token<M>>,
    /// And one piece of any of its kinds of trivia.
    trivia: Vec<Token<M>>,
    quotes: Vec<u8>,
    /// The brackets that they use. Any other may be a part of free text, and pairs with nothing.
    brackets: Vec<u8>,
    terminators: Vec<&'static str>,
    /// The words that end what another has begun.
    closers: Vec<&'static str>,
}

impl<M: Mode> Lexicon<M> {
    pub(crate) const NEW: Self = Lexicon {
        grammars: Vec::new(),
        opaque: Vec::new(),
        trivia: Vec::new(),
        quotes: Vec::new(),
        brackets: Vec::new(),
        terminators: Vec::new(),
        closers: Vec::new(),
    };

    /// Adds a grammar's part, and gives whether that is new.
    pub fn add(
        &mut self,
        identity: &'static u8,
        [opaque, trivia]: [Token<M>; 2],
        [quotes, brackets]: [&[u8]; 2],
        terminators: &[&'static str],
        closers: &[&'static str],
    ) -> bool {
        let is_new = !self.grammars.iter().any(|known| core::ptr::eq(*known, identity));
        if is_new {
            self.grammars.push(identity);
            self.opaque.push(opaque);
            self.trivia.push(trivia);
            self.quotes.extend(quotes);
            self.brackets.extend(brackets);
            self.terminators.extend(terminators);
            self.closers.extend(closers);
        }
        is_new
    }
}

impl<M: Mode> Recognizer<M> {
    pub(super) fn token_after(&mut self, pos: usize, skip: &mut dyn Item<M>) -> usize {
        self.trial(pos, skip).unwrap_or(pos)
    }

    /// The end of the token at `pos`: a string, a word, or one character.
    pub(crate) fn pass_token(&mut self, pos: usize) -> usize {
        let mut index = 0;
        while let Some(mut opaque) = self.lexicon(|own| own.opaque.get(index).copied()) {
            if let Some(end) = self.trial(pos, &mut opaque).filter(|&end| end > pos) {
                return end;
            }
            index += 1;
        }
        let (byte, word) = (self.peek(pos), self.word_end(pos));
        match byte {
            _ if word > pos => word,
            b'\r' if self.peek(pos + 1) == b'\n' => pos + 2,
            b'\\' if self.is_quote(pos + 1) => pos + 2,
            _ if self.is_quote(pos) => self.broken_string_end(pos).unwrap_or(pos + 1),
            _ => pos + self.input.char_at(pos).map_or(0, char::len_utf8),
        }
    }

    /// The end of the piece of trivia at `pos`, in a gap between tokens that ends at `end`. In
    /// broken text, the gap may have tokens of its own.
    #[cfg(feature = "document")]
    pub(crate) fn comment_end(&mut self, pos: usize, end: usize, is_broken: bool) -> Option<usize> {
        let mut index = 0;
        while let Some(mut piece) = self.lexicon(|own| own.trivia.get(index).copied()) {
            if let Some(found) = self.trial(pos, &mut piece).filter(|&found| pos < found) {
                return Some(found.min(end));
            }
            index += 1;
        }
        let is_lexers = !is_broken && !self.lexed.is_empty();
        is_lexers.then(|| (pos..end).find(|&at| self.peek(at) == b'\n').unwrap_or(end))
    }

    /// The end of the token at `pos`, or of its closer if it is an opener that has one in sight.
    pub(super) fn pass_group(&mut self, pos: usize, skip: &mut dyn Item<M>) -> usize {
        match self.closer_of(pos, skip) {
            Closer::EndsAt(end) => end,
            Closer::Missing | Closer::OutOfSight => self.pass_token(pos),
        }
    }

    /// A token that is no opener is its own closer.
    pub(super) fn closer_of(&mut self, mut pos: usize, skip: &mut dyn Item<M>) -> Closer {
        let (start, mut open) = (pos, Vec::new());
        loop {
            let (byte, mut end) = (self.peek(pos), self.pass_token(pos));
            let known = self.mode.recovery().and_then(|own| own.closers.get(&pos).copied());
            let pair = self.brackets_with(byte).filter(|_| end == pos + 1);
            let closer = pair.filter(|pair| pair.0 == byte).map(|pair| pair.1);
            let is_closer = byte == END || pair.is_some_and(|pair| pair.1 == byte);
            match (known, closer, open.last()) {
                (Some(Closer::EndsAt(known)), ..) => end = known,
                (None, Some(closer), _) => open.push((pos, closer)),
                (None, None, Some(&(opener, closer))) if byte == closer => {
                    open.pop();
                    self.note_closer(opener, Closer::EndsAt(end));
                }
                (None, None, None) => {}
                (None, None, Some(_)) if !is_closer && pos - start < LONGEST_GROUP => {}
                // An inner opener that has no closer leaves those around it open too.
                _ => {
                    let unfound = if is_closer { Closer::Missing } else { Closer::OutOfSight };
                    let outcome = known.unwrap_or(unfound);
                    for (opener, _) in open {
                        self.note_closer(opener, outcome);
                    }
                    return outcome;
                }
            }
            if open.is_empty() {
                return Closer::EndsAt(end);
            }
            pos = self.token_after(end, skip);
        }
    }

    /// Whether the text stands at `pos`, and is not the start of a longer word.
    pub(in crate::recognize) fn stands(&mut self, pos: usize, text: &str) -> bool {
        let end = self.exactly(pos, text).or_else(|| self.in_any_case(pos, text));
        end.is_some_and(|end| !text.ends_with(char::is_alphanumeric) || self.word_end(end) == end)
    }

    /// The one of these literals that stands at `pos`.
    pub(super) fn literal_at(&mut self, pos: usize, literals: &[Expected]) -> Option<&'static str> {
        literals.iter().find_map(|item| match *item {
            Expected::Literal(text) if self.stands(pos, text) => Some(text),
            _ => None,
        })
    }

    pub(super) fn follows(&mut self, follow: &Follow, pos: usize) -> bool {
        self.literal_at(pos, follow.literals).is_some()
    }

    /// Whether a terminator, the closer of an open bracket, or the end of the text is at `pos`.
    pub(super) fn ends_something(&mut self, pos: usize) -> bool {
        self.is_terminator(pos) || self.ends_enclosing(pos)
    }

    /// Whether the end of the text, or the closer of one of the nearest open brackets, is at `pos`.
    pub(super) fn ends_enclosing(&mut self, pos: usize) -> bool {
        self.peek(pos) == END
            || (0..NEAREST)
                .any(|depth| self.open_closer(depth).is_some_and(|closer| self.stands(pos, closer)))
    }

    /// The closer of the brackets that are so many levels out.
    pub(super) fn open_closer(&mut self, depth: usize) -> Option<&'static str> {
        self.mode.diagnosis()?.open.iter().nth_back(depth).map(|opener| opener.closer)
    }

    /// Where the innermost open bracket stands.
    pub(super) fn opener(&mut self) -> Option<usize> {
        self.mode.diagnosis()?.open.last().map(|opener| opener.span.range().start)
    }

    /// Whether `pos` is at most so many tokens after `token`.
    pub(super) fn is_within(
        &mut self,
        tokens: usize,
        mut token: usize,
        pos: usize,
        skip: &mut dyn Item<M>,
    ) -> bool {
        for _ in 0..tokens {
            let end = self.pass_token(token);
            token = self.token_after(end, skip);
        }
        pos <= token
    }

    pub(super) fn is_terminator(&mut self, pos: usize) -> bool {
        self.is_one_of(pos, |own| &own.terminators)
    }

    pub(super) fn has_terminators(&mut self) -> bool {
        self.lexicon(|own| own.terminators.first().copied()).is_some()
    }

    /// Whether a bracket opens at `pos` whose closer can be found without the grammar.
    pub(super) fn is_opener(&mut self, pos: usize) -> bool {
        let byte = self.peek(pos);
        self.brackets_with(byte).is_some_and(|pair| pair.0 == byte)
    }

    pub(crate) fn is_closer(&mut self, pos: usize) -> bool {
        let byte = self.peek(pos);
        self.brackets_with(byte).is_some_and(|pair| pair.1 == byte)
            || self.is_one_of(pos, |own| &own.closers)
    }

    /// The pair that a byte is one of, if the grammars use it.
    fn brackets_with(&mut self, byte: u8) -> Option<(u8, u8)> {
        let pair = BRACKETS.into_iter().find(|pair| pair.0 == byte || pair.1 == byte)?;
        self.lexicon(|own| own.brackets.contains(&pair.0).then_some(pair))
    }

    fn is_one_of(&mut self, pos: usize, texts: fn(&Lexicon<M>) -> &[&'static str]) -> bool {
        let count = self.lexicon(|own| Some(texts(own).len())).unwrap_or(0);
        (0..count).any(|index| {
            self.lexicon(|own| Some(texts(own)[index])).is_some_and(|text| self.stands(pos, text))
        })
    }

    fn is_quote(&mut self, pos: usize) -> bool {
        let byte = self.peek(pos);
        self.lexicon(|own| Some(own.quotes.contains(&byte))) == Some(true)
    }

    /// A string that the grammar refuses is still taken to end at the next quote on its line.
    fn broken_string_end(&mut self, start: usize) -> Option<usize> {
        let (quote, mut pos) = (self.peek(start), start + 1);
        loop {
            match self.peek(pos) {
                b'\n' | b'\r' | END => return None,
                byte if byte == quote => return Some(pos + 1),
                b'\\' if [quote, b'\\'].contains(&self.peek(pos + 1)) => pos += 2,
                _ => pos += 1,
            }
        }
    }

    fn word_end(&mut self, mut pos: usize) -> usize {
        while let Some(c) = self.input.char_at(pos).filter(|&c| c.is_alphanumeric() || c == '_') {
            pos += c.len_utf8();
        }
        pos
    }

    fn note_closer(&mut self, opener: usize, closer: Closer) {
        self.mode.recovery().map(|own| own.closers.insert(opener, closer));
    }

    fn lexicon<T>(&mut self, read: impl FnOnce(&Lexicon<M>) -> Option<T>) -> Option<T> {
        read(&self.mode.recovery()?.lexicon)
    }
}
