//! What a macro cannot know, since it sees only spelling.
//!
//! Wherever the reader takes the usual meaning of something that may have another, it notes a doubt.
//! `compile` may then have the grammar read again, with some of those as its guesses.

use std::cell::RefCell;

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

/// In order, and each once.
pub type Guesses = Vec<Guess>;

impl Guess {
    pub fn add_to(&self, guesses: &mut Guesses) {
        if let Err(at) = guesses.binary_search(self) {
            guesses.insert(at, self.clone());
        }
    }
}

#[derive(Default)]
pub struct Doubts {
    pub guesses: Guesses,
    pub met: RefCell<Guesses>,
}

impl Doubts {
    /// Notes a doubt, and tells whether this reading makes the guess.
    pub fn assumes(&self, guess: &Guess) -> bool {
        guess.add_to(&mut self.met.borrow_mut());
        self.guesses.contains(guess)
    }
}
