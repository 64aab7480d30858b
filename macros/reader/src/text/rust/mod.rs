//! Rust source, read as the macro would be made to read it by the compiler.

mod finding;
mod lexing;
mod linking;
mod questions;
mod sizing;
mod strays;

pub(super) use linking::load;
