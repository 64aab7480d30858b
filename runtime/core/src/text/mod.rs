//! Reading text: where it comes from, and the compiled forms of character classes and automata.

mod automaton;
mod class;
mod input;
mod scan;

pub use automaton::Automaton;
pub(crate) use automaton::{Scan, Stepwise};
pub use class::Class;
pub use input::{END, Input, Text};
pub use scan::{BLOCK, Lanes, first_pair};
