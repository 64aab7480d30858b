//! What stands in the model for the user's names and code.

use std::fmt;

use crate::diagnostic::Place;

/// An index into a grammar's hooks.
pub type HookId = usize;

/// A type, a path or an expression of the user's. Only the front end that made it can look inside.
#[derive(Clone, Copy, Default)]
pub struct Code(pub usize);

/// A name, where it is written.
#[derive(Clone, Default)]
pub struct Name {
    pub text: String,
    pub place: Place,
}

impl Name {
    pub fn new(text: &str, place: Place) -> Name {
        Name { text: text.to_owned(), place }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}
