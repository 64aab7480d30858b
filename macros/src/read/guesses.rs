//! What a macro cannot know, since it sees only spelling.
//!
//! Wherever the reader takes the usual meaning of something that may have another, it notes a doubt.
//! `expand` may then have the grammar read again, with some of those as its guesses.

use std::cell::RefCell;
use std::collections::BTreeSet;

/// A departure from the usual reading.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guess {
    /// This path, such as `crate::ast`, leads to the grammar's own module.
    OwnModule(String),
    /// This path ends in a built-in's name, and is the less likely of that and a namesake.
    Unlikely(String),
    /// A bare `bool` is in lower case despite `nocase`, which leaves `TRUE` to a later variant.
    LowerCaseBool,
    /// This alias is there to be parsed, though no rule uses it.
    ParsedAlias(String),
}

pub type Guesses = BTreeSet<Guess>;

#[derive(Default)]
pub struct Doubts {
    guesses: Guesses,
    met: RefCell<Guesses>,
}

impl Doubts {
    pub fn new(guesses: Guesses) -> Doubts {
        Doubts { guesses, met: RefCell::default() }
    }

    /// Notes a doubt, and tells whether this reading makes the guess.
    pub fn assumes(&self, guess: Guess) -> bool {
        let is_made = self.guesses.contains(&guess);
        self.met.borrow_mut().insert(guess);
        is_made
    }

    pub fn into_met(self) -> Guesses {
        self.met.into_inner()
    }
}
