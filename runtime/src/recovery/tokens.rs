//! Passing over text that matches no rule, a token at a time, minding strings and brackets.

use alloc::vec::Vec;

use pleach_core::error::{Expected, Opener};
use pleach_core::items::Follow;
use pleach_core::text::{END, Input};

use super::attempt::Scanner;
use super::pass::{Closer, Host, Recover};
use crate::rule::{Token, Vocabulary};

/// Beyond so many bytes, an opener's closer is not looked for. Otherwise typing one into a long
/// document would cost all the text after it.
const LONGEST_GROUP: usize = 32 * 1024;

impl<H: Host> Scanner<'_, H> {
    /// The end of the token at `pos`: a string, a word, or one character.
    pub(crate) fn token_end(&mut self, pos: usize) -> usize {
        if let Some(end) = self.first_match(pos, |own| own.opaque) {
            return end;
        }
        let word = self.p.word_end(pos);
        match self.p.peek(pos) {
            _ if word > pos => word,
            b'\r' if self.p.peek(pos + 1) == b'\n' => pos + 2,
            b'\\' if self.is_quote(pos + 1) => pos + 2,
            _ if self.is_quote(pos) => self.broken_string_end(pos).unwrap_or(pos + 1),
            _ => pos + self.p.input.char_at(pos).map_or(0, char::len_utf8),
        }
    }

    pub(super) fn next_token(&mut self, token: usize) -> usize {
        let end = self.token_end(token);
        self.token_after(end)
    }

    /// The end of some text at `pos`, by the first grammar whose token of this kind matches there.
    pub(crate) fn first_match(
        &mut self,
        pos: usize,
        kind: fn(&Vocabulary<Recover<H>>) -> Token<Recover<H>>,
    ) -> Option<usize> {
        (0..self.vocabularies().len()).find_map(|index| {
            let token = kind(&self.vocabularies()[index]);
            self.trial(pos, &mut |p, _, pos| token(p, pos)).filter(|&end| end > pos)
        })
    }

    /// The end of the token at `pos`, or of its closer if it is an opener that has one in sight.
    pub(super) fn group_end(&mut self, pos: usize) -> usize {
        match self.closer_of(pos) {
            Closer::EndsAt(end) => end,
            Closer::Missing | Closer::OutOfSight => self.token_end(pos),
        }
    }

    /// A token that is no opener is its own closer.
    pub(super) fn closer_of(&mut self, mut pos: usize) -> Closer {
        let (start, mut open) = (pos, Vec::new());
        loop {
            let (byte, mut end) = (self.p.peek(pos), self.token_end(pos));
            let known = self.p.mode.known.closers.get(&pos).copied();
            let pair = self.brackets_with(byte).filter(|_| end == pos + 1);
            let closer = pair.filter(|pair| pair[0] == byte).map(|pair| pair[1]);
            let is_closer = byte == END || pair.is_some_and(|pair| pair[1] == byte);
            let closers = &mut self.p.mode.known.closers;
            match (known, closer, open.last()) {
                (Some(Closer::EndsAt(known)), ..) => end = known,
                (None, Some(closer), _) => open.push((pos, closer)),
                (None, None, Some(&(opener, closer))) if byte == closer => {
                    open.pop();
                    closers.insert(opener, Closer::EndsAt(end));
                }
                (None, None, None) => {}
                (None, None, Some(_)) if !is_closer && pos - start < LONGEST_GROUP => {}
                // An inner opener that has no closer leaves those around it open too.
                _ => {
                    let unfound = if is_closer { Closer::Missing } else { Closer::OutOfSight };
                    let outcome = known.unwrap_or(unfound);
                    closers.extend(open.into_iter().map(|(opener, _)| (opener, outcome)));
                    return outcome;
                }
            }
            if open.is_empty() {
                return Closer::EndsAt(end);
            }
            pos = self.token_after(end);
        }
    }

    /// Whether `pos` is at most so many tokens after `token`.
    pub(super) fn is_within(&mut self, tokens: usize, token: usize, pos: usize) -> bool {
        pos <= (0..tokens).fold(token, |token, _| self.next_token(token))
    }

    /// The one of these literals that stands at `pos`.
    pub(super) fn literal_at(&mut self, pos: usize, set: &Follow) -> Option<&'static str> {
        set.literals.iter().find_map(|item| match *item {
            Expected::Literal(text) if self.p.stands(pos, text) => Some(text),
            _ => None,
        })
    }

    /// Whether the end of the text, or the closer of one of the nearest open brackets, is at `pos`.
    pub(super) fn ends_enclosing(&mut self, pos: usize) -> bool {
        let mut open = (0..self.p.mode.failure.brackets().len()).rev();
        self.p.peek(pos) == END
            || open.any(|index| self.p.stands(pos, self.p.mode.failure.brackets()[index].closer))
    }

    /// The innermost bracket that is open.
    pub(super) fn opener(&self) -> Option<Opener> {
        self.p.mode.failure.brackets().last().copied()
    }

    pub(super) fn is_terminator(&mut self, pos: usize) -> bool {
        self.is_one_of(pos, |own| own.terminators)
    }

    pub(super) fn has_terminators(&self) -> bool {
        self.vocabularies().iter().any(|own| !own.terminators.is_empty())
    }

    /// Whether a bracket opens at `pos` whose closer can be found without the grammar.
    pub(super) fn is_opener(&mut self, pos: usize) -> bool {
        let byte = self.p.peek(pos);
        self.brackets_with(byte).is_some_and(|pair| pair[0] == byte)
    }

    pub(super) fn is_closing_bracket(&mut self, pos: usize) -> bool {
        let byte = self.p.peek(pos);
        self.brackets_with(byte).is_some_and(|pair| pair[1] == byte)
    }

    pub(crate) fn is_closer(&mut self, pos: usize) -> bool {
        self.is_closing_bracket(pos) || self.is_one_of(pos, |own| own.closers)
    }

    /// Whether a block ends at `end`, after which a statement needs no terminator.
    pub(super) fn ends_block(&mut self, end: usize) -> bool {
        let byte = self.p.peek(end - 1);
        self.vocabularies().iter().any(|own| own.block_closers.contains(&byte))
    }

    fn brackets_with(&self, byte: u8) -> Option<[u8; 2]> {
        let mut pairs = self.vocabularies().iter().flat_map(|own| own.brackets);
        pairs.find(|pair| pair.contains(&byte)).map(|pair| **pair)
    }

    fn is_one_of(
        &mut self,
        pos: usize,
        texts: fn(&Vocabulary<Recover<H>>) -> &'static [&'static str],
    ) -> bool {
        (0..self.vocabularies().len()).any(|index| {
            texts(&self.vocabularies()[index]).iter().any(|text| self.p.stands(pos, text))
        })
    }

    fn is_quote(&mut self, pos: usize) -> bool {
        let byte = self.p.peek(pos);
        self.vocabularies().iter().any(|own| own.quotes.contains(&byte))
    }

    /// A string that the grammar refuses is still taken to end at the next quote on its line.
    fn broken_string_end(&mut self, start: usize) -> Option<usize> {
        let (quote, mut pos) = (self.p.peek(start), start + 1);
        loop {
            match self.p.peek(pos) {
                b'\n' | b'\r' | END => return None,
                byte if byte == quote => return Some(pos + 1),
                b'\\' if [quote, b'\\'].contains(&self.p.peek(pos + 1)) => pos += 2,
                _ => pos += 1,
            }
        }
    }

    fn vocabularies(&self) -> &[Vocabulary<Recover<H>>] {
        self.p.mode.lexicon.vocabularies()
    }
}
