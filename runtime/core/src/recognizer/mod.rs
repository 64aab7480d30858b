//! What generated recognisers are made of.
//!
//! A generated rule is a function from a position to the end of its match. It builds nothing, and
//! only appends to the tape. One that fails may leave nodes behind: whoever goes on to try something
//! else rewinds first.
//!
//! `pass` has the [`Recognizer`] and its [`Mode`]. Each other file adds one family of items to it.
//! Whatever is inlined here is compiled again at each of a grammar's items. Only the fast mode is
//! worth that, so the modes that diagnose call one shared copy of each larger piece.

mod backtrack;
mod events;
mod explain;
mod failing;
mod frames;
mod growth;
mod hooks;
mod indentation;
mod lexemes;
mod memoise;
mod modes;
mod nesting;
mod pass;
mod repetition;
mod scans;
mod terminals;

pub use backtrack::Exit;
pub use hooks::verdict;
pub use memoise::Consulted;
pub use modes::{AnyReach, Diagnose, Fast, Reach};
pub use pass::{Enclosure, Item, Missing, Mode, Parts, Recognizer};
pub use repetition::Shortcut;
pub use terminals::Words;
