//! Texts that a grammar accepts.
//!
//! A [writer](writer) proposes a text from the grammar's description, often by putting one new value
//! into an [earlier sentence](corpus). It cannot know what a lookahead, a conversion or a hook will do,
//! so the real parser [judges](judge) each proposal, and says which variants it has.

mod atlas;
mod corpus;
mod dice;
mod explorer;
mod judge;
mod sentences;
mod spelling;
mod writer;

pub(crate) use dice::Dice;
pub(crate) use judge::judge;
pub use sentences::Sentences;
#[cfg(feature = "machine")]
pub(crate) use {atlas::Atlas, judge::nodes};
