//! Texts for regular expressions, and guesses at those that only the user's code can read.

use alloc::string::String;
use alloc::vec::Vec;

use pleach_grammar::regex::{CharSet, Pattern};

use super::dice::Dice;

/// What conversions, lexers and scans commonly take.
#[rustfmt::skip]
pub(super) const GUESSES: &[&str] = &[
    "a", "1", "b", "0", "A", "ab", "10", "-1", "1.5", "0x1", "'a'", "\"a\"", "`a`", "true", "+", "=",
    "1s", "/a", "1.2.3", "127.0.0.1", "::1", "127.0.0.1:80", "2001-02-03", "04:05:06", "a@b.example",
];

/// Conversions refuse few texts that are made of these.
const PLAIN: [char; 8] = ['a', '1', 'b', '0', 'x', '2', 'A', 'B'];

pub(super) struct Speller<'a> {
    pub dice: &'a mut Dice,
    pub text: &'a mut String,
    /// Whether to use all of each class, and longer runs.
    pub is_wild: bool,
    pub steps: &'a mut usize,
}

impl Speller<'_> {
    pub fn spell(&mut self, pattern: &Pattern) -> Option<()> {
        *self.steps = self.steps.checked_sub(1)?;
        match pattern {
            Pattern::Text(text) => self.text.push_str(text),
            Pattern::Class(class) => {
                let member = self.member(class)?;
                self.text.push(member);
            }
            Pattern::Sequence(parts) => parts.iter().try_for_each(|part| self.spell(part))?,
            Pattern::Choice(ways) => {
                let way = self.dice.pick(ways)?;
                self.spell(way)?;
            }
            Pattern::Repeat { item, min, max, .. } => {
                let (mut count, odds) = (*min, if self.is_wild { 2 } else { 3 });
                while count < max.unwrap_or(min.saturating_add(24)) && self.dice.one_in(odds) {
                    count += 1;
                }
                (0..count).try_for_each(|_| self.spell(item))?;
            }
        }
        Some(())
    }

    fn member(&mut self, class: &CharSet) -> Option<char> {
        if self.is_wild && self.dice.one_in(4) {
            return self.any_member(class);
        }
        let among = |all: &mut dyn Iterator<Item = char>| -> Vec<char> {
            all.filter(|&c| class.contains(c)).collect()
        };
        let mut members = among(&mut PLAIN.into_iter());
        if members.is_empty() || self.dice.one_in(if self.is_wild { 2 } else { 12 }) {
            members = among(&mut (' '..='~'));
        }
        if members.is_empty() && !self.is_wild {
            members = among(&mut ['\n'].into_iter());
        }
        self.dice.pick(&members).copied().or_else(|| self.any_member(class))
    }

    /// Mistakes are most often at the ends of a range.
    fn any_member(&mut self, class: &CharSet) -> Option<char> {
        let (first, last) = class.ranges().nth(self.dice.below(class.ranges().count()))?;
        match self.dice.below(3) {
            0 => Some(first),
            1 => Some(last),
            _ => (first..=last).nth(self.dice.below((first..=last).size_hint().0)),
        }
    }
}
