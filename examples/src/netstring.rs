//! Netstrings: each field says how many bytes it has, so its text needs no escapes.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::netstring::Netstring;
//!
//! assert_eq!(Netstring::parse("5:hello,"), Ok(Netstring("hello")));
//! assert!(Netstring::parse("5:hi,").is_err());
//! ```

use pleach::Cursor;

pub use grammar::*;

#[rustfmt::skip]
#[pleach::grammar(walk, state = Length)]
mod grammar {
    use super::{Length, announce, payload};

    /// Any number of fields, which may have space between them.
    #[derive(Debug, PartialEq)]
    pub struct Netstrings<'a>(pub Vec<Netstring<'a>>);

    /// `5:hello,`. A scan must consume something, so the empty field has its own alternative.
    #[derive(Debug, PartialEq)]
    #[skip()]
    #[rule(("0:" _:r"" | @on(Count, announce) ":" _:Payload) ",")]
    pub struct Netstring<'a>(pub &'a str);

    #[expecting("a length")]
    #[token(r"[1-9][0-9]*")]
    struct Count;

    #[expecting("as many bytes as the length says")]
    #[token(@scan(payload))]
    struct Payload;
}

/// The length that was read last.
#[derive(Debug, Default)]
pub struct Length(usize);

impl pleach::State for Length {
    /// The length before it.
    type Undo = usize;

    fn undo(&mut self, previous: usize) {
        self.0 = previous;
    }
}

fn announce(digits: &str, length: &mut Length) -> usize {
    // A length that overflows is longer than any text.
    std::mem::replace(&mut length.0, digits.parse().unwrap_or(usize::MAX))
}

fn payload(cursor: &mut Cursor, length: &Length) -> bool {
    cursor.take(length.0).is_some()
}
