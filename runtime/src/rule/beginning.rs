//! Skipping to the places where a type's match can start.

use pleach_core::items::Site;
use pleach_core::recognizer::{Item, Mode, Recognizer};
use pleach_core::text::{Class, Text, first_pair};

/// How a type's matches begin.
#[derive(Debug)]
pub struct Beginning {
    /// The characters that none starts with.
    pub others: &'static Class,
    /// The bytes that all start with. There may be none.
    pub prefix: &'static [u8],
    /// The characters of a word, if a match may not start in the middle of one.
    pub word: Option<&'static Class>,
}

impl Beginning {
    /// One that rules out no place.
    pub const ANYWHERE: Beginning = Beginning {
        others: &Class { bytes: &[0; 256], lanes: None, wide: &[] },
        prefix: &[],
        word: None,
    };

    /// Matches a type that begins so, as the rule of that number in another grammar.
    #[inline]
    pub(crate) fn embed<M: Mode>(
        &self,
        p: &mut Recognizer<M>,
        pos: usize,
        site: Site,
        rule: usize,
        item: impl Item<M>,
    ) -> Option<usize> {
        // This stands in for the dispatch that the host cannot do. A diagnosis wants the clues.
        if (!M::DIAGNOSES || M::WATCHES_CALLS) && self.others.bytes[usize::from(p.peek(pos))] != 0 {
            return p.mismatch(pos);
        }
        p.embed(pos, site, rule, item)
    }

    /// The first place from `pos` on where a match can start.
    #[inline]
    pub(crate) fn find(&self, text: &str, mut pos: usize) -> Option<usize> {
        let (bytes, input) = (text.as_bytes(), &mut Text::new(text));
        loop {
            pos = match self.prefix {
                [_, _, ..] => pos + self.find_prefix(bytes.get(pos..)?)?,
                _ => {
                    self.others.run(input, (pos..text.len()).find(|&at| text.is_char_boundary(at))?)
                }
            };
            let before = text.get(..pos).filter(|_| pos < text.len())?.chars().next_back();
            let mut is_word = |at| self.word.is_some_and(|word| word.one(input, at).is_some());
            if !before.is_some_and(|before| is_word(pos - before.len_utf8()) && is_word(pos)) {
                return Some(pos);
            }
            pos += 1;
        }
    }

    /// Looks for its first and its last byte together, which few other places have.
    #[inline]
    fn find_prefix(&self, bytes: &[u8]) -> Option<usize> {
        let (first, last, distance) =
            (self.prefix[0], self.prefix[self.prefix.len() - 1], self.prefix.len() - 1);
        let mut pos = 0;
        loop {
            let (Ok(passed) | Err(passed)) = first_pair(&bytes[pos..], first, last, distance);
            pos += passed;
            if bytes.get(pos..pos + self.prefix.len())? == self.prefix {
                return Some(pos);
            }
            pos += 1;
        }
    }
}
