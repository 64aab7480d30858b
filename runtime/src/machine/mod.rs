//! Grammars that are loaded as a program runs: a [`Machine`], and its [`Tree`]s.

mod arena;
mod code;
mod compile;
mod entry;
mod interface;
mod loading;
mod run;
mod stacks;
mod tree;

pub use interface::Machine;
pub use tree::{Capture, Node, Tree};
